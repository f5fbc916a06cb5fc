// The section of an automaton's page that steps through a run on a word.
#pragma once

#include "sdtc/frontend/automata/nfa.hpp"
#include "sdtc/frontend/automata/pda.hpp"
#include "sdtc/report/page/page.hpp"

namespace sdtc::report {

/// Each adds the stepper, and sets the page's data. `drawn` is the automaton's graph, or null if
/// the page has no picture of it.
void add_automaton_run(Page& page, const Nfa& nfa, std::string_view text, const Graph* drawn);
void add_automaton_run(Page& page, const Pda& pda, std::string_view text, const Graph* drawn);

} // namespace sdtc::report
