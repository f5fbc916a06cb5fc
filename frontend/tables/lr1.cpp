// Builds the canonical LR(1) automaton, from Knuth, "On the Translation of Languages from Left to
// Right" (1965). See also Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 4.7.2.
//
// An LR(1) item is an LR(0) item with a terminal that may follow its rule. Lookaheads never change
// which items a closure or a goto has, so the LR(0) automaton already gives the shape, and what is
// left is to split its states: one copy for each different assignment of lookaheads to the kernel
// that can be reached from the start. lookahead_flow.hpp says how lookaheads cross a transition.
#include "sdtc/frontend/tables/lr1.hpp"

#include "sdtc/frontend/support/hash.hpp"
#include "sdtc/frontend/tables/lookahead_flow.hpp"
#include "sdtc/frontend/tables/renumbering.hpp"

#include <unordered_map>

namespace sdtc {
namespace {

/// An LR(1) state is an LR(0) state, its core, with a set of lookaheads for each kernel item.
class CanonicalBuilder {
public:
    CanonicalBuilder(const Grammar& grammar, const LrAutomaton& lr0, const StateBudget& budget)
        : grammar_(grammar), lr0_(lr0), budget_(budget),
          flows_(lookahead_flows(grammar, lr0)), result_{LrAutomaton(grammar)} {}

    CanonicalCollection build() && {
        const std::vector<TerminalSet> first = start_lookaheads(grammar_);
        state_for(start_state, {&first.front()});

        for (std::size_t state = 0; state < result_.core_of.size(); ++state) {
            expand(StateId(state));
        }
        return std::move(result_);
    }

private:
    void expand(StateId state) {
        LrAutomaton& automaton = result_.automaton;
        const LookaheadFlow& flow = flows_[result_.core_of[state]];
        const std::vector<TerminalSet> values =
            flow.evaluate(automaton.states[state].kernel_lookaheads);

        Transitions transitions;
        std::vector<const TerminalSet*> lookaheads;
        for (const LookaheadFlow::Link& link : flow.links) {
            lookaheads.push_back(&values[link.source]);
            // A transition has one link for each item of its target's kernel: this was the last.
            if (lookaheads.size() == lr0_.states[link.target].kernel.size()) {
                transitions.push_back({link.symbol, state_for(link.target, lookaheads)});
                lookaheads.clear();
            }
        }

        automaton.set_transitions(state, std::move(transitions));
        set_reduction_lookaheads(automaton.states[state], automaton.items, flow);
    }

    StateId state_for(StateId core, const std::vector<const TerminalSet*>& lookaheads) {
        key_.assign(1, core.value);
        for (const TerminalSet* set : lookaheads) {
            key_.insert(key_.end(), set->words().begin(), set->words().end());
        }

        const auto [entry, is_new] = state_of_key_.try_emplace(key_, result_.core_of.size());
        if (is_new) {
            LrState state{.kernel = lr0_.states[core].kernel,
                          .reductions = lr0_.states[core].reductions};
            for (const TerminalSet* set : lookaheads) {
                state.kernel_lookaheads.push_back(*set);
            }
            result_.automaton.states.add(std::move(state));
            result_.core_of.add(core);
            budget_.spend(grammar_, result_.core_of.size(), "canonical LR(1)");
        }
        return entry->second;
    }

    const Grammar& grammar_;
    const LrAutomaton& lr0_;
    const StateBudget& budget_;
    LookaheadFlows flows_;
    CanonicalCollection result_;

    std::unordered_map<std::vector<std::uint64_t>, StateId, SequenceHash> state_of_key_;
    std::vector<std::uint64_t> key_;
};

} // namespace

CanonicalCollection build_canonical_collection(const Grammar& grammar, const LrAutomaton& lr0,
                                               const StateBudget& budget) {
    return CanonicalBuilder(grammar, lr0, budget).build();
}

LrAutomaton numbered_as_by_splitting(CanonicalCollection collection) {
    const std::size_t core_count = std::ranges::max(collection.core_of).value + 1;

    // The states are visited in their new order. A core is first reached from one with a lower
    // number, so each place is filled before its turn comes.
    std::vector<StateId> order(core_count);
    IndexSet<StateId> placed(collection.core_of.size());
    order.front() = start_state;

    for (std::size_t visited = 0; visited < order.size(); ++visited) {
        for (const Transition& move : collection.automaton.transitions(order[visited])) {
            if (placed.contains(move.target)) {
                continue;
            }
            placed.insert(move.target);

            StateId& place_of_core = order[collection.core_of[move.target].value];
            if (place_of_core.exists()) {
                order.push_back(move.target);
            } else {
                place_of_core = move.target;
            }
        }
    }
    return renumbered(std::move(collection.automaton), order);
}

} // namespace sdtc
