// How the lookaheads of each state bear on the conflicts of the states that it leads to.
#pragma once

#include "sdtc/frontend/tables/inadequacy.hpp"
#include "sdtc/frontend/tables/lookahead_flow.hpp"

namespace sdtc {

/// Says, for one way from a state to an inadequacy, which reductions will compete there.
struct Annotation {
    /// A reduction competes always, or if one of some kernel items has the terminal as a lookahead.
    struct Condition {
        bool always = false;

        /// Places in the kernel of the annotated state, in order. Empty if `always` is set.
        std::vector<std::uint32_t> kernel_items;
    };

    const Inadequacy* inadequacy = nullptr;

    /// One for each of the inadequacy's contributions.
    std::vector<Condition> conditions;

    /// The action that wins the cell, if the annotated state's kernel has these lookaheads.
    std::optional<Action> dominant_action(const std::vector<TerminalSet>& kernel_lookaheads) const;
};

using Annotations = IndexVector<StateId, std::vector<Annotation>>;

/// The result points into `inadequacies`. A state without annotations need never be split.
Annotations annotate_states(const LrAutomaton& lalr, const LookaheadFlows& flows,
                            const std::vector<Inadequacy>& inadequacies);

} // namespace sdtc
