// Sets out the steps of an LR construction as tables. Each textbook construction of LALR(1) leaves
// a record of its own type, and WorkingWriter has an overload for each. The other methods leave
// none, so their steps are worked out here from the finished automaton.
#include "sdtc/report/grammar/working_view.hpp"

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lalr_relations.hpp"
#include "sdtc/frontend/tables/lookahead_flow.hpp"
#include "sdtc/frontend/tables/lr0.hpp"
#include "sdtc/report/grammar/analysis_view.hpp"
#include "sdtc/report/grammar/lr_view.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

#include <map>

namespace sdtc::report {
namespace {

std::string variable(std::size_t number) {
    return fmt::format("x{}", number);
}

class WorkingWriter {
public:
    WorkingWriter(const Grammar& grammar, const LrConstruction& construction)
        : grammar_(grammar), construction_(construction), automaton_(construction.automaton) {}

    Document operator()(std::monostate /*no working*/) const {
        if (construction_.method == LrMethod::ielr) {
            return splits();
        }

        Document document{Heading{"The collection, as it is found"}, gotos(automaton_)};
        if (construction_.method == LrMethod::slr) {
            append(document, {Heading{"A reduction stands under FOLLOW of its head"},
                              sets_table(grammar_, GrammarSets(grammar_))});
        } else if (construction_.method == LrMethod::lalr) {
            append(document, relations(lalr_relations(grammar_, automaton_)));
        }
        return document;
    }

    Document operator()(const CanonicalCollection& canonical) const {
        IndexVector<StateId, std::vector<std::string>> members(automaton_.states.size());
        for (const StateId member : canonical.core_of.ids()) {
            members[canonical.core_of[member]].push_back(std::to_string(member.value));
        }

        const IndexVector<StateId, std::string> names = state_names(construction_);
        Table merged{{{"LALR(1) state", Alignment::right}, {"LR(1) states"}, {"Core"}}};
        for (const StateId state : members.ids()) {
            std::vector<std::string> core;
            for (const ItemId item : automaton_.states[state].kernel) {
                core.push_back(text(item));
            }
            merged.rows.push_back({names[state], join(members[state], ", "), join(core, ";  ")});
        }

        return {Heading{"The canonical LR(1) collection"},
                item_set_table(grammar_, canonical.automaton),
                Heading{"States with one core are merged"}, merged};
    }

    Document operator()(const std::vector<MergeStep>& steps) const {
        Table table{{{"Transition"}, {"Result"}, {"Kernel item"}, {"New lookaheads"}}};
        for (const MergeStep& step : steps) {
            std::string transition = goto_text(step.from, step.symbol);
            std::string result =
                fmt::format("{} I{}", step.is_new ? "new state" : "merged into", step.target.value);

            for (std::size_t i = 0; i < step.added.size(); ++i) {
                table.rows.push_back({std::exchange(transition, ""), std::exchange(result, ""),
                                      text(automaton_.states[step.target].kernel[i]),
                                      set_text(grammar_, step.added[i])});
            }
        }
        return {Heading{"Merging while building"},
                Paragraph{"A state that gains lookaheads is worked on again. Transitions that "
                          "change nothing are left out."},
                table};
    }

    Document operator()(const Propagation& working) const {
        const LookaheadEquations& equations = working.equations;
        const auto place = [&](KernelItemId id) {
            return fmt::format("I{}: {}", equations[id].state.value, text(equations[id].item));
        };

        Table spontaneous{{{"Item"}, {"Lookaheads"}}};
        Table propagation{{{"From"}, {"To"}}};
        for (const KernelItemId id : equations.ids()) {
            if (!equations[id].spontaneous.empty()) {
                spontaneous.rows.push_back(
                    {place(id), set_text(grammar_, equations[id].spontaneous)});
            }

            std::string from = place(id);
            for (const KernelItemId to : working.propagates_to[id]) {
                propagation.rows.push_back({std::exchange(from, ""), place(to)});
            }
        }

        return {Heading{"Spontaneous lookaheads"},
                spontaneous,
                Heading{"Propagation"},
                propagation,
                Heading{"Passes"},
                passes(working)};
    }

