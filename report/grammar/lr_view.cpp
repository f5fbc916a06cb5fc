// Shows an LR table. A small one is set out as in a textbook, with its item sets and a grid of
// ACTION and GOTO. A big one is listed state by state, with only the kernels.
#include "sdtc/report/grammar/lr_view.hpp"

#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lookahead_flow.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

constexpr std::size_t max_grid_states = 2000;

/// A merged state is named after its LR(1) states only if there are at most this many of those in
/// all. Beyond that the names would be unreadable.
constexpr std::size_t max_states_named_by_members = 100;

/// Adds one row for each item. `target_name` says where a symbol leads.
template <typename TargetName>
void add_item_rows(Table& table, const Grammar& grammar, const Items& items, std::string state_name,
                   const std::vector<ShownItem>& shown, TargetName target_name) {
    if (table.columns.empty()) {
        table.columns = {{"State", Alignment::right}, {"Item"}, {"Goto", Alignment::right}};
        if (shown.front().lookaheads) {
            table.columns.insert(table.columns.end() - 1, {"Lookaheads"});
        }
    }

    for (const auto& [item, lookaheads] : shown) {
        std::vector<std::string> row{std::exchange(state_name, ""),
                                     item_text(grammar, items, item)};
        if (lookaheads) {
            row.push_back(set_text(grammar, *lookaheads));
        }
        row.push_back(items.next_symbol(item).exists() ? target_name(items.next_symbol(item)) : "");
        table.rows.push_back(std::move(row));
    }
}

void add_item_rows(Table& table, const LrView& view, StateId state) {
    const LrAutomaton& automaton = view.table().automaton;
    add_item_rows(table, view.grammar(), automaton.items, view.name(state), view.items(state),
                  [&](SymbolId symbol) {
                      const StateId target = automaton.target(state, symbol);
                      return target.exists() ? view.name(target) : "";
                  });
}

std::string resolution_text(const Grammar& grammar, const Resolution& resolution) {
    const std::string_view winner = resolution.chosen == Action::Kind::shift    ? "the shift"
                                    : resolution.chosen == Action::Kind::reduce ? "the reduction"
                                                                                : "an error";
    return fmt::format("On {}, against {}, precedence chose {}.", grammar.name(resolution.terminal),
                       grammar.rule_text(resolution.rule), winner);
}

} // namespace

IndexVector<StateId, std::string> state_names(const LrConstruction& construction) {
    IndexVector<StateId, std::string> names(construction.automaton.states.size());

    const auto* canonical = std::get_if<CanonicalCollection>(&construction.working);
    if (canonical == nullptr || canonical->core_of.size() > max_states_named_by_members) {
        for (const StateId state : names.ids()) {
            names[state] = std::to_string(state.value);
        }
        return names;
    }

    const bool has_one_digit_states = canonical->core_of.size() <= 10;
    for (const StateId member : canonical->core_of.ids()) {
        std::string& name = names[canonical->core_of[member]];
        name += (name.empty() || has_one_digit_states ? "" : "-") + std::to_string(member.value);
    }
    return names;
}

Paragraph lr_counts(LrMethod method, const LrTable& table) {
    std::vector<std::string> conflicts;
    if (table.shift_reduce_count() > 0) {
        conflicts.push_back(count_of(table.shift_reduce_count(), "shift/reduce conflict"));
    }
    if (table.reduce_reduce_count() > 0) {
        conflicts.push_back(count_of(table.reduce_reduce_count(), "reduce/reduce conflict"));
    }

    std::string text =
        fmt::format("{}: {}, {}.", method_title(method), count_of(table.state_count(), "state"),
                    conflicts.empty() ? "no conflicts" : list_in_words(conflicts, "and"));
    if (!table.resolutions.empty()) {
        text += fmt::format(" Precedence made {}.", count_of(table.resolutions.size(), "choice"));
    }
    return {text};
}

