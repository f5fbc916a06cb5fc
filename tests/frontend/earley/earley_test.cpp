#include "sdtc/frontend/earley/forest.hpp"
#include "sdtc/frontend/parse/earley_parser.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "tests/frontend/grammar_support.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

/// Counts a word's trees by trying every way to cut it among the symbols of every rule.
class BruteForceCounter {
public:
    BruteForceCounter(const Grammar& grammar, const std::vector<std::string>& words)
        : grammar_(grammar) {
        for (const SymbolId terminal : grammar.terminals()) {
            phrases_.insert({terminal, grammar.name(terminal)});
        }

        for (std::size_t known = 0; known < phrases_.size();) {
            known = phrases_.size();
            for (const RuleId id : grammar.user_rules()) {
                for (const std::string& word : words) {
                    if (derives(grammar.rule(id).body, word)) {
                        phrases_.insert({grammar.rule(id).head, word});
                    }
                }
            }
        }
    }

    /// HUGE_VAL if there are infinitely many.
    double count(SymbolId symbol, const std::string& word) {
        if (grammar_.is_terminal(symbol)) {
            return 1;
        }

        // A phrase that is met again while it is being counted can be nested in itself.
        const auto [entry, is_new] = counts_.try_emplace({symbol, word}, HUGE_VAL);
        if (is_new) {
            double total = 0;
            for (const RuleId rule : grammar_.rules_of(symbol)) {
                total += count(grammar_.rule(rule).body, word);
            }
            entry->second = total;
        }
        return entry->second;
    }

private:
    using Phrase = std::pair<SymbolId, std::string>;

    bool can_cut(std::span<const SymbolId> body, const std::string& word, std::size_t cut) const {
        return phrases_.contains({body.front(), word.substr(0, cut)}) &&
               derives(body.subspan(1), word.substr(cut));
    }

    bool derives(std::span<const SymbolId> body, const std::string& word) const {
        for (std::size_t cut = 0; !body.empty() && cut <= word.size(); ++cut) {
            if (can_cut(body, word, cut)) {
                return true;
            }
        }
        return body.empty() && word.empty();
    }

    double count(std::span<const SymbolId> body, const std::string& word) {
        double total = body.empty() && word.empty() ? 1 : 0;
        for (std::size_t cut = 0; !body.empty() && cut <= word.size(); ++cut) {
            if (can_cut(body, word, cut)) {
                total += count(body.front(), word.substr(0, cut)) *
                         count(body.subspan(1), word.substr(cut));
            }
        }
        return total;
    }

    const Grammar& grammar_;
    std::set<Phrase> phrases_;
    std::map<Phrase, double> counts_;
};

/// The nodes as numbers, so that trees can be compared.
std::vector<std::uint32_t> numbers_of(const kit::ParseTree& tree) {
    std::vector<std::uint32_t> numbers;
    for (const kit::TreeNode& node : tree) {
        numbers.insert(numbers.end(), {node.rule, node.offset, node.length});
    }
    return numbers;
}

/// Checks that the subtree follows the rules, and adds its terminals to `text`.
void spell(const Grammar& grammar, const kit::ParseTree& tree, std::size_t index, SymbolId symbol,
           std::string& text) {
    const kit::TreeNode& node = tree.at(index);
    ASSERT_EQ(node.is_leaf(), grammar.is_terminal(symbol));
    if (node.is_leaf()) {
        EXPECT_EQ(node.offset, text.size());
        text += grammar.name(symbol);
        return;
    }

    const Rule& rule = grammar.rule(RuleId(node.rule));
    ASSERT_EQ(rule.head, symbol);
    for (std::size_t child = 0; child < node.length; ++child) {
        spell(grammar, tree, node.offset + child, rule.body.at(child), text);
    }
}

std::string yield_of(const Grammar& grammar, const kit::ParseTree& tree) {
    std::string text;
    spell(grammar, tree, tree.size() - 1, grammar.start(), text);
    return text;
}

struct Parser {
    explicit Parser(const std::string& text) : grammar(grammar_of(text)) {}

