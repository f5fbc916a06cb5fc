// Makes explanations short: only the part of the examples that matters, and each reason once.
#pragma once

#include "sdtc/frontend/conflicts/explanation.hpp"

namespace sdtc {

/// The same explanation, with the root of both trees moved down to the innermost nonterminal that
/// they share. All that is cut off is the same in both.
///
/// For an ambiguity, that nonterminal is itself ambiguous, and its phrase may end at the dot. For
/// any other cause its phrase goes on past the dot, since what comes next is the point.
Explanation from_shared_nonterminal(Explanation explanation);

/// Conflicts of one state that have the same actions, the same cause, and the same examples but for
/// the phrase that begins with the terminal.
struct ConflictReason {
    /// That of the first conflict, from the shared nonterminal.
    Explanation explanation;

    /// The terminals of the other conflicts.
    std::vector<SymbolId> other_terminals;
};

/// Each explanation goes into one reason. They are in the order of their first conflicts.
std::vector<ConflictReason> group_by_reason(std::span<const Explanation> explanations);

} // namespace sdtc
