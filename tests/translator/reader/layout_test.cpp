// The layouts in which definitions are printed, and plain files that only look like them.

#include "tests/translator/reader/printed.hpp"

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

TEST(Layouts, HaveRulesBesideOrBelowTheirProductions) {
    const std::string three = "L.n = 3\n";
    expect_results({
        {"Produktion\tRegeln\n----------\nL -> L1 x\tL.n = L1.n + 1\nL -> x\tL.n = 1", "xxx",
         three},
        {"(1) L → L1 x L.n = L1.n + 1\n(2) L → x L.n = 1", "xxx", three},
        {"L → L1 x   L.n = L1.n +\n    1\n  | x   L.n = 1 /* one */\n", "xxx", three},
        {"L → L1 x   L.n = L1.n + 1 | x   L.n = 1", "xxx", three},
        {"L → L1 x:\n  L.n = L1.n + 1\nL → x:\n  L.n = 1", "xxx", three},
        {"L → L1 x ( L.n = L1.n + 1 )\nL → x [L.n = 1]", "xxx", three},
        {"L → L1 x {L.n = L1.n + 1} L → x {L.n = 1}", "xxx", three},
        {"L → L1 x   L.n = L1.n + 1   [synthesized]\nL → x   L.n = 1", "xxx", three},
        {"L ::= L1 x {: L.n = L1.n + 1; :}\nL ::= x {: L.n = 1; :}", "xxx", three},
        {"```text\nL => L1 x { L.n = L1.n + 1 }\nL => x { L.n = 1 }\n```", "xxx", three},
        {"L : L1 'x' { L.n = L1.n + 1; }\n  | 'x' { L.n = 1; }\n  ;", "xxx", three},
        {"L→L1，x ｛L.n：＝L1.n＋1｝\nL→x ｛L.n：＝1；｝", "x,x,x", three},
        {"L = L_1 <id>   t = L_1.n\n   L.n = t + 1\n  | <id>   L.n = 1", "a b c", three},
        {"S -> a\n S.code = gen(1) ||\n11\n || gen(2)\n13\n S.n =\n 4", "a",
         "S.code =\n1\n2\nS.n = 4\n", "line number"},
        {"Counting\nL -> L1 x { L.n = L1.n + 1 } | x { L.n = 1 }", "xxx", three, "heading"},
        {"S -> a A    print('1')\nS -> a    print 2\nA -> S b    print \"3\"", "aab", "231\n"},
    });
}

TEST(Layouts, MayBeWrittenAsASentenceOrAList) {
    expect_results({
        {"S → A b {print(1)} | A; A → B {print(2)}, B → a {print(3)}", "ab", "321\n"},
        {"S → A {print(1)};\nA → B {print(2)};\nB → a {print(3)}.", "a", "321\n", "punctuation"},
        {"S → A {print(1)}   (1)\nA → B {print(2)}   (2)\nB → a {print(3)}   (3)", "a", "321\n"},
        {"S → a {print(1)}   (this is the only one)", "a", "1\n", "read as a comment"},
        {"S → e {print(1)}", "e", "1\n", "may be meant as ε"},
        {"S → a {print(1)}.", "a.", "1\n", "read as a terminal"},
        {"S → A {print(1)} ;\nA → a {print(2)} ;", "a;;", "21\n"},
        {"* `S → A` ⇒ `S.v := A.v`\n* `A → a` ⇒ `A.v := 'x'`", "a", "S.v = x\n"},
        {"S → **num** { S.v = 2**num.val }", "3", "S.v = 8\n"},
    });
}

