// Earley's parser, the fallback on it, lists and comparisons of sentences, and many words at once.
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace sdtc::testing {
namespace {

using Json = nlohmann::json;
using Arguments = std::vector<std::string>;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* palindromes = "S -> a S a | b S b | ε\n";
constexpr const char* sums = "E -> E + E | a\n";

/// Runs a command on a grammar that comes from standard input.
Finished on_grammar(const char* command, const std::string& grammar, Arguments arguments) {
    arguments.insert(arguments.begin(), {command, "-"});
    return run_sdtc(arguments, grammar);
}

Json json_on_grammar(const char* command, const std::string& grammar, Arguments arguments) {
    arguments.insert(arguments.end(), {"--format", "json"});
    return Json::parse(on_grammar(command, grammar, arguments).output);
}

TEST(EarleyCommand, GivesTwoTreesInEveryForm) {
    const Arguments ask{"--method", "earley", "--input", "a+a+a+a", "--tree", "--leftmost"};
    const Json json = json_on_grammar("parse", sums, ask);
    EXPECT_EQ(json["tree_count"], 5);
    EXPECT_EQ(json["second_tree"].size(), json["tree"].size());
    EXPECT_NE(json["second_tree"], json["tree"]);
    EXPECT_NE(json["second_derivation"], json["derivation"]);

    for (const auto& [format, sign] : {std::pair{"text", "Second tree"},
                                       {"markdown", "Second tree"},
                                       {"latex", "Second tree"},
                                       {"dot", "n27"}}) {
        Arguments arguments = ask;
        arguments.insert(arguments.end(), {"--format", format});
        EXPECT_THAT(on_grammar("parse", sums, arguments).output, HasSubstr(sign));
    }
}

TEST(EarleyCommand, ACycleGivesInfinitelyManyTrees) {
    const Json json =
        json_on_grammar("parse", "S -> S | a", {"--method", "earley", "--input", "a"});
    EXPECT_EQ(json["infinitely_many_trees"], true);
    EXPECT_EQ(json["tree_count"], nullptr);
}

TEST(EarleyCommand, TheTraceHasTheItemsThatShortcutsSkip) {
    const Json trace = json_on_grammar(
        "parse", "S -> a S | b", {"--method", "earley", "--input", "aab", "--trace"})["trace"];
    EXPECT_THAT(trace,
                ::testing::Contains(Json{
                    {"set", 3}, {"item", "S → a S •"}, {"origin", 1}, {"action", "complete S"}}));
}

TEST(EarleyFallback, AcceptsWhatConflictsReject) {
    const Finished finished = on_grammar("parse", palindromes, {"--input", "abba"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(finished.errors, "<stdin>: note: conflicts make the LALR(1) parser reject this "
                               "sentence, so Earley's parser is used\n");

    for (const char* recovery : {"panic", "repair"}) {
        EXPECT_EQ(
            on_grammar("parse", palindromes, {"--input", "abba", "--recover", recovery}).errors,
            finished.errors);
    }
}

TEST(EarleyFallback, LeavesTheRestAlone) {
    EXPECT_EQ(on_grammar("parse", palindromes, {"--input", "abba", "--method", "lalr"}).status, 1);
    EXPECT_EQ(on_grammar("parse", "%%\ns : 'a' s 'a' | ;", {"--input", "a a"}).status, 1);

    const Finished unasked = on_grammar("parse", sums, {"--input", "a+a+a", "--tree"});
    const Finished lalr =
        on_grammar("parse", sums, {"--input", "a+a+a", "--tree", "--method", "lalr"});
    EXPECT_EQ(unasked.output, lalr.output);
    EXPECT_EQ(unasked.errors, lalr.errors);
}

TEST(EarleyFallback, ReportsTheRealError) {
    const Json json = json_on_grammar("parse", "S -> P c d\nP -> a P a | ε", {"--input", "aacc"});
    ASSERT_EQ(json["errors"].size(), 1);
    EXPECT_EQ(json["errors"][0]["message"], "unexpected 'c' (token 4); expected 'd'");
}

TEST(EarleyFallback, KeepsWhatNonassocRejects) {
    const std::string grammar = "%nonassoc <\nS -> P ; E\nP -> a P a | ε\nE -> E < E | x\n";
    EXPECT_EQ(on_grammar("parse", grammar, {"--input", "aa;x<x"}).status, 0);
    EXPECT_EQ(on_grammar("parse", grammar, {"--input", "aa;x<x<x"}).status, 1);
    EXPECT_EQ(on_grammar("parse", grammar, {"--input", ";x<x<x"}).status, 1);
}

TEST(EarleyFallback, TranslatesByPrecedenceAndWarnsOfOtherTrees) {
    const std::string rules = "S -> P ; E { print(P.n + E.v) }\n"
                              "P -> a P1 a { P.n = P1.n + 100 }\n"
                              "P -> ε { P.n = 0 }\n"
                              "E -> E1 - E2 { E.v = E1.v - E2.v }\n"
                              "E -> num { E.v = num.lexval }\n";

    for (const char* strategy : {"walk", "graph"}) {
        const Finished finished = on_grammar("translate", "%left -\n" + rules,
                                             {"--input", "aaaa;9-3-2", "--strategy", strategy});
        EXPECT_EQ(finished.output, "204\n");
        EXPECT_THAT(finished.errors, HasSubstr("Earley's parser is used"));
        EXPECT_THAT(finished.errors, Not(HasSubstr("parse trees")));
    }

    const Finished ambiguous = on_grammar("translate", rules, {"--input", "aa;9-3-2", "--tree"});
    EXPECT_EQ(ambiguous.status, 0);
    EXPECT_THAT(ambiguous.errors, HasSubstr("warning: the input has 2 parse trees"));

    EXPECT_EQ(json_on_grammar("translate", rules, {"--input", "aa;9"})["strategy"], "walk");
    EXPECT_EQ(on_grammar("translate", rules, {"--input", "aa;9", "--strategy", "lr"}).status, 1);
    EXPECT_THAT(on_grammar("translate", rules, {"--input", "aa;9-"}).errors,
                HasSubstr("1:6: error: unexpected end of the input"));
}

TEST(SentenceCommands, AnswerInJson) {
    EXPECT_EQ(
        json_on_grammar("grammar", "S -> ε | if x", {"--sentences", "3"}),
        Json::parse(R"({"sentences": [[], ["if", "x"]], "exhausted": true, "cut_short": false})"));

    const ScratchFolder folder;
    const std::string other = folder.write("other.txt", "E -> a | a + a\n");
    EXPECT_EQ(json_on_grammar("grammar", sums, {"--compare", other}),
              Json::parse(R"({"equal": false, "equal_up_to": 4, "exhausted": false,
                              "only_in": "first", "sentence": ["a", "+", "a", "+", "a"]})"));
    EXPECT_EQ(on_grammar("grammar", sums, {"--compare", other, "--max-length", "5"}).status, 1);
    EXPECT_EQ(on_grammar("grammar", sums, {"--compare", other, "--max-length", "4"}).status, 0);
    EXPECT_THAT(on_grammar("grammar", sums, {"--compare", other, "--max-length", "0"}).output,
                HasSubstr("Neither grammar has a sentence"));
}

TEST(ManyWords, GetTheSameVerdictsFromParsersAndAutomata) {
    const ScratchFolder folder;
    const std::string words = folder.write("words.txt", "aa\r\n\r\naaa\r\na?\r\nε");
    const std::string grammar = folder.write("even.txt", "S -> a S a | ε\n");

    const Json expected = Json::parse(R"({"accepted": false, "words": [
        {"word": "aaaa", "accepted": true}, {"word": "aa", "accepted": true},
        {"word": "", "accepted": true}, {"word": "aaa", "accepted": false},
        {"word": "a?", "accepted": false}, {"word": "ε", "accepted": true}]})");

    for (Arguments arguments : std::vector<Arguments>{
             {"parse", "--input", "aaaa", grammar},
             {"parse", grammar, "--input", "aaaa", "--method", "earley"},
             {"parse", grammar, "--input", "aaaa", "--method", "backtrack"},
             {"automaton", "--regex", "(aa)*", "--accepts", "aaaa"},
             {"automaton", "--accepts", "aaaa", grammar, "--to", "pda"},
         }) {
        arguments.insert(arguments.end(), {"--words", words, "--format", "json"});
        const Finished finished = run_sdtc(arguments);
        EXPECT_EQ(Json::parse(finished.output), expected);
        EXPECT_EQ(finished.status, 1);
    }

    EXPECT_EQ(run_sdtc({"parse", grammar, "--input", "", "--input", "aa"}).status, 0);
    EXPECT_THAT(run_sdtc({"parse", grammar, "--words", "-"}).errors, HasSubstr("no words"));
}

TEST(SentenceCommands, RefuseOptionsThatDoNotGoTogether) {
    for (const Arguments& arguments : std::vector<Arguments>{
             {"--input", "a", "--input", "a", "--tree"},
             {"--input", "a", "--method", "earley", "--recover", "repair"},
             {"--words", "-"},
         }) {
        EXPECT_EQ(on_grammar("parse", sums, arguments).status, 2) << arguments.back();
    }
    for (const Arguments& arguments : std::vector<Arguments>{
             {"--sentences", "0"},
             {"--sentences", "1", "--summary"},
             {"--max-length", "3"},
             {"--compare", "-"},
         }) {
        EXPECT_EQ(on_grammar("grammar", sums, arguments).status, 2) << arguments.back();
    }
}

} // namespace
} // namespace sdtc::testing
