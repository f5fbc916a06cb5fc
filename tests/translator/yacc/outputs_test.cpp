// The files of `sdtc yacc`: their names, the report, and what becomes of the user's text.
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "tests/translator/yacc/both.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

std::vector<std::string> paths_written_by(const YaccOutcome& outcome) {
    std::vector<std::string> paths;
    paths.reserve(outcome.files.size());
    for (const auto& [path, text] : outcome.files) {
        paths.push_back(path);
    }
    return paths;
}

TEST(YaccOutputs, HaveBisonsNames) {
    const std::vector<std::pair<std::string, std::string>> runs{
        {"g.y", ""},
        {"g.y", "-dvg"},
        {"g.ypp", "-d"},
        {"g.y++", "--header"},
        {"g", "--defines"},
        {"sub/g.y", "-dv"},
        {"g.yy", "-ydv"},
        {"g.y", "-y -b p -d"},
        {"g.yy", "-dv --file-prefix=sub/p"},
        {"g.y", "-dv -o sub/x.tab.cc"},
        {"g.y", "-dv -ox"},
        {"g.y", "-d -o a.c --out b.c"},
        {"g.y", "-Hk.hh --graph=k.dot"},
        {"g.y", "--report=state --report-file=r"},
        {"g.y", "-v --report=none"},
        {"g.y", "-dv -fsyntax-only"},
        {"-g.y", "-d --"}};

    for (const auto& [name, flags] : runs) {
        const std::string arguments = fmt::format("{} {}", flags, name);
        const YaccOutcome ours = run_yacc_tool(YaccTool::sdtc, arguments, "%%\ns:;", name);
        EXPECT_EQ(ours.status, 0) << arguments << ours.errors;
        EXPECT_EQ(paths_written_by(ours),
                  paths_written_by(run_yacc_tool(YaccTool::bison, arguments, "%%\ns:;", name)))
            << arguments;
    }

    EXPECT_THAT(paths_written_by(run_yacc_tool(YaccTool::sdtc, "g.y -o b.c --html",
                                               "%output \"a.c\"\n%header\n%verbose\n%%\ns:;")),
                ::testing::ElementsAre("a.c", "a.h", "a.html", "a.output"));
}

TEST(YaccOutputs, AreNotWrittenAfterAnError) {
    for (const char* flags :
         {"-o g.y", "--header=./g.y", "--frobnicate", "-Wfoo", "-u", "-o", "g.y"}) {
        const YaccOutcome outcome =
            run_yacc_tool(YaccTool::sdtc, fmt::format("g.y {}", flags), "%%\ns:;");
        EXPECT_EQ(outcome.status, 2) << flags;
        EXPECT_THAT(outcome.files, IsEmpty()) << flags;
    }

    // The report is there to explain the error.
    const YaccOutcome outcome =
        run_yacc_tool(YaccTool::sdtc, "-dv g.y", "%expect 0\n%%\ne: e e | 'n';");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(paths_written_by(outcome), ::testing::ElementsAre("g.output"));
    EXPECT_THAT(outcome.files.at("g.output"), HasSubstr("The grammar is ambiguous"));
}

/// Declarations in any order, which decides the numbers; and some symbols are useless.
std::string shuffled_declarations_grammar(std::mt19937& random) {
    std::vector<std::string> lines{
        "%token A B",  "%token C \"see\" D 300", "%left B '+'",    "%right \"see\"",
        "%nonassoc D", "%precedence A",          "%nterm <i> z y", "%type <i> x"};
    std::ranges::shuffle(lines, random);
    std::string text = join(lines, "\n") + "\n%%\ns: x | s y '\\n';\n";

    const std::vector<std::string> parts{"A", "B", "C", "D", "'+'", "error",
                                         "x", "y", "z", "w", "{}",  "{ $<i>$; }"};
    text += "x: A;\n";
    for (const char* head : {"w", "z", "y", "x", "y", "z", "x"}) {
        text += fmt::format("{}:", head);
        for (auto length = random() % 4; length > 0; --length) {
            text += " " + parts[random() % parts.size()];
        }
        text += random() % 4 == 0 ? " %prec B;\n" : ";\n";
    }
    return text;
}

void expect_bisons_report(const std::string& flags, const std::string& grammar) {
    SCOPED_TRACE(flags + "\n" + grammar);
    const std::string ours =
        run_yacc_tool(YaccTool::sdtc, flags + " g.y", grammar).files.at("g.output");
    EXPECT_EQ(ours.substr(0, ours.find("\n\nConflicts, explained")),
              run_yacc_tool(YaccTool::bison, flags + " g.y", grammar).files.at("g.output"));
}

TEST(YaccOutputs, TheReportIsBisons) {
    const std::vector<std::string> flags{"", "-Dlr.keep-unreachable-state",
                                         "-Dlr.default-reduction=consistent",
                                         "-Dlr.default-reduction=accepting"};
    std::mt19937 random(17);
    for (std::size_t i = 0; i < 40; ++i) {
        expect_bisons_report("--report=all,no-cex " + flags[i % flags.size()],
                             shuffled_declarations_grammar(random));
    }

    const std::string sample = read_bytes(project_path("samples/yacc/calculator.y"));
    for (const char* type : {"lalr", "ielr", "canonical-lr"}) {
        expect_bisons_report(fmt::format("-v -Dlr.type={}", type), sample);
        expect_bisons_report(
            fmt::format("-rlookahead -Dlr.type={}", type),
            "%%\ns: 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a'; x: 'c'; y: 'c';");
    }
}

