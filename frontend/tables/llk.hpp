// FIRST_k, FOLLOW_k and the LL(k) test.
#pragma once

#include "sdtc/frontend/grammar/sets.hpp"

#include <set>

namespace sdtc {

/// The sets grow exponentially with k. This bounds the terminals that go into all their words.
constexpr std::size_t max_llk_steps = 30'000'000;

/// At most k terminals. In a FOLLOW set a shorter word ends with $.
using Word = std::vector<SymbolId>;
using WordSet = std::set<Word>;

/// Two rules of a nonterminal that a lookahead does not tell apart.
struct LlkConflict {
    RuleId first;
    RuleId second;
    Word lookahead;
};

struct LlkAnalysis {
    std::size_t k = 1;
    IndexVector<SymbolId, WordSet> first;
    IndexVector<SymbolId, WordSet> follow;

    /// If there is none, the grammar is strong LL(k): FOLLOW_k is all that a parser needs to know.
    std::optional<LlkConflict> strong_conflict;

    /// If there is none, it is LL(k): the parser may also go by what it has on its stack.
    std::optional<LlkConflict> conflict;
};

/// Only rules that take part in some sentence count. Throws an InputError past the limit.
LlkAnalysis analyse_llk(const Grammar& grammar, std::size_t k);

} // namespace sdtc