    Document operator()(const LookaheadEquations& equations) const {
        Table table{{{"Variable"}, {"Equation"}, {"Depends on"}, {"Solution"}}};
        for (const LrState& state : automaton_.states) {
            for (const TerminalSet& solution : state.kernel_lookaheads) {
                const std::size_t number = table.rows.size();
                const LookaheadEquation& equation = equations[KernelItemId(number)];

                std::vector<std::string> used;
                used.reserve(equation.inherits_from.size());
                for (const KernelItemId other : equation.inherits_from) {
                    used.push_back(variable(other.value));
                }
                table.rows.push_back(
                    {variable(number),
                     variable(number) + " = " + union_text(used, equation.spontaneous),
                     join(used, ", "), set_text(grammar_, solution)});
            }
        }
        return {Heading{"The symbolic automaton"}, symbolic_items(),
                Heading{"Equations, their dependency graph and their solution"}, table};
    }

private:
    std::string text(ItemId item) const { return item_text(grammar_, automaton_.items, item); }

    std::string goto_text(StateId state, SymbolId symbol) const {
        return fmt::format("goto(I{}, {})", state.value, grammar_.name(symbol));
    }

    std::string union_text(std::vector<std::string> variables, const TerminalSet& ground) const {
        if (!ground.empty() || variables.empty()) {
            variables.push_back(set_text(grammar_, ground));
        }
        return join(variables, " ∪ ");
    }

    Table gotos(const LrAutomaton& automaton) const {
        Table table{{{"Transition"}, {"State"}, {"Kernel, if the state is new"}}};
        table.rows.push_back({"start", "I0", text(automaton.items.first_of(start_rule))});

        std::size_t known = 1;
        for (const StateId state : automaton.states.ids()) {
            Transitions moves = automaton.transitions(state);
            std::ranges::sort(moves, {}, &Transition::target);

            for (const auto [symbol, target] : moves) {
                std::vector<std::string> kernel;
                // States are numbered as they are found, so a new one has the next number.
                if (target.value == known) {
                    ++known;
                    for (const ItemId item : automaton.states[target].kernel) {
                        kernel.push_back(text(item));
                    }
                }
                table.rows.push_back({goto_text(state, symbol), fmt::format("I{}", target.value),
                                      join(kernel, ";  ")});
            }
        }
        return table;
    }

    /// IELR(1): the LR(0) collection, and the states that were copied from it.
    Document splits() const {
        const LrAutomaton lr0 = build_lr0_automaton(grammar_, {.max_states = SIZE_MAX});
        Document document{Heading{"The LR(0) collection, as it is found"}, gotos(lr0),
                          Heading{"States are split where merging would change an action"}};

        std::map<std::vector<ItemId>, std::vector<std::string>> isocores;
        for (const StateId state : automaton_.states.ids()) {
            isocores[automaton_.states[state].kernel].push_back(std::to_string(state.value));
        }

        Table table{{{"LR(0) state", Alignment::right}, {"IELR(1) states"}, {"Core"}}};
        for (const StateId core : lr0.states.ids()) {
            const std::vector<ItemId>& kernel = lr0.states[core].kernel;
            if (isocores[kernel].size() > 1) {
                std::vector<std::string> items;
                items.reserve(kernel.size());
                for (const ItemId item : kernel) {
                    items.push_back(text(item));
                }
                table.rows.push_back({fmt::format("I{}", core.value), join(isocores[kernel], ", "),
                                      join(items, ";  ")});
            }
        }

        if (table.rows.empty()) {
            document.emplace_back(Paragraph{"No state is split, so the table is that of LALR(1)."});
        } else {
            document.emplace_back(std::move(table));
        }
        return document;
    }

    Table passes(const Propagation& working) const {
        Table table{{{"State", Alignment::right}, {"Kernel item"}, {"Initially"}}};
        for (const LookaheadEquation& equation : working.equations) {
            table.rows.push_back({std::to_string(equation.state.value), text(equation.item),
                                  join(names_of(grammar_, equation.spontaneous), " ")});
        }

        for (const std::vector<Propagation::Change>& pass : working.passes) {
            table.columns.push_back({fmt::format("Pass {}", table.columns.size() - 2)});
            for (std::vector<std::string>& row : table.rows) {
                row.push_back(row.back());
            }
            for (const auto& [item, lookaheads] : pass) {
                table.rows[item.value].back() = join(names_of(grammar_, lookaheads), " ");
            }
        }
        return table;
    }

