// JFLAP's grammars and expressions mean what they mean in JFLAP.
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

std::string jflap_file(std::string_view type, std::string_view content) {
    return fmt::format("<structure><type>{}</type>\n{}</structure>", type, content);
}

std::string production(std::string_view left, std::string_view right) {
    return fmt::format("<production><left>{}</left><right>{}</right></production>\n", left, right);
}

std::string jflap_regex(std::string_view expression) {
    return jflap_file("re", fmt::format("<expression>{}</expression>", expression));
}

std::string error_of(const std::vector<std::string>& arguments, const std::string& input) {
    const Finished finished = run_sdtc(arguments, input);
    EXPECT_EQ(finished.status, 1);
    return finished.errors;
}

TEST(JflapGrammar, EachCharacterIsASymbol) {
    const Finished finished = run_sdtc(
        {"transform", "-"}, jflap_file("grammar", production("T", "idT1B") + production("T", "")));
    EXPECT_EQ(finished.output, "T -> i d T 1 <B> | ε\n");
    EXPECT_THAT(finished.errors, HasSubstr(":2:34: warning: B has no rules"));
}

TEST(JflapGrammar, EveryTerminalIsWrittenSoThatItReadsBack) {
    std::vector<std::string> bodies{"λ",  "ε",    "∈",     "→",   "é", "Σ",
                                    "a.", "(a)*", "[a-z]", "{a}", "S$"};
    for (char character = ' '; character <= '~'; ++character) {
        if (character < 'A' || character > 'Z') {
            bodies.push_back(fmt::format("&#{};", int{character}));
        }
    }

    std::string productions;
    for (const std::string& body : bodies) {
        productions += production("S", body);
    }
    const std::string file = jflap_file("grammar", productions + production("Σ", "SS"));

    const auto rules_in = [](const std::string& text) {
        const Finished finished = run_sdtc({"transform", "-", "--format", "json"}, text);
        return nlohmann::json::parse(finished.output)["rules"];
    };
    EXPECT_EQ(rules_in(file).size(), bodies.size() + 1);
    EXPECT_EQ(rules_in(run_sdtc({"transform", "-"}, file).output), rules_in(file));
}

TEST(JflapGrammar, ALeftSideMustBeOneVariable) {
    for (const char* left : {"aS", "AB", "a", ""}) {
        EXPECT_THAT(error_of({"grammar", "-"}, jflap_file("grammar", production(left, "a"))),
                    HasSubstr("not context-free"));
    }
}

TEST(JflapGrammar, BnfThatBeginsWithTheSameTagIsNotJflap) {
    EXPECT_EQ(
        run_sdtc({"parse", "-", "--input", "a"}, "<structure> ::= <type>\n<type> ::= a").status, 0);
}

TEST(JflapRegex, OnlyJflapsSignsAreOperators) {
    const auto equals = [](const char* written, const char* usual) {
        return run_sdtc({"automaton", "-", "--equals", usual}, jflap_regex(written)).status == 0;
    };
    EXPECT_TRUE(equals("(a+!)b*+λ", "/(a?b*)?/"));
    EXPECT_TRUE(equals("a.b?{2}\\d", R"(/a\.b\?\{2\}\\d/)"));
    EXPECT_TRUE(equals("&lt;+&amp;", "/<|&/"));
    EXPECT_FALSE(equals("a|b", "/a|b/"));

    EXPECT_THAT(run_sdtc({"automaton", "-"}, jflap_regex("a|b")).errors,
                HasSubstr(":2:14: warning: as in JFLAP, '|'"));
}

TEST(JflapRegex, FaultsAreLocatedInTheFile) {
    EXPECT_THAT(error_of({"automaton", "-"}, jflap_regex("ab+")), HasSubstr(":2:15: error: in JF"));
    EXPECT_THAT(error_of({"automaton", "-"}, jflap_regex("ab(c")), HasSubstr(":2:15: error: this"));
    EXPECT_THAT(error_of({"automaton", "-"}, jflap_regex("")), HasSubstr("is empty"));
}

TEST(JflapFile, ATypedLambdaIsALetterWithAWarning) {
    const std::string automaton =
        jflap_file("fa", "<state id='0'><initial/></state><state id='1'><final/></state>"
                         "<transition><from>0</from><to>1</to><read>λ</read></transition>");
    EXPECT_THAT(error_of({"automaton", "-", "--accepts", ""}, automaton), HasSubstr("a typed λ"));
    EXPECT_THAT(
        error_of({"parse", "-", "--input", ""}, jflap_file("grammar", production("S", "ε"))),
        HasSubstr("a typed ε"));
}

TEST(JflapFile, TheWrongCommandSaysWhatTheFileHolds) {
    const ScratchFolder folder;
    const std::string grammar = folder.write("g.jff", jflap_file("grammar", production("S", "a")));
    for (const char* command : {"automaton", "sdd", "run"}) {
        EXPECT_THAT(error_of({command, grammar}, ""), HasSubstr("holds a grammar, and not"));
    }
    EXPECT_THAT(error_of({"table", "-"}, jflap_regex("a")), HasSubstr("'sdtc automaton FILE'"));
    EXPECT_THAT(error_of({"automaton", "-"}, jflap_file("turing", "")), HasSubstr("Turing"));

    for (const char* command : {"automaton", "grammar"}) {
        EXPECT_THAT(error_of({command, folder.write("e.jff", "\n")}, ""), HasSubstr("is empty"));
    }
}

} // namespace
} // namespace sdtc::testing
