// Tables and graphs of finite automata. The "working" of a conversion is its steps, set out as a
// student would write them on paper.
#include "sdtc/report/automata/finite_view.hpp"

#include "sdtc/frontend/automata/spelling.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

std::string states_text(const Nfa& nfa, const std::vector<NfaStateId>& states) {
    std::vector<std::string> names;
    names.reserve(states.size());
    for (const NfaStateId state : states) {
        names.push_back(nfa.name(state));
    }
    return set_text(names);
}

std::vector<NfaStateId> move(const Nfa& nfa, const std::vector<NfaStateId>& states,
                             const CharacterSet& letter) {
    std::vector<NfaStateId> targets;
    for (const NfaStateId state : states) {
        for (const NfaEdge& edge : nfa.states[state].edges) {
            if (edge.on.contains(letter.ranges().front().first)) {
                targets.push_back(edge.target);
            }
        }
    }
    std::ranges::sort(targets);
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    return targets;
}

Document too_big(const std::string& title) {
    return {Heading{title}, Paragraph{fmt::format("The working is shown for up to {} states.",
                                                  max_states_in_working)}};
}

std::string partition_text(const NamedDfa& named, const StatePartition& classes) {
    std::vector<std::vector<std::string>> members;
    for (const DfaStateId state : classes.ids()) {
        members.resize(std::max<std::size_t>(members.size(), classes[state].value + 1));
        members[classes[state].value].push_back(named.names[state]);
    }

    std::vector<std::string> sets;
    sets.reserve(members.size());
    for (const std::vector<std::string>& names : members) {
        sets.push_back(set_text(names));
    }
    return join(sets, " ");
}

Table word_table(const NamedDfa& named) {
    Table table{{{""}}};
    for (std::size_t row = 1; row < named.names.size(); ++row) {
        table.columns.push_back({named.names[DfaStateId(row - 1)]});
        table.rows.push_back({named.names[DfaStateId(row)]});

        for (std::size_t column = 0; column < row; ++column) {
            const auto word = distinguishing_word(named.dfa, DfaStateId(row), DfaStateId(column));
            table.rows.back().push_back(word ? spell_word(*word) : "≡");
        }
        table.rows.back().resize(named.names.size());
    }
    return table;
}

} // namespace

