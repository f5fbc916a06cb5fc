// Files of other tools are named, and files that only resemble them are let through.
#include "sdtc/frontend/notation/foreign.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::ContainsRegex;

/// The error, or nothing.
std::string foreign_refusal(const std::string& text, const std::string& name = "g.txt") {
    try {
        refuse_foreign_grammar(make_source(name, text));
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

auto names(const std::string& tool, int line) {
    return ContainsRegex(":" + std::to_string(line) + ":[0-9]+: error: .* for " + tool);
}

TEST(ForeignGrammar, AntlrIsKnownByItsHeaderOrItsLexer) {
    EXPECT_THAT(foreign_refusal("/* Doors */\ngrammar Door;\ndoor : 'open' ;"), names("ANTLR", 2));
    EXPECT_THAT(foreign_refusal("parser grammar Door ;\ndoor : OPEN ;"), names("ANTLR", 1));
    EXPECT_THAT(foreign_refusal("a : N ;\nfragment N : [0-9] ;"), names("ANTLR", 2));
    EXPECT_THAT(foreign_refusal("a : 'x' ;\nWS : [ \\t]+ -> skip ;"), names("ANTLR", 2));
}

TEST(ForeignGrammar, MenhirIsKnownByItsDeclarationsOrItsActions) {
    EXPECT_THAT(foreign_refusal("%token N\n%start <int> a\n%%\na: n = N { n }"),
                names("Menhir", 2));
    EXPECT_THAT(foreign_refusal("%{\nopen Ast\n%}\n%%\na: N { X }", "g.y"), names("Menhir", 1));
    EXPECT_THAT(foreign_refusal("%start a\n%type <int> a\n%%\na: | N { $1 } ;", "g.y"),
                names("Menhir", 2));
    EXPECT_THAT(foreign_refusal("%token N\n%%\na: | N {}", "g.mly"), names("Menhir", 2));
}

TEST(ForeignGrammar, LemonNeedsMoreThanDots) {
    EXPECT_THAT(foreign_refusal("%token_type {int}\na ::= B."), names("Lemon", 1));
    EXPECT_THAT(foreign_refusal("a ::= b.\nb ::= C b. { puts(\"%%\"); }"), names("Lemon", 2));
    EXPECT_THAT(foreign_refusal("a(X) ::= B(Y)."), names("Lemon", 1));
    EXPECT_THAT(foreign_refusal("a ::= B.\na ::= MINUS a. [NOT]"), names("Lemon", 2));
    EXPECT_THAT(foreign_refusal("%left PLUS MINUS.\na ::= a PLUS a."), names("Lemon", 1));
    EXPECT_THAT(foreign_refusal("a ::= B.", "g.y"), names("Lemon", 1));
}

TEST(ForeignGrammar, CupIsKnownByItsDeclarationsOrItsCode) {
    EXPECT_THAT(foreign_refusal("terminal B;\nnon terminal List<A> a, b;\na ::= B;"),
                names("CUP", 2));
    EXPECT_THAT(foreign_refusal("a ::= B:b {: RESULT = b; :} ;"), names("CUP", 1));
}

TEST(ForeignGrammar, LookAlikesAreLetThrough) {
    for (const char* text : {
             "a : 'x' b* ;",
             "a ::= b c .\nb ::= C.",
             "a ::= b { c } .\nb ::= digit . { digit } .",
             "number ::= digit . { digit } .",
             "grammar = rule ;\nfile =\n  grammar rule ;",
             "// grammar Door;\nS -> 'grammar' x ;",
             "S -> skip ;\nS -> fragment X : S",
             "nonterminal S\nterminal a\nS ::= a ;",
             "S ::= { : a : }",
             "%start a\n%type <n> a\n%%\na: | N { f($$, $1) } ;",
             "%start a\n%type <n> a\n%%\na: | N { $a = $N; } | M {} ;",
             "%%\na: N { /* a ::= N. { */ } ;\n%%\ngrammar g;",
         }) {
        EXPECT_EQ(foreign_refusal(text), "") << text;
    }
    EXPECT_EQ(foreign_refusal("a : 'x' b* ;", "g.g4"), "");
    EXPECT_EQ(foreign_refusal("%%\na: N { $$=1; }", "g.mly"), "");
    EXPECT_EQ(foreign_refusal("a ::= B . { print(1) }", "g.sdt"), "");
}

TEST(ForeignGrammar, NoSampleIsRefused) {
    for (const char* ending : {".y", ".txt", ".sdd", ".sdt"}) {
        for (const std::string& path : project_files("samples", ending)) {
            EXPECT_EQ(foreign_refusal(read_bytes(path), path), "");
        }
    }
}

} // namespace
} // namespace sdtc::testing
