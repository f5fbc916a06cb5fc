// `transform` keeps each part of a grammar, or says that it does not.
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

Finished transform(std::string_view grammar, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"transform", "-"});
    Finished finished = run_sdtc(flags, grammar);
    EXPECT_EQ(finished.status, 0) << finished.errors;
    return finished;
}

TEST(TransformCommand, APrefixBehindANonterminalIsNamed) {
    const auto remarks = [](std::string_view grammar) {
        return transform(grammar, {"--left-factor"}).errors;
    };
    EXPECT_THAT(remarks("A -> go | B\nB -> go on"), HasSubstr("behind B: A → go and A → B"));
    EXPECT_THAT(remarks("A -> x B c | x c\nB -> b | ε"),
                HasSubstr("behind B: A' → B c and A' → c"));
    EXPECT_EQ(remarks("A -> go | go on | B\nB -> stop"), "");
    EXPECT_EQ(remarks("E -> E + n | n"), "");
}

TEST(TransformCommand, EveryDirectiveOfAPlainGrammarComesBack) {
    const std::string grammar = "%token id /[a-z]+/\n"
                                "%token goto\n"
                                "%skip /#.*/\n"
                                "%error /@/ \"no\"\n"
                                "%left +\n"
                                "%no-default-prec\n"
                                "%start Sum\n"
                                "%expect 1\n"
                                "%expect-rr 0\n"
                                "\n"
                                "Name -> id %before + | id %before $\n"
                                "Sum -> Sum + Sum %prec + | Sum + + | Name\n";

    for (const Finished& finished : {transform(grammar), transform(grammar, {"--useless"})}) {
        EXPECT_EQ(finished.output, grammar);
        EXPECT_EQ(finished.errors, "");
    }
}

TEST(TransformCommand, BeforeStaysOnARuleThatStays) {
    for (const std::string flag : {"--left-factor", "--left-recursion"}) {
        const Finished finished = transform("S -> S x | A x | A y\nA -> a %before x", {flag});
        EXPECT_THAT(finished.output, HasSubstr("A -> a %before x\n"));
        EXPECT_EQ(finished.errors, "");
    }
}

TEST(TransformCommand, ABeforeThatIsLostGetsAWarning) {
    for (const auto& [grammar, flag] :
         {std::pair{"S -> A x\nA -> a %before x | a b", "--left-factor"},
          {"S -> A x\nA -> a %before x | a %before y", "--left-factor"},
          {"S -> A x\nA -> a %before x | A b", "--left-recursion"}}) {
        const Finished finished = transform(grammar, {flag});
        EXPECT_THAT(finished.output, Not(HasSubstr("%before")));
        EXPECT_THAT(finished.errors, AllOf(HasSubstr(":2:"), HasSubstr("%before is left out")));
    }

    EXPECT_THAT(transform("S -> A a | b %before d\nA -> S d", {"--left-recursion"}).errors,
                HasSubstr("keeps its %before, but a new rule"));
}

TEST(TransformCommand, ExpectGoesWithAWarningWhenTheRulesChange) {
    const Finished finished = transform("%expect 1\nE -> E + E | n", {"--left-recursion"});
    EXPECT_THAT(finished.output, Not(HasSubstr("%expect")));
    EXPECT_THAT(finished.errors, HasSubstr("%expect is left out"));
}

TEST(TransformCommand, NamesWhatOtherNotationsHaveBesideTheGrammar) {
    EXPECT_EQ(transform("%token A\n%%\ns: A 'b';\n%%\n").errors, "");
    EXPECT_THAT(
        transform("%union { int n; }\n%token <n> A 300 \"a\" B\n%expect 0\n%%\n"
                  "s: A[first] { f(); } %dprec 1 %merge <m>;\n%%\nint main;")
            .errors,
        AllOf(HasSubstr("without the file's %union, types, token numbers, named references, "
                        "actions, %dprec, %merge, code, aliases and unused tokens"),
              HasSubstr("%expect is left out")));
    EXPECT_THAT(transform("%token END 0\n%left END\n%%\ns: 'a';").errors,
                HasSubstr("the end of the input cannot have a precedence"));

    const ScratchFolder folder;
    EXPECT_THAT(
        run_sdtc({"transform", folder.write("d.sdd", "%global n = 0\nS -> a { n = 1 }")}).errors,
        HasSubstr("without the file's semantic rules and %global"));
}

TEST(TransformCommand, AConflictThatNoDefaultPrecLeavesIsStillThere) {
    const std::string plain =
        transform("%no-default-prec\n%left '+' '*'\n%%\ne: e '+' e | e '*' e %prec '*' | 'n';")
            .output;
    const Finished table = run_sdtc({"table", "-", "--summary"}, plain);
    EXPECT_THAT(table.output, HasSubstr("2 shift/reduce"));
    EXPECT_EQ(table.errors, "");
}

TEST(TransformCommand, WarnsIfGroupingTheRulesChangesTheWinnerOfAConflict) {
    EXPECT_EQ(transform("S -> A | B\nA -> x\nB -> y\nA -> z").errors, "");
    EXPECT_THAT(transform("S -> A | B\nA -> x\nB -> y\nA -> y").errors,
                HasSubstr("A → y now wins its reduce/reduce conflict with B → y"));
}

} // namespace
} // namespace sdtc::testing
