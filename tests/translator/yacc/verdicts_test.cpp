// `sdtc yacc` refuses what Bison refuses, and warns where Bison warns.
#include "sdtc/frontend/support/words.hpp"
#include "tests/translator/yacc/both.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct VerdictCase {
    std::string grammar;
    std::string words;
    std::string flags;
};

/// Those of -W. Bison also advertises its own --update, under the category "other".
std::set<std::string> warning_categories_in(const std::string& errors) {
    std::set<std::string> categories;
    for (const std::string& line : split_lines(errors)) {
        if (line.ends_with(']') && line.find("[-W") != std::string::npos &&
            line.find("fix-its") == std::string::npos) {
            categories.insert(line.substr(line.rfind("[-W")));
        }
    }
    return categories;
}

void expect_verdicts(int status, const std::vector<VerdictCase>& cases) {
    for (const auto& [grammar, words, flags] : cases) {
        SCOPED_TRACE(fmt::format("{}\n{}", flags, grammar));
        const YaccOutcome ours = run_yacc_tool(YaccTool::sdtc, flags + " g.y", grammar);
        const YaccOutcome bisons = run_yacc_tool(YaccTool::bison, flags + " g.y", grammar);

        EXPECT_EQ(bisons.status, status) << bisons.errors;
        EXPECT_EQ(ours.status, status) << ours.errors;
        EXPECT_THAT(ours.errors, HasSubstr(words));
        EXPECT_EQ(ours.files.contains("g.tab.c"), status == 0);
        if (status == 0) {
            EXPECT_EQ(warning_categories_in(ours.errors), warning_categories_in(bisons.errors));
            EXPECT_EQ(ours.errors.empty(), words.empty());
        }
    }
}

TEST(YaccVerdicts, RefusesWrongSettings) {
    expect_verdicts(
        1,
        {
            {"%define api.puer full\n%%\ns:;",
             "g.y:1:9: error: a parser in C has no variable 'api.puer'; did you mean 'api.pure'?"},
            {"%define lr.type lalr2\n%%\ns:;", "takes lalr, ielr or canonical-lr"},
            {"%define api.pure full\n%define api.pure\n%%\ns:;", "another value"},
            {"%define api.pure full\n%%\ns:;", "command line", "-Dapi.pure=false"},
            {"%union { int i; }\n%define api.value.type union\n%%\ns:;", "from %union already"},
            {"%define api.value.type variant\n%%\ns:;", "C++"},
            {"%define api.prefix {a}\n%%\ns:;", "cannot go with", "-p b"},
            {"%define api.location.type {int}\n%%\ns:;", "without %locations"},
            {"%code nowhere { }\n%%\ns:;", "1:7: error: in C, %code takes"},
            {"%param {1}\n%%\ns:;", "needs a name"},
            {"%debug FOO\n%%\ns:;", "1:8: error: expected a declaration"},
            {"%%\ns:;\n%debug;", "before the first '%%'"},
            {"%%\ns:;\n%token A\nt:;", "must end with ';'"},
        });
    expect_verdicts(63, {{"%require \"9.0\"\n%%\ns:;", "needs Bison 9.0"},
                         {"%require \"3.8.3\"\n%%\ns:;", "follows 3.8.2"}});
    expect_verdicts(0, {{"%require \"3.8.2\"\n%require \"2.3\"\n%%\ns:;", ""}});
}

