// Grammars in the forms in which people keep them.
#include "tests/frontend/notation/reading.hpp"

namespace sdtc::testing {
namespace {

constexpr const char* door = "door -> knock door | open";

TEST(KeptGrammar, HasAnyOfTheArrows) {
    for (const std::string arrow : {":", "=", ":=", "=>", "⇒", "::", "===>", "--->"}) {
        for (const std::string end : {"", ";", " ;", ".", "\n  ;"}) {
            const Reading reading =
                reading_of(fmt::format("a {0} x b\n  | y{1}\nb{0}z = a{1}", arrow, end));
            EXPECT_EQ(reading.rules, "a -> x b | y ;; b -> z = a") << arrow << end;
            EXPECT_EQ(reading.remarks, "") << arrow << end;
        }
    }

    expect_readings({
        {"s =\n    id = e ;\ne = n\n  + n ;", "s -> id = e ;; e -> n + n"},
        {"s\n  : a s ';'\n  |\n  ;", "s -> a s ; | ε"},
        {"s : a ; t : b ; u : s t ;", "s -> a ;; t -> b ;; u -> s t", "--start 'u'"},
        {"s : d ;\nd : int x\ne : d d\n%start s", "s -> d ; ;; d -> int x ;; e -> d d"},
        {"S~aS|b", "S -> a S | b", "is read as its arrow"},
        {"f : x\n  : ( f )\n  := y", "f -> x | ( f ) := y", "more of the body"},
        {"op = > | <", "op -> > | <"},
        {"<s> ::= a\n<t> = b", "<s> -> a ;; <t> -> b"},
        {"s -> a t\nt = b", "s -> a t ;; t -> b"},
        {"stmt:\n  go\n  if c stmt", "stmt -> go | if c stmt", "a body of its own"},
        {"e:\n  x\n  e op e\nop: one of\n  + |\n  <=", R"(e -> x | e op e ;; op -> + | "|" | <=)",
         "a body of its own"},
        {"$S \\to a S \\mid \\epsilon$", "S -> a S | ε"},
    });
}

TEST(KeptGrammar, HasNoArrowsOnlyIfTheUserSaysSo) {
    const char* text = "text\tmark word mark\ntext\nmark\t\"";
    EXPECT_THAT(reading_of(text).remarks, ::testing::HasSubstr("--no-arrow"));
    expect_readings({{text, R"(text -> mark word mark | ε ;; mark -> "\"")"}},
                    {.has_no_arrows = true});
}

TEST(KeptGrammar, ClosesItsRulesOnlyOnEvidence) {
    expect_readings({
        {"s ::= a '+' t ;\nt ::= b ;", "s -> a + t ;; t -> b", "';' is read as the end"},
        {"s -> t | u ;\nt -> a ;\nu -> b ;", "s -> t | u ;; t -> a ;; u -> b",
         "';' is read as the end"},
        {"s -> t ; | u ;\nt -> a ;\nu -> b ;", "s -> t ; | u ; ;; t -> a ; ;; u -> b ;",
         "every rule ends like this"},
        {"S -> a A, A -> b", "S -> a A ;; A -> b", "',' is read as the end"},
        {"s -> t ';' ;\nt -> u\nu -> b ;", "s -> t ; ;; t -> u ;; u -> b",
         "';' is read as the end"},
        {"s -> id '=' e ;", "s -> id = e ;"},
        {"p -> b .\nb -> x", R"(p -> b "." ;; b -> x)"},
    });
}

TEST(KeptGrammar, MayBeGrammophones) {
    expect_readings({
        {"door -> knock door.\ndoor -> open.", door, "'.' is read as the end"},
        {"door -> knock door . # again\ndoor -> open .", door},
        {"door -> knock door # again\n  | open .", door, "read as a comment"},
        {"a->b.b->.a->c|d.", "a -> b | c | d ;; b -> ε", "'.' is read as the end"},
        {"a -> b c .\nb : x ;\nc -> y .", "a -> b c ;; b -> x ;; c -> y"},
        {"a -> x\ny\n| .", "a -> x y | ε"},
        {R"("D'" -> k "D'" | o .)", "D' -> k D' | o"},
        {R"("a b" -> "->" . "->" -> x .)", R"("a b" -> "->" ;; "->" -> x)"},
        {"$a -> x $a | b$c .", R"("$a" -> x "$a" | "b$c")"},
        {R"(a -> "\x41b" "\u00e9" "\u{2665}" "\\x41" .)", R"(a -> Ab "é" "♥" "\\x41")"},
        {"door -> knock door . # again\ndoor -> open . # at last", door},
        {"s -> a . # b\nt -> s", R"(s -> a "." "#" b ;; t -> s)"},
        {"s -> a # b .", R"(s -> a "#" b)"},
    });
}

TEST(KeptGrammar, HasComments) {
    expect_readings({
        {"/* it's\n a -> b */ door -> knock door /* see http://x */ | open /* at last */", door},
        {"(* the\n door *)\ndoor = knock door (* again *) | open ;", door},
        {"-- a door\ndoor -> knock door | open   # at last", door, "read as a comment"},
        {"s -> a s | /* empty */", "s -> a s | ε"},
        {"s -> w # w | x -- y", R"(s -> w "#" w | x -- y)"},
        {"s -> -- id then else | # id\n  | x |\n-- y",
         R"(s -> -- id then else | "#" id | x | -- y)"},
        {"s ->\n  (*s) | x", "s -> ( * s ) | x"},
        {"s: '+' s | x  # or: - | y", "s -> + s | x", "read as a comment"},
        {"comment -> /* text */", R"(comment -> "/*" text "*/")"},
        {"s -> '/*' t '*/'", R"(s -> "/*" t "*/")"},
        {"s -> a\n/* open", "", "2:1: error: this comment is never closed"},
    });
}

TEST(KeptGrammar, HasLinesAroundItsRules) {
    expect_readings({
        {"b\na -> x\nb -> a a", "%start b ;; a -> x ;; b -> a a", "naming the start symbol, b"},
        {"#rules\na -> x\nb -> a a\n#terminals\nx\n#start\nb", "%start b ;; a -> x ;; b -> a a",
         "only lists symbols"},
        {"N = {A, S}\nT = {a}\nS = S\nP = {\nA -> a,\nS -> A A,\nS -> a\n}",
         "%start S ;; A -> a ;; S -> A A | a", "only lists symbols"},
        {"terminals: a\nstart: S\nA: a\nS: A", "%start S ;; A -> a ;; S -> A",
         "only lists symbols"},
        {"# door = knock door\n  | open", door, "read as a bullet"},
        {"A\nS\nS -> A\nA -> a", "S -> A ;; A -> a", "only lists symbols"},
        {"-> two kinds\nS -> a -> S | a", R"(S -> a "->" S | a)", "this line is no rule"},
        {"Ann's first try\n\ndoor -> knock door | open", door,
         "1:1: warning: this line is no rule"},
        {"s -> t\nt -> a\n\nFactored:\ns -> a", "s -> t ;; t -> a",
         "5:1: warning: the start symbol is defined again"},
    });
}

TEST(KeptGrammar, NeverLosesAFaultyRule) {
    expect_readings({
        {"S -> a B\n\nB b c", "", "3:1: error: expected a rule here"},
        {"-> a | b\nS -> a b", "", "1:1: error: expected a nonterminal before this arrow"},
        {"s -> a t\n\nt - b | c", "", "3:3: error: expected an arrow"},
        {"s -> a\nb c", "", "2:1: error: expected a rule here"},
        {"s -> a\nb c", "", "indent it"},
        {"s -> a\n\nx s -> b", "", "3:1: error: the left side of a rule must be one"},
        {"list item list\nlist ~\nitem id id", "", "1:1: error: expected a rule here"},
        {"text\tmark\nmark\t\"", "", "1:1: error: expected a rule here, with an arrow"},
    });
}

TEST(KeptGrammar, MayBeInMarkdown) {
    expect_readings(
        {
            {"# Door\n\nIt's this:\n\n```\ndoor -> knock door | open\n```\nRun `x -> y`.", door},
            {"```sh\nx = 1\ny = 2\n```\n```\na = x b ;\n```\ntext\n~~~\nb = y ;\n~~~",
             "a -> x b ;; b -> y", "1:1: note: this block is left out"},
            {"- \\<a\\> ::= **if** \\<b\\> \\| `(`<br>\n- &lt;b&gt; ::= x",
             "<a> -> if <b> | ( ;; <b> -> x"},
            {"| Name | Is |\n|---|---|\n| a | x b \\| y |\n| | z |\n| b | w |",
             "a -> x b | y | z ;; b -> w"},
            {"$\\textcolor{red}{S} \\to \\text{x}$", "S -> x"},
            {"*list* → *an-item* x\n\n*an-item* → y", "list -> an-item x ;; an-item -> y"},
            {"````\n# Door\n```\ndoor -> knock door | open\n```\n````", door},
            {"door -> knock door | open\n<!-- door -> old\n-->", door},
            {R"(\begin{align} [\text{S}] &\to \begin{cases} x [\text{S}] \\
                y \\
                \end{cases} \end{align})",
             "<S> -> x <S> | y"},
            {"text\n```\na -> 'x\n```", "", "3:6: error: this quotation is never closed"},
        },
        {}, "g.md");
}

TEST(KeptGrammar, HasOddSignsAndNames) {
    expect_readings({
        {"D －＞ （ D ） ｜ o", "D -> ( D ) | o", "full-width signs are read as"},
        {"s -> a ， b", R"(s -> a "，" b)", "another terminal than ','"},
        {"<a> ::= x <a*>\n<a*> ::= y", R"(<a> -> x "<a*>" ;; "<a*>" -> y)"},
        {"<s> ::= <identifier> = <value>", "<s> -> identifier = value",
         "read as terminals: identifier, value"},
        {"s -> ( <s> ) | x", "s -> ( s ) | x", "the nonterminal without the brackets"},
        {"stmt-list -> int-literal stmt-list | x", R"(stmt-list -> "int-literal" stmt-list | x)"},
        {"s : NAME s | x\nNAME : /[a-z]+/", "%token NAME /[a-z]+/ ;; s -> NAME s | x"},
        {"s -> IF s | x\nIF -> /if/", "%token IF /if/ ;; s -> IF s | x"},
        {"s : 'or'i", "s -> or i", "this letter is read as a symbol of its own"},
        {"s -> #open x #push y #close", "s -> x y", "the mark of an action"},
        {"s -> #include x | #if x #endif", R"(s -> "#" include x | "#" if x "#" endif)"},
        {"s -> epsilon | a epsilon", R"(s -> ε | a "epsilon")", "as a terminal in longer bodies"},
        {"s : x\n  : KEYWORD:IF s", R"(s -> x | "KEYWORD:IF" s)"},
        {"s -> c\nc -> <any sign but \">", R"(s -> c ;; c -> "<any sign but \">")"},
        {"s -> full-stop | num-id | a-b", R"(s -> "full-stop" | num - id | a - b)"},
        {"e ->\n  [ e ]\n  -> x", "e -> [ e ] | x"},
        {"d -> 0 | 1 | ... | 4", "d -> 0 | 1 | 2 | 3 | 4", "these dots are read as the characters"},
        {"k -> if | ... | do", R"(k -> if | "..." | do)", "these dots are read as a terminal"},
    });
}

TEST(KeptGrammar, MayStartWithAnotherRuleThanItsFirst) {
    const char* text = "digit -> 1\nnumber -> digit\nsum -> sum + number | number";
    EXPECT_THAT(reading_of(text).remarks, ::testing::HasSubstr("--start 'sum'"));

    const Reading chosen = reading_of(text, {.start = "sum"});
    EXPECT_THAT(chosen.rules, ::testing::StartsWith("%start sum"));
    EXPECT_EQ(chosen.remarks, "");
    EXPECT_THAT(reading_of(text, {.start = "x"}).remarks, ::testing::HasSubstr("'x' has no rules"));
}

} // namespace
} // namespace sdtc::testing