TEST(Layouts, FindWhereTheBodyEnds) {
    const std::string value = "E -> num E.v = num.val\n";
    expect_results({
        {"S -> id = E ; emit(id.lexeme '=' E.v)\n" + value, "a = 1;", "a = 1\n"},
        {"S -> id  :=  E   t = E.v + 1\n S.v = t\n" + value, "a := 1", "S.v = 2\n"},
        {"S -> if E then x if E.v > 0 then S.v = yes else S.v = no\n" + value, "if 1 then x",
         "S.v = yes\n"},
        {"S -> loop ( E ) start = newlabel()\n S.v = start\n" + value, "loop (1)", "S.v = L1\n"},
        {"S -> E1.E2 S.v = E1.v - E2.v\n" + value, "5.3", "S.v = 2\n"},
        {"S -> [ E ] S.v = E.v\n" + value, "[7]", "S.v = 7\n"},
        {"S -> M E S.v = base + E.v\nM -> ε base = 10\n" + value, "1", "S.v = 11\n",
         "%global base"},
        {"S -> {E}   S.v = E.v\n" + value, "{4}", "S.v = 4\n"},
        {"S -> E\n  if E.v > 5 then\n    print('a')\n    print('b')\n  print('c')\n" + value, "1",
         "c\n"},
    });
}

TEST(Layouts, IncludeMarkdownTables) {
    expect_results({
        {"| P | R | Why |\n|-|-|-|\n| **S** → a \\| b | `S.v = 'x' || 'y'` | S.v is set |\n", "b",
         "S.v = xy\n", "taken for comments"},
        {"| S &rarr; A<sub>1</sub> | S.v = A<sub>1</sub>.v \\* 2 |\n| | S.w = 2 ** 3 |\n| A → a | "
         "A.v = 4 |",
         "a", "S.v = 8\nS.w = 8\n"},
        {"P|R\n-|-\nS -> A|\nA -> a|print(1)", "a", "1\n"},
        {"| Head | Body | Rule |\n|---|---|---|\n| S → | a b | S.v = 1 |", "a b", "S.v = 1\n"},
        {"| P | R |\n|---|---|\n| S → a | b | S.v = 1 |", "a", "S.v = 1\n", "also serve"},
    });
}

TEST(Layouts, TakeBracesThatHoldSymbolsForTerminals) {
    expect_results({
        {"S -> {L} { S.n = L.n }\nL -> x { L.n = 1 }", "{x}", "S.n = 1\n"},
        {"S -> { { L.i = 2 } L ; } { S.n = L.n }\nL -> x { L.n = L.i }", "{x;}", "S.n = 2\n"},
    });
}

TEST(Layouts, ShareABlockOnlyWhereARuleWouldBeMissing) {
    expect_results({
        {"S -> a | b | c { S.v = 1 }", "a", "S.v = 1\n", "also serve the bodies"},
        {"S -> a | b { print('b') }", "a", ""},
        {"%default v = 0\nS -> a | b { S.v = 1 }", "a", "S.v = 0\n"},
    });
    EXPECT_THAT(translate("E -> T | E1 + T { E.v = E1.v + T.v }\nT -> a { T.v = 1 }", "a"),
                HasSubstr("the rule for that is E.v = T.v"));
    EXPECT_THAT(translate("E -> T | a { E.v = 0 }\nT -> b { T.v = 1 }", "b"),
                HasSubstr("no rule for E.v"));
}

TEST(Layouts, LeaveAPlainFileAsItIs) {
    expect_results({
        {"S -> print ( \"x\" )   id = num { S.v = 1 }", "print(x) a = 2", "S.v = 1\n"},
        {"S -> A[1] { S.v = A.v }\nA -> a { A.v = 1 }", "a[1]", "S.v = 1\n"},
        {"S -> a => b { print('\\to') }", "a => b", "\to\n"},
        {"S -> a\n   | - | -- { }\n", "--", ""},
        {"S -> /* id */ { print(id.lexeme) }", "/* c */", "c\n"},
        {"S -> L { L1 = newlabel(); emitlabel(L1) }\nL -> a { iadd }", "a", "iadd\nL1:\n"},
        {"T -> a { print(1) } | ( { print(2) } T1 -> T2 )", "(a -> a)", "211\n",
         "read as a terminal"},
        {"S -> （ a ） { S.v = 1 }", "（a）", "S.v = 1\n"},
        {"E -> T E1\nE1 -> + T { print('+') } E1 | ε\nT -> a", "a+a", "+\n"},
    });
}

TEST(Layouts, KeepThePlacesOfTheFile) {
    EXPECT_THAT(
        translate(
            "| P | R |\n|---|---|\n| S → A[1] | S.v = A[1].v<br>S.w = B.v |\n| A → a | A.v = 1 |",
            "a"),
        HasSubstr("d.sdd:3:36: error: there is no B in S → A1\n"
                  "    3 | | S → A[1] | S.v = A[1].v<br>S.w = B.v |"));
    EXPECT_THAT(translate("S -> A   return A.v\nA -> a   A.v = 1", "a"), HasSubstr("d.sdd:1:"));
}

