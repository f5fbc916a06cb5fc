#include "sdtc/frontend/automata/automaton_file.hpp"
#include "sdtc/frontend/automata/elimination.hpp"
#include "sdtc/frontend/automata/named_dfa.hpp"
#include "sdtc/frontend/automata/operations.hpp"
#include "sdtc/frontend/automata/pda_run.hpp"
#include "sdtc/frontend/automata/questions.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "tests/frontend/grammar_support.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using Language = std::set<std::string>;

/// Languages are compared on their words up to this length.
constexpr std::size_t length = 5;

Nfa nfa_of(const std::string& text) {
    const Location whole(make_source("regex", text), 0, text.size());
    return thompson_nfa(parse_regex(whole, RegexSyntax::textbook));
}

Automaton automaton_in(const std::string& text) {
    Diagnostics diagnostics;
    return read_automaton(make_source("file", text), diagnostics);
}

std::u32string wide(const std::string& word) {
    return {word.begin(), word.end()};
}

template <typename Accepts>
Language words_where(Accepts accepts) {
    Language language;
    for (const std::string& word : all_words("ab", length)) {
        if (accepts(word)) {
            language.insert(word);
        }
    }
    return language;
}

Language language_of(const Nfa& nfa) {
    return words_where(
        [&](const std::string& word) { return run_on(nfa, wide(word)).is_accepted; });
}

Language product(const Language& left, const Language& right) {
    return words_where([&](const std::string& word) {
        for (std::size_t cut = 0; cut <= word.size(); ++cut) {
            if (left.contains(word.substr(0, cut)) && right.contains(word.substr(cut))) {
                return true;
            }
        }
        return false;
    });
}

Language closure(Language language) {
    language.insert("");
    for (std::size_t pieces = 1; pieces < length; pieces *= 2) {
        language = product(language, language);
    }
    return language;
}

/// An expression, and its words as the definitions of its operators give them.
struct Sample {
    std::string text;
    Language words;
};

Sample random_sample(std::mt19937& random, int depth = 4) {
    if (depth == 0 || random() % 8 == 0) {
        const std::vector<Sample> atoms{{"a", {"a"}},        {"b", {"b"}}, {"a", {"a"}},
                                        {"b", {"b"}},        {"ε", {""}},  {"∅", {}},
                                        {"[ab]", {"a", "b"}}};
        return atoms[random() % atoms.size()];
    }

    auto [left, words] = random_sample(random, depth - 1);
    const std::size_t kind = random() % 8;
    if (kind == 0) {
        return {"(" + left + ")*", closure(words)};
    }
    if (kind == 1) {
        return {"(" + left + ")+", product(words, closure(words))};
    }
    if (kind == 2) {
        Language once_or_twice = product(words, words);
        once_or_twice.merge(words);
        return {"(" + left + "){1,2}", once_or_twice};
    }

    Sample right = random_sample(random, depth - 1);
    if (kind < 5) {
        words.merge(right.words);
        return {"(" + left + " | " + right.text + ")", words};
    }
    return {left + right.text, product(words, right.words)};
}

TEST(FiniteAutomata, ThompsonsStatesAreNumberedAsInTheTextbook) {
    const Nfa nfa = nfa_of("(a|b)*abb");
    const SubsetConstruction subsets = construct_subsets(nfa);

    std::vector<std::string> start;
    for (const NfaStateId state : subsets.subsets[dfa_start]) {
        start.push_back(nfa.name(state));
    }
    EXPECT_EQ(join(start, " "), "0 1 2 4 7");
    EXPECT_EQ(nfa.states.size(), 11);
    EXPECT_EQ(subsets.dfa.state_count(), 5);
    EXPECT_EQ(minimise(subsets.dfa).state_count(), 4);
}

