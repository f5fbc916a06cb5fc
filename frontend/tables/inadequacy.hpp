// The cells of an LALR(1) table in which actions compete, and which of the actions would win.
#pragma once

#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// Denny and Malloy's word for a conflict as it is before precedence or a default resolves it.
struct Inadequacy {
    /// A reduction that competes for the cell.
    struct Contribution {
        RuleId rule;

        /// What precedence chooses between this reduction and the shift, if anything.
        std::optional<Action::Kind> against_shift;

        /// In a Yacc grammar, whether %precedence puts the rule and the terminal on one level.
        bool is_tied = false;
    };

    StateId state;
    SymbolId terminal;

    /// Every copy of the state has the shift, but it may have only some of the reductions.
    bool has_shift = false;

    /// Sorted by rule.
    std::vector<Contribution> contributions;

    /// The action that make_lr_table() would leave in the cell, in a copy of the state that has the
    /// contributions marked in `is_made`. None if the cell would be empty. An error is one that
    /// %nonassoc makes, and a shift is given no target.
    ///
    /// A shift that wins after a tie also names the first rule that it beat. That makes it another
    /// action than a plain shift, and so states are split for it, as Bison splits them.
    std::optional<Action> dominant_action(const std::vector<bool>& is_made) const;
};

/// The automaton's reductions must have their lookaheads.
std::vector<Inadequacy> find_inadequacies(const Grammar& grammar, const LrAutomaton& automaton);

} // namespace sdtc
