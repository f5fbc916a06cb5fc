// Resolves the conflicts of an LR automaton, so that each state has one action for each terminal.
//
// Precedence comes first. With E + E on the stack and * next, the rule has the precedence of +,
// which is below that of *, so the parser shifts. At equal levels %left reduces, %right shifts and
// %nonassoc makes an error. What precedence leaves is recorded as a conflict and gets the default:
// a shift beats a reduction, and an earlier rule beats a later one.
//
// These are Yacc's rules; see Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 4.8.1 and
// 4.9.2. The details follow Bison, so that the counts of states and conflicts agree with its own.
#include "sdtc/frontend/tables/lr_table.hpp"

#include "sdtc/frontend/tables/deremer_pennello.hpp"
#include "sdtc/frontend/tables/lr0.hpp"

namespace sdtc {

std::optional<Action::Kind> resolve_by_precedence(Precedence of_rule, Precedence of_terminal) {
    if (of_rule.level == 0 || of_terminal.level == 0) {
        return std::nullopt;
    }
    if (of_rule.level != of_terminal.level) {
        return of_rule.level > of_terminal.level ? Action::Kind::reduce : Action::Kind::shift;
    }

    switch (of_terminal.associativity) {
    case Associativity::left:
        return Action::Kind::reduce;
    case Associativity::right:
        return Action::Kind::shift;
    case Associativity::nonassoc:
        return Action::Kind::error;
    case Associativity::none:
        break;
    }
    return std::nullopt;
}

namespace {

/// Leaves one action in each cell of a table.
class ConflictResolver {
public:
    ConflictResolver(const Grammar& grammar, LrTable& table, UsePrecedence use_precedence)
        : grammar_(grammar), table_(table), use_precedence_(use_precedence),
          shifted_(grammar.terminal_count()), taken_(shifted_), contested_(shifted_) {}

    void resolve(StateId state) {
        std::vector<Reduction>& reductions = table_.automaton.states[state].reductions;
        // To reduce by rule 0 is to accept, which the table keeps as `accept_state`.
        if (!reductions.empty() && reductions.front().rule == start_rule) {
            reductions.erase(reductions.begin());
        }
        for (Reduction& reduction : reductions) {
            restrict_lookaheads(reduction);
        }

        const bool shifts = !table_.automaton.shifts(state).empty() || state == table_.accept_state;
        if (reductions.size() + (shifts ? 1 : 0) < 2) {
            return;
        }

        shifted_.clear();
        for (const Transition& shift : table_.automaton.shifts(state)) {
            shifted_.insert(shift.symbol);
        }
        if (use_precedence_ == UsePrecedence::yes) {
            apply_precedence(state);
        }
        if (state == table_.accept_state) {
            shifted_.insert(end_of_input);
        }
        resolve_by_default(state);
    }

    bool has_dropped_shifts() const { return has_dropped_shifts_; }

private:
    /// Applies the rule's %before, if it has one.
    void restrict_lookaheads(Reduction& reduction) {
        const std::vector<SymbolId>& only_before = grammar_.rule(reduction.rule).only_before;
        if (only_before.empty()) {
            return;
        }

        TerminalSet allowed(grammar_.terminal_count());
        for (const SymbolId terminal : only_before) {
            allowed.insert(terminal);
        }
        reduction.lookaheads.keep_only(allowed);
    }

    /// Takes the reductions in the order of their rules, as Bison does. The order matters: once one
    /// rule has beaten a shift, the shift is gone, and later rules have no conflict with it.
    void apply_precedence(StateId state) {
        bool drops_shifts = false;

        for (Reduction& reduction : table_.automaton.states[state].reductions) {
            contested_ = reduction.lookaheads;
            contested_.keep_only(shifted_);

            for (const SymbolId terminal : contested_) {
                const std::optional<Action::Kind> chosen = resolve_by_precedence(
                    grammar_.precedence(reduction.rule), grammar_.symbol(terminal).precedence);
                if (!chosen) {
                    continue;
                }

                table_.resolutions.push_back({state, terminal, reduction.rule, *chosen});
                if (chosen != Action::Kind::shift) {
                    shifted_.erase(terminal);
                    drops_shifts = true;
                }
                if (chosen != Action::Kind::reduce) {
                    reduction.lookaheads.erase(terminal);
                }
                if (chosen == Action::Kind::error) {
                    table_.explicit_errors[state].push_back(terminal);
                }
            }
        }

        if (drops_shifts) {
            // Other states may share the row of shifts, so this state gets a copy.
            Transitions kept = table_.automaton.shifts(state);
            std::erase_if(
                kept, [this](const Transition& shift) { return !shifted_.contains(shift.symbol); });
            table_.automaton.states[state].shift_row =
                table_.automaton.shift_rows.add(std::move(kept));
            has_dropped_shifts_ = true;
        }
    }