TEST(YaccVerdicts, RefusesWrongSymbols) {
    expect_verdicts(
        1, {
               {"%token PLUS 43\n%%\ns: PLUS '+';", "also that of PLUS"},
               {"%token A 300 B 300\n%%\ns: A B;", "has the number 300"},
               {"%token A 300\n%left A 301\n%%\ns: A;", "has the number 300 already"},
               {"%token A 9999999999\n%%\ns: A;", "too large"},
               {"%token\n%%\ns:;", "expected a symbol"},
               {"%token \"a\"\n%%\ns:;", "needs a name before it"},
               {"%token <a> N\n%type <b> N\n%%\ns: N;", "has a type already"},
               {"%left A\n%left \"a\"\n%token A \"a\"\n%%\ns: A;", "a precedence of its own"},
               {"%destructor {} A\n%destructor {} \"a\"\n%token A \"a\"\n%%\ns: A;",
                "%destructor already"},
               {"%%\ns: '\\0';", "from 1 to 255"},
               {"%%\ns: 'é';", "one byte"},
               {"%define api.token.raw\n%%\ns: 'a';", "api.token.raw"},
               {"%%\ns: t;", "has no rules"},
           });
}

TEST(YaccVerdicts, RefusesWrongRules) {
    expect_verdicts(1, {
                           {"%%\ns: s 'a';", "derives no sentence"},
                           {"%%\ns: %empty %empty;", "has a %empty already"},
                           {"%left 'a'\n%%\ns: 'x' %prec 'a' %prec 'a';", "has a %prec already"},
                           {"%%\ns: 'a' = { };", "'='"},
                           {"%%\ns: <*>{} 'a';", "in place of a type"},
                           {"%%\ns: 'a' { don't; };", "quote is not closed"},
                           {"%%\ns:;\n%%\n/* ", "comment is never closed"},
                           {"%%\ns: 'a' { $$ = $3; };", "2:15: error: there is no $3"},
                           {"%%\ns: 'a' { $2; } 'b';", "there is no $2"},
                           {"%%\ns: 'a'[x] { $y; };", "names no symbol"},
                           {"%%\ns: t[x] { $t; }; t:;", "goes by its label"},
                           {"%%\ns: { $t; } t; t:;", "cannot be seen"},
                           {"%%\ns: t t { $t; }; t:;", "names several"},
                           {"%%\ns: a.b { $a.b; }; a.b:;", "must be written $[a.b]"},
                           {"%union { int i; }\n%token N\n%%\ns: N { $1; };", "'%type <…> N'"},
                           {"%union { int i; }\n%%\ns: { $$; } 'a';", "write it as $<…>$"},
                           {"%%\ns: 'a' { $1; } | 'b' { $<i>1; };", "earlier values had none"},
                       });
}

TEST(YaccVerdicts, HoldsConflictsToWhatIsExpected) {
    const std::string sums = "%%\ne: e '+' e | 'n';";
    const std::string twins = "%%\ns: a | b; a: 'x'; b: 'x';";

    expect_verdicts(1, {
                           {"%expect 0\n" + sums, "1 shift/reduce conflict, but"},
                           {"%expect 2\n" + sums, "allows exactly 2"},
                           {"%expect 0\n%expect-rr 1\n" + twins, "1 reduce/reduce conflict"},
                           {"%%\ne: e '+' e %expect 5 | 'n';", "but expects 5"},
                           {sums, "[-Werror=conflicts-sr]", "-Werror"},
                           {sums, "[-Werror=conflicts-sr]", "-Wnone -Werror=conflicts-sr"},
                       });
    expect_verdicts(0, {
                           {"%expect 1\n" + sums, "", "-Werror"},
                           {sums, "", "-Wno-conflicts-sr"},
                           {sums, "[-Wconflicts-sr]", "-Wno-error=conflicts-sr -Werror"},
                           {sums, "The grammar is ambiguous", "-Wcex"},
                           {twins, "never reduces by this rule"},
                           {"%expect-rr 2\n" + twins, "%expect-rr has no effect"},
                       });
}

