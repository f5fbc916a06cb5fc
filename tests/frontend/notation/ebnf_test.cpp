#include "sdtc/frontend/tables/ll1_table.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"
#include "tests/frontend/grammar_support.hpp"
#include "tests/frontend/notation/reading.hpp"

namespace sdtc::testing {
namespace {

constexpr const char* is_ebnf = "the grammar is read as EBNF";
constexpr const char* names_the_flag = "give --ebnf or write %ebnf";

TEST(Ebnf, IsReadInTheUsualStyles) {
    const char* path = "path -> step path_star ;; path_star -> / step path_star | ε";
    expect_readings({
        {R"(path = step, { "/", step } ;)", path, is_ebnf},
        {R"(path ::= step ("/" step)*)", path, is_ebnf},
        {R"(path = step { "/" step } .)", path, is_ebnf},
        {"path: step ('/' step)*  # as in Python", path, is_ebnf},
        {"<a> ::= 'x'+ ['y'] ('p' | 'q')",
         "<a> -> x <x_star> <y_opt> <a_group> ;; <x_star> -> x <x_star> | ε ;; <y_opt> -> y | ε ;; "
         "<a_group> -> p | q",
         is_ebnf},
        {"a b = 2 * 'x', {'y'}-, ? any sign ? ;\nc = a b ;\n%start c",
         R"(%start c ;; a_b -> x x y y_star "any sign" ;; y_star -> y y_star | ε ;; c -> a_b)",
         is_ebnf},
        {"a ::= ( '+' | empty ) (\n'-'\n| b )",
         "a -> a_opt a_group ;; a_opt -> + | ε ;; a_group -> - | b", is_ebnf},
    });
}

TEST(Ebnf, InDoubtTheSignsAreTerminals) {
    expect_readings({
        {"train -> engine wagon*", "train -> engine wagon *", names_the_flag},
        {"names -> name { , name }", R"(names -> name "{" , name "}")", names_the_flag},
        {"s -> if c s [ else s ]", "s -> if c s [ else s ]", names_the_flag},
        {"s -> x ( a | b )", "s -> x ( a | b )", names_the_flag},
        {"p -> { decl }\ndecl -> x", R"(p -> "{" decl "}" ;; decl -> x)", names_the_flag},
        {"e -> e '+' t | t * f | ( e )", "e -> e + t | t * f | ( e )"},
        {"E -> E+T | T*E | (E) | a[E]\nT -> b", "E -> E + T | T * E | ( E ) | a [ E ] ;; T -> b"},
        {"t -> 'int' * | 'char'", "t -> int * | char"},
        {"s -> a,s,b | a,b", "s -> a , s , b | a , b", names_the_flag},
        {R"(s = 3 * "a" ;)", "s -> 3 * a", names_the_flag},
        {"e -> 2 * e | x", "e -> 2 * e | x"},
        {"b -> { stmts } | id [ e ]", R"(b -> "{" stmts "}" | id [ e ])"},
    });
}

TEST(Ebnf, IsTakenWhenAskedFor) {
    expect_readings(
        {
            {"s -> a? { b } [ c ] ( d e )", "s -> a_opt b_star c_opt d e ;; a_opt -> a | ε ;; "
                                            "b_star -> b b_star | ε ;; c_opt -> c | ε"},
            {"S -> aS*", "S -> a S_star ;; S_star -> S S_star | ε"},
            {"e -> f { * f }\nf -> ( e ) | x",
             "e -> f e_star ;; e_star -> * f e_star | ε ;; f -> ( e ) | x",
             "where EBNF has no use"},
            {"b -> { s* }", R"(b -> "{" s_star "}" ;; s_star -> s s_star | ε)",
             "where EBNF has no use"},
            {"s -> a,s,b | a,b", "s -> a s b | a b"},
            {R"(s = 3 * t ; t = "a" ;)", "s -> t t t ;; t -> a"},
            {"s -> a ε* b", "s -> a b"},
            {"s -> '(' ( a | b", "", "1:10: error: this '(' is never closed"},
            {"s -> ( a %prec x | b ) c", "", "%prec and %before stand after a whole body"},
        },
        {.is_ebnf = true});
    expect_readings({{"%ebnf\ns -> a+", "s -> a a_star ;; a_star -> a a_star | ε"}});
}

TEST(Ebnf, CutsCharacterClassesApart) {
    const char* note = "read as EBNF";
    expect_readings({
        {"n ::= '0' | [1-9] [0-9]",
         R"(%token "[1-9]" /[1-9]/ ;; n -> 0 | "[1-9]" n_group ;; n_group -> 0 | "[1-9]")", note},
        {"k ::= [a-f] - [b-e] | #x41 | [+-] | '0'..'2'", "k -> a | f | A | + | - | 0 | 1 | 2",
         note},
        {"k ::= ['a'-'c' '_']", "k -> _ | a | b | c", note},
        {"k -> { l } ; | x\nx -> [a-c]?", R"(k -> "{" l "}" ; | x ;; x -> a | b | c | ε)",
         "a rule with a character class"},
        {"k ::= [0-1] | [!|'(),]", R"x(%token "[!'-),|]" /[!'-),|]/ ;; k -> 0 | 1 | "[!'-),|]")x",
         note},
        {"s -> a [b-part] [ - ] c", "s -> a [ b - part ] [ - ] c", names_the_flag},
        {"n ::= w - 'if' '+'?\nw ::= 'x' w", "n -> w n_opt ;; n_opt -> + | ε ;; w -> x w",
         "this exception is left out"},
    });