TEST(Occurrences, HaveManySpellings) {
    const std::string two = "L.n = 2\n";
    const std::string last = "\nL -> x { L.n = 1 }";
    expect_results({
        {"L0 -> L1 x { L0.n = L1.n + 1 }" + last, "xx", two},
        {"L1 -> L2 x { L1.n = L2.n + 1 }\nL1 -> x { L1.n = 1 }", "xx", two},
        {"L -> x { L.n = 1 }\nL1 -> L x { L1.n = L.n + 1 }", "xx", two},
        {"L -> L⁽¹⁾ x { L·n = L⁽¹⁾.n + 1 }" + last, "xx", two},
        {"L -> L x { L(1).n = L(2).n + 1 }" + last, "xx", two},
        {"L1 -> L2 x   n(L1) = n(L2) + 1\nL -> x   n(L) = 1", "xx", two},
        {"<a b>[1] ::= <a b>[2] x { <a b>[1].n = <a b>[2].n + 1 }\n<a b> ::= x { <a b>.n = 1 }",
         "xx", "<a b>.n = 2\n"},
        {"a-b₁ -> x a-b₂ { a-b₁.n = a-b₂.n + 1 }\na-b -> x { a-b.n = 1 }", "xx", "a-b.n = 2\n"},
        {"E -> E '+' T { $$ = $1 + $3 } | T\nT -> num | '(' { print(0) } E ')' { $$ = $3 }",
         "1+(2)", "0\nE.val = 3\n"},
        {"S -> TE' { E'.i = T.v; S.v = E'.s }\nE' -> -TE'1 { E'1.i = E'.i - T.v; E'.s = E'1.s } | "
         "ε { E'.s = E'.i }\n"
         "T -> digit { T.v = digit.lexval }",
         "9-2-3", "S.v = 4\n"},
        {"S -> <a> <b>\n condition: n(<a>) = n(<b>) = 2\n<a> -> x  n(<a>) ← 1\n | <a>2 x  n(<a>) ← "
         "n(<a>2) + 1\n<b> -> y  n(<b>) ← 2",
         "xxy", ""},
        {"S -> i { S⋅v = ENTRY(i) }", "a", "S.v = a\n", "matches any name"},
        {"S -> I { printI.v }\nI -> digit { I.v = LEXVAL + 1 }", "4", "5\n"},
        {"L -> E n   print(stack[top-1].val); top = top - 1\nE -> E1 - T   stack[top-2].val = "
         "stack[top-2].val - stack[top].val; top = top - 2\nE -> T\nT -> ( E )   val[ntop] := "
         "val[top-1]\nT -> digit",
         "9-(5-2)n", "6\n"},
        {"A -> Bz { A.n = B.n }\nB -> digit { B.n = digit.lexval }", "4z", "A.n = 4\n"},
    });
}

TEST(Occurrences, WithoutSubscriptsFollowTheAttributesDirection) {
    const std::string remark = "no subscripts";
    expect_results({
        {"%left -\nE -> E - E { E.v = E.v - E.v } | num { E.v = num.val }", "9-2-3", "E.v = 4\n",
         remark},
        {"S -> R { R.i = 1; S.v = R.s }\nR -> x R { R.i = R.i * 2; R.s = R.s } | ε { R.s = R.i }",
         "xxx", "S.v = 8\n", remark},
        {"S -> num - num { S.v = num.val - num.val }", "7-2", "S.v = 5\n", remark},
        {"E -> E + a { E.v = 1; E.w = E.v + 1 } | a { E.v = 0; E.w = 0 }", "a+a",
         "E.v = 1\nE.w = 2\n"},
    });
    EXPECT_THAT(
        remarks_on("E -> E + a { E.p = newtemp(); emit(E.p '=' E.p '+ a') } | a { E.p = a }"),
        HasSubstr("the body's is E1.p"));
}

} // namespace
} // namespace sdtc::testing