    void resolve_by_default(StateId state) {
        std::vector<Reduction>& reductions = table_.automaton.states[state].reductions;

        taken_ = shifted_;
        contested_.clear();
        for (const Reduction& reduction : reductions) {
            if (reduction.lookaheads.intersects(taken_)) {
                TerminalSet shared = reduction.lookaheads;
                shared.keep_only(taken_);
                contested_.insert_all(shared);
            }
            taken_.insert_all(reduction.lookaheads);
        }

        for (const SymbolId terminal : contested_) {
            Conflict conflict{state, terminal, shifted_.contains(terminal)};
            for (Reduction& reduction : reductions) {
                if (!reduction.lookaheads.contains(terminal)) {
                    continue;
                }
                if (conflict.has_shift || !conflict.rules.empty()) {
                    reduction.lookaheads.erase(terminal);
                }
                conflict.rules.push_back(reduction.rule);
            }
            table_.conflicts.push_back(std::move(conflict));
        }

        for (const SymbolId terminal : table_.explicit_errors[state]) {
            for (Reduction& reduction : reductions) {
                reduction.lookaheads.erase(terminal);
            }
        }
    }

    const Grammar& grammar_;
    LrTable& table_;
    UsePrecedence use_precedence_;
    bool has_dropped_shifts_ = false;

    TerminalSet shifted_;
    TerminalSet taken_;
    TerminalSet contested_;
};

IndexSet<StateId> reachable_states(const LrAutomaton& automaton) {
    IndexSet<StateId> reached(automaton.states.size());
    IndexSet<ShiftRowId> followed_rows(automaton.shift_rows.size());
    std::vector<StateId> pending{start_state};
    reached.insert(start_state);

    const auto follow = [&](const Transitions& row) {
        for (const Transition& move : row) {
            if (!reached.contains(move.target)) {
                reached.insert(move.target);
                pending.push_back(move.target);
            }
        }
    };

    while (!pending.empty()) {
        const LrState& state = automaton.states[pending.back()];
        pending.pop_back();

        follow(state.gotos);
        if (!followed_rows.contains(state.shift_row)) {
            followed_rows.insert(state.shift_row);
            follow(automaton.shift_rows[state.shift_row]);
        }
    }
    return reached;
}

void keep_only_states(LrTable& table, const IndexSet<StateId>& kept) {
    IndexVector<StateId, StateId> new_id(table.state_count());
    IndexVector<StateId, LrState> states;
    IndexVector<StateId, std::vector<SymbolId>> explicit_errors;
    table.original_state = {};

    for (const StateId state : kept) {
        new_id[state] = states.add(std::move(table.automaton.states[state]));
        explicit_errors.add(std::move(table.explicit_errors[state]));
        table.original_state.add(state);
    }
    table.automaton.states = std::move(states);
    table.explicit_errors = std::move(explicit_errors);
    table.accept_state = new_id[table.accept_state];

    const auto renumber = [&new_id](auto& entries, auto state_of) {
        for (auto& entry : entries) {
            entry.*state_of = new_id[entry.*state_of];
        }
        std::erase_if(entries, [&](const auto& entry) { return !(entry.*state_of).exists(); });
    };
    for (LrState& state : table.automaton.states) {
        renumber(state.gotos, &Transition::target);
    }
    for (Transitions& row : table.automaton.shift_rows) {
        renumber(row, &Transition::target);
    }
    renumber(table.conflicts, &Conflict::state);
    renumber(table.resolutions, &Resolution::state);
}

} // namespace

Action LrTable::action(StateId state, SymbolId terminal) const {
    if (state == accept_state && terminal == end_of_input) {
        return {Action::Kind::accept};
    }
    if (const StateId target = automaton.target(state, terminal); target.exists()) {
        return {.kind = Action::Kind::shift, .target = target};
    }
    for (const Reduction& reduction : automaton.states[state].reductions) {
        if (reduction.lookaheads.contains(terminal)) {
            return {.kind = Action::Kind::reduce, .rule = reduction.rule};
        }
    }
    return {};
}

std::size_t LrTable::shift_reduce_count() const {
    std::size_t count = 0;
    for (const Conflict& conflict : conflicts) {
        count += conflict.has_shift ? 1 : 0;
    }
    return count;
}

std::size_t LrTable::reduce_reduce_count() const {
    std::size_t count = 0;
    for (const Conflict& conflict : conflicts) {
        count += conflict.rules.size() - 1;
    }
    return count;
}

LrTable make_lr_table(const Grammar& grammar, LrAutomaton automaton, UsePrecedence use_precedence,
                      UnreachableStates unreachable) {
    LrTable table{std::move(automaton)};
    table.accept_state = table.automaton.target(start_state, grammar.start());
    table.explicit_errors = IndexVector<StateId, std::vector<SymbolId>>(table.state_count());

    ConflictResolver resolver(grammar, table, use_precedence);
    for (const StateId state : table.automaton.states.ids()) {
        resolver.resolve(state);
        table.original_state.add(state);
    }

    if (grammar.dialect() == Dialect::yacc && unreachable == UnreachableStates::by_dialect &&
        resolver.has_dropped_shifts()) {
        const IndexSet<StateId> reachable = reachable_states(table.automaton);
        if (reachable.size() < table.state_count()) {
            keep_only_states(table, reachable);
        }
    }
    return table;
}

LrTable build_lalr_table(const Grammar& grammar) {
    LrAutomaton automaton = build_lr0_automaton(grammar);
    add_lalr_lookaheads(grammar, automaton);
    return make_lr_table(grammar, std::move(automaton));
}

} // namespace sdtc