std::vector<ShownItem> closure_of(const Grammar& grammar, const GrammarSets& sets,
                                  const LrAutomaton& automaton, StateId state) {
    const LookaheadFlow flow = lookahead_flow(grammar, sets, automaton, state);
    const std::vector<TerminalSet>& of_kernel = automaton.states[state].kernel_lookaheads;
    const std::vector<TerminalSet> values =
        of_kernel.empty() ? of_kernel : flow.evaluate(of_kernel);

    std::vector<ShownItem> shown;
    for (std::size_t i = 0; i < flow.items.size(); ++i) {
        shown.push_back({flow.items[i]});
        if (!values.empty()) {
            shown.back().lookaheads = values[flow.source_of_item[i]];
        }
    }
    return shown;
}

Table item_set_table(const Grammar& grammar, const LrAutomaton& automaton) {
    const GrammarSets sets(grammar);

    Table table;
    for (const StateId state : automaton.states.ids()) {
        add_item_rows(table, grammar, automaton.items, std::to_string(state.value),
                      closure_of(grammar, sets, automaton, state), [&](SymbolId symbol) {
                          return std::to_string(automaton.target(state, symbol).value);
                      });
    }
    return table;
}

LrView::LrView(const Grammar& grammar, const LrConstruction& construction, const LrTable& table)
    : grammar_(grammar), construction_(construction), table_(table), sets_(grammar),
      names_(state_names(construction)) {
    // Bison closes the gaps that dropped states leave. Names made of merged states stay.
    if (!std::holds_alternative<CanonicalCollection>(construction.working)) {
        for (const StateId state : table.automaton.states.ids()) {
            names_[table.original_state[state]] = std::to_string(state.value);
        }
    }
}

bool LrView::is_small() const {
    return grammar_.symbol_count() <= max_grid_columns && table_.state_count() <= max_grid_states;
}

std::vector<ShownItem> LrView::items(StateId state) const {
    const LrAutomaton& built = construction_.automaton;
    // DeRemer and Pennello's method gives lookaheads to reductions only. To show them on every
    // item, another construction is run, once, on a copy of the automaton.
    const bool has_lalr_lookaheads =
        construction_.method == LrMethod::lalr || construction_.method == LrMethod::ielr;
    if (has_lalr_lookaheads && !with_lookaheads_ &&
        built.states[start_state].kernel_lookaheads.empty()) {
        with_lookaheads_ = built;
        add_lookaheads_symbolically(grammar_, *with_lookaheads_);
    }
    return closure_of(grammar_, sets_, with_lookaheads_ ? *with_lookaheads_ : built,
                      table_.original_state[state]);
}

std::span<const Conflict> LrView::conflicts_of(StateId state) const {
    return std::ranges::equal_range(table_.conflicts, state, {}, &Conflict::state);
}

std::string LrView::cell(StateId state, SymbolId symbol) const {
    if (!grammar_.is_terminal(symbol)) {
        const StateId target = table_.automaton.target(state, symbol);
        return target.exists() ? name(target) : "";
    }

    const Action action = table_.action(state, symbol);
    std::vector<std::string> actions;
    if (action.kind == Action::Kind::accept) {
        actions.emplace_back("acc");
    } else if (action.kind == Action::Kind::shift) {
        actions.push_back("s" + name(action.target));
    } else if (action.kind == Action::Kind::reduce) {
        actions.push_back(fmt::format("r{}", action.rule.value));
    }

    for (const Conflict& conflict :
         std::ranges::equal_range(conflicts_of(state), symbol, {}, &Conflict::terminal)) {
        for (const RuleId rule : conflict.rules) {
            if (rule != action.rule) {
                actions.push_back(fmt::format("r{}", rule.value));
            }
        }
    }
    return join(actions, "/");
}

Table LrView::item_sets() const {
    Table table;
    for (const StateId state : table_.automaton.states.ids()) {
        add_item_rows(table, *this, state);
    }
    return table;
}

