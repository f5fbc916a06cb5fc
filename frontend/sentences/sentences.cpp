// Goes through the sentences by length. Whether two context-free grammars have the same language is
// undecidable, so a comparison has to stop at some length.
//
// The words of one length are compared as sets, all at once. Only if a grammar's declarations may
// reject some of them does each word have to be parsed.
#include "sdtc/frontend/sentences/sentences.hpp"

#include "sdtc/frontend/earley/chart.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/sentences/derived_words.hpp"

#include <set>

namespace sdtc {
namespace {

/// A listed sentence is kept and shown, which costs far more than to find it.
constexpr std::size_t steps_per_listed_terminal = 30;

/// A name loses its quotes, unless another terminal then has the same name.
IndexVector<SymbolId, std::string> names_to_match(const Grammar& grammar) {
    std::set<std::string> written;
    for (const SymbolId terminal : grammar.terminals()) {
        written.insert(grammar.name(terminal));
    }

    IndexVector<SymbolId, std::string> names;
    for (const SymbolId terminal : grammar.terminals()) {
        const std::string bare = without_quotes(grammar.name(terminal));
        names.add(written.insert(bare).second ? bare : grammar.name(terminal));
    }
    return names;
}

/// The names of all the terminals, sorted. A letter is a place in this list.
std::vector<std::string> alphabet_of(std::initializer_list<const Grammar*> grammars) {
    std::set<std::string> alphabet;
    for (const Grammar* grammar : grammars) {
        const IndexVector<SymbolId, std::string> names = names_to_match(*grammar);
        alphabet.insert(names.begin(), names.end());
    }
    return {alphabet.begin(), alphabet.end()};
}

/// A Yacc rule may name the end of the input, and then applies only there.
bool names_end_of_input(const Grammar& grammar) {
    for (const RuleId rule : grammar.user_rules()) {
        if (std::ranges::count(grammar.rule(rule).body, end_of_input) > 0) {
            return true;
        }
    }
    return false;
}

/// The sentences of a grammar that have one length, which next_length() raises.
class SentencesByLength {
public:
    using Word = WordSets::Word;

    SentencesByLength(const EarleyGrammar& grammar, const std::vector<std::string>& alphabet,
                      WordSets& sets)
        : grammar_(grammar), sets_(sets), terminals_(alphabet.size()),
          derived_(grammar.grammar(), letters_, sets),
          must_parse_(grammar.is_guided() || names_end_of_input(grammar.grammar())) {
        for (const std::string& name : names_to_match(grammar.grammar())) {
            const auto letter = static_cast<WordSets::Letter>(
                std::ranges::lower_bound(alphabet, name) - alphabet.begin());
            terminals_[letter] = letters_.add(letter);
        }
    }

    void next_length() { words_ = derived_.next(); }
    bool is_exhausted() const { return derived_.is_exhausted(); }

    /// What the rules derive. The declarations may reject some of it.
    WordSets::Id words() const { return words_; }

    bool has(const Word& word) const {
        return sets_.contains(words_, word) && (!must_parse_ || is_accepted(word));
    }

    std::optional<Sentence> first_not_in(const SentencesByLength& other) const {
        const WordSets::Id candidates =
            other.must_parse_ ? words_ : sets_.subtract(words_, other.words_);
        const std::optional<Word> word =
            sets_.find(candidates, [&](const Word& each) { return !other.has(each) && has(each); });
        return word ? std::optional(sentence_of(*word)) : std::nullopt;
    }

    Sentence sentence_of(const Word& word) const {
        Sentence sentence;
        for (const WordSets::Letter letter : word) {
            sentence.push_back(terminals_[letter]);
        }
        return sentence;
    }

private:
    bool is_accepted(const Word& word) const {
        EarleyChart chart(grammar_, EarleyChart::Shortcuts::leo,
                          std::min(sets_.steps_left(), max_earley_steps));
        try {
            const bool is_sentence = chart.read_all(sentence_of(word));
            sets_.spend(chart.step_count());
            return is_sentence;
        } catch (const ChartOverflow&) {
            throw SentenceOverflow();
        }
    }

    const EarleyGrammar& grammar_;
    WordSets& sets_;
    IndexVector<SymbolId, WordSets::Letter> letters_;
    std::vector<SymbolId> terminals_;
    DerivedWords derived_;
    bool must_parse_;
    WordSets::Id words_;
};

} // namespace

SentenceList shortest_sentences(const EarleyGrammar& grammar, std::size_t count,
                                std::size_t max_steps) {
    WordSets sets(max_steps);
    SentencesByLength language(grammar, alphabet_of({&grammar.grammar()}), sets);

    std::vector<Sentence> found;
    const auto take_until_enough = [&](const WordSets::Word& word) {
        if (language.has(word)) {
            sets.spend(steps_per_listed_terminal * word.size());
            found.push_back(language.sentence_of(word));
        }
        return found.size() == count;
    };

    try {
        for (std::size_t length = 0; found.size() < count; ++length) {
            if (language.is_exhausted()) {
                return {std::move(found), SearchEnd::exhausted};
            }
            if (length > max_sentence_length) {
                return {std::move(found), SearchEnd::length_limit};
            }

            language.next_length();
            sets.find(language.words(), take_until_enough);
        }
    } catch (const SentenceOverflow&) {
        return {std::move(found), SearchEnd::step_limit};
    }
    return {std::move(found), SearchEnd::answered};
}

SentenceComparison compare_languages(const EarleyGrammar& first, const EarleyGrammar& second,
                                     std::size_t max_length, std::size_t max_steps) {
    const std::vector<std::string> alphabet = alphabet_of({&first.grammar(), &second.grammar()});
    WordSets sets(max_steps);
    SentencesByLength one(first, alphabet, sets);
    SentencesByLength other(second, alphabet, sets);

    SentenceComparison result;
    try {
        for (; result.equal_lengths <= max_length; ++result.equal_lengths) {
            one.next_length();
            other.next_length();

            if (std::optional<Sentence> sentence = one.first_not_in(other)) {
                result.difference = {true, std::move(*sentence)};
                return result;
            }
            if (std::optional<Sentence> sentence = other.first_not_in(one)) {
                result.difference = {false, std::move(*sentence)};
                return result;
            }
            result.has_compared_words |= one.words() != WordSets::no_words;
        }
    } catch (const SentenceOverflow&) {
        result.end = SearchEnd::step_limit;
    }

    if (result.end == SearchEnd::answered && one.is_exhausted() && other.is_exhausted()) {
        result.end = SearchEnd::exhausted;
    }
    return result;
}

} // namespace sdtc