Table transition_table(const Nfa& nfa) {
    std::vector<CharacterSet> sets{nfa.stated_alphabet};
    bool has_empty_moves = false;
    for (const NfaState& state : nfa.states) {
        has_empty_moves = has_empty_moves || !state.empty_moves.empty();
        for (const NfaEdge& edge : state.edges) {
            sets.push_back(edge.on);
        }
    }
    const std::vector<CharacterSet> letters = character_classes(std::move(sets));

    Table table{{{"State", Alignment::right}}};
    for (const CharacterSet& letter : letters) {
        table.columns.push_back({spell_label(letter)});
    }
    if (has_empty_moves) {
        table.columns.push_back({"ε"});
    }

    const bool is_deterministic = nfa.is_deterministic();
    const auto cell = [&](const std::vector<NfaStateId>& targets) {
        return targets.empty()    ? ""
               : is_deterministic ? nfa.name(targets[0])
                                  : states_text(nfa, targets);
    };

    for (const NfaStateId state : nfa.states.ids()) {
        std::vector<std::string> row{fmt::format("{}{}{}", state == nfa.start ? "→ " : "",
                                                 nfa.states[state].accepts.exists() ? "* " : "",
                                                 nfa.name(state))};
        for (const CharacterSet& letter : letters) {
            row.push_back(cell(move(nfa, {state}, letter)));
        }
        if (has_empty_moves) {
            row.push_back(cell(nfa.states[state].empty_moves));
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

Graph automaton_graph(const Nfa& nfa) {
    Graph graph{Graph::Direction::right};
    for (const NfaStateId id : nfa.states.ids()) {
        const NfaState& state = nfa.states[id];
        graph.nodes.push_back(
            {{nfa.name(id)},
             state.accepts.exists() ? Graph::Shape::double_circle : Graph::Shape::circle});

        for (const NfaEdge& edge : edges_by_target(state)) {
            graph.edges.push_back({id.value, edge.target.value, spell_label(edge.on)});
        }
        for (const NfaStateId target : state.empty_moves) {
            graph.edges.push_back({id.value, target.value, "ε"});
        }
    }

    graph.edges.push_back({graph.nodes.size(), nfa.start.value});
    graph.nodes.push_back({{}, Graph::Shape::plain});
    return graph;
}

Document thompson_working(const Regex& regex) {
    using Kind = Regex::Kind;
    const std::string title = "Thompson's construction";

    const std::vector<Fragment> fragments = thompson_fragments(regex);
    if (fragments.back().last >= max_states_in_working) {
        return too_big(title);
    }

    Table table{{{"Part"}, {"Is"}, {"Start", Alignment::right}, {"End", Alignment::right}}};
    for (std::size_t i = 0; i < fragments.size(); ++i) {
        const auto& [kind, characters] = regex.nodes[i];

        // Node i is shown as r{i + 1}. Its last operand is the node before it, which is r{i}.
        std::string text = "ε";
        if (kind == Kind::characters) {
            text = characters.empty() ? "∅" : spell_in_regex(characters);
        } else if (kind == Kind::sequence || kind == Kind::choice) {
            text = fmt::format("r{}{}r{}", fragments[i].left + 1,
                               kind == Kind::choice ? " | " : " ", i);
        } else if (kind != Kind::empty_word) {
            text = fmt::format("r{}{}", i,
                               kind == Kind::star   ? '*'
                               : kind == Kind::plus ? '+'
                                                    : '?');
        }
        table.rows.push_back({fmt::format("r{}", i + 1), text, std::to_string(fragments[i].first),
                              std::to_string(fragments[i].last)});
    }
    return {Heading{title}, table};
}

Document subset_working(const Nfa& nfa, const SubsetConstruction& construction,
                        const NamedDfa& named) {
    const std::string title = "The subset construction";
    const auto& [dfa, subsets] = construction;
    if (std::max(nfa.states.size(), dfa.state_count()) > max_states_in_working) {
        return too_big(title);
    }

    Table closures{{{"State", Alignment::right}, {"ε-closure"}}};
    ClosureFinder finder(nfa);
    for (const NfaStateId state : nfa.states.ids()) {
        closures.rows.push_back({nfa.name(state), states_text(nfa, finder.closure({state}))});
    }

    Table steps{{{"From"}, {"On"}, {"Move"}, {"ε-closure"}, {"Is"}}};
    steps.rows.push_back({"start", "", states_text(nfa, {nfa.start}),
                          states_text(nfa, subsets[dfa_start]), named.names[dfa_start] + ", new"});

    std::size_t known = 1;
    for (const DfaStateId state : dfa.states()) {
        for (std::size_t letter = 0; letter < dfa.letters.size(); ++letter) {
            const DfaStateId target = dfa.target(state, letter);
            // States are numbered as they are found, so a new one has the next number.
            const bool is_new = target.value == known;
            known += is_new ? 1 : 0;

            steps.rows.push_back({named.names[state], spell_label(dfa.letters[letter]),
                                  states_text(nfa, move(nfa, subsets[state], dfa.letters[letter])),
                                  states_text(nfa, subsets[target]),
                                  named.names[target] + (is_new ? ", new" : "")});
        }
    }
    return {Heading{title}, closures, steps};
}

Document minimisation_working(const NamedDfa& named) {
    const std::string title = "Minimisation by k-equivalence";
    if (named.names.size() > max_states_in_working) {
        return too_big(title);
    }

    Table rounds{{{"k", Alignment::right}, {"Classes"}}};
    for (const StatePartition& classes : k_equivalences(named.dfa)) {
        rounds.rows.push_back({std::to_string(rounds.rows.size()), partition_text(named, classes)});
    }
    rounds.rows.push_back({std::to_string(rounds.rows.size()), "no change"});

    Document document{Heading{title}, rounds};
    if (named.names.size() > 1 && named.names.size() <= max_states_in_word_table) {
        append(document,
               {Heading{"A shortest word that tells two states apart"}, word_table(named)});
    }
    return document;
}

Document elimination_working(const Nfa& nfa, const Elimination& elimination) {
    const std::string title = "State elimination";
    if (nfa.states.size() > max_states_in_working) {
        return too_big(title);
    }

    Table table{{{"Eliminated"}, {"From"}, {"To"}, {"Expression"}}};
    for (const Elimination::Step& step : elimination.steps) {
        std::string state = step.eliminated.exists() ? nfa.name(step.eliminated) : "";
        for (const Elimination::Edge& edge : step.changed) {
            table.rows.push_back({std::exchange(state, ""),
                                  edge.from.exists() ? nfa.name(edge.from) : "(start)",
                                  edge.to.exists() ? nfa.name(edge.to) : "(end)", edge.expression});
        }
    }
    return {Heading{title}, table};
}

std::u32string word_for(const Nfa& nfa, std::string_view text) {
    std::u32string word;
    for (std::size_t offset = 0; offset < text.size();) {
        word += next_character(text, offset);
    }
    return word == U"ε" && !nfa.alphabet().contains(U'ε') ? U"" : word;
}

Table run_table(const Nfa& nfa, std::u32string_view word, const FiniteRun& run) {
    const bool is_deterministic = nfa.is_deterministic();

    Table table{{{"Read"}, {is_deterministic ? "State" : "States"}}};
    for (std::size_t i = 0; i < run.states.size(); ++i) {
        const std::vector<NfaStateId>& states = run.states[i];
        table.rows.push_back({i == 0 ? "" : spell_character(word[i - 1]),
                              is_deterministic && !states.empty() ? nfa.name(states.front())
                                                                  : states_text(nfa, states)});
    }
    return table;
}

} // namespace sdtc::report
