// Prepares a grammar for Earley's parser, and says which actions its declarations allow.
//
// With a guide, the trees that are found are those that an LALR(1) parser could build if it tried
// every action of each conflict that precedence has left.
#include "sdtc/frontend/earley/earley_grammar.hpp"

#include "sdtc/frontend/tables/lr_methods.hpp"

namespace sdtc {
namespace {

/// The LALR(1) table, if the grammar's declarations take any action out of it.
std::optional<LrTable> guide_for(const Grammar& grammar, const StateBudget& budget) {
    bool has_precedence = false;
    bool has_before = false;
    for (const RuleId rule : grammar.user_rules()) {
        has_precedence = has_precedence || grammar.precedence(rule).level > 0;
        has_before = has_before || !grammar.rule(rule).only_before.empty();
    }
    if (!has_precedence && !has_before) {
        return std::nullopt;
    }

    LrTable table = make_lr_table(grammar, construct_lr(grammar, {.budget = budget}).automaton);
    if (table.resolutions.empty() && !has_before) {
        return std::nullopt;
    }
    return table;
}

} // namespace

EarleyGrammar::EarleyGrammar(const Grammar& grammar, const StateBudget& budget)
    : grammar_(grammar), items_(grammar), predictions_(grammar.symbol_count()),
      with_empty_rest_(items_.size()), guide_(guide_for(grammar, budget)) {
    const GrammarSets sets(grammar);

    for (const RuleId id : useful_rules(grammar)) {
        const Rule& rule = grammar.rule(id);
        predictions_[rule.head].push_back(items_.first_of(id));

        for (std::size_t dot = rule.body.size(); dot > 0; --dot) {
            with_empty_rest_.insert(ItemId(items_.first_of(id).value + dot));

            const SymbolId passed = rule.body[dot - 1];
            if (!sets.is_nullable(passed) || !sets.first(passed).empty()) {
                break;
            }
        }
    }
}

StateId EarleyGrammar::state_after(StateId state, SymbolId symbol) const {
    return guide_ ? guide_->automaton.target(state, symbol) : StateId();
}

/// A shift wins every conflict, so the table lacks it only where precedence has taken it out.
bool EarleyGrammar::may_shift(StateId state, SymbolId terminal) const {
    return !guide_ || state_after(state, terminal).exists();
}

bool EarleyGrammar::may_reduce(StateId state, RuleId rule, SymbolId lookahead) const {
    if (!guide_ || rule == start_rule) {
        return true;
    }

    const Action action = lookahead.exists() ? guide_->action(state, lookahead) : Action();
    if (action.kind == Action::Kind::error) {
        return false;
    }
    if (action.rule == rule) {
        return true;
    }

    const auto cell_of = [](const Conflict& conflict) {
        return std::pair(conflict.state, conflict.terminal);
    };
    const std::pair cell(state, lookahead);
    const auto conflict = std::ranges::lower_bound(guide_->conflicts, cell, {}, cell_of);
    return conflict != guide_->conflicts.end() && cell_of(*conflict) == cell &&
           std::ranges::count(conflict->rules, rule) > 0;
}

bool EarleyGrammar::is_quasi_complete(ItemId item, StateId state, SymbolId lookahead) const {
    if (!guide_) {
        return with_empty_rest_.contains(item);
    }

    // The guide might forbid a reduction on the way to ε, so the dot must be at the very end.
    return !items_.next_symbol(item).exists() && may_reduce(state, items_.rule(item), lookahead);
}

} // namespace sdtc
