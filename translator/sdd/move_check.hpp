// Emitting on the fly moves rules to the left. This finds the moves that could be noticed.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/effects.hpp"

namespace sdtc::sdd {

/// A production's rules are still in their old order, but have their new positions.
struct Reordering {
    std::vector<std::uint32_t> old_positions;

    /// The indices of the rules, in the order in which they will run.
    std::vector<std::size_t> order;
};

/// For each kind of state, the first rule that has passed a rule or a subtree that it competes
/// with. That is a note if only names and addresses get other numbers, a warning for the host's
/// functions, and else an error.
std::map<State, Diagnostic> check_moves(const Definition& definition, RuleId id,
                                        const IndexVector<SymbolId, Effects>& subtree_effects,
                                        const Reordering& reordering);

} // namespace sdtc::sdd
