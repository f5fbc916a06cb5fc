// Builds the IELR(1) automaton, from Denny and Malloy, "The IELR(1) algorithm for generating
// minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution" (2010).
//
// LALR(1) merges all the LR(1) states of one core. That is harmless unless it changes the action
// that wins some cell, and it can do so only in a cell with a conflict, be it one that precedence
// resolves. So IELR(1) starts from LALR(1), and undoes just those merges:
//
//     1. Find the LALR(1) lookaheads.
//     2. Trace each conflict back through the states that its lookaheads come from, and annotate
//        those states with how they take part in it (ielr_annotations.cpp).
//     3. Send lookaheads forward from the start, as canonical LR(1) does, but copy a state only
//        when its annotations say that the winner would change (ielr_splitting.cpp).
//     4. Find the LALR(1) lookaheads again, on the automaton with the copies.
#include "sdtc/frontend/tables/ielr.hpp"

#include "sdtc/frontend/tables/deremer_pennello.hpp"
#include "sdtc/frontend/tables/ielr_splitting.hpp"

namespace sdtc {

LrAutomaton build_ielr_automaton(const Grammar& grammar, LrAutomaton lr0,
                                 const StateBudget& budget) {
    LrAutomaton lalr = std::move(lr0);
    add_lalr_lookaheads(grammar, lalr);

    const std::vector<Inadequacy> inadequacies = find_inadequacies(grammar, lalr);
    if (inadequacies.empty()) {
        return lalr;
    }

    const LookaheadFlows flows = lookahead_flows(grammar, lalr);
    const Annotations annotations = annotate_states(lalr, flows, inadequacies);
    LrAutomaton split = split_states(grammar, lalr, flows, annotations, budget);

    add_lalr_lookaheads(grammar, split);
    return split;
}

} // namespace sdtc