Table LrView::grid() const {
    std::vector<SymbolId> symbols = shown_terminals(grammar_);
    for (const SymbolId nonterminal : grammar_.nonterminals()) {
        symbols.push_back(nonterminal);
    }

    Table grid{{{"State", Alignment::right}}};
    for (const SymbolId symbol : symbols) {
        grid.columns.push_back({grammar_.name(symbol)});
    }
    for (const StateId state : table_.automaton.states.ids()) {
        grid.rows.push_back({name(state)});
        for (const SymbolId symbol : symbols) {
            grid.rows.back().push_back(cell(state, symbol));
        }
    }
    return grid;
}

Table LrView::conflict_table() const {
    Table table{{{"State", Alignment::right}, {"On"}, {"Conflict (the first is taken)"}}};
    for (const Conflict& conflict : table_.conflicts) {
        table.rows.push_back({name(conflict.state), grammar_.name(conflict.terminal),
                              choices_text(grammar_, conflict)});
    }
    return table;
}

Table LrView::action_list(StateId state) const {
    Table list{{{"Action"}, {"On"}}};
    if (state == table_.accept_state) {
        list.rows.push_back({"accept", grammar_.name(end_of_input)});
    }
    for (const auto [symbol, target] : table_.automaton.transitions(state)) {
        list.rows.push_back({(grammar_.is_terminal(symbol) ? "shift " : "goto ") + name(target),
                             grammar_.name(symbol)});
    }
    for (const auto& [rule, lookaheads] : table_.automaton.states[state].reductions) {
        list.rows.push_back(
            {fmt::format("reduce {}", rule.value), join(names_of(grammar_, lookaheads), " ")});
    }
    for (const SymbolId terminal : table_.explicit_errors[state]) {
        list.rows.push_back({"error", grammar_.name(terminal)});
    }
    return list;
}

Document LrView::state_document(StateId state, bool has_closure) const {
    Document document{Heading{"State " + name(state)}};

    if (has_closure) {
        Table closure;
        add_item_rows(closure, *this, state);
        document.emplace_back(std::move(closure));
    } else {
        Listing kernel;
        for (const ItemId item : table_.automaton.states[state].kernel) {
            kernel.lines.push_back(item_text(grammar_, table_.automaton.items, item));
        }
        document.emplace_back(std::move(kernel));
    }
    document.emplace_back(action_list(state));

    Listing remarks;
    for (const Reduction& reduction : table_.automaton.states[state].reductions) {
        remarks.lines.push_back(
            fmt::format("Rule {} is {}", reduction.rule.value, grammar_.rule_text(reduction.rule)));
    }
    for (const Resolution& resolution :
         std::ranges::equal_range(table_.resolutions, state, {}, &Resolution::state)) {
        remarks.lines.push_back(resolution_text(grammar_, resolution));
    }
    for (const Conflict& conflict : conflicts_of(state)) {
        remarks.lines.push_back(fmt::format("Conflict on {}: {}", grammar_.name(conflict.terminal),
                                            choices_text(grammar_, conflict)));
    }
    if (!remarks.lines.empty()) {
        document.emplace_back(std::move(remarks));
    }
    return document;
}

Document LrView::document() const {
    if (is_small()) {
        return {Heading{"Item sets"}, item_sets(), Heading{"ACTION and GOTO"}, grid()};
    }

    Document document;
    for (const StateId state : table_.automaton.states.ids()) {
        append(document, state_document(state, false));
    }
    return document;
}

Graph LrView::graph() const {
    const LrAutomaton& automaton = table_.automaton;

    Graph graph{Graph::Direction::right};
    for (const StateId state : automaton.states.ids()) {
        Graph::Node node{{"State " + name(state)}};
        if (is_small()) {
            for (const auto& [item, lookaheads] : items(state)) {
                node.lines.push_back(item_text(grammar_, automaton.items, item) +
                                     (lookaheads ? ",  " + set_text(grammar_, *lookaheads) : ""));
            }
        } else {
            for (const ItemId item : automaton.states[state].kernel) {
                node.lines.push_back(item_text(grammar_, automaton.items, item));
            }
        }
        graph.nodes.push_back(std::move(node));

        for (const auto [symbol, target] : automaton.transitions(state)) {
            graph.edges.push_back({state.value, target.value, grammar_.name(symbol)});
        }
    }
    return graph;
}

} // namespace sdtc::report
