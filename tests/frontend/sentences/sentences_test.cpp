#include "sdtc/frontend/sentences/sentences.hpp"
#include "tests/frontend/grammar_support.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using Texts = std::vector<std::string>;

std::string text_of(const Grammar& grammar, const Sentence& sentence) {
    std::string text;
    for (const SymbolId terminal : sentence) {
        text += grammar.name(terminal);
    }
    return text;
}

Texts by_length(const std::set<std::string>& set) {
    Texts words(set.begin(), set.end());
    std::ranges::stable_sort(words, {}, &std::string::size);
    return words;
}

std::pair<Texts, SearchEnd> listed(const std::string& text, std::size_t count,
                                   std::size_t max_steps = max_sentence_steps) {
    const Grammar grammar = grammar_of(text);
    const SentenceList list = shortest_sentences(EarleyGrammar(grammar), count, max_steps);

    Texts words;
    for (const Sentence& sentence : list.sentences) {
        words.push_back(text_of(grammar, sentence));
    }
    return {words, list.end};
}

SentenceComparison compared(const std::string& first, const std::string& second,
                            std::size_t max_length, std::size_t max_steps = max_sentence_steps) {
    const Grammar one = grammar_of(first);
    const Grammar other = grammar_of(second);
    return compare_languages(EarleyGrammar(one), EarleyGrammar(other), max_length, max_steps);
}

TEST(Sentences, AreThoseOfBruteForceInOrder) {
    std::mt19937 random(17);
    std::size_t finite = 0;

    for (int round = 0; round < 200 && !HasFailure(); ++round) {
        const std::string text = random_plain_grammar(random);
        SCOPED_TRACE(text);
        const Texts expected = by_length(sentences(grammar_of(text), 4));

        // One more is asked for, to show that none of these lengths is left.
        auto [words, end] = listed(text, expected.size() + 1);
        if (end == SearchEnd::exhausted) {
            EXPECT_EQ(sentences(grammar_of(text), 5).size(), expected.size());
            ++finite;
        } else {
            ASSERT_EQ(end, SearchEnd::answered);
            EXPECT_GT(words.back().size(), 4);
            words.pop_back();
        }
        EXPECT_EQ(words, expected);
    }
    EXPECT_GT(finite, 30);
    EXPECT_LT(finite, 180);
}

TEST(Sentences, ComparisonFindsAShortestDifference) {
    std::mt19937 random(18);
    std::size_t different = 0;

    for (int round = 0; round < 200 && !HasFailure(); ++round) {
        // A grammar with one more rule often differs only in its longer sentences.
        const std::string first = random_plain_grammar(random);
        const std::string second =
            round % 2 == 0 ? random_plain_grammar(random) : first + "A -> A A\n";
        SCOPED_TRACE(first + second);

        const std::set<std::string> one = sentences(grammar_of(first), 4);
        const std::set<std::string> other = sentences(grammar_of(second), 4);
        std::set<std::string> differences;
        std::ranges::set_symmetric_difference(one, other,
                                              std::inserter(differences, differences.end()));

        const auto difference = compared(first, second, 4).difference;
        ASSERT_EQ(difference.has_value(), !differences.empty());
        if (difference) {
            const std::string word =
                text_of(grammar_of(difference->is_in_first ? first : second), difference->sentence);
            EXPECT_TRUE(differences.contains(word));
            EXPECT_EQ(difference->is_in_first, one.contains(word));
            EXPECT_EQ(word.size(), by_length(differences).front().size());
            ++different;
        }
    }
    EXPECT_GT(different, 50);
    EXPECT_LT(different, 180);
}

TEST(Sentences, AGapInTheLengthsIsNotTheEnd) {
    EXPECT_EQ(listed("S -> a | B B B\nB -> C C C\nC -> b b b", 3),
              std::pair(Texts{"a", std::string(27, 'b')}, SearchEnd::exhausted));
}

TEST(Sentences, DeclarationsCount) {
    EXPECT_EQ(listed("%nonassoc <\nE -> E < E | a | b b b b b b", 3).first,
              (Texts{"a", "a<a", "bbbbbb"}));
    EXPECT_EQ(listed("S -> a | error b", 2).first, Texts{"a"});
    EXPECT_EQ(listed("%token a b\n%token END 0\n%%\ns : l | l b ;\nl : a END ;", 2).first,
              Texts{"a"});

    const std::string rules = "E -> E < E | a";
    EXPECT_FALSE(compared("%left <\n" + rules, rules, 7).difference);
    EXPECT_EQ(compared("%nonassoc <\n" + rules, rules, 7).equal_lengths, 5);
}

TEST(Sentences, TerminalsAreMatchedByName) {
    EXPECT_EQ(compared("S -> a + b | b", "%token b a\n%%\ns : b | a '+' b ;", 10).end,
              SearchEnd::exhausted);
}

TEST(Sentences, HugeSetsTakeFewSteps) {
    const std::string digits = "\nD -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9";
    const SentenceComparison comparison =
        compared("N -> N D | D" + digits, "N -> D N | D" + digits, 30, 100'000);
    EXPECT_EQ(comparison.end, SearchEnd::answered);
    EXPECT_EQ(comparison.equal_lengths, 31);
}

TEST(Sentences, TheLimitsAreReported) {
    const std::string palindromes = "S -> a S a | b S b | ε";
    const SentenceComparison comparison = compared(palindromes, palindromes, 100, 10'000);
    EXPECT_EQ(comparison.end, SearchEnd::step_limit);
    EXPECT_THAT(comparison.equal_lengths, ::testing::AllOf(::testing::Gt(4), ::testing::Lt(100)));

    EXPECT_EQ(listed(palindromes, 1000, 1000).second, SearchEnd::step_limit);
    EXPECT_EQ(listed("S -> A A A A A A\nA -> B B B B B B\nB -> C C C C C C\nC -> a a a a a", 1),
              std::pair(Texts{}, SearchEnd::length_limit));
}

} // namespace
} // namespace sdtc::testing
