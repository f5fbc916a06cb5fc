// Gives the states of an LR automaton other numbers.
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

/// State n of the result is `order[n]`. A state may be left out if no listed state leads to it.
LrAutomaton renumbered(LrAutomaton automaton, const std::vector<StateId>& order);

} // namespace sdtc