    // A class does not turn the blanks between terminals into terminals.
    EXPECT_THAT(reading_of(R"(s ::= '"' [^"]* '"')").rules,
                ::testing::HasSubstr(R"(/[^\t-\r\x20"]/)"));
}

TEST(Ebnf, HasLimits) {
    const std::string deep = "s -> " + std::string(101, '[') + "a" + std::string(101, ']');
    EXPECT_THAT(reading_of(deep, {.is_ebnf = true}).remarks,
                ::testing::HasSubstr("at most 100 deep"));
    EXPECT_THAT(reading_of("s = 101 * 'a', 'b' ;").remarks, ::testing::HasSubstr("at most 100"));

    std::string options = "s ->";
    for (int i = 0; i < 40; ++i) {
        options += " a" + std::to_string(i) + '?';
    }
    EXPECT_LT(reading_of(options, {.is_ebnf = true, .repetition = Repetition::left})
                  .grammar->rule_count(),
              100U);
}

TEST(Ebnf, SuitsAnLrParserInItsLeftForm) {
    for (const char* text : {"l ::= 'x' (',' 'x')* ','?", "s ::= 'a'* 'b' | 'a'? 'c' | 'b' 'b'"}) {
        EXPECT_FALSE(build_lalr_table(*reading_of(text).grammar).conflicts.empty()) << text;

        const Grammar left = *reading_of(text, {.repetition = Repetition::left}).grammar;
        EXPECT_TRUE(build_lalr_table(left).conflicts.empty()) << text;
    }
}

using Words = std::set<std::string>;
constexpr std::size_t longest_word = 5;

Words concatenation(const Words& left, const Words& right) {
    Words all;
    for (const std::string& beginning : left) {
        for (const std::string& end : right) {
            if (beginning.size() + end.size() <= longest_word) {
                all.insert(beginning + end);
            }
        }
    }
    return all;
}

/// A random expression over a, b, c and the start symbol, which knows its own meaning.
struct RandomExpression {
    /// A letter, 's', '.' for a sequence, '|', '?', '*' or '+'.
    char form;
    std::vector<RandomExpression> parts;

    RandomExpression(std::mt19937& random, int depth) {
        const std::string forms = depth == 0 ? "aabbccs" : "abc....||?*+";
        form = forms[random() % forms.size()];
        const std::size_t count = form == '.' || form == '|' ? 2 : form < 'a' ? 1 : 0;
        while (parts.size() < count) {
            parts.emplace_back(random, depth - 1);
        }
    }

