#pragma once

#include "sdtc/frontend/automata/dfa.hpp"

namespace sdtc {

/// The class of each state. Classes are numbered in the order of their first states.
using StatePartition = IndexVector<DfaStateId, DfaStateId>;

/// The classes of states that no word tells apart, by Hopcroft's algorithm.
StatePartition equivalent_states(const Dfa& dfa);

/// The textbook's way to the same classes: partition k has those of k-equivalence, and the last is
/// the first that another round would not change.
std::vector<StatePartition> k_equivalences(const Dfa& dfa);

/// The automaton with one state for each class.
Dfa merge_states(const Dfa& dfa, const StatePartition& classes);

inline Dfa minimise(const Dfa& dfa) {
    return merge_states(dfa, equivalent_states(dfa));
}

} // namespace sdtc
