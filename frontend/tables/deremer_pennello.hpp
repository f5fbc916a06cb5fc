// LALR(1) lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets".
//
// For a goto (p, A), Read is what can be shifted next, perhaps after nullable nonterminals. Follow
// is Read, and the Follow of each goto that it *includes*: (p, A) includes (q, B) if B → β A γ,
// γ is nullable and β leads from q to p. A reduction by A → ω *looks back* to each (p, A) from
// which ω leads to its state, and its lookaheads are the union of their Follow sets.
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

/// Fills in the reductions' lookaheads of an LR(0) automaton.
void add_lalr_lookaheads(const Grammar& grammar, LrAutomaton& automaton);

} // namespace sdtc
