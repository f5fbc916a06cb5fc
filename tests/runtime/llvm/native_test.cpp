// The LLVM back end, where it must build for itself what the interpreter has.
#include "sdtc/frontend/source/files.hpp"
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/jasmin_text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(Native, TheIrHasTheProgramsNamesAndClangTakesIt) {
    const ScratchFolder folder;
    const std::string source =
        folder.write("twice.imp", "int twice(int amount) { return 2 * amount; } print(twice(21));");

    const std::string ir = run_sdtc({"compile", source, "--emit", "llvm"}).output;
    EXPECT_THAT(ir, AllOf(HasSubstr("@program.twice("), HasSubstr("%amount = alloca i32"),
                          Not(HasSubstr("imp.read_int"))));

    const Finished compiled = run_process(
        {SDTC_CLANG, "-O2", "-Werror", folder.write("twice.ll", ir), "-o", folder.path("twice")});
    ASSERT_EQ(compiled.status, 0) << compiled.errors;
    EXPECT_EQ(run_process({folder.path("twice")}).output, "42");
}

TEST(Native, TheIrHasTheDataLayoutThatClangHas) {
    const auto layout_in = [](const std::string& ir) {
        const std::size_t start = ir.find("target datalayout");
        return ir.substr(start, ir.find('\n', start) - start);
    };
    EXPECT_EQ(layout_in(run_sdtc({"compile", "-", "--emit", "llvm"}, "print(1);").output),
              layout_in(run_process({SDTC_CLANG, "-xc", "-S", "-emit-llvm", "-o-", "-"}).output));
}

TEST(Native, FunctionsMayHaveTheNamesOfTheCLibrary) {
    std::string text;
    for (const char* name :
         {"main", "exit", "_exit", "calloc", "memset", "putchar_unlocked", "free"}) {
        text += fmt::format("int {0}(int n) {{ return n + 1; }} print({0}(1));", name);
    }
    text += "int a[read()]; for (i = 0; i < len(a); i++) a[i] = -1; print(a[99]);";
    expect_same_as_interpreter(Target::executable, {{"names.imp", text, "100"}});
}

TEST(Native, TheJitShowsAJasminFilesVariables) {
    const std::string library = project_path("tests/translator/jasmin/files/library.j");
    EXPECT_EQ(run_sdtc({"run", library, "--vars", "--engine", "jit"}, "<word\n16").output,
              "<word\n100\n100\n7!\nsum = 100\n");
}

TEST(Native, FailsJustAsTheInterpreterDoes) {
    const std::string descend = "int down(int n) { if (n == 0) return 0; return down(n - 1) * 3 + "
                                "n; }\nprint(down(read()));";
    const std::string echo = "while (1) println(read(), \" %d%s\\0\");";

    expect_same_as_interpreter(
        Target::executable,
        {
            {"deepest.imp", descend, "1048574"},
            {"too_deep.imp", descend, "1048575"},
            {"least.imp",
             "a = read(); b = read(); println(a / b, a % b, a / -1, -a); print(a % (b + 1));",
             "-2147483648 -1"},
            {"too_large.imp", echo,
             "+7\t-0\r\n00000000000000000000012 2147483647 -2147483648 2147483648"},
            {"sign.imp", echo, "-"},
            {"100%s.imp", echo, "1\x7F%né" + std::string(50, 'x')},
            {"long_word.imp", echo,
             std::string(1 << 20, '0') + " " + std::string((1 << 20) + 1, '0')},
            {"huge.imp", "int a[1000000000]; print(1); int b[100000000];"},
        });
}

TEST(Native, WritesCharactersAsUtf8) {
    std::string body;
    for (const int unit : {0x7F, 0x80, 0x7FF, 0x800, 0xD800, 0xFFFF}) {
        body += fmt::format("getstatic java/lang/System/out Ljava/io/PrintStream;|ldc {}|"
                            "invokevirtual java/io/PrintStream/print(C)V|",
                            unit);
    }
    const ScratchFolder folder;
    const std::string source = folder.write("Test.j", jasmin_class(body + "return"));
    for (const char* engine : {"interpreter", "jit"}) {
        EXPECT_EQ(run_sdtc({"run", source, "--engine", engine}).output,
                  "\x7F\u0080\u07FF\u0800?\uFFFF");
    }
}

TEST(Native, FreesArrays) {
    // Together these are far over the limit of the heap.
    const ScratchFolder folder;
    const std::string source =
        folder.write("churn.imp", "int fill(int kept[], int n) { int big[50000000]; big[n] = n; "
                                  "kept[0] += big[n]; return 0; }"
                                  "int kept[1]; for (i = 0; i < 50; i++) { int other[50000000]; "
                                  "fill(kept, i); } print(kept[0]);");
    for (const char* engine : {"interpreter", "jit"}) {
        EXPECT_EQ(run_sdtc({"run", source, "--engine", engine}).output, "1225");
    }
}

TEST(Native, CodeTooLargeToOptimiseStillRunsAndAbsurdNestingIsRefused) {
    const auto nested = [](int depth) {
        std::string text = "n = 0;\n";
        for (int i = 0; i < depth; ++i) {
            text += fmt::format("while (n < {}) {{ n++;", depth);
        }
        return text + std::string(static_cast<std::size_t>(depth), '}') + "print(n);";
    };

    const ScratchFolder folder;
    EXPECT_EQ(run_sdtc({"run", folder.write("deep.imp", nested(300)), "--engine", "jit"}).output,
              "300");

    const Finished refused =
        run_sdtc({"run", folder.write("deeper.imp", nested(1001)), "--engine", "jit"});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.errors, HasSubstr("nested 1001 deep, and the limit for LLVM is 1000"));
}

TEST(Native, CasesThatComeBeforeTheirSwitchAreNoLoops) {
    std::string cases;
    std::string labels;
    for (int i = 0; i < 1100; ++i) {
        cases += fmt::format("Case{0}:|ldc {0}|goto End|", i);
        labels += fmt::format("Case{}|", i);
    }
    const std::string body =
        fmt::format("goto Choose|{}Choose:|ldc 1050|tableswitch 0|{}default : Case0|"
                    "End:|PRINT|return",
                    cases, labels);

    const ScratchFolder folder;
    const std::string source = folder.write("Test.j", jasmin_class(body));
    EXPECT_EQ(run_sdtc({"run", source, "-O0", "--engine", "jit"}).output, "1050 ");
}

TEST(Native, ShowsVariablesAfterAHaltInAFunction) {
    const ScratchFolder folder;
    const std::string source =
        folder.write("vars.imp", "void stop() { halt; } a = 5; print(a); stop(); b = 6;");
    for (const char* engine : {"interpreter", "jit"}) {
        EXPECT_EQ(run_sdtc({"run", source, "--vars", "--engine", engine}).output,
                  "5\na = 5\nb = 0\n");
    }
}

TEST(Native, WithoutItsLlvmPartSdtcSaysHowToGetIt) {
    const ScratchFolder folder;
    const std::string alone = folder.path("sdtc");
    write_file(alone, read_bytes(sdtc_executable()), FileMode::executable);
    const std::string source = folder.write("one.imp", "print(1);");

    EXPECT_EQ(run_process({alone, "run", source}).output, "1");
    const Finished refused = run_process({alone, "run", source, "--engine", "jit"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors, HasSubstr("llvm-dev"));
}

} // namespace
} // namespace sdtc::testing
