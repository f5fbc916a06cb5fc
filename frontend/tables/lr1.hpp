// The canonical LR(1) construction: the most exact of the LR methods, and the largest.
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

/// Knuth's canonical collection of LR(1) item sets.
struct CanonicalCollection {
    LrAutomaton automaton;

    /// The LR(0) state that has the same items, lookaheads aside.
    IndexVector<StateId, StateId> core_of;
};

CanonicalCollection build_canonical_collection(const Grammar& grammar, const LrAutomaton& lr0,
                                               const StateBudget& budget = {});

/// The same automaton, numbered as if its states had been split off the LR(0) automaton, which is
/// how Bison numbers them: one state of each core has the core's number, and the others come after.
LrAutomaton numbered_as_by_splitting(CanonicalCollection collection);

} // namespace sdtc
