#include "sdtc/frontend/notation/reader.hpp"

#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string listed_rules(const Grammar& grammar) {
    std::string text;
    for (const RuleId rule : grammar.user_rules()) {
        text += (text.empty() ? "" : "; ") + grammar.rule_text(rule);
    }
    return text;
}

Grammar read(const std::string& text) {
    Diagnostics diagnostics;
    return read_plain_grammar(make_source("g", text), diagnostics);
}

std::string remarks_on(const std::string& text) {
    Diagnostics diagnostics;
    try {
        read_plain_grammar(make_source("g", text), diagnostics);
    } catch (const InputError& error) {
        return error.what();
    }
    return render_diagnostics(diagnostics.take(), Colour::off);
}

TEST(PlainReader, ReadsWhatSlidesWrite) {
    const std::pair<const char*, const char*> cases[] = {
        {"E -> T E'\nE' → + T E' | ε\nT ::= ( E )\n  | id",
         "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id"},
        {"A -> ϵ | λ | eps | epsilon | %empty | '' |",
         "A → ε; A → ε; A → ε; A → ε; A → ε; A → ε; A → ε"},
        {"S → aSb | ab", "S → a S b; S → a b"},
        {"S → 0S1 | 01 | eps", "S → 0 S 1; S → 0 1; S → ε"},
        {"E → TE'\nE' → +TE'|ε\nT → (E)|id|NUM", "E → T E'; E' → + T E'; E' → ε; T → ( E ); "
                                                 "T → id; T → NUM"},
        {"%token if\nS → aS | ifS | 'do'S", "S → a S; S → if S; S → do S"},
        {"B -> B || B | B&&B | !B | a==b", "B → B || B; B → B && B; B → ! B; B → a == b"},
        {"O -> +|-|'|'", "O → +; O → -; O → |"},
        {"E->E'+'T|-E\nT->x", "E → E + T; E → - E; T → x"},
        {"# note\nS -> { S } ; # // note", "S → { S } ; #"},
        {"<a list> ::= <item>,<a list> | a < b > c\n<item> ::= x",
         "<a list> → <item> , <a list>; <a list> → a < b > c; <item> → x"},
        {"stmt-list -> stmt-list x-y | x", "stmt-list → stmt-list x - y; stmt-list → x"},
        {"S -> A b .\nA -> a\n  A | . B -> .", "S → A b; A → a A; A → ε; B → ε"},
        {"S -> A .\nA -> a", "S → A .; A → a"},
        {"E′\u00A0→ E′ − “x” ∗ ‘y’", "E' → E' - x * y"},
        {"1. S -> A\n(2) A -> a |\n b\n -> c", "S → A; A → a; A → b; A → c"},
        {"S -> E x $\nE -> x", "S → E x; E → x"},
        {"S -> E $\nE -> x", "E → x"},
        {"E' -> E\nE -> E x | y", "E → E x; E → y"},
        {"E' -> E\nE -> E' x | y", "E' → E; E → E' x; E → y"},
        {"• S −→ a E ′\n[2] E ′ \uF0AE ∈ | \uF065 b", "S → a E'; E' → ε; E' → b"},
        {"S -> '∈' | a ∈", "S → ∈; S → a ∈"},
        {"S -> $ S | 'S'", "S → '$' S; S → 'S'"},
        {"T -> λx.T | x", "T → λ x . T; T → x"},
        {"E -> E₁ + x | x", "E → E + x; E → x"},
    };
    for (const auto& [text, rules] : cases) {
        EXPECT_EQ(listed_rules(read(text)), rules) << text;
    }
}

TEST(PlainReader, ReadsDirectives) {
    const Grammar grammar = read("%token n /[0-9/]+\\//\n%left + -\n%right NEG\n%start E\n"
                                 "X -> x\nE -> E + E | - E %prec NEG | n %before + $");

    EXPECT_EQ(grammar.name(grammar.start()), "E");
    EXPECT_EQ(grammar.symbol(grammar.find("n")).pattern->text(), "[0-9/]+\\/");
    EXPECT_EQ(grammar.precedence(RuleId(2)), (Precedence{1, Associativity::left}));
    EXPECT_EQ(grammar.precedence(RuleId(3)), (Precedence{2, Associativity::right}));
    EXPECT_THAT(grammar.rule(RuleId(4)).only_before, ElementsAre(grammar.find("+"), end_of_input));
}