    ParseJob job(const std::string& word) {
        diagnostics.take();
        return {grammar, make_source("input", word), diagnostics, Recovery::none, false, &lexicon};
    }

    Parse parse(const std::string& word) { return parse_by_earley(job(word), earley); }

    std::string error_in(const std::string& word) {
        parse(word);
        return diagnostics.all().empty() ? "" : diagnostics.all().front().message;
    }

    Grammar grammar;
    EarleyGrammar earley{grammar};
    Lexicon lexicon = build_lexicon(grammar);
    Diagnostics diagnostics;
};

/// Gives the number of words that have several trees.
std::size_t check_against_brute_force(const std::string& text,
                                      const std::vector<std::string>& words) {
    SCOPED_TRACE(text);
    Parser parser(text);
    BruteForceCounter counter(parser.grammar, words);

    std::size_t ambiguous = 0;
    for (const std::string& word : words) {
        SCOPED_TRACE(word);
        const Parse parse = parser.parse(word);
        const double expected = counter.count(parser.grammar.start(), word);
        const TreeCount count = parse.earley->tree_count;

        EXPECT_EQ(parse.is_accepted, expected > 0);
        EXPECT_EQ(count.is_infinite ? HUGE_VAL : static_cast<double>(count.value), expected);
        if (parse.is_accepted) {
            EXPECT_EQ(yield_of(parser.grammar, parse.tree), word);
        }
        if (expected > 1) {
            EXPECT_EQ(yield_of(parser.grammar, parse.earley->second_tree), word);
            EXPECT_NE(numbers_of(parse.earley->second_tree), numbers_of(parse.tree));
            ++ambiguous;
        }
    }
    return ambiguous;
}

TEST(Earley, FindsTheTreesThatBruteForceFinds) {
    const std::vector<std::string> words = all_words("abc", 3);
    std::mt19937 random(15);
    std::size_t ambiguous = 0;
    for (int round = 0; round < 200 && !HasFailure(); ++round) {
        ambiguous += check_against_brute_force(random_plain_grammar(random), words);
    }
    EXPECT_GT(ambiguous, 50);
}

TEST(Earley, ShortcutsLoseNoTree) {
    for (const char* text : {
             "S -> a S | T\nT -> a T | b T | ε",
             "S -> a S | a | a a | b",
             "S -> a S N M | b\nN -> ε | M M\nM -> ε",
             "S -> a S N | b\nN -> N | ε",
             "S -> A\nA -> B\nB -> X S | ε\nX -> a | a a | b",
             "S -> S S | L\nL -> a L | b",
         }) {
        EXPECT_GT(check_against_brute_force(text, all_words("ab", 5)), 0) << text;
    }
}

TEST(Earley, ObeysPrecedenceAsTheLrParserDoes) {
    const std::vector<std::string> words = all_words("abc", 3);
    std::mt19937 random(16);
    std::size_t forbidden = 0;

    for (int round = 0; round < 600 && !HasFailure(); ++round) {
        const std::string rules = random_plain_grammar(random);
        const std::string text =
            (round % 2 == 0 ? "%left a\n%nonassoc b\n%right c\n" : "%nonassoc c\n%left a b\n") +
            rules;
        SCOPED_TRACE(text);
        Parser parser(text);
        if (!parser.earley.is_guided()) {
            continue;
        }

        const LrTable table = build_lalr_table(parser.grammar);
        const std::set<std::string> derived = sentences(parser.grammar, 3);
        for (const std::string& word : words) {
            const Parse lr = parse_shift_reduce(parser.job(word), table);
            const Parse earley = parser.parse(word);

            EXPECT_LE(lr.is_accepted, earley.is_accepted) << word;
            EXPECT_LE(earley.is_accepted, derived.contains(word)) << word;
            if (table.conflicts.empty()) {
                EXPECT_EQ(numbers_of(earley.tree), numbers_of(lr.tree)) << word;
                EXPECT_EQ(earley.earley->tree_count.value, lr.is_accepted ? 1 : 0) << word;
            }
            forbidden += derived.contains(word) && !earley.is_accepted ? 1 : 0;
        }
    }
    EXPECT_GT(forbidden, 10);
}

