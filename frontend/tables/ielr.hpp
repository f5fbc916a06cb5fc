// The IELR(1) construction: the parser of canonical LR(1), in about the size of LALR(1).
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

/// Splits states of the LR(0) automaton, and gives all reductions their lookaheads. The copies come
/// after the LR(0) states.
///
/// The splits are those that matter once make_lr_table() has resolved the conflicts, with
/// precedence. Wherever the canonical table has an action, that table then has the same one.
LrAutomaton build_ielr_automaton(const Grammar& grammar, LrAutomaton lr0,
                                 const StateBudget& budget = {});

} // namespace sdtc
