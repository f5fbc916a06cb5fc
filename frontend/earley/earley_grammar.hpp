// What Earley's parser needs to know of a grammar, worked out once for any number of inputs.
#pragma once

#include "sdtc/frontend/tables/items.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// Precedence and %before are stated in terms of an LR parser: they forbid some of its actions. If
/// a grammar has them, the LALR(1) table *guides* Earley's parser. Each item then carries an LR
/// state, and takes any action of that state's cell, those that lost a conflict included.
///
/// Without a guide no state exists, and every action is allowed.
class EarleyGrammar {
public:
    explicit EarleyGrammar(const Grammar& grammar, const StateBudget& budget = {});

    const Grammar& grammar() const { return grammar_; }
    const Items& items() const { return items_; }

    /// The first item of each rule of the nonterminal, apart from the useless rules.
    const std::vector<ItemId>& predictions(SymbolId head) const { return predictions_[head]; }

    bool is_guided() const { return guide_.has_value(); }
    StateId first_state() const { return is_guided() ? start_state : StateId(); }
    StateId state_after(StateId state, SymbolId symbol) const;

    bool may_shift(StateId state, SymbolId terminal) const;
    bool may_reduce(StateId state, RuleId rule, SymbolId lookahead) const;

    /// Whether the item is sure to be completed in the set that it is in, and can do nothing else.
    /// Leo calls such an item quasi-complete.
    bool is_quasi_complete(ItemId item, StateId state, SymbolId lookahead) const;

private:
    const Grammar& grammar_;
    Items items_;
    IndexVector<SymbolId, std::vector<ItemId>> predictions_;

    /// The items after whose dot nothing but ε can be derived.
    IndexSet<ItemId> with_empty_rest_;

    std::optional<LrTable> guide_;
};

} // namespace sdtc
