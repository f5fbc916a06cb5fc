// Splits the states of an LALR(1) automaton where merging them changes the parser's actions.
#pragma once

#include "sdtc/frontend/tables/ielr_annotations.hpp"

namespace sdtc {

/// The automaton with its copies of states appended, and with no lookaheads yet.
LrAutomaton split_states(const Grammar& grammar, const LrAutomaton& lalr,
                         const LookaheadFlows& flows, const Annotations& annotations,
                         const StateBudget& budget);

} // namespace sdtc
