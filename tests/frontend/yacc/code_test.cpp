// Where the code in a Yacc file ends. A wrong end loses rules.
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"
#include "sdtc/frontend/yacc/reader.hpp"
#include "tests/frontend/bison.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

/// One rule for each piece of code.
std::string grammar_with(const std::vector<std::string>& actions, std::string_view prologue = "") {
    std::vector<std::string> bodies;
    bodies.reserve(actions.size());
    for (const std::string& action : actions) {
        bodies.push_back(fmt::format("'{}' {{ {} }}", bodies.size(), action));
    }
    return fmt::format("%{{\n{}\n%}}\n%%\ns: {};\n", prologue, join(bodies, "\n | "));
}

struct Reading {
    std::size_t rules = 0;
    std::size_t states = 0;
    std::string remarks;
};

Reading read_code(const std::string& text) {
    Diagnostics diagnostics;
    try {
        const Grammar grammar = read_yacc_grammar(make_source("code.y", text), diagnostics);
        return {grammar.rule_count() - 1, build_lalr_table(grammar).state_count(),
                diagnostics.all().empty() ? "" : diagnostics.all().front().message};
    } catch (const InputError& error) {
        return {.remarks = error.what()};
    }
}

TEST(YaccCode, TheOdditiesOfCAreReadAsBisonReadsThem) {
    const std::vector<std::vector<std::string>> cases = {
        {R"c(printf(ERROR"(line %d): old\n", 1);)c", R"c(puts("(sum)");)c"},
        {R"c(printf(R"(in red\n");)c", R"c(puts("(sum)");)c"},
        {"\n#if 0\n use `foo\n#endif\n", "\n#if 0\n use `bar\n#endif\n"},
        {"a ` b", "c ` d"},
        {R"(s = """a";)", R"(s = "a""";)"},
        {"// goes on \\\n } still\n", "// goes on \\ \t\n\\\n { still\n"},
        {"// hides a rule \\\n } | 'x' {\n", ""},
        {"/\\\n* } *\\\n\\\n/", "/\\\n/ }\n"},
        {"\"a\\ \n}\"", "\"\\\\\n\"}\"", "'\\\n}'"},
        {"<% }", "{ %\\\n>", "<\\\n% %>", "a <<% b", "%>"},
        {"/*/ } */", "u8'}'"},
    };

    const ScratchFolder folder;
    for (const std::vector<std::string>& actions : cases) {
        const std::string text = grammar_with(actions, "// \\\n%}");
        const Reading reading = read_code(text);
        EXPECT_EQ(reading.rules, actions.size()) << text;
        EXPECT_EQ(reading.remarks, "") << text;
        EXPECT_EQ(reading.states, ask_bison(folder.write("code.y", text), "lalr").actions.size());
    }
}

TEST(YaccCode, RandomCodeIsReadAsBisonReadsItOrElseNotInSilence) {
    const std::vector<std::string> scraps = {
        "x",    " ",  "\n",    "\\\n",      "\\ \n",      "\\",    "`",    "'}'", "\"}\"",
        "/",    "*",  "/*}*/", "//}\n",     "ERROR\"(\"", "\")\"", "\"\"", "<",   "%",
        "<%%>", "{}", "\"",    "} | '9' {", "/*",         "*/",    "//",   "'",   ">",
    };

    std::mt19937 random(1);
    const ScratchFolder folder;
    std::size_t accepted = 0;

    for (int round = 0; round < 150; ++round) {
        std::vector<std::string> actions(3);
        for (std::string& action : actions) {
            for (std::size_t length = random() % 6; length > 0; --length) {
                action += scraps[random() % scraps.size()];
            }
        }

        const std::string text = grammar_with(actions);
        const Reading reading = read_code(text);
        if (const auto bison = try_bison(folder.write("code.y", text), "lalr")) {
            EXPECT_EQ(reading.states, bison->actions.size()) << text;
            ++accepted;
        } else {
            EXPECT_NE(reading.remarks, "") << text;
        }
    }
    EXPECT_GT(accepted, 30);
}

TEST(YaccCode, GoHasRawStringsAndNoSplices) {
    const std::vector<std::vector<std::string>> cases = {
        {"f(`}`)", "f(`\"\n'`)"},      {"f(`{`)", "f(`}`)"},     {"f(`/*`)", "/* */"},
        {"f(`} | '9' {`)", "f(`\\`)"}, {"// \\\nif x {\n}", ""},
    };
    for (const std::vector<std::string>& actions : cases) {
        const Reading reading = read_code(grammar_with(actions, "package parser"));
        EXPECT_EQ(reading.rules, 2) << actions.front();
        EXPECT_EQ(reading.remarks, "") << actions.front();
    }

    // Without a package clause the file could be meant for Bison, which finds two rules here.
    const Reading doubtful = read_code(grammar_with({"s := `} | '9' {`"}));
    EXPECT_EQ(doubtful.rules, 1);
    EXPECT_THAT(doubtful.remarks, HasSubstr("it is read as Go"));
    EXPECT_EQ(read_code(grammar_with({"s := `{}`"})).remarks, "");
}

TEST(YaccCode, OtherLiteralsThatBisonWouldMisreadGetAWarning) {
    const std::vector<std::vector<std::string>> cases = {
        {R"c(f(R"x("})x");)c", "// \\\n}\n"},
        {"f(u8R\"(\n} | '9' {\n)\");", ""},
        {"f(`{`)", "f(`}`)"},
        {"s = \"\"\"\n}\n\"\"\";", ""},
        {"f(0xFF'FF, '}');", ""},
    };
    for (const std::vector<std::string>& actions : cases) {
        const Reading reading = read_code(grammar_with(actions));
        EXPECT_EQ(reading.rules, 2) << actions.front();
        EXPECT_THAT(reading.remarks, HasSubstr("Bison would end this code elsewhere"));
    }
}

TEST(YaccCode, AQuoteThatIsNeverClosedGetsAWarning) {
    const Reading reading = read_code(grammar_with({"\n#error `foo'\n", "\n#error `bar'\n"}));
    EXPECT_EQ(reading.rules, 2);
    EXPECT_THAT(reading.remarks, HasSubstr("this quote is not closed"));
}

TEST(YaccCode, NoRawStringHidesAnError) {
    EXPECT_THAT(read_code("%%\ns: 'a' { ` } | typo { ` };").remarks,
                HasSubstr("'typo' has no rules"));
    EXPECT_THAT(read_code("%%\ns: { f(`}`) } | 'a' + ;").remarks, HasSubstr("'+' means nothing"));
}

} // namespace
} // namespace sdtc::testing
