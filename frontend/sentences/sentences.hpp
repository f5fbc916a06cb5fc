// A grammar's shortest sentences, and the shortest one that tells two grammars apart.
//
// A sentence is what Earley's parser accepts, so precedence and %before count.
#pragma once

#include "sdtc/frontend/earley/earley_grammar.hpp"
#include "sdtc/frontend/sentences/word_sets.hpp"

namespace sdtc {

using Sentence = std::vector<SymbolId>;

/// Why a search through the sentences has ended.
enum class SearchEnd {
    answered,     ///< it has gone as far as it was asked to, or has found a difference
    exhausted,    ///< there are no more sentences, of any length
    length_limit, ///< max_sentence_length
    step_limit,
};

struct SentenceList {
    /// By length, and then alphabetically by the names of the terminals.
    std::vector<Sentence> sentences;
    SearchEnd end = SearchEnd::answered;
};

SentenceList shortest_sentences(const EarleyGrammar& grammar, std::size_t count,
                                std::size_t max_steps = max_sentence_steps);

struct SentenceComparison {
    struct Difference {
        bool is_in_first = true;
        Sentence sentence; ///< in the terminals of the grammar that has it
    };

    std::optional<Difference> difference;

    /// The grammars have the same sentences of every length below this.
    std::size_t equal_lengths = 0;

    /// Whether their rules derive any word of those lengths.
    bool has_compared_words = false;

    SearchEnd end = SearchEnd::answered;
};

/// Terminals are matched by name, with no regard to the quotes of Yacc's '+'. `max_length` must not
/// be over max_sentence_length.
SentenceComparison compare_languages(const EarleyGrammar& first, const EarleyGrammar& second,
                                     std::size_t max_length,
                                     std::size_t max_steps = max_sentence_steps);

} // namespace sdtc
