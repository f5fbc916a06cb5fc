#include "sdtc/frontend/parse/syntax_check.hpp"

#include "sdtc/frontend/grammar/plain_reader.hpp"
#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/frontend/parse/scanner.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"

#include <gmock/gmock.h>

#include <random>

namespace sdtc {
namespace {

using ::testing::HasSubstr;

constexpr const char* statements = "%left +\n%nonassoc ==\n"
                                   "Block -> Block Stmt | ε\n"
                                   "Stmt -> id = Expr ; | while ( Expr ) Stmt | { Block }\n"
                                   "Expr -> Expr + Expr | Expr == Expr | ( Expr ) | id | num";

struct Language {
    explicit Language(const std::string& text)
        : grammar(read_plain_grammar(make_source("g", text), diagnostics)),
          lexicon(build_lexicon(grammar)), table(pack_table(grammar, build_lalr_table(grammar))) {}

    std::string terminals_of(const std::string& text) {
        std::string names;
        for (const kit::Token& token :
             scan(grammar, lexicon, make_source("in", text), diagnostics)) {
            names += grammar.name(SymbolId(token.terminal)) + " ";
        }
        return names;
    }

    RepairedInput check(const std::string& text) {
        diagnostics = {};
        const Source input = make_source("in", text);
        return check_syntax(grammar, table, input, scan(grammar, lexicon, input, diagnostics),
                            diagnostics);
    }

    std::string errors_in(const std::string& text) {
        check(text);
        return render_diagnostics(diagnostics.all(), Colour::off);
    }

    Diagnostics diagnostics;
    Grammar grammar;
    Lexicon lexicon;
    PackedTable table;
};

TEST(Scanner, CutsByLongestMatchWithBlanksOptional) {
    EXPECT_EQ(Language("S -> aSb | ab").terminals_of("aa bb"), "a a b b $ ");

    Language language(statements);
    EXPECT_EQ(language.terminals_of("while1=id+num==2.5\u00A0while"),
              "id = id + num == num while $ ");
    EXPECT_EQ(Language("%token b /x+/\n%token a /x+y?/\nS -> a - b").terminals_of("xy−xx"),
              "a - b $ ");
}

TEST(SyntaxCheck, NamesTheCauseTheExpectedTokensAndTheRepair) {
    Language language(statements);
    const std::pair<const char*, const char*> cases[] = {
        {"x = 1 y = 2;", "in:1:7: error: missing ';' before 'y'"},
        {"x = 1 y = 2;", "expected ';', '+' or '=='\n"},
        {"x = (1 y = 2;", "expected ')', '+' or '=='\n"},
        {"x = 1\n\ny = 2;", "in:1:6: error: missing ';' before 'y' on line 3"},
        {"while (x = 1) y = 2;", "unexpected '='; did you mean '=='?"},
        {"x = 1 == 2 == 3;", "in:1:12: error: unexpected '=='"},
        {"x = 1); y = 2;", "assumed that ')' is not there"},
        {"whlie (x) y = 2;", "in:1:1: error: 'whlie' is no keyword; did you mean 'while'?"},
        {"{\nx = 1;", "in:1:1: note: this '{' is still open"},
        {"x = 1 ? 2;", "in:1:7: error: '?' is not part of the language"},
        {"x = ))))))))))))))))))))))))))))))))))))))))\ny = 2;", "skipped to"},
    };
    for (const auto& [text, message] : cases) {
        EXPECT_THAT(language.errors_in(text), HasSubstr(message));
        EXPECT_EQ(language.diagnostics.error_count(), 1U) << text;
    }
}

TEST(SyntaxCheck, ReportsIndependentErrorsOnceEach) {
    Language language(statements);
    language.check("a = 1\nb = (2 + 3;\nc = 4;\nwhile c) { d = + 5; }\ne = 6;");
    EXPECT_EQ(language.diagnostics.error_count(), 4U);
}

TEST(SyntaxCheck, ARepairedInputIsASentenceForTheFastDriver) {
    Language language(statements);
    const std::vector<std::string> words = {"x", "=", "1", ";", "(", ")", "{", "}", "+", "while"};
    std::mt19937 random(1);

    std::size_t sentences = 0;
    for (int round = 0; round < 200; ++round) {
        std::string text = "while ( x ) { x = ( 1 + x ) ; } x = 1 ; ";
        for (int change = 0; change < 2; ++change) {
            text.insert(text.find(' ', random() % text.size()), " " + words[random() % 10]);
        }

        const RepairedInput repaired = language.check(text);
        if (repaired.is_sentence) {
            ++sentences;
            kit::TokenList tokens(repaired.tokens);
            EXPECT_NO_THROW(kit::parse_to_tree(language.table, tokens)) << text;
        }
    }
    EXPECT_GT(sentences, 190U);
}

TEST(SyntaxCheck, StopsAParserThatWouldReduceForEver) {
    Language language("%start S\nB -> ε\nS -> B S x | A y\nA -> ε");
    EXPECT_THAT(language.errors_in("y"), HasSubstr("would reduce for ever"));

    const kit::Token y{language.grammar.find("y").value, 0, 1};
    kit::TokenList tokens({&y, 1});
    EXPECT_THROW(kit::parse_to_tree(language.table, tokens), kit::SyntaxError);
}

} // namespace
} // namespace sdtc
