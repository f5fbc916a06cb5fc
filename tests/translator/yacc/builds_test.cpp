// `sdtc yacc` in the builds that people have: Makefiles, Autotools, CMake, and Bison's examples.

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

/// A project in a scratch folder. Beside it is a folder for links to sdtc.
class YaccBuild : public ::testing::Test {
protected:
    YaccBuild() { std::filesystem::create_directory(path("")); }

    std::string path(const std::string& name) const { return folder_.path("project/" + name); }

    void write(const std::string& name, std::string_view text) const {
        folder_.write("project/" + name, text);
    }

    void copy(const std::string& from, const std::string& name = "") const {
        std::filesystem::copy(from, path(name), std::filesystem::copy_options::recursive);
    }

    void copy_sum() const {
        copy(project_path("tests/translator/yacc/files/sum.y"));
        copy(project_path("tests/translator/yacc/files/sum_scanner.c"));
    }

    /// Puts sdtc at the front of the PATH, under this name.
    void link_as(const std::string& name) const {
        std::filesystem::create_directory(folder_.path("bin"));
        std::filesystem::create_symlink(std::filesystem::absolute(sdtc_executable()),
                                        folder_.path("bin/" + name));
    }

    /// Runs Bash in the project, free of the settings of any build that runs these tests.
    Finished shell(const std::string& script, std::string_view input = "") const {
        const std::string start = R"(
            unset YACC YFLAGS BISON MAKEFLAGS MAKELEVEL CC CFLAGS CPPFLAGS LDFLAGS
            export PATH="$1/bin:$PATH" LC_ALL=C
            set -e; cd "$1/project"
        )";
        return run_process({"bash", "-c", start + script, "bash", folder_.path()}, input);
    }

    ::testing::AssertionResult succeeds(const std::string& script) const {
        const Finished finished = shell(script);
        if (finished.status != 0) {
            return ::testing::AssertionFailure() << finished.output << finished.errors;
        }
        return ::testing::AssertionSuccess();
    }

    bool is_made_by_sdtc(const std::string& name) const {
        const std::string text = read_bytes(path(name));
        return text.substr(0, text.find('\n')).find("made by sdtc") != std::string::npos;
    }

    void expect_sum_works(const std::string& program) const {
        EXPECT_EQ(shell(program, "1+2+9").output, "12\n");

        const Finished refused = shell(program, "1++2");
        EXPECT_EQ(refused.output, "syntax error\n");
        EXPECT_EQ(refused.status, 1);
    }

    void write_automake_project() const {
        copy_sum();
        write("configure.ac", "AC_INIT([sum], [1])\n"
                              "AM_INIT_AUTOMAKE([foreign no-dependencies])\n"
                              "AC_PROG_CC\n"
                              "AC_PROG_YACC\n"
                              "AC_CONFIG_FILES([Makefile])\n"
                              "AC_OUTPUT\n");
        write("Makefile.am", "AM_YFLAGS = -d\n"
                             "AM_CPPFLAGS = -DAPART\n"
                             "BUILT_SOURCES = sum.h\n"
                             "bin_PROGRAMS = sum\n"
                             "sum_SOURCES = sum.y sum_scanner.c\n");
    }

private:
    ScratchFolder folder_;
};

TEST_F(YaccBuild, TheSampleBuildsByItsMakefileWithNoWarning) {
    link_as("sdtc-yacc");
    for (const std::string name : {"Makefile", "calculator.y", "scanner.l"}) {
        copy(project_path("samples/yacc/" + name));
    }

    const Finished built = shell("make CFLAGS='-Wall -Wextra'");
    ASSERT_EQ(built.status, 0) << built.errors;
    EXPECT_THAT(built.errors, IsEmpty());
    EXPECT_TRUE(is_made_by_sdtc("calculator.tab.c"));

    const Finished right = shell("./calculator", "r = 2\n3.14 * r ^ 2\n\n-2^2\n2^3^2\n9-(2+1)-4\n");
    EXPECT_EQ(right.output, "12.56\n-4\n512\n2\n");
    EXPECT_EQ(right.status, 0);

    const Finished wrong = shell("./calculator", "1 + * 2\n8 / (a - a)\n1 $ 2\n3 *\n6 / 4\n");
    EXPECT_EQ(wrong.errors,
              "1:5: syntax error, unexpected '*', expecting number or variable or '-' or '('\n"
              "2:5: division by zero\n"
              "3:3: unknown character\n"
              "4:4: syntax error, unexpected end of line, expecting number or variable or '-' or "
              "'('\n");
    EXPECT_EQ(wrong.output, "1.5\n");
    EXPECT_EQ(wrong.status, 1);

    EXPECT_EQ(shell("make -s clean; ls").output, "Makefile\ncalculator.y\nscanner.l\n");
}

