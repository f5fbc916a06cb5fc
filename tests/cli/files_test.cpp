// How every command treats the files that it reads and writes.

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

using Words = std::vector<std::string>;

/// Runs a line of Bash in which $1 is sdtc and $2 is `argument`.
Finished run_in_shell(const std::string& line, const std::string& argument) {
    return run_process({"bash", "-c", line, "bash", sdtc_executable(), argument});
}

TEST(Files, TheOutputNeverOverwritesAnInput) {
    const ScratchFolder folder;
    const std::string part = folder.write("part.sdd", "S -> a { S.code = halt }\n");
    const std::string whole = folder.write("whole.sdd", "%include \"part.sdd\"\n");
    const std::string program = folder.write("program", "a");

    for (const std::string& input : {part, whole}) {
        const std::string before = read_bytes(input);
        for (Words command : {Words{"generate", whole}, Words{"report", whole},
                              Words{"report", whole, "--as", "grammar"},
                              Words{"compile", program, "--definition", whole, "--emit", "jasmin"},
                              Words{"compile", program, "--definition", whole, "--emit", "tree"}}) {
            command.insert(command.end(), {"-o", input});
            const Finished finished = run_sdtc(command);

            EXPECT_EQ(finished.status, 2);
            EXPECT_THAT(finished.errors, HasSubstr("would overwrite the input"));
            EXPECT_EQ(read_bytes(input), before);
        }
    }
}

TEST(Files, AFullDiskIsAnError) {
    for (const std::string command : {"run", "compile", "compare", "report"}) {
        const Finished finished = run_in_shell("\"$1\" " + command + " \"$2\" >/dev/full",
                                               project_path("samples/hanoi.imp"));

        EXPECT_EQ(finished.status, 2) << command;
        EXPECT_THAT(finished.errors, HasSubstr("No space left")) << command;
    }
}

TEST(Files, AWriteThatFailsHalfwayLeavesTheOldFile) {
    const ScratchFolder folder;
    const std::string grammar = folder.write("grammar.txt", "S -> a S b | c\n");
    const std::string header = folder.write("grammar.txt.hpp", "old");

    const Finished finished =
        run_in_shell(R"(ulimit -f 1; "$1" generate "$2" -o "$2.hpp")", grammar);

    EXPECT_EQ(finished.status, 2);
    EXPECT_EQ(read_bytes(header), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
}

TEST(Files, AClosedPipeEndsQuietly) {
    const ScratchFolder folder;
    const std::string program = folder.write("yes.imp", "while (true) println(\"y\");");

    // A parent may leave SIGPIPE ignored, as the second line does.
    for (const std::string start : {"", "trap '' PIPE; "}) {
        for (const std::string engine : {"interpreter", "jit"}) {
            const Finished finished = run_in_shell(
                fmt::format(R"({}"$1" run "$2" --engine {} | head -n 1)", start, engine), program);
            EXPECT_EQ(finished.output, "y\n") << start << engine;
            EXPECT_EQ(finished.errors, "") << start << engine;
        }
    }
}

} // namespace
} // namespace sdtc::testing