TEST(PlainReader, SaysWhichReadingItTookAndWhatIsWrong) {
    const std::pair<const char*, const char*> cases[] = {
        {"S → aS | id", "g:1:10: note: 'id' is read as 'i d'"},
        {"S → AA\nA → ab", "g:2:5: note: 'ab' is read as one terminal"},
        {"S → a B", "g:1:7: warning: B has no rules"},
        {"s → a, s → b", "g:1:10: warning: this arrow is read as a terminal"},
        {"S → a\n  b", "g:2:3: warning: this line is read as more of the body above"},
        {"E' → E\nE → a", "g:1:1: note: this is taken for the start rule"},
        {"S₀ → S\nS → aSb | ε", "g:2:5: note: 'aSb' is read as one terminal"},
        {"S → ABC\nA → a\nB → b", "'ABC' is read as one terminal, since a capital in it has no"},
        {"S → a | Λ", "g:1:9: note: 'Λ' is read as ε"},
        {"S → a | lambda", "'lambda' is read as ε"},
        {"e → t { + t }", "g:1:7: warning: '{' is read as a terminal, and not as EBNF"},
        {"e → t (+ t)*", "g:1:12: warning: '*' is read as a terminal"},
        {"e → t ( + | - ) t", "g:1:7: warning: '(' is read as a terminal"},
        {"e → t { e.val = t.val }\nt → a", "g:1:9: warning: this looks like a semantic rule"},
        {"e → t  e.val := t.val\nt → a", "g:1:8: warning: this looks like a semantic rule"},
        {"d → t { l.in = t.type } l\nt → a\nl → b", "g:1:9: warning: this looks like a semantic"},
        {"E → E1 + a { E.val = E1.val } | a", "g:1:14: warning: this looks like a semantic rule"},
        {"s → a t ;\nt → b | ;", "g:1:9: warning: every rule ends like this"},
        {"s → a t (1)\nt → b (2)", "g:1:9: warning: every rule ends like this"},
        {"s → a | b\ns → a", "g:2:1: warning: this rule is there twice"},
        {"", "there is no rule here"},
        {"S - a", "g:1:3: error: expected an arrow"},
        {"a S → b", "g:1:1: error: the left side of a rule must be one nonterminal"},
        {"S → 'a", "g:1:5: error: this quotation is never closed"},
        {"%strat S\nS → a", "did you mean '%start'?"},
        {"%start T\nS → a", "g:1:8: error: the start symbol 'T' has no rules"},
        {"%left S\nS → a", "g:1:7: error: S is a nonterminal"},
        {"%token a /x\nS → a", "g:1:10: error: this pattern has no closing '/'"},
    };
    for (const auto& [text, remark] : cases) {
        EXPECT_THAT(remarks_on(text), HasSubstr(remark));
    }

    for (const char* text : {"E → TE'\nE' → +TE' | ε\nT → (E) | id", "S → SS+ | SS* | a",
                             "s → ( | ) | { s } | s ;", "R → R '|' R | R* | ( R ) | [ a ]",
                             "Stmt → IF Expr\nExpr → NUM", "s → set e.id = e\ne → id"}) {
        EXPECT_EQ(remarks_on(text), "") << text;
    }
}

TEST(PlainReader, KeepsActionsAndSubscriptsForDefinitions) {
    Diagnostics diagnostics;
    const PlainGrammar plain = read_plain_grammar(
        make_source("d", "E' -> E'_1 { f('}', E'.x) }\n  '{' E'2 id₃ {\n if a { b } }"),
        {.braces = Braces::hold_actions}, diagnostics);

    EXPECT_EQ(listed_rules(plain.grammar), "E' → E' { E' id");
    const WrittenRule& rule = plain.rules[RuleId(1)];
    EXPECT_THAT(rule.subscripts, ElementsAre("1", "", "2", "3"));
    ASSERT_EQ(rule.actions.size(), 2U);
    EXPECT_EQ(rule.actions[0].position, 1U);
    EXPECT_EQ(rule.actions[0].text.text(), " f('}', E'.x) ");
    EXPECT_EQ(rule.actions[1].position, 4U);
}

TEST(PlainReader, IncludesEachFileOnceAndRefusesACycle) {
    const testing::ScratchFolder folder;
    folder.write("b", "B -> b");
    folder.write("loop", "%include \"loop\"");

    EXPECT_EQ(listed_rules(read("S -> B\n%include \"" + folder.path("b") + "\"\n%include \"" +
                                folder.path("./b") + '"')),
              "S → B; B → b");
    EXPECT_THAT(remarks_on("%include \"" + folder.path("loop") + '"'),
                HasSubstr("loop:1:10: error: this %include makes a cycle"));
}

} // namespace
} // namespace sdtc
