// The commands grammar, table, parse, transform and automaton, on the worked examples of textbooks
// and on grammars that have tripped other tools.
#include "sdtc/frontend/support/words.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace sdtc::testing {
namespace {

using Json = nlohmann::json;
using Arguments = std::vector<std::string>;
using ::testing::HasSubstr;

std::string sample(const std::string& name) {
    return project_path("samples/grammars/" + name + ".txt");
}

std::string tricky(const std::string& name) {
    return project_path("tests/frontend/yacc/files/" + name + ".y");
}

Json json_of(Arguments arguments, std::string_view input = "") {
    arguments.insert(arguments.end(), {"--format", "json"});
    return Json::parse(run_sdtc(arguments, input).output);
}

std::string words(const Json& list) {
    return join(list.get<std::vector<std::string>>(), " ");
}

/// The classes that a grammar is in.
std::string classes_of(const std::string& path) {
    const Json classes = json_of({"grammar", path})["classes"];

    std::vector<std::string> names;
    for (const char* name : {"ll1", "lr0", "slr", "lalr", "lr1"}) {
        if (classes[name].get<bool>()) {
            names.emplace_back(name);
        }
    }
    return join(names, " ");
}

/// States, shift/reduce and reduce/reduce conflicts.
std::string counts_of(const std::string& path, const std::string& method = "lalr") {
    const Json summary = json_of({"table", path, "--summary", "--method", method});
    return join(
        {summary["states"].dump(), summary["shift_reduce"].dump(), summary["reduce_reduce"].dump()},
        " ");
}

/// One field of each element of a list.
template <typename Key>
std::string column(const Json& rows, Key key) {
    std::vector<std::string> cells;
    for (const Json& row : rows) {
        cells.push_back(row[key].template get<std::string>());
    }
    return join(cells, "; ");
}

TEST(GrammarCommand, SetsAndClassesOfTheTextbooks) {
    const Json json = json_of({"grammar", sample("predictive")});
    EXPECT_EQ(words(json["nonterminals"]), "E E' T T' F");
    EXPECT_EQ(words(json["terminals"]), "+ * ( ) id");
    EXPECT_EQ(words(json["nullable"]), "E' T'");
    EXPECT_EQ(words(json["first"]["E"]), "( id");
    EXPECT_EQ(words(json["first"]["T'"]), "* ε");
    EXPECT_EQ(words(json["follow"]["E'"]), ") $");
    EXPECT_EQ(words(json["follow"]["T"]), "+ ) $");
    EXPECT_EQ(words(json["follow"]["F"]), "+ * ) $");
    EXPECT_EQ(words(json_of({"grammar", sample("operators")})["follow"]["T"]), "+ * ) $");

    EXPECT_EQ(classes_of(sample("expressions")), "slr lalr lr1");
    EXPECT_EQ(classes_of(sample("assignment")), "lalr lr1");
    EXPECT_EQ(classes_of(sample("two_markers")), "ll1 lalr lr1");
    EXPECT_EQ(classes_of(sample("not_lalr")), "lr1");
    EXPECT_EQ(classes_of(sample("pairs")), "ll1 lr0 slr lalr lr1");
    EXPECT_EQ(classes_of(project_path("samples/grammars/calculator.y")), "");

    const Json two = json_of({"grammar", sample("two_lookaheads"), "--k", "2"});
    EXPECT_EQ(two["llk"], true);
    EXPECT_EQ(two["strong_llk"], false);
    EXPECT_EQ(two["follow_k"]["A"], Json::array({"a a", "b a"}));
}

TEST(TableCommand, CountsOfTheTextbooks) {
    EXPECT_EQ(counts_of(sample("nested")), "6 0 0");
    EXPECT_EQ(counts_of(sample("nested"), "lr1"), "10 0 0");
    EXPECT_EQ(counts_of(sample("operators"), "slr"), "14 0 0");
    EXPECT_EQ(counts_of(sample("assignment"), "slr"), "10 1 0");
    EXPECT_EQ(counts_of(sample("expressions"), "lr0"), "12 2 0");
}

TEST(TableCommand, MergedStatesAreNamedByTheirMembers) {
    const Json table = json_of({"table", sample("pairs"), "--construction", "merge"})["table"];
    EXPECT_EQ(column(table, "state"), "0; 1; 2; 36; 47; 5; 89");
    EXPECT_EQ(table[2]["action"].dump(), R"({"c":"s36","d":"s47"})");
    EXPECT_EQ(table[3]["goto"].dump(), R"({"C":"89"})");
    EXPECT_EQ(table[4]["action"].dump(), R"({"$":"r3","c":"r3","d":"r3"})");
    EXPECT_EQ(table[5]["action"].dump(), R"({"$":"r1"})");
}

TEST(TableCommand, TheWorkingIsTheTextbooks) {
    const auto working = [](const char* grammar, const char* construction) {
        return json_of(
            {"table", sample(grammar), "--steps", "--construction", construction})["steps"];
    };

    const Json equations = working("nested", "symbolic")[1]["rows"];
    EXPECT_EQ(column(equations, 1U), "x0 = {$}; x1 = x0; x2 = x0 ∪ {b}; x3 = x0 ∪ {b}; x4 = x2; "
                                     "x5 = x3; x6 = x4");
    EXPECT_EQ(column(equations, 3U), "{$}; {$}; {b, $}; {b, $}; {b, $}; {b, $}; {b, $}");

    const Json propagation = working("assignment", "propagate");
    EXPECT_EQ(column(propagation[0]["rows"], 0U), "I0: S' → • S; I4: L → * • R; I5: L → id •");
    EXPECT_EQ(column(propagation[1]["rows"], 1U),
              "I1: S' → S •; I2: S → L • = R; I2: R → L •; I3: S → R •; I4: L → * • R; "
              "I5: L → id •; I6: S → L = • R; I4: L → * • R; I5: L → id •; I7: L → * R •; "
              "I8: R → L •; I4: L → * • R; I5: L → id •; I8: R → L •; I9: S → L = R •");
    EXPECT_EQ(column(propagation[2]["rows"], 5U), "$; $; $; $; $; = $; = $; $; = $; = $; $");
}

TEST(TableCommand, ThePredictiveTable) {
    const Json table = json_of({"table", sample("predictive"), "--method", "ll1"})["table"];
    EXPECT_EQ(table["E"].dump(), R"({"(":["E → T E'"],"id":["E → T E'"]})");
    EXPECT_EQ(table["T'"].dump(),
              R"j({"$":["T' → ε"],")":["T' → ε"],"*":["T' → * F T'"],"+":["T' → ε"]})j");
}

TEST(TableCommand, ConflictsGetTheirCauses) {
    const auto conflicts = [](const std::string& path, const char* method) {
        return json_of({"table", path, "--explain", "--method", method})["conflicts"];
    };
    EXPECT_EQ(conflicts(sample("dangling_else"), "lalr")[0]["sentence"],
              "if id then if id then other • else other");
    EXPECT_EQ(column(conflicts(sample("assignment"), "slr"), "cause"), "follow");
    EXPECT_EQ(column(conflicts(sample("two_lookaheads"), "lr1"), "cause"), "lookahead");
    EXPECT_EQ(column(conflicts(tricky("lr1-not-lalr-inherited-lookahead"), "lalr"), "cause"),
              "merging; merging");
}

TEST(TableCommand, IelrSplitsOnlyWhatMergingSpoils) {
    EXPECT_EQ(counts_of(sample("pairs"), "ielr"), "7 0 0");
    EXPECT_EQ(counts_of(tricky("lr1-not-lalr-inherited-lookahead"), "ielr"), "17 0 0");

    const std::string grammar = "%left a\nS -> a A a | b A b\nA -> a | a a\n";
    const std::string shown =
        run_sdtc({"table", "-", "--method=ielr", "--steps", "--state=10"}, grammar).output;
    EXPECT_THAT(shown, HasSubstr("I5  5, 10"));
    EXPECT_THAT(shown, HasSubstr("Lookaheads"));
    EXPECT_THAT(shown, HasSubstr("IELR(1): 11 states, no conflicts."));

    const std::string not_lalr = sample("not_lalr");
    EXPECT_THAT(run_sdtc({"generate", not_lalr}).errors, HasSubstr("conflict"));
    EXPECT_EQ(run_sdtc({"generate", not_lalr, "--method=ielr"}).errors, "");
}

TEST(TableCommand, ExpectAndTheLimitOnStates) {
    const std::string rules = "%%\ne: e '+' e | 'n';";
    EXPECT_EQ(run_sdtc({"table", "-"}, rules).status, 0);
    EXPECT_EQ(run_sdtc({"table", "-"}, "%expect 1\n" + rules).status, 0);

    const Finished unexpected = run_sdtc({"table", "-"}, "%expect 0\n" + rules);
    EXPECT_EQ(unexpected.status, 1);
    EXPECT_THAT(unexpected.errors,
                HasSubstr("1 shift/reduce and 0 reduce/reduce conflicts, but expects 0 and 0"));

    const Finished limited = run_sdtc({"table", sample("pairs"), "--method=lr1", "--max-states=9"});
    EXPECT_EQ(limited.status, 1);
    EXPECT_THAT(limited.errors, HasSubstr("more than 9 states"));
}

TEST(ParseCommand, TheTextbooksTraces) {
    const auto trace = [](const char* grammar, const char* method) {
        return json_of({"parse", sample(grammar), "--input", "id + id * id", "--trace", "--method",
                        method})["trace"];
    };

    EXPECT_EQ(column(trace("predictive", "ll1"), "stack"),
              "$ E; $ E' T; $ E' T' F; $ E' T' id; $ E' T'; $ E'; $ E' T +; $ E' T; $ E' T' F; "
              "$ E' T' id; $ E' T'; $ E' T' F *; $ E' T' F; $ E' T' id; $ E' T'; $ E'; $");
    for (const char* method : {"slr", "lalr", "lr1"}) {
        EXPECT_EQ(column(trace("expressions", method), "stack"),
                  "$; $ id; $ F; $ T; $ E; $ E +; $ E + id; $ E + F; $ E + T; $ E + T *; "
                  "$ E + T * id; $ E + T * F; $ E + T; $ E");
    }
}

TEST(ParseCommand, Derivations) {
    const auto forms = [](const char* flag) {
        const Json json = json_of({"parse", sample("pairs"), "--input", "cdd", flag});
        return join(json["derivation"].get<std::vector<std::string>>(), "; ");
    };
    EXPECT_EQ(forms("--derivation"), "S; C C; C d; c C d; c d d");
    EXPECT_EQ(forms("--leftmost"), "S; C C; c C C; c d C; c d d");
}

TEST(ParseCommand, RecoveryFindsTheLaterErrors) {
    const std::string grammar = "P -> S P | ε\nS -> id = id ; | error ;\n";
    const ScratchFolder folder;
    const std::string input = folder.write("input", "a = ;\nb = c;\nd = e;\nf g = h;\ni = j;\n");

    for (const char* method : {"ll1", "lalr"}) {
        for (const std::string recovery : {"none", "productions", "panic", "repair"}) {
            const Json errors =
                json_of({"parse", "-", input, "--method", method, "--recover", recovery},
                        grammar)["errors"];
            ASSERT_EQ(errors.size(), recovery == "none" ? 1 : 2) << method << " " << recovery;
            EXPECT_EQ(errors.back()["line"], recovery == "none" ? 1 : 4);
        }

        const Json panicked = json_of({"parse", sample("predictive"), "--input", ") a * + b",
                                       "--method", method, "--recover", "panic"});
        EXPECT_EQ(panicked["errors"].size(), 2) << method;
    }
}

TEST(ParseCommand, LeftRecursionIsReportedAndDepthIsNoProblem) {
    for (const char* method : {"ll1", "backtrack"}) {
        const Finished finished =
            run_sdtc({"parse", sample("expressions"), "--input", "a", "--method", method});
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.errors, HasSubstr("left recursion: E → E + T"));
    }

    const std::string deep = std::string(20000, '(') + "a" + std::string(20000, ')');
    for (const char* method : {"ll1", "backtrack", "lalr"}) {
        const Arguments arguments{"parse",  sample("predictive"), "-", "--method", method,
                                  "--tree", "--format=json"};
        EXPECT_EQ(run_sdtc(arguments, deep).status, 0);
    }
}

TEST(TrickyGrammars, GetTheRightResults) {
    const Json list = json_of({"grammar", tricky("first-nullable-left-recursion")});
    EXPECT_EQ(words(list["first"]["items"]), "SEP ε");
    EXPECT_EQ(words(list["follow"]["items"]), "SEP TAIL");
    EXPECT_EQ(counts_of(tricky("first-nullable-left-recursion")), "11 0 0");

    const std::string optional = tricky("ll1-nullable-nonempty-body");
    EXPECT_EQ(json_of({"table", optional, "--method", "ll1"})["table"]["top"].dump(),
              R"({"$":["top → opt"],"FLAG":["top → opt"]})");
    EXPECT_EQ(run_sdtc({"parse", optional, "--method", "ll1", "--input", ""}).status, 0);

    const std::string faults = run_sdtc({"grammar", tricky("unproductive-self-cycle")}).output;
    EXPECT_THAT(faults, HasSubstr("The language is empty."));
    EXPECT_THAT(faults, HasSubstr("spin derives itself"));

    EXPECT_EQ(counts_of(tricky("lalr-false-reduce-reduce"), "slr"), "9 0 0");
    EXPECT_EQ(counts_of(tricky("lr1-not-lalr-inherited-lookahead")), "16 0 2");
    EXPECT_EQ(counts_of(tricky("lr1-not-lalr-inherited-lookahead"), "lr1"), "17 0 0");

    const std::string nonassoc = tricky("nonassoc-default-reduction");
    EXPECT_EQ(run_sdtc({"parse", nonassoc, "--input", "VAL SAME VAL"}).status, 0);
    EXPECT_THAT(run_sdtc({"parse", nonassoc, "--input", "VAL SAME VAL SAME VAL"}).errors,
                HasSubstr("unexpected 'SAME' (token 4)"));

    EXPECT_EQ(counts_of(tricky("empty-reduce-loop")), "7 2 1");
    EXPECT_THAT(run_sdtc({"parse", tricky("empty-reduce-loop"), "--input", "DOT"}).errors,
                HasSubstr("row derives itself"));

    EXPECT_THAT(
        run_sdtc({"transform", tricky("left-recursion-without-base"), "--left-recursion"}).errors,
        HasSubstr("'walk' derives nothing"));

    const std::string rewritten = tricky("after-left-recursion-removal");
    EXPECT_EQ(counts_of(rewritten), "17 8 0");
    EXPECT_EQ(column(json_of({"table", rewritten, "--method", "ll1"})["conflicts"], "terminal"),
              "JOIN; MEET");
}

TEST(Formats, LatexCompilesAndDotIsDrawn) {
    const std::string grammar = R"(S -> S '\\' S | '{' '}' | '$' '&' '#' '_' '%' '~' '^' | ε
                                      | '"' '<' '|' '[' '*' '`' | é 中 λ µ | '\\input')";
    const ScratchFolder folder;

    const std::string latex =
        run_sdtc({"table", "-", "--steps", "--explain", "--format", "latex"}, grammar).output;
    const Finished compiled =
        run_process({"pdflatex", "-halt-on-error", "-no-shell-escape", "-output-directory",
                     folder.path(), folder.write("table.tex", latex)});
    EXPECT_EQ(compiled.status, 0) << compiled.output;
    EXPECT_THAT(latex, HasSubstr(R"(\mu)")); // The times of `compare` have it.

    const auto drawing = [&](const char* flag) {
        const Finished drawn = run_process(
            {"dot", "-Tsvg"}, run_sdtc({"table", "-", flag, "--format", "dot"}, grammar).output);
        EXPECT_EQ(drawn.status, 0);
        EXPECT_EQ(drawn.errors, "");
        return drawn.output;
    };

    // Each awkward terminal must label an edge of the automaton, just as it was written.
    const std::string automaton = drawing("--full");
    for (const std::string label :
         {"\\", "{", "}", "&amp;", "&quot;", "&lt;", "|", "[", "中", "\\input"}) {
        EXPECT_THAT(automaton, HasSubstr(">" + label + "</text>"));
    }
    EXPECT_THAT(
        drawing("--explain"),
        ::testing::AllOf(HasSubstr(">S</text>"), HasSubstr(">\\</text>"), HasSubstr(">•</text>")));

    EXPECT_THAT(run_sdtc({"grammar", "-", "--format", "markdown"}, "S -> '|' *").output,
                HasSubstr(R"(| 1 | S → \| \* | {\|} |)"));
}

TEST(AutomatonCommand, TheDeadStateIsShownOnlyOnRequest) {
    const Json minimal = json_of({"automaton", "--regex", "[0-9]+(a|b)", "--to", "minimal"});
    EXPECT_EQ(words(minimal["states"]), "A B C");
    EXPECT_EQ(minimal["transitions"][0].dump(), R"({"from":"A","on":["0-9"],"to":"B"})");
    EXPECT_EQ(words(json_of({"automaton", "--regex", "ab", "--to", "dfa", "--complete"})["states"]),
              "A B ∅ C");
}

TEST(AutomatonCommand, AnswersAreStatuses) {
    const std::string even = project_path("samples/automata/even_ones.txt");
    EXPECT_EQ(run_sdtc({"automaton", even, "--accepts", ""}).status, 0);
    EXPECT_EQ(run_sdtc({"automaton", even, "--accepts", "010"}).status, 1);
    EXPECT_EQ(run_sdtc({"automaton", even, "--equals", "/(0|10*1)*/"}).status, 0);
    EXPECT_EQ(json_of({"automaton", even, "--equals", "/(0|11)*/"})["only_in_first"], "101");
    EXPECT_EQ(json_of({"automaton", even, "--distinguish", "A,C"})["equivalent"], true);

    const std::string nested = project_path("samples/automata/nested.jff");
    EXPECT_EQ(run_sdtc({"automaton", nested, "--accepts", "aabb"}).status, 0);
    EXPECT_EQ(run_sdtc({"automaton", nested, "--to", "empty-stack", "--accepts", "aab"}).status, 1);
    EXPECT_EQ(
        json_of({"automaton", sample("expressions"), "--to", "pda", "--accepts", "id+"}).dump(),
        R"({"accepted":false})");
}

TEST(AutomatonCommand, LimitsAreStated) {
    const Finished huge = run_sdtc({"automaton", "--regex", "(a|b)*a(a|b){40}", "--to", "dfa"});
    EXPECT_EQ(huge.status, 1);
    EXPECT_THAT(huge.errors, HasSubstr("which is the limit"));

    const Json cut_short = json_of(
        {"automaton", "-", "--to", "pda", "--accepts", std::string(400, 'a')}, "S -> S S | a");
    EXPECT_EQ(cut_short["undecided"], true);
}

} // namespace
} // namespace sdtc::testing