    Table symbolic_items() const {
        Table table{{{"State", Alignment::right}, {"Item"}, {"Lookaheads"}}};
        const LookaheadFlows flows = lookahead_flows(grammar_, automaton_);

        std::size_t first_variable = 0;
        for (const StateId state : flows.ids()) {
            const LookaheadFlow& flow = flows[state];
            for (std::size_t i = 0; i < flow.items.size(); ++i) {
                const LookaheadSource& source = flow.sources[flow.source_of_item[i]];

                std::vector<std::string> variables;
                for (const auto place : source.kernel_items) {
                    variables.push_back(variable(first_variable + place.value));
                }
                table.rows.push_back({i == 0 ? std::to_string(state.value) : "",
                                      text(flow.items[i]),
                                      union_text(variables, source.spontaneous)});
            }
            first_variable += automaton_.states[state].kernel.size();
        }
        return table;
    }

    Document relations(const LalrRelations& found) const {
        const auto listed = [&](const std::vector<LalrRelations::GotoId>& ids) {
            std::vector<std::string> names;
            names.reserve(ids.size());
            for (const LalrRelations::GotoId id : ids) {
                names.push_back(fmt::format("({}, {})", found.gotos[id].state.value,
                                            grammar_.name(found.gotos[id].symbol)));
            }
            return join(names, " ");
        };

        Table gotos{{{"Goto"}, {"Direct reads"}, {"reads"}, {"Read"}, {"includes"}, {"Follow"}}};
        for (const LalrRelations::GotoId id : found.gotos.ids()) {
            const LalrRelations::Goto& move = found.gotos[id];
            gotos.rows.push_back({listed({id}), set_text(grammar_, move.direct_reads),
                                  listed(move.reads), set_text(grammar_, move.read),
                                  listed(move.includes), set_text(grammar_, move.follow)});
        }

        Table reductions{{{"State", Alignment::right}, {"Rule"}, {"lookback"}, {"Lookaheads"}}};
        for (const StateId state : found.lookbacks.ids()) {
            for (const LalrRelations::Lookback& lookback : found.lookbacks[state]) {
                if (lookback.rule != start_rule) {
                    reductions.rows.push_back(
                        {std::to_string(state.value), grammar_.rule_text(lookback.rule),
                         listed(lookback.gotos), set_text(grammar_, lookback.lookaheads)});
                }
            }
        }
        return {Heading{"Read grows along reads, and Follow along includes"}, gotos,
                Heading{"A reduction's lookaheads are the Follow sets that it looks back to"},
                reductions};
    }

    const Grammar& grammar_;
    const LrConstruction& construction_;
    const LrAutomaton& automaton_;
};

} // namespace

Document working_document(const Grammar& grammar, const LrConstruction& construction) {
    const auto* canonical = std::get_if<CanonicalCollection>(&construction.working);
    const std::size_t states =
        canonical != nullptr ? canonical->core_of.size() : construction.automaton.states.size();
    if (states > max_states_with_working) {
        throw InputError(Location(grammar.settings().source),
                         fmt::format("the working is shown for up to {} states, and here are {}",
                                     max_states_with_working, states));
    }
    return std::visit(WorkingWriter(grammar, construction), construction.working);
}

Graph dependency_graph(const Grammar& grammar, const LookaheadEquations& equations) {
    Graph graph{Graph::Direction::right};
    for (const KernelItemId id : equations.ids()) {
        graph.nodes.push_back({{variable(id.value)}});
        if (!equations[id].spontaneous.empty()) {
            graph.nodes.back().lines.push_back(set_text(grammar, equations[id].spontaneous));
        }
        for (const KernelItemId used : equations[id].inherits_from) {
            graph.edges.push_back({id.value, used.value});
        }
    }
    return graph;
}

} // namespace sdtc::report
