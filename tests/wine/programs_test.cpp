// sdtc.exe as a process: what it needs and gets, and how it runs other programs.

#include "sdtc/frontend/support/words.hpp"
#include "tests/wine/wine.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

using ProgramsOnWindows = InFolder;

TEST_F(ProgramsOnWindows, SdtcIsStrippedAndImportsOnlyWhatWindowsHas) {
    const std::string headers =
        run_process({"x86_64-w64-mingw32-objdump", "-pt", sdtc_exe()}).output;
    EXPECT_TRUE(headers.find("no symbols") != std::string::npos);

    Words libraries = split_lines(headers);
    std::erase_if(libraries, [](const std::string& line) { return !line.starts_with("\tDLL "); });
    EXPECT_THAT(libraries,
                ::testing::ElementsAre("\tDLL Name: KERNEL32.dll", "\tDLL Name: msvcrt.dll"));
}

TEST_F(ProgramsOnWindows, ArgumentsAndVariablesArriveAsTheyAre) {
    folder.write("abc", "");
    EXPECT_EQ(probe({"echo", "a*", "", "ε → 𝔾", "“a” ＂b"}).output, "[a*][][ε → 𝔾][“a” ＂b]");

    const std::string value = "é文𝔾" + std::string(1000, 'x');
    EXPECT_EQ(in_shell("VALUE=" + value + " probe variable VALUE").output, value);
}

TEST_F(ProgramsOnWindows, EachThreadHasEightMegabytesOfStack) {
    EXPECT_EQ(probe({"stack", "7000"}).output, "7000 7000 ");
}

TEST_F(ProgramsOnWindows, ALargeProgramCompilesAsItDoesNatively) {
    // At this size, other threads scan and check it.
    std::string program;
    for (int i = 0; i < 30'000; ++i) {
        program += fmt::format("int f{0}(int n) {{ return n * {0} + 1; }}\n", i);
    }
    folder.write("large.imp", program + "print(f29999(2));");
    EXPECT_EQ(expect_as_native({"run", "large.imp", "-w"}).output, "59999");
}

TEST_F(ProgramsOnWindows, NumbersAreThoseOfTheNativeBuild) {
    folder.write("numbers.sdd", R"(
        %token num /[-0-9.e]+/
        L -> L1 P | P
        P -> num1 , num2 { x = num1.lexval; y = num2.lexval
                           print(x, x ^ y, x % y, sqrt(x), x * 3) }
    )");

    std::string text = "4294967296,1 2.2250738585072011e-308,1 9007199254740993.0,-1 1e22,0.5";
    for (const char* base : {"10", "3", "1.1", "0.7", "2.5", "1.0001", "123.456"}) {
        for (const char* exponent : {"-23", "-5", "-1", "0.5", "-0.3", "7.0", "17.25", "100.0"}) {
            text += fmt::format(" {},{}", base, exponent);
        }
    }
    const Finished finished = expect_as_native({"translate", "numbers.sdd", "--input", text});
    EXPECT_EQ(finished.status, 0) << finished.errors;
}

TEST_F(ProgramsOnWindows, AFilterGetsEachWordAndAllItsInput) {
    const Words words = {"",        "a b",     R"(say "x")", R"(a b\)",
                         R"(\\"\)", R"(c:\d)", "é\t𝔾",       "%PATH%"};
    Words command = {"filter", "60", tool_exe("probe"), "echo"};
    command.insert(command.end(), words.begin(), words.end());

    const std::string input = std::string(3'000'000, 'x') + "\r\n\x1A\n";
    const Finished finished = probe(command, input);
    EXPECT_TRUE(finished.output == "success:[" + join(words, "][") + "]" + input)
        << finished.output.substr(0, 100);
    EXPECT_EQ(finished.errors, "");
}

TEST_F(ProgramsOnWindows, AFilterMayFailOrTakeTooLong) {
    EXPECT_EQ(probe({"filter", "60", tool_exe("probe"), "nonsense"}).output, "failure:");
    EXPECT_EQ(probe({"filter", "60", "no-such-program"}).output, "not found:");
    EXPECT_EQ(probe({"filter", "1", tool_exe("probe"), "sleep"}).output, "out of time:");
}

TEST_F(ProgramsOnWindows, AnotherProgramCanShareTheStreams) {
    EXPECT_EQ(probe({"run", tool_exe("probe"), "echo", "a b"}, "input").output, "[a b]input");

    const Finished restarted = probe({"restart", sdtc_exe()});
    EXPECT_THAT(restarted.errors, HasSubstr("'restart'"));
    EXPECT_EQ(restarted.status, 2);
}

TEST_F(ProgramsOnWindows, GraphvizIsFoundOnThePathAndNowhereElse) {
    std::filesystem::create_directory(folder.path("Program Files é"));
    std::filesystem::copy(tool_exe("dot"), folder.path("Program Files é/dot.exe"));
    std::filesystem::copy(tool_exe("dot"), folder.path("dot.exe"));
    folder.write("grammar.txt", "S -> a\n");

    const auto draw_with = [this](const std::string& path) {
        return run_here({"WINEPATH=" + path, "wine", sdtc_exe()},
                        {"table", "grammar.txt", "--format", "svg"});
    };

    const std::string place = on_drive_z(folder.path("Program Files é"));
    for (const std::string& path : {place, R"(C:\none;")" + place + "\\\""}) {
        EXPECT_THAT(draw_with(path).output, AllOf(HasSubstr("mock of"), HasSubstr("-Tsvg")));
    }
    EXPECT_THAT(draw_with(".;;Program Files é").errors,
                AllOf(HasSubstr("graphviz.org"), Not(HasSubstr("Debian"))));
}

TEST_F(ProgramsOnWindows, TheExampleInTheHelpRunsInTheCommandPrompt) {
    folder.write("example.bat", split_lines(on_windows({"parse", "--help"}).output).back());
    const std::string path = "WINEPATH=" + on_drive_z(project_path("build/windows/bin"));

    const Finished finished = run_here({path, "wine", "cmd", "/c", "example.bat"}, {});
    EXPECT_THAT(finished.output, HasSubstr("Accepted")) << finished.errors;
}

TEST_F(ProgramsOnWindows, WhatNeedsLlvmSaysWhatToDoInstead) {
    for (const Words& command :
         {Words{"run", "-", "--engine", "jit"}, Words{"compile", "-", "-o", "program.exe"}}) {
        const Finished finished = on_windows(command, "x = 1;");
        EXPECT_EQ(finished.status, 2);
        EXPECT_THAT(finished.errors, AllOf(HasSubstr(".jar"), Not(HasSubstr("Debian"))));
    }
}

} // namespace
} // namespace sdtc::testing