TEST(YaccOutputs, TableNumbersStatesAsBisonDoes) {
    // B is mentioned first, but %token gives the order.
    const ScratchFolder folder;
    const std::string path = folder.write("g.y", "%left B\n%token A B\n%%\ns: B | A;");
    EXPECT_THAT(run_sdtc({"table", path, "--state", "1"}).output, HasSubstr("s → A •"));

    // Precedence takes away the shift of 'a' in state 0, and with it two states.
    const std::string cut_off = "%left 'a'\n%%\ns: r 'a';\nr: 'a' 'b' | %prec 'a';";
    EXPECT_THAT(run_yacc_tool(YaccTool::bison, "-v g.y", cut_off).files.at("g.output"),
                HasSubstr("State 2\n\n    1 s: r • 'a'"));
    EXPECT_THAT(run_sdtc({"table", folder.write("h.y", cut_off), "--state", "2"}).output,
                HasSubstr("s → r • 'a'"));
}

TEST(YaccOutputs, KeepTheBytesOfCodeInAnyEncoding) {
    for (const std::string text : {"gr\xFC\xDF \x81", "grüß →"}) {
        const YaccOutcome outcome = run_yacc_tool(YaccTool::sdtc, "-Werror g.y",
                                                  "%%\r\ns: { puts(\"" + text + "\"); };\r\n");
        EXPECT_EQ(outcome.errors, "");
        EXPECT_THAT(outcome.files.at("g.tab.c"), HasSubstr("puts(\"" + text + "\");"));
    }
}

/// What the C compiler says of the parser.
Finished compile_written_parser(const std::string& flags, const std::string& grammar) {
    const ScratchFolder folder;
    const std::string code =
        run_yacc_tool(YaccTool::sdtc, flags + " g.y", grammar).files.at("g.tab.c");
    return run_process({"cc", "-std=c89", "-pedantic", "-Wall", "-Wextra", "-fsyntax-only",
                        folder.write("g.tab.c", code)});
}

TEST(YaccOutputs, LeadTheCompilerToTheGrammar) {
    const std::string start = "%{\nint yylex(void); void yyerror(const char*);\n%}\n%%\n";
    EXPECT_THAT(compile_written_parser("", start + "s: 'a' { nowhere; };").errors,
                HasSubstr("g.y:5:10: error"));
    EXPECT_THAT(compile_written_parser("-M g=sub/h", start + "s: { nowhere; };").errors,
                HasSubstr("sub/h.y:5:"));
    EXPECT_THAT(
        compile_written_parser("", start + "#line 70 \"first.in\"\n\ns: { nowhere; };").errors,
        HasSubstr("first.in:71:"));
    EXPECT_THAT(compile_written_parser("-l", start + "s: { nowhere; };").errors,
                Not(HasSubstr("g.y:")));

    const std::vector<std::string> lines = split_lines(
        run_yacc_tool(YaccTool::sdtc, "g.y", start + "s: {\n};\n%%\nint n;").files.at("g.tab.c"));
    std::size_t returns = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].ends_with("\"g.tab.c\"")) {
            EXPECT_EQ(lines[i], fmt::format("#line {} \"g.tab.c\"", i + 2));
            ++returns;
        }
    }
    EXPECT_EQ(returns, 3U);
}

TEST(YaccOutputs, KeepNamesAndAliasesOutOfTheCode) {
    const std::string grammar =
        "%{\nint yylex(void); void yyerror(const char*);\n%}\n"
        "%token A \"*/ #error\" B \"/* ?\?/\" C \"\\\"%s\\\\\" div exit size\n"
        "%%\ns: A B C div exit size dash-ed { if (yylen) break; }; dash-ed: '\\'';";

    for (const char* flags :
         {"-k", "-Dparse.error=verbose", "-Dparse.error=detailed -Dparse.lac=full"}) {
        EXPECT_EQ(compile_written_parser(flags, grammar).errors, "") << flags;
    }
}

TEST(YaccOutputs, LeaveTheirNamesToScannersAndActions) {
    // A reentrant scanner of flex has these as macros. The variables are hidden if they become
    // ints.
    std::string prologue = "%{\nint yylex(void); void yyerror(const char*);\n";
    for (const char* name :
         {"yytext", "yyleng", "yycolumn", "yylineno", "yyin", "yyout", "yyextra"}) {
        prologue += fmt::format("#define {0} (scanner->{0})\n", name);
    }
    prologue +=
        "struct { int n; } yyrow, yyindex, yymessage, yystack, yybase, yyentry, yystart;\n%}\n";

    EXPECT_EQ(
        compile_written_parser("-t -Dparse.error=verbose -Dparse.lac=full",
                               prologue + "%%\ns: { $$ = yystack.n + yybase.n + yyentry.n; };")
            .errors,
        "");
}

TEST(YaccOutputs, HaveTheInnerNamesThatGrammarsUse) {
    const std::string grammar =
        read_bytes(project_path("tests/translator/yacc/files/inner_names.y"));
    const std::string steps = "g.y && cc -fsanitize=address g.tab.c -o g && ./g";

    const YaccOutcome ours = run_yacc_tool(YaccTool::sdtc, steps, grammar);
    EXPECT_EQ(ours.output, run_yacc_tool(YaccTool::bison, steps, grammar).output);
    EXPECT_THAT(ours.output, HasSubstr("nest of 3\n104 at 11\nstatus 0\n"));
    EXPECT_THAT(ours.output, HasSubstr("unexpected ')'!, expecting \"word\"! or '('!\n"));
    EXPECT_THAT(ours.output, HasSubstr("memory exhausted\nstatus 2\n"));
}

TEST(YaccOutputs, TheVersionIsOneThatScriptsRead) {
    const Finished finished = run_sdtc({"yacc", "--version"});
    EXPECT_THAT(finished.output, StartsWith("bison (GNU Bison) 3.8.2\nThis is sdtc "));
}

} // namespace
} // namespace sdtc::testing
