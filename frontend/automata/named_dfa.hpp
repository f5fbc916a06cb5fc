// A DFA whose states have names, as conversions show it.
#pragma once

#include "sdtc/frontend/automata/minimise.hpp"

namespace sdtc {

struct NamedDfa {
    Dfa dfa;
    IndexVector<DfaStateId, std::string> names;
};

/// The subsets are A, B, C, … and ∅; but the states of a deterministic automaton keep their names.
NamedDfa name_subsets(const Nfa& nfa, const SubsetConstruction& construction);

/// Each class is named after its first state.
NamedDfa minimise(const NamedDfa& named);

enum class DeadStates { drop, keep };

/// The start state stays even if it is dead.
Nfa to_nfa(const NamedDfa& named, DeadStates dead_states);

} // namespace sdtc