TEST(Earley, ExpectsWhatCouldComeNext) {
    EXPECT_EQ(Parser("S -> a S a | b S b | c | d U\nU -> U d").error_in("ad"),
              "unexpected 'd' (token 2); expected 'a', 'b' or 'c'");
    EXPECT_EQ(Parser("%nonassoc <\n%left +\nE -> E < E | E + E | a").error_in("a<a<a"),
              "unexpected '<' (token 4); expected '+' or the end of the input");
    EXPECT_EQ(Parser("S -> a | error b").error_in("b"), "unexpected 'b' (token 1); expected 'a'");
}

TEST(Earley, ObeysBefore) {
    Parser parser("S -> A a | A b\nA -> c | ε %before b");
    EXPECT_EQ(parser.error_in("b"), "");
    EXPECT_THAT(parser.error_in("a"), HasSubstr("unexpected 'a'"));
}

TEST(Earley, LetsAYaccRuleNameTheEnd) {
    Parser parser("%token END 0\n%%\ns : l | l s ;\nl : 'a' ';' | 'a' END ;");
    EXPECT_EQ(parser.error_in("a ; a"), "");
    EXPECT_THAT(parser.error_in("a a"), HasSubstr("expected ';' or the end of the input"));
}

TEST(Earley, CountsUpToTheEdgeOf64Bits) {
    // These are Catalan numbers.
    Parser parser("S -> S S | a");
    EXPECT_EQ(parser.parse(std::string(37, 'a')).earley->tree_count.text(),
              "11959798385860453492 parse trees");
    EXPECT_EQ(parser.parse(std::string(38, 'a')).earley->tree_count.text(),
              "more than 10^19 parse trees");
}

/// The steps to parse a…a and the ending, with the trees counted and one written out.
std::size_t steps_for(const Parser& parser, std::size_t length, const char* ending) {
    std::vector<SymbolId> terminals(length, parser.grammar.find("a"));
    terminals.push_back(parser.grammar.find(ending));

    EarleyChart chart(parser.earley);
    if (!chart.read_all(terminals)) {
        ADD_FAILURE() << "rejected";
        return 0;
    }

    const ParseForest forest(chart);
    const std::vector<kit::Token> tokens(length + 2);
    EXPECT_EQ(forest.count().value, 1);
    EXPECT_GT(forest.tree(ParseForest::Which::smallest, tokens).size(), length);
    return chart.step_count();
}

TEST(Earley, IsLinearOnLrGrammars) {
    for (const char* text : {
             "S -> L b\nL -> L a | ε",
             "S -> L b\nL -> a L | ε",
             "S -> L b\nL -> a L N | a\nN -> M M\nM -> ε",
             "S -> L b\nL -> M\nM -> a L | ε",
             "S -> L a a b\nL -> a L | ε",
             "%left +\nS -> L a a b | E\nL -> a L | ε\nE -> E + E | c",
             "%right a\nS -> L b\nL -> L L %prec a | a",
         }) {
        SCOPED_TRACE(text);
        const Parser parser(text);
        EXPECT_LE(steps_for(parser, 800, "b"), steps_for(parser, 400, "b") * 21 / 10);
    }
}

TEST(Earley, FollowsADeepTreeWithoutRecursion) {
    EXPECT_GT(steps_for(Parser("S -> a S | b"), 100'000, "b"), 100'000);
}

TEST(Earley, StopsAtItsLimits) {
    const Parser ambiguous("S -> S S | a");
    EarleyChart chart(ambiguous.earley, EarleyChart::Shortcuts::leo, 1000);
    EXPECT_THROW(chart.read_all(std::vector(50, ambiguous.grammar.find("a"))), ChartOverflow);

    std::string doubling;
    for (int level = 0; level < 40; ++level) {
        doubling += fmt::format("<n{0}> -> <n{1}> <n{1}>\n", level, level + 1);
    }
    EXPECT_THROW(Parser(doubling + "<n40> -> ε").parse(""), InputError);
}

} // namespace
} // namespace sdtc::testing
