#include "sdtc/frontend/scan/token_stream.hpp"

#include "sdtc/frontend/notation/reader.hpp"
#include "tests/support/hard_scanning.hpp"

#include <gtest/gtest.h>

#include <random>

namespace sdtc::testing {
namespace {

using Cut = std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>>;

Cut cut_by_stream(const Grammar& grammar, const Lexicon& lexicon, std::string_view text) {
    TokenStream stream(grammar, lexicon, text);
    Cut cut;
    for (kit::TokenCursor tokens(stream); tokens.current().terminal != 0; tokens.advance()) {
        cut.emplace_back(tokens.current().terminal, tokens.current().offset,
                         tokens.current().length);
    }
    return cut;
}

Cut cut_by_matcher(const Grammar& grammar, const Lexicon& lexicon, std::string_view text) {
    LongestMatcher matcher(lexicon.dfa, text);
    Cut cut;
    for (std::size_t start = 0; start < text.size();) {
        const auto [pattern, end] = matcher.longest_at(start);
        const std::size_t length = std::max<std::size_t>(end - start, 1);

        if (!pattern.exists() || !lexicon.meanings[pattern].error.empty()) {
            cut.emplace_back(grammar.terminal_count(), start, length);
        } else if (lexicon.meanings[pattern].terminal.exists()) {
            cut.emplace_back(lexicon.meanings[pattern].terminal.value, start, length);
        }
        start += length;
    }
    return cut;
}

Grammar grammar_for_stream(const std::string& text) {
    Diagnostics diagnostics;
    return read_plain_grammar(make_source("g", text), diagnostics);
}

TEST(TokenStream, CutsHardTextsAsTheMatcherDoes) {
    const Grammar grammar = grammar_for_stream(hard_grammar());
    const Lexicon lexicon = build_lexicon(grammar);

    for (std::size_t kind = 0; kind < hard_text_count; ++kind) {
        const std::string text = hard_text(kind, 20'000);
        EXPECT_EQ(cut_by_stream(grammar, lexicon, text), cut_by_matcher(grammar, lexicon, text))
            << kind;
    }
}

TEST(TokenStream, CutsRandomTextsAsTheMatcherDoes) {
    const Grammar grammar = grammar_for_stream("%token real /[0-9]+\\.[0-9]+/\n"
                                               "%token num /[0-9]+/\n"
                                               "%token loop /(xy)*z/\n"
                                               "%skip /#[^#]*#/\n"
                                               "%error /@+/ \"no\"\n"
                                               "S -> real | num | loop | '..' | if | i | 'é'");
    const Lexicon lexicon = build_lexicon(grammar);

    // The later words make the scanner back up, or are no tokens. Some texts have none of them.
    const std::vector<std::string> words = {
        "12 ", "1.5 ", "if", "i ", " ", "é", "xyxyz", "z", '#' + std::string(5000, 'c') + '#',
        "..",  "7",    "@",  "xy", "?", "#"};

    for (std::uint32_t seed = 0; seed < 120; ++seed) {
        std::mt19937 random(seed);
        const std::size_t choice = 1 + seed % words.size();

        std::string text;
        for (const std::size_t length = random() % 14'000; text.size() < length;) {
            text += words[random() % choice];
        }
        ASSERT_EQ(cut_by_stream(grammar, lexicon, text), cut_by_matcher(grammar, lexicon, text))
            << seed;
    }
}

} // namespace
} // namespace sdtc::testing
