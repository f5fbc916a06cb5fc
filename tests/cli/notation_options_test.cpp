// The options that say how a plain grammar is to be read.

#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(NotationOptions, EveryCommandThatReadsAGrammarHasThem) {
    const std::vector<std::vector<std::string>> commands = {{"grammar", "-"},
                                                            {"table", "-"},
                                                            {"transform", "-"},
                                                            {"parse", "-", "--input", "x"},
                                                            {"generate", "-"},
                                                            {"report", "-"},
                                                            {"automaton", "-", "--to", "pda"}};

    for (std::vector<std::string> command : commands) {
        const char* grammar = "row -> seat* x | #";
        EXPECT_THAT(run_sdtc(command, grammar).errors, HasSubstr("--epsilon")) << command[0];

        command.insert(command.end(), {"--epsilon", "#", "--ebnf"});
        const Finished finished = run_sdtc(command, grammar);
        EXPECT_EQ(finished.status, 0) << command[0];
        EXPECT_THAT(finished.errors, Not(HasSubstr("terminal"))) << command[0];
    }
}

TEST(NotationOptions, TheMethodChoosesTheExpansion) {
    const char* grammar = "list ::= 'x' (',' 'x')*";
    EXPECT_THAT(run_sdtc({"table", "-", "--method", "ll1"}, grammar).output,
                HasSubstr("list_star"));
    EXPECT_THAT(run_sdtc({"table", "-"}, grammar).output, HasSubstr("list_plus"));
    EXPECT_THAT(run_sdtc({"parse", "-", "--input", "x,x", "--tree"}, grammar).output,
                HasSubstr("list_plus"));
    EXPECT_THAT(run_sdtc({"table", "-", "--repetition", "right"}, grammar).output,
                HasSubstr("list_star"));
}

TEST(NotationOptions, AreNeverIgnored) {
    const ScratchFolder folder;
    folder.write("a.sdd", "S -> e { print(1) }");
    folder.write("a.y", "%%\ns: 'e';");

    for (const std::vector<std::string>& command :
         std::vector<std::vector<std::string>>{{"grammar", folder.path("a.sdd")},
                                               {"generate", folder.path("a.sdd")},
                                               {"report", folder.path("a.sdd")},
                                               {"table", folder.path("a.y")},
                                               {"automaton", "--regex", "e"}}) {
        std::vector<std::string> with_option = command;
        with_option.insert(with_option.end(), {"--epsilon", "e"});
        EXPECT_EQ(run_sdtc(with_option).status, 2) << command[0];
    }
}

} // namespace
} // namespace sdtc::testing