TEST(FiniteAutomata, ConversionsKeepTheLanguage) {
    std::mt19937 random(1);
    for (int round = 0; round < 200; ++round) {
        const auto [text, words] = random_sample(random);
        SCOPED_TRACE(text);
        const Nfa nfa = nfa_of(text);
        ASSERT_EQ(language_of(nfa), words);

        const NamedDfa named = name_subsets(nfa, construct_subsets(nfa));
        ASSERT_EQ(equivalent_states(named.dfa), k_equivalences(named.dfa).back());

        const Nfa minimal = to_nfa(minimise(named), DeadStates(round % 2));
        ASSERT_TRUE(minimal.is_deterministic());
        ASSERT_EQ(language_of(minimal), words);

        const Nfa& source = round % 3 == 0 ? nfa : minimal;
        ASSERT_EQ(language_of(nfa_of(eliminate_states(source).expression)), words);
        ASSERT_EQ(language_of(std::get<Nfa>(automaton_in(write_jflap(source)))), words);
        ASSERT_EQ(language_of(std::get<Nfa>(automaton_in(join(write_transitions(source), "\n")))),
                  words);
    }
}

TEST(FiniteAutomata, AwkwardCharactersReadBack) {
    const Nfa nfa = nfa_of(R"([^a-]\ \ε[,\/\[]\/#\n[+--]\\[.^]\*)");
    for (const Nfa& copy : {nfa_of(eliminate_states(nfa).expression),
                            std::get<Nfa>(automaton_in(join(write_transitions(nfa), "\n")))}) {
        EXPECT_FALSE(word_only_in(nfa, copy));
        EXPECT_FALSE(word_only_in(copy, nfa));
    }
}

TEST(FiniteAutomata, SurrogatesAreNoCharacters) {
    const Nfa any = nfa_of(R"([\x00-\u{10FFFF}])");
    const Nfa halves = nfa_of(R"([\x00-\u{D7FF}]|[\u{E000}-\u{10FFFF}])");
    EXPECT_FALSE(word_only_in(any, halves));
    EXPECT_EQ(word_only_in(any, nfa_of(R"([\x00-\u{D7FF}])")), U"\uE000");

    for (const char* text :
         {R"(\u{D7FF})", R"([\u{D000}-\u{D7FF}])", R"([^\u{E000}-\u{10FFFF}])"}) {
        const Nfa nfa = nfa_of(text);
        const Nfa copy = nfa_of(eliminate_states(nfa).expression);
        EXPECT_FALSE(word_only_in(nfa, copy) || word_only_in(copy, nfa)) << text;
    }
    EXPECT_EQ(CharacterSet(0xD7FF).size(), 1);
}

TEST(FiniteAutomata, OperationsAgreeWithTheirDefinitions) {
    std::mt19937 random(2);
    for (int round = 0; round < 100; ++round) {
        const Sample first = random_sample(random, 3);
        const Sample second = random_sample(random, 3);
        SCOPED_TRACE(first.text + " and " + second.text);

        // A DFA has edges into its start and out of its accepting states, which Thompson's has not.
        const Nfa left = to_nfa(determinise(nfa_of(first.text)));
        const Nfa right = nfa_of(second.text);
        const auto in = [&](auto combine) {
            return words_where([&](const std::string& word) {
                return combine(first.words.contains(word), second.words.contains(word));
            });
        };

        const Language difference = in(std::greater());
        ASSERT_EQ(language_of(unite(left, right)), in(std::logical_or()));
        ASSERT_EQ(language_of(intersect(left, right)), in(std::logical_and()));
        ASSERT_EQ(language_of(subtract(left, right)), difference);
        ASSERT_EQ(language_of(complement(left, {'a', 'b'})), in([](bool is, bool) { return !is; }));
        ASSERT_EQ(language_of(concatenate(left, right)), product(first.words, second.words));
        ASSERT_EQ(language_of(star(left)), closure(first.words));
        ASSERT_EQ(language_of(power(left, 2)), product(first.words, first.words));
        ASSERT_EQ(language_of(reverse(left)), words_where([&](const std::string& word) {
                      return first.words.contains({word.rbegin(), word.rend()});
                  }));

        const std::optional<std::u32string> witness = word_only_in(left, right);
        ASSERT_EQ(witness && witness->size() <= length, !difference.empty());
        for (const std::string& word : difference) {
            ASSERT_LE(witness->size(), word.size());
            ASSERT_TRUE(difference.contains({witness->begin(), witness->end()}));
        }
    }
}