TEST_F(YaccBuild, ByTheBuiltInRuleOfMake) {
    link_as("sdtc-yacc");
    copy_sum();

    ASSERT_TRUE(succeeds("make YACC='sdtc-yacc -y' sum.c sum"));
    EXPECT_TRUE(is_made_by_sdtc("sum.c"));
    expect_sum_works("./sum");
}

TEST_F(YaccBuild, ByTheBuiltInRuleOfMakeWithALinkNamedYacc) {
    link_as("yacc");
    copy_sum();

    ASSERT_TRUE(succeeds("make sum.c sum"));
    EXPECT_TRUE(is_made_by_sdtc("sum.c"));
    expect_sum_works("./sum");
}

TEST_F(YaccBuild, ByAutomakeWhenConfigureIsToldOfIt) {
    link_as("sdtc-yacc");
    write_automake_project();

    ASSERT_TRUE(succeeds("autoreconf --install; ./configure YACC='sdtc-yacc -y'; make"));
    EXPECT_TRUE(is_made_by_sdtc("sum.c"));
    expect_sum_works("./sum");

    // ylwrap renames the files, and must find their old names in the text to replace them.
    EXPECT_THAT(read_bytes(path("sum.c")) + read_bytes(path("sum.h")), Not(HasSubstr("y.tab.")));
}

TEST_F(YaccBuild, ByAutomakeWhenConfigureFindsALinkNamedBison) {
    link_as("bison");
    write_automake_project();

    ASSERT_TRUE(succeeds("autoreconf --install; mkdir out; cd out; ../configure; make"));
    EXPECT_TRUE(is_made_by_sdtc("out/sum.c"));
    expect_sum_works("out/sum");
}

TEST_F(YaccBuild, ByCMakeWhenItFindsALinkNamedBison) {
    link_as("bison");
    copy_sum();
    write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.16)
        project(sum C)
        find_package(BISON 3.0 REQUIRED)

        bison_target(parser sum.y ${CMAKE_BINARY_DIR}/sum.c VERBOSE)
        add_executable(sum ${BISON_parser_OUTPUTS} sum_scanner.c)
        target_compile_definitions(sum PRIVATE APART)
        target_include_directories(sum PRIVATE ${CMAKE_BINARY_DIR})
    )");

    ASSERT_TRUE(succeeds("cmake -G 'Unix Makefiles' -S . -B out; cmake --build out"));
    EXPECT_TRUE(is_made_by_sdtc("out/sum.c"));
    EXPECT_THAT(read_bytes(path("out/sum.output")), HasSubstr("DIGIT"));
    expect_sum_works("out/sum");
}

/// Both parsers are impure, with locations and a trace, so they have every global name there is.
TEST_F(YaccBuild, TwoParsersWithDifferentPrefixesShareAProgram) {
    link_as("sdtc-yacc");
    for (const char* name : {"lists.y", "halves.y", "two_parsers.c"}) {
        copy(project_path("tests/translator/yacc/files/") + name);
    }

    ASSERT_TRUE(succeeds("sdtc-yacc -d lists.y; sdtc-yacc -d halves.y\n"
                         "cc -std=c99 -Wall -Wextra -pedantic -Werror -fno-common -o both *.c"));
    EXPECT_TRUE(is_made_by_sdtc("lists.tab.c"));
    EXPECT_TRUE(is_made_by_sdtc("halves.tab.c"));
    EXPECT_EQ(shell("./both").output, "item 1 at 1\n"
                                      "half 0.5 at 10\n"
                                      "item 2 at 2\n"
                                      "half 1 at 20\n"
                                      "item 3 at 3\n"
                                      "halves: syntax error\n"
                                      "status 0\n");
}