TEST(YaccVerdicts, WarnsWhereBisonDoes) {
    expect_verdicts(0, {
                           {"%%\ns: 'a'; lost: 'b';", "2:9: warning: 'lost' is useless"},
                           {"%nterm x\n%%\ns: 'a' | x;", "3:10: warning: this rule is useless"},
                           {"%token <s> A\n%type <i> e\n%%\ne: A;", "does $$ = $1"},
                           {"%type <i> e\n%%\ne: ;", "no action to give it a value"},
                           {"%destructor {} 'a'\n%%\ns: 'a' {};", "no action uses $1"},
                           {"%destructor {} s\n%%\ns: 'a' {};", "does not set $$"},
                           {"%destructor {} <t>\n%%\ns:;", "no symbol has the type <t>"},
                           {"%token A, B\n%%\ns: A B;", "comma"},
                           {"%token A A\n%%\ns: A;", "declared already"},
                           {"%type <t> u\n%%\ns:;", "'u' has no rules"},
                           {"%%\ns: 'a' %prec U;", "U is not declared"},
                           {"%%\ns: 'a' { $; };", "refers to nothing"},
                           {"%%\ns: %empty | t; t: 'a' u; u: ;", "[-Wempty-rule]"},
                           {"%pure-parser\n%%\ns:;", "write '%define api.pure'"},
                           {"%define parse.error \"verbose\"\n%%\ns:;", "[-Wdeprecated]"},
                           {"%%\ns: { $$ = 1; } 'a' {};", "[-Wmidrule-values]", "-Wall"},
                           {"%left 'a'\n%%\ns: 'a';",
                            "1:7: warning: the precedence of 'a' decides no", "-Wall"},
                           {"%%\ns: \"a\";", "alias of no token", "-Wdangling"},
                           {"%code {}\n%%\ns:;", "POSIX Yacc has no %code", "-Wyacc"},
                           {"%define api.pure full\n%%\ns:;", "", "-Fapi.pure=false"},
                           {"%file-prefix \"g\"\n%file-prefix \"h\"\n%%\ns:;", "only the first"},
                           {"%%\ns: 'a' { f(C\"(%d)\", '$', \"@1\"); /* $9 */ };", ""},
                       });
}

TEST(YaccVerdicts, RefusesOtherSkeletonsByName) {
    for (const auto& [directive, words, flags] : std::vector<VerdictCase>{
             {"%glr-parser", "GLR parsers"},
             {"%skeleton \"lalr1.cc\"", "classes of C++"},
             {"%language \"Java\"", "parsers in Java"},
             {"", "parsers in D", "-L d"},
             {"", "GLR parsers", "-S glr2.cc"},
             {"%start s t", "several start symbols"},
         }) {
        const YaccOutcome outcome =
            run_yacc_tool(YaccTool::sdtc, flags + " g.y", directive + "\n%%\ns:; t:;");
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.errors, HasSubstr(words));
        EXPECT_THAT(outcome.files, IsEmpty());
    }
}

TEST(YaccVerdicts, StatesItsLimits) {
    std::string long_rule = "%%\ns:";
    for (int i = 0; i <= 10'000; ++i) {
        long_rule += " 'a'";
    }

    EXPECT_THAT(run_yacc_tool(YaccTool::sdtc, "g.y", long_rule).errors,
                HasSubstr("more than 10000 symbols"));
    EXPECT_THAT(run_yacc_tool(YaccTool::sdtc, "g.y", "%token A 2000000000\n%%\ns: A;").errors,
                HasSubstr("limit of 16777216"));
    EXPECT_THAT(run_yacc_tool(YaccTool::sdtc, "--max-states 2 g.y", "%%\ns: 'a';").errors,
                HasSubstr("more than 2 states"));
}

TEST(YaccVerdicts, OtherCommandsGoOnTakingWhatBisonRefuses) {
    const ScratchFolder folder;
    const std::string path =
        folder.write("old.y", "%define api.puer full\n%debug FOO\n%ident \"x\"\n"
                              "%token A 300 B 300\n%%\ns: A = { $9; } | B 'é';");
    const Finished finished = run_sdtc({"table", path, "--summary"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(finished.errors, "");
}

} // namespace
} // namespace sdtc::testing