TEST(FiniteAutomata, SizesAndPumping) {
    const auto size_of = [](const char* text) {
        return measure_language(determinise(nfa_of(text)));
    };
    EXPECT_EQ(size_of("a∅*∅").count, "0");
    EXPECT_EQ(size_of("(a|ab)(b|ε)").count, "3");
    EXPECT_EQ(size_of("[a-z]{20}").count, "19928148895209409152340197376");
    EXPECT_EQ(size_of("[a-z]{200}").count, "");
    EXPECT_TRUE(size_of("a|b*∅").is_finite);
    EXPECT_FALSE(size_of("ab*").is_finite);

    const Pumping pumping = pump(determinise(nfa_of("a(bc)*d")), U"abcbcd");
    EXPECT_EQ(pumping.constant, 4);
    EXPECT_EQ(pumping.x + U" " + pumping.y + U" " + pumping.z, U"a bc bcd");
}

Language language_of(const Pda& pda) {
    return words_where([&](const std::string& text) {
        const PdaWord word(pda, text);
        const PdaRun run = run_pda(pda, word);
        EXPECT_NE(run.verdict, PdaRun::Verdict::undecided);
        if (run.verdict != PdaRun::Verdict::accepted) {
            return false;
        }

        const Description& last = run.descriptions.back();
        EXPECT_EQ(last.position, text.size());
        EXPECT_TRUE(pda.acceptance == Acceptance::empty_stack
                        ? last.stack.empty()
                        : std::ranges::count(pda.accepting, last.state) > 0);
        return true;
    });
}

TEST(PushdownAutomata, AcceptTheSentencesOfTheirGrammars) {
    std::mt19937 random(3);
    for (int round = 0; round < 60; ++round) {
        const std::string text = random_plain_grammar(random);
        SCOPED_TRACE(text);
        const Grammar grammar = grammar_of(text);
        const Language all = sentences(grammar, length);
        const Language words =
            words_where([&](const std::string& word) { return all.contains(word); });

        const Pda by_stack = pda_of_grammar(grammar);
        const Pda by_state = with_acceptance(by_stack, Acceptance::final_state);
        const Pda again = with_acceptance(by_state, Acceptance::empty_stack);
        ASSERT_EQ(language_of(by_stack), words);
        ASSERT_EQ(language_of(std::get<Pda>(automaton_in(write_jflap(by_state)))), words);
        ASSERT_EQ(language_of(std::get<Pda>(automaton_in(join(write_transitions(again), "\n")))),
                  words);
    }
}

TEST(PushdownAutomata, ALoopThatGrowsTheStackIsDecided) {
    const Pda pda = std::get<Pda>(
        automaton_in("start p\nstack Z\naccept q\np ε ε -> p AA\np a A -> r\nr b A -> q"));
    EXPECT_EQ(language_of(pda), Language{"ab"});
}

TEST(AutomatonFiles, RefuseWithPlaceAndCause) {
    const auto refusal = [](const std::string& text) -> std::string {
        try {
            automaton_in(text);
        } catch (const InputError& error) {
            return error.what();
        }
        return "accepted";
    };
    const std::string head = "<structure><type>fa</type>\n<state id='0'><initial/></state>\n";

    EXPECT_THAT(refusal("p a -> q"), HasSubstr("no line names the start state"));
    EXPECT_THAT(refusal("start p\np ab -> q"), HasSubstr("2:3: error: a transition reads one"));
    EXPECT_THAT(refusal("start p\np a q"), HasSubstr("2:1: error: expected a transition"));
    EXPECT_THAT(refusal("start p\np a Z -> q"), HasSubstr("needs a line such as 'stack Z'"));
    EXPECT_THAT(refusal(head + "<state>"), HasSubstr("not well-formed XML"));
    EXPECT_THAT(refusal(head + "<transition><from>0</from><to>7</to></transition></structure>"),
                HasSubstr("3:2: error: this transition's <to> is '7'"));
    EXPECT_THAT(refusal("<structure><type>turing</type></structure>"),
                HasSubstr("a Turing machine"));
}

} // namespace
} // namespace sdtc::testing
