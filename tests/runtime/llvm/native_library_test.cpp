// The part of Java's library that machine code has, and the refusal of the rest.
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/jasmin_text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

constexpr std::string_view scanner_in_local_2 =
    "new java/util/Scanner|dup|getstatic java/lang/System/in Ljava/io/InputStream;|"
    "invokespecial java/util/Scanner/<init>(Ljava/io/InputStream;)V|astore_2|";

/// Prints what `code` pushes, which has the type of this descriptor.
std::string printing(std::string_view code, std::string_view type,
                     std::string_view method = "println") {
    return fmt::format("getstatic java/lang/System/out Ljava/io/PrintStream;|{}|"
                       "invokevirtual java/io/PrintStream/{}({})V|",
                       code, method, type);
}

/// Prints what a method of Scanner gives, until it fails.
std::string echoing_class(std::string_view method, std::string_view type) {
    const std::string read =
        fmt::format("aload_2|invokevirtual java/util/Scanner/{}(){}", method, type);
    return jasmin_class(
        fmt::format("{}Again:|{}goto Again", scanner_in_local_2, printing(read, type)));
}

TEST(NativeLibrary, RefusesAMemberByNameUnlessNothingCanCallIt) {
    const std::string helper = ".method static helper()V|ldc \"a\"|"
                               "invokevirtual java/lang/String/trim()Ljava/lang/String;|pop|"
                               "return|.end method";
    const ScratchFolder folder;
    const auto run = [&](std::string_view body) {
        return run_sdtc(
            {"run", folder.write("Test.j", jasmin_class(body, helper)), "--engine", "jit"});
    };

    const Finished refused = run("iconst_1|PRINT|invokestatic Test/helper()V|return");
    EXPECT_EQ(refused.status, 1);
    EXPECT_EQ(refused.output, "");
    EXPECT_THAT(refused.errors,
                ::testing::ContainsRegex("Test.j:[0-9]+:.*'String.trim..' is not supported with "
                                         "LLVM; 'sdtc run' and class files take it"));

    EXPECT_EQ(run("iconst_1|PRINT|return|invokestatic Test/helper()V|return").output, "1 ");
}

TEST(NativeLibrary, PrintsFloatsOfEverySize) {
    // The first step comes to every power of two, and the second is a prime.
    std::vector<Trial> trials;
    for (const int step : {1 << 21, 214'673}) {
        const std::string print =
            printing("iload_1|invokestatic java/lang/Float/intBitsToFloat(I)F", "F");
        trials.push_back(
            {"Test.j", jasmin_class(fmt::format("ldc 20000|istore_2|iconst_0|istore_1|Again:|{}"
                                                "iload_1|ldc {}|iadd|istore_1|"
                                                "iinc 2 -1|iload_2|ifgt Again|return",
                                                print, step))});
    }
    expect_same_as_interpreter(Target::jit, trials);
}

TEST(NativeLibrary, ReadsWordsAsTheInterpreterDoes) {
    const std::string floats = echoing_class("nextFloat", "F");
    expect_same_as_interpreter(
        Target::jit,
        {
            {"Test.j", floats, "1 -.5 +2. 1e-50 1E+39 NaN -NaN -Infinity 0x10"},
            {"Test.j", floats, "1e"},
            {"Test.j", floats, "infinity"},
            {"Test.j", echoing_class("nextBoolean", "Z"), "true FALSE tRue truer"},
            {"Test.j", echoing_class("next", "Ljava/lang/String;"),
             "é€😀 \xC0\x80 \xE0\x9F\x80 \xE2\x82 \xF4\x90\x80\x80 \xED\xA0\xBD\xED\xB8\x80 \xED"},
            {"Test.j",
             jasmin_class(std::string(scanner_in_local_2) +
                          "aload_2|invokevirtual java/util/Scanner/close()V|"
                          "aload_2|invokevirtual java/util/Scanner/nextInt()I|PRINT|return"),
             "1"},
        });
}

TEST(NativeLibrary, JoinsSurrogatesThatArePrintedApart) {
    std::string body;
    for (const int unit : {0xD83D, 0xDE00, 0xDE00, 0xD83D, 0xD83D, 0xDE00, 0xD83D, 0x21}) {
        body += printing(fmt::format("ldc {}", unit), "C", "print");
    }
    const ScratchFolder folder;
    const std::string source = folder.write("Test.j", jasmin_class(body + "return"));
    EXPECT_EQ(run_sdtc({"run", source, "--engine", "jit"}).output, "😀??😀?!");
}

TEST(NativeLibrary, AnExecutableHasTheRemainderOfFloats) {
    const std::string code = "aload_2|invokevirtual java/util/Scanner/nextFloat()F|fconst_2|frem";
    expect_same_as_interpreter(
        Target::executable,
        {{"Test.j", jasmin_class(std::string(scanner_in_local_2) + printing(code, "F") + "return"),
          "-7.5"}});
}

} // namespace
} // namespace sdtc::testing
