// Most cells of an LR table are errors, or repeat their neighbours.
//
// A state gets a default action, and a nonterminal's commonest target becomes its default goto, so
// only the exceptions need cells (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 4.7.6). A
// state that does nothing but reduce by one rule is dropped: the actions that led to it are "fused"
// with its reduction.
#include "sdtc/frontend/tables/sparse_table.hpp"

#include <algorithm>

namespace sdtc {
namespace {

class SparseTableMaker {
public:
    SparseTableMaker(const Grammar& grammar, const LrTable& table,
                     const DefaultReductions& defaults, Fidelity fidelity, std::size_t rule_count)
        : grammar_(grammar), table_(table), automaton_(table.automaton), defaults_(defaults),
          fidelity_(fidelity), rule_count_(static_cast<std::uint32_t>(rule_count)),
          row_of_shifts_(automaton_.shift_rows.size(), no_row) {
        if (fidelity == Fidelity::to_the_states) {
            final_state_ = automaton_.target(table.accept_state, end_of_input);
        } else {
            accept_state_ = table.accept_state;
        }
    }

    SparseTable make() && {
        number_states();
        for (const StateId state : kept_states_) {
            sparse_.states.push_back(state == final_state_ ? kit::Row{add_row({}), {accept_}}
                                                           : action_row(state));
        }
        add_goto_rows();
        return std::move(sparse_);
    }

private:
    static constexpr std::uint32_t no_row = UINT32_MAX;

    bool only_reduces(StateId id) const {
        const LrState& state = automaton_.states[id];
        return id != table_.accept_state && id != final_state_ && state.reductions.size() == 1 &&
               state.gotos.empty() && automaton_.shifts(id).empty() &&
               table_.explicit_errors[id].empty() && defaults_[id].exists();
    }

    void number_states() {
        sparse_.entering.resize(table_.state_count());
        std::vector<StateId> fused;
        RuleSet fused_rules(grammar_.rule_count());

        for (const StateId state : automaton_.states.ids()) {
            if (only_reduces(state) &&
                (fidelity_ == Fidelity::to_the_parse || !fused_rules.contains(defaults_[state]))) {
                fused.push_back(state);
                fused_rules.insert(defaults_[state]);
            } else {
                sparse_.entering[state] = static_cast<std::uint32_t>(kept_states_.size());
                kept_states_.push_back(state);
            }
        }

        const auto first_fused = static_cast<std::uint32_t>(kept_states_.size());
        for (const StateId state : fused) {
            sparse_.entering[state] = first_fused + defaults_[state].value;
        }
        accept_ = first_fused + rule_count_;
        error_ = accept_ + rule_count_;
    }

    std::uint32_t add_row(SparseRow row) {
        sparse_.rows.push_back(std::move(row));
        return static_cast<std::uint32_t>(sparse_.rows.size() - 1);
    }

    kit::Row action_row(StateId state) {
        const RuleId by_default = defaults_[state];
        const std::uint32_t default_action =
            by_default.exists() ? accept_ + by_default.value : error_;

        SparseRow row = cells_other_than_shifts(state);
        const bool has_only_shifts = row.empty();
        std::uint32_t& shared_row = row_of_shifts_[automaton_.states[state].shift_row];
        if (has_only_shifts && shared_row != no_row) {
            return {shared_row, {default_action}};
        }

        const auto first_shift = static_cast<std::ptrdiff_t>(row.size());
        row.reserve(row.size() + automaton_.shifts(state).size());
        for (const auto& [terminal, target] : automaton_.shifts(state)) {
            if (terminal != end_of_input || state != accept_state_) {
                row.push_back({terminal.value, sparse_.entering[target]});
            }
        }
        std::ranges::inplace_merge(row, row.begin() + first_shift, {},
                                   &SparseRow::value_type::index);

        const std::uint32_t number = add_row(std::move(row));
        shared_row = has_only_shifts ? number : shared_row;
        return {number, {default_action}};
    }

    SparseRow cells_other_than_shifts(StateId state) const {
        SparseRow row;
        if (state == accept_state_) {
            row.push_back({end_of_input.value, accept_});
        }
        if (defaults_[state].exists()) {
            for (const SymbolId terminal : table_.explicit_errors[state]) {
                row.push_back({terminal.value, error_});
            }
        }

        for (const Reduction& reduction : automaton_.states[state].reductions) {
            if (reduction.rule != defaults_[state]) {
                for (const SymbolId terminal : reduction.lookaheads) {
                    row.push_back({terminal.value, accept_ + reduction.rule.value});
                }
            }
        }
        std::ranges::sort(row, {}, &SparseRow::value_type::index);
        return row;
    }

    void add_goto_rows() {
        const std::uint32_t first = grammar_.added_start().value;
        std::vector<SparseRow> columns(grammar_.symbol_count() - first);
        for (const StateId state : kept_states_) {
            for (const auto& [nonterminal, target] : automaton_.states[state].gotos) {
                columns[nonterminal.value - first].push_back(
                    {sparse_.entering[state], sparse_.entering[target]});
            }
        }

        std::vector<std::uint32_t> uses(accept_);
        for (SparseRow& column : columns) {
            std::uint32_t default_goto = 0;
            for (const auto& cell : column) {
                default_goto =
                    ++uses[cell.action] > uses[default_goto] ? cell.action : default_goto;
            }
            for (const auto& cell : column) {
                uses[cell.action] = 0;
            }

            std::erase_if(column,
                          [default_goto](const auto& cell) { return cell.action == default_goto; });
            sparse_.nonterminals.push_back({add_row(std::move(column)), {default_goto}});
        }
    }

    const Grammar& grammar_;
    const LrTable& table_;
    const LrAutomaton& automaton_;
    const DefaultReductions& defaults_;
    Fidelity fidelity_;
    std::uint32_t rule_count_;

    /// The parser accepts in one of these, before the end of the input or after it.
    StateId accept_state_;
    StateId final_state_;

    SparseTable sparse_;
    std::vector<StateId> kept_states_;
    IndexVector<ShiftRowId, std::uint32_t> row_of_shifts_;
    std::uint32_t accept_ = 0;
    std::uint32_t error_ = 0;
};

} // namespace

DefaultReductions commonest_reductions(const Grammar& grammar, const LrTable& table) {
    DefaultReductions defaults(table.state_count());

    for (const StateId state : table.automaton.states.ids()) {
        std::size_t most = 0;
        for (const Reduction& reduction : table.automaton.states[state].reductions) {
            const std::size_t count = reduction.lookaheads.size();
            if (count > most && grammar.rule(reduction.rule).only_before.empty()) {
                defaults[state] = reduction.rule;
                most = count;
            }
        }
    }
    return defaults;
}

SparseTable make_sparse_table(const Grammar& grammar, const LrTable& table,
                              const DefaultReductions& defaults, Fidelity fidelity,
                              std::size_t rule_count) {
    return SparseTableMaker(grammar, table, defaults, fidelity, rule_count).make();
}

Overlay place_rows(SparseTable& table, std::size_t action_columns) {
    Overlay overlay = overlay_rows(table.rows);

    const auto place = [&overlay](std::vector<kit::Row>& rows, std::size_t width) {
        for (kit::Row& row : rows) {
            row.base = overlay.bases[row.base];
            overlay.cells.resize(std::max(overlay.cells.size(), row.base + width), {UINT32_MAX, 0});
        }
    };
    place(table.states, action_columns);
    place(table.nonterminals, table.states.size());
    return overlay;
}

} // namespace sdtc