/// Debian's package of Bison installs these. Each has a Makefile of its own.
constexpr std::string_view bisons_examples = "/usr/share/doc/bison/examples/c/";

struct BisonsExample {
    const char* name;
    const char* parser;
    const char* program;
};

class YaccBuildOfBisonsExample : public YaccBuild,
                                 public ::testing::WithParamInterface<BisonsExample> {};

TEST_P(YaccBuildOfBisonsExample, BehavesAsWhenBisonBuildsIt) {
    const auto [name, parser, program] = GetParam();
    link_as("sdtc-yacc");
    copy(std::string(bisons_examples) + name, "ours");
    copy(std::string(bisons_examples) + name, "bisons");

    // For --html Bison would need xsltproc. Two of the Makefiles leave out the maths library.
    write("bison-without-html", R"(for word; do shift; [ "$word" = --html ] || set -- "$@" "$word"
                                   done; exec bison "$@")");
    const std::string make = fmt::format("make CC='cc -Wl,--no-as-needed -lm' {} all", parser);
    ASSERT_TRUE(succeeds(make + " -C ours BISON=sdtc-yacc"));
    ASSERT_TRUE(succeeds(make + " -C bisons BISON='sh ../bison-without-html'"));
    EXPECT_TRUE(is_made_by_sdtc(fmt::format("ours/{}", parser)));
    EXPECT_FALSE(is_made_by_sdtc(fmt::format("bisons/{}", parser)));

    // The first two are 6 * 7, in infix and in postfix.
    std::string all_output;
    for (const char* input : {"(1 + 5) * 7\n", "1 5 + 7 *\n", "1 + * 2\n8 / 2\n", "1 / 0\n2 - 3\n",
                              "x = 4\nsqrt(x) ^ 3\n", "((2)\n3 $ 4\n(1 +) * 2\n", "1 +", ""}) {
        const Finished ours = shell(fmt::format("ours/{}", program), input);
        const Finished bisons = shell(fmt::format("bisons/{}", program), input);

        EXPECT_EQ(ours.output, bisons.output) << input;
        EXPECT_EQ(ours.errors, bisons.errors) << input;
        EXPECT_EQ(ours.status, bisons.status) << input;
        all_output += ours.output + ours.errors;
    }
    EXPECT_THAT(all_output, HasSubstr("42\n"));
    EXPECT_THAT(all_output, HasSubstr("syntax error"));
}

INSTANTIATE_TEST_SUITE_P(Each, YaccBuildOfBisonsExample,
                         ::testing::Values(BisonsExample{"bistromathic", "parse.c", "bistromathic"},
                                           BisonsExample{"calc", "calc.c", "calc"},
                                           BisonsExample{"lexcalc", "parse.c", "lexcalc"},
                                           BisonsExample{"mfcalc", "mfcalc.c", "mfcalc"},
                                           BisonsExample{"pushcalc", "calc.c", "calc"},
                                           BisonsExample{"reccalc", "parse.c", "reccalc"},
                                           BisonsExample{"rpcalc", "rpcalc.c", "rpcalc"}),
                         [](const auto& example) { return std::string(example.param.name); });

TEST_F(YaccBuild, BisonsGlrExampleIsRefusedByName) {
    link_as("sdtc-yacc");
    copy(std::string(bisons_examples) + "glr");

    const Finished built = shell("make BISON=sdtc-yacc");
    EXPECT_NE(built.status, 0);
    EXPECT_THAT(built.errors, HasSubstr("does not write GLR parsers"));
    EXPECT_FALSE(std::filesystem::exists(path("c++-types.c")));
}

} // namespace
} // namespace sdtc::testing
