#include "sdtc/frontend/automata/token_dfa.hpp"

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <gmock/gmock.h>

namespace sdtc {
namespace {

using ::testing::HasSubstr;

Regex pattern(const std::string& text) {
    return parse_regex(Location(make_source("pattern", text), 0, text.size()));
}

PatternId accepted(const TokenDfa& dfa, std::string_view text) {
    TokenDfa::State state = dfa.start;
    for (const char byte : text) {
        state = dfa.next(state, byte);
    }
    return dfa.accepts[state];
}

void expect_language(const std::string& text, const std::vector<std::string>& inside,
                     const std::vector<std::string>& outside) {
    const TokenDfa dfa = build_token_dfa({pattern(text)});
    for (const std::string& word : inside) {
        EXPECT_TRUE(accepted(dfa, word).exists()) << text << " on " << word;
    }
    for (const std::string& word : outside) {
        EXPECT_FALSE(accepted(dfa, word).exists()) << text << " on " << word;
    }
}

std::string pattern_refusal(const std::string& text) {
    try {
        build_token_dfa({pattern(text)});
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(TokenDfa, TheEarlierPatternWins) {
    const TokenDfa dfa = build_token_dfa({literal_regex("if"), pattern(R"([a-z]\w*)")});
    EXPECT_EQ(accepted(dfa, "if"), PatternId(0));
    EXPECT_EQ(accepted(dfa, "iffy"), PatternId(1));
    EXPECT_EQ(dfa.next(dfa.start, '1'), TokenDfa::dead);

    // Dead, start, "i", "if", other names; i, f, other letters, other word characters, the rest.
    EXPECT_EQ(dfa.state_count(), 5);
    EXPECT_EQ(dfa.class_count, 5);
}

TEST(TokenDfa, ReadsTheUsualSyntax) {
    expect_language(R"(\d+(?:\.\d*)?)", {"1", "12.", "1.50"}, {"", ".5", "1..", "a"});
    expect_language(R"("([^"\\]|\\.)*")", {R"("")", R"("é\"😀")"}, {R"("\")", R"("a"b")"});
    expect_language("a{2,3}b{2,}c{2}d{,1}", {"aabbcc", "aaabbbbccd"},
                    {"abbcc", "aaaabbcc", "aabcc"});
    expect_language("[]a-][[:upper:]]{|x{0}", {"]A{", "-Z{", ""}, {"bA{", "x"});
    expect_language(R"(\x41\u{3b5}\/\s.)", {"Aε/\tя"}, {"Aε/ \n"});
    expect_language("", {""}, {"a"});
}

TEST(TokenDfa, ALazyQuantifierMeansTheShortestMatch) {
    expect_language(R"(\/\*(.|\n)*?\*\/)", {"/**/", "/* é\n **/"}, {"/*/", "/* */ */"});
}

TEST(TokenDfa, RangesHoldExactlyTheirCharacters) {
    const TokenDfa dfa = build_token_dfa({pattern(R"([\x70-\u{923}\u{FF01}-\u{10437}])")});
    for (char32_t character = 0; character < 0x11000; ++character) {
        const bool is_inside = (character >= 0x70 && character <= 0x923) ||
                               (character >= 0xFF01 && character <= 0x10437);
        ASSERT_EQ(accepted(dfa, to_utf8(character)).exists(), is_inside) << unsigned{character};
    }
}

TEST(TokenDfa, RefusesWithPlaceAndCause) {
    EXPECT_THAT(pattern_refusal("a(b|c"), HasSubstr("1:2: error: this '(' is never closed"));
    EXPECT_THAT(pattern_refusal("ab)"), HasSubstr("1:3: error: this ')' closes nothing"));
    EXPECT_THAT(pattern_refusal("a[b-"), HasSubstr("1:2: error: this '[' is never closed"));
    EXPECT_THAT(pattern_refusal("a|*"), HasSubstr("1:3: error: there is nothing here to repeat"));
    EXPECT_THAT(pattern_refusal("[z-a]"), HasSubstr("runs backwards"));
    EXPECT_THAT(pattern_refusal("^a"), HasSubstr("anchors"));
    EXPECT_THAT(pattern_refusal("a(?=b)"), HasSubstr("lookahead"));
    EXPECT_THAT(pattern_refusal(R"((a)\1)"), HasSubstr("backreferences"));
    EXPECT_THAT(pattern_refusal(R"(\u{110000})"), HasSubstr("no Unicode character"));
    EXPECT_THAT(pattern_refusal("(a{1000}){1000}"), HasSubstr("the limit"));
}

} // namespace
} // namespace sdtc