    std::string text(bool is_iso) const {
        if (parts.empty()) {
            return form == 's' ? "s" : std::string{'"', form, '"'};
        }
        const std::string first = parts[0].text(is_iso);
        switch (form) {
        case '.':
            return first + (is_iso ? ", " : " ") + parts[1].text(is_iso);
        case '|':
            return "(" + first + " | " + parts[1].text(is_iso) + ")";
        case '?':
            return is_iso ? "[ " + first + " ]" : "(" + first + ")?";
        default:
            return is_iso ? "{ " + first + (form == '+' ? " }-" : " }") : "(" + first + ")" + form;
        }
    }

    Words words(const Words& of_start) const {
        if (parts.empty()) {
            return form == 's' ? of_start : Words{{form}};
        }
        Words all = parts[0].words(of_start);
        if (form == '.') {
            return concatenation(all, parts[1].words(of_start));
        }
        for (std::size_t size = 0; (form == '*' || form == '+') && size != all.size();) {
            size = all.size();
            all.merge(concatenation(all, all));
        }
        all.merge(form == '|' ? parts[1].words(of_start) : form == '+' ? Words() : Words{""});
        return all;
    }

    /// The letters that it begins with, and '$' if it may be empty. It has no 's'.
    Words first() const {
        Words letters;
        for (const std::string& word : words({})) {
            letters.insert(word.empty() ? "$" : word.substr(0, 1));
        }
        return letters;
    }

    /// Whether one letter of lookahead makes each of its choices, in front of `follow`.
    bool is_ll1(const Words& follow) const {
        const auto before = [](Words letters, const Words& next) {
            if (letters.erase("$") > 0) {
                letters.insert(next.begin(), next.end());
            }
            return letters;
        };
        const auto are_apart = [](const Words& left, const Words& right) {
            return std::ranges::none_of(
                left, [&](const std::string& letter) { return right.contains(letter); });
        };

        if (parts.empty()) {
            return form != 's';
        }
        const Words one = parts[0].first();
        if (form == '.') {
            return parts[0].is_ll1(before(parts[1].first(), follow)) && parts[1].is_ll1(follow);
        }
        if (form == '|') {
            return are_apart(before(one, follow), before(parts[1].first(), follow)) &&
                   parts[0].is_ll1(follow) && parts[1].is_ll1(follow);
        }

        Words next = follow;
        if (form != '?') {
            next.insert(one.begin(), one.end());
        }
        return !one.contains("$") && are_apart(one, follow) && parts[0].is_ll1(next);
    }
};

TEST(Ebnf, KeepsTheLanguageOfRandomExpressions) {
    std::mt19937 random(15);
    for (int round = 0; round < 120; ++round) {
        const RandomExpression expression(random, 3);
        Words expected;
        for (Words next = expression.words({}); next != expected;
             next = expression.words(expected)) {
            expected = next;
        }

        const bool is_iso = round % 2 == 0;
        const std::string text =
            is_iso ? "s = " + expression.text(true) + ";" : "s ::= " + expression.text(false);
        for (const Repetition repetition : {Repetition::right, Repetition::left}) {
            const Reading reading = reading_of(text, {.is_ebnf = true, .repetition = repetition});
            ASSERT_TRUE(reading.grammar) << text << '\n' << reading.remarks;
            EXPECT_EQ(sentences(*reading.grammar, longest_word), expected) << text << '\n'
                                                                           << reading.rules;
        }
    }
}

TEST(Ebnf, AnLl1GrammarStaysLl1) {
    std::mt19937 random(16);
    int tried = 0;
    for (int round = 0; round < 400; ++round) {
        const RandomExpression expression(random, 3);
        if (expression.parts.empty() || !expression.is_ll1({"end"})) {
            continue;
        }

        ++tried;
        const std::string text = "s ::= " + expression.text(false);
        const Reading reading = reading_of(text, {.is_ebnf = true});
        EXPECT_TRUE(Ll1Table(*reading.grammar).conflicts().empty()) << text << '\n'
                                                                    << reading.rules;
    }
    EXPECT_GT(tried, 30);
}

} // namespace
} // namespace sdtc::testing
