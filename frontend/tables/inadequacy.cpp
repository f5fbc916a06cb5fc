// Lists the contested cells of an automaton for IELR(1), and foresees how each will be resolved.
//
// lr_table.cpp resolves a whole state at once. IELR(1) asks about one cell, and about copies of the
// state that do not exist yet, so dominant_action() applies the same rules to any subset of the
// cell's reductions. The terms are Denny and Malloy's; see ielr.cpp.
#include "sdtc/frontend/tables/inadequacy.hpp"

namespace sdtc {
namespace {

bool may_reduce_before(const Rule& rule, SymbolId terminal) {
    return rule.only_before.empty() ||
           std::ranges::find(rule.only_before, terminal) != rule.only_before.end();
}

Inadequacy::Contribution contribution_of(const Grammar& grammar, RuleId rule, SymbolId terminal) {
    const Precedence of_rule = grammar.precedence(rule);
    const Precedence of_terminal = grammar.symbol(terminal).precedence;
    const std::optional<Action::Kind> chosen = resolve_by_precedence(of_rule, of_terminal);

    const bool is_tied = !chosen && of_rule.level != 0 && of_terminal.level != 0;
    return {rule, chosen, is_tied && grammar.dialect() == Dialect::yacc};
}

/// The terminals on which a state has more than one action, %before aside.
TerminalSet contested_terminals(const LrAutomaton& automaton, StateId state) {
    TerminalSet taken(automaton.terminal_count);
    for (const Transition& shift : automaton.shifts(state)) {
        taken.insert(shift.symbol);
    }

    TerminalSet contested(automaton.terminal_count);
    for (const Reduction& reduction : automaton.states[state].reductions) {
        TerminalSet shared = reduction.lookaheads;
        shared.keep_only(taken);
        contested.insert_all(shared);
        taken.insert_all(reduction.lookaheads);
    }
    return contested;
}

} // namespace

std::optional<Action> Inadequacy::dominant_action(const std::vector<bool>& is_made) const {
    bool shifts = has_shift;
    bool has_tie = false;
    RuleId first_rule;

    for (std::size_t i = 0; i < contributions.size(); ++i) {
        if (!is_made[i]) {
            continue;
        }

        // Once a rule has beaten the shift, precedence has no say about later rules.
        const auto& [rule, against_shift, is_tied] = contributions[i];
        if (shifts && against_shift == Action::Kind::error) {
            return Action{Action::Kind::error};
        }
        if (shifts && against_shift == Action::Kind::shift) {
            continue;
        }
        if (against_shift == Action::Kind::reduce) {
            shifts = false;
        }
        has_tie |= is_tied;
        if (!first_rule.exists()) {
            first_rule = rule;
        }
    }

    if (shifts) {
        return Action{.kind = Action::Kind::shift, .rule = has_tie ? first_rule : RuleId()};
    }
    if (first_rule.exists()) {
        return Action{.kind = Action::Kind::reduce, .rule = first_rule};
    }
    return std::nullopt;
}

std::vector<Inadequacy> find_inadequacies(const Grammar& grammar, const LrAutomaton& automaton) {
    std::vector<Inadequacy> inadequacies;

    for (const StateId state : automaton.states.ids()) {
        // Rule 0 needs no care: there is one way into the state that accepts, so it is never split.
        const std::vector<Reduction>& reductions = automaton.states[state].reductions;
        if (reductions.empty()) {
            continue;
        }

        for (const SymbolId terminal : contested_terminals(automaton, state)) {
            Inadequacy cell{state, terminal, automaton.target(state, terminal).exists()};
            for (const auto& [rule, lookaheads] : reductions) {
                if (lookaheads.contains(terminal) &&
                    may_reduce_before(grammar.rule(rule), terminal)) {
                    cell.contributions.push_back(contribution_of(grammar, rule, terminal));
                }
            }
            if (cell.contributions.size() + (cell.has_shift ? 1 : 0) > 1) {
                inadequacies.push_back(std::move(cell));
            }
        }
    }
    return inadequacies;
}

} // namespace sdtc
