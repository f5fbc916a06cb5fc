// Splits states as their annotations demand: phase 3 of IELR(1), see ielr.cpp.
//
// The states are taken in the order of their numbers, and each sends lookaheads along its
// transitions. The states of one core are called isocores. The lookaheads go to the first isocore
// that is compatible with them: for no annotation do they make one action win, and the isocore's
// own lookaheads another. If there is no such isocore, a new one is made.
//
// An isocore that gains lookaheads must send them on, and may then need other successors than it
// had. Only the lookaheads that some annotation asks about are tracked, so this is rare.
#include "sdtc/frontend/tables/ielr_splitting.hpp"

#include "sdtc/frontend/tables/renumbering.hpp"

namespace sdtc {
namespace {

class StateSplitter {
public:
    StateSplitter(const Grammar& grammar, const LrAutomaton& lalr, const LookaheadFlows& flows,
                  const Annotations& annotations, const StateBudget& budget)
        : grammar_(grammar), lalr_(lalr), flows_(flows), annotations_(annotations),
          budget_(budget) {
        for (const StateId core : lalr.states.ids()) {
            Isocore state{.core = core, .next = core};
            for (const LookaheadFlow::Link& link : flows[core].links) {
                if (link.place == 0) {
                    state.moves.push_back({&link, link.target});
                }
            }
            states_.add(std::move(state));
            filters_.add(filter_of(core));
        }
    }

    LrAutomaton split() && {
        states_[start_state].lookaheads = start_lookaheads(grammar_);

        for (std::size_t state = 0; state < states_.size(); ++state) {
            for (std::size_t move = 0; move < states_[StateId(state)].moves.size(); ++move) {
                if (const StateId grown = follow(StateId(state), move); grown.exists()) {
                    pass_on(grown);
                }
            }
        }
        return renumbered(automaton(), reachable_isocores());
    }

private:
    /// A transition, with a link for each item of its target's kernel.
    struct Move {
        const LookaheadFlow::Link* links;
        StateId target;
    };

    struct Isocore {
        StateId core;
        StateId next; ///< the isocores of one core form a ring
        std::vector<Move> moves;

        /// Whether any transition has been followed to this state.
        bool is_reached = false;

        /// For each kernel item, those that the filter lets through.
        std::vector<TerminalSet> lookaheads;
    };

    /// For each kernel item, the lookaheads that annotations ask about. Empty if there are none.
    std::vector<TerminalSet> filter_of(StateId core) const {
        std::vector<TerminalSet> filter;
        if (!annotations_[core].empty()) {
            filter.assign(lalr_.states[core].kernel.size(), TerminalSet(lalr_.terminal_count));
        }

        for (const Annotation& annotation : annotations_[core]) {
            for (const Annotation::Condition& condition : annotation.conditions) {
                for (const std::uint32_t place : condition.kernel_items) {
                    filter[place].insert(annotation.inadequacy->terminal);
                }
            }
        }
        return filter;
    }

    std::vector<TerminalSet> lookaheads_sent(const Isocore& from, const Move& move) const {
        std::vector<TerminalSet> sent = filters_[move.links->target];

        for (std::size_t place = 0; place < sent.size(); ++place) {
            const LookaheadSource& source = flows_[from.core].sources[move.links[place].source];
            TerminalSet all = source.spontaneous;
            if (!from.lookaheads.empty()) {
                for (const auto item : source.kernel_items) {
                    all.insert_all(from.lookaheads[item.value]);
                }
            }
            sent[place].keep_only(all);
        }
        return sent;
    }

    bool is_compatible(const Isocore& state, const std::vector<TerminalSet>& lookaheads) const {
        if (lookaheads == state.lookaheads) {
            return true;
        }
        return std::ranges::all_of(annotations_[state.core], [&](const Annotation& annotation) {
            const std::optional<Action> present = annotation.dominant_action(state.lookaheads);
            const std::optional<Action> arriving = annotation.dominant_action(lookaheads);
            return !present || !arriving || present == arriving;
        });
    }

    /// Sends lookaheads along a transition, and points it at an isocore that can take them. Returns
    /// that isocore if it was reached before and has gained lookaheads.
    StateId follow(StateId from, std::size_t move) {
        const StateId first = states_[from].moves[move].target;
        std::vector<TerminalSet> sent = lookaheads_sent(states_[from], states_[from].moves[move]);

        if (!states_[first].is_reached) {
            states_[first].is_reached = true;
            states_[first].lookaheads = std::move(sent);
            return {};
        }

        StateId target = first;
        while (!is_compatible(states_[target], sent)) {
            if (states_[target].next == first) {
                const StateId copy = add_isocore(first, target, std::move(sent));
                states_[from].moves[move].target = copy;
                return {};
            }
            target = states_[target].next;
        }
        states_[from].moves[move].target = target;

        bool has_grown = false;
        for (std::size_t place = 0; place < sent.size(); ++place) {
            has_grown |= states_[target].lookaheads[place].insert_all(sent[place]);
        }
        return has_grown ? target : StateId();
    }

    /// Copies `first`, and puts the copy into the ring between `last` and `first`.
    StateId add_isocore(StateId first, StateId last, std::vector<TerminalSet> lookaheads) {
        const StateId copy = states_.add({.core = states_[first].core,
                                          .next = first,
                                          .moves = states_[first].moves,
                                          .is_reached = true,
                                          .lookaheads = std::move(lookaheads)});
        states_[last].next = copy;
        budget_.spend(grammar_, states_.size(), "IELR(1)");
        return copy;
    }

    /// Follows again the transitions of a state that has gained lookaheads, and depth first those
    /// of the states that gain some in turn.
    void pass_on(StateId grown) {
        std::vector<std::pair<StateId, std::size_t>> stack{{grown, 0}};

        while (!stack.empty()) {
            const StateId state = stack.back().first;
            const std::size_t move = stack.back().second++;

            // If a target has not been reached, split() has yet to come to this transition, and to
            // those after it.
            const std::vector<Move>& moves = states_[state].moves;
            if (move == moves.size() || !states_[moves[move].target].is_reached) {
                stack.pop_back();
            } else if (const StateId next = follow(state, move); next.exists()) {
                stack.emplace_back(next, 0);
            }
        }
    }

    LrAutomaton automaton() const {
        LrAutomaton result = lalr_;
        for (std::size_t copy = lalr_.states.size(); copy < states_.size(); ++copy) {
            result.states.add(lalr_.states[states_[StateId(copy)].core]);
        }

        for (const StateId state : states_.ids()) {
            for (Reduction& reduction : result.states[state].reductions) {
                reduction.lookaheads.clear();
            }

            // A state that leads to no copy goes on sharing the shift row of its core.
            const std::vector<Move>& moves = states_[state].moves;
            const auto leads_to_copy = [](const Move& move) {
                return move.target != move.links->target;
            };
            if (std::ranges::any_of(moves, leads_to_copy)) {
                Transitions transitions;
                for (const Move& move : moves) {
                    transitions.push_back({move.links->symbol, move.target});
                }
                result.set_transitions(state, std::move(transitions));
            }
        }
        return result;
    }

    /// In the order of their numbers. An isocore can lose all its predecessors to other isocores.
    std::vector<StateId> reachable_isocores() const {
        std::vector<StateId> found{start_state};
        IndexSet<StateId> is_found(states_.size());

        for (std::size_t done = 0; done < found.size(); ++done) {
            for (const Move& move : states_[found[done]].moves) {
                if (!is_found.contains(move.target)) {
                    is_found.insert(move.target);
                    found.push_back(move.target);
                }
            }
        }
        std::ranges::sort(found);
        return found;
    }

    const Grammar& grammar_;
    const LrAutomaton& lalr_;
    const LookaheadFlows& flows_;
    const Annotations& annotations_;
    const StateBudget& budget_;

    IndexVector<StateId, std::vector<TerminalSet>> filters_; ///< by core
    IndexVector<StateId, Isocore> states_;
};

} // namespace

LrAutomaton split_states(const Grammar& grammar, const LrAutomaton& lalr,
                         const LookaheadFlows& flows, const Annotations& annotations,
                         const StateBudget& budget) {
    return StateSplitter(grammar, lalr, flows, annotations, budget).split();
}

} // namespace sdtc
