// Each step tells the script how much has been read, and which nodes and edges of the picture to
// mark. A finite automaton is in all its possible states at once; of a pushdown automaton, one run
// is shown.
#include "sdtc/report/page/automaton_run.hpp"

#include "sdtc/frontend/automata/spelling.hpp"
#include "sdtc/report/automata/finite_view.hpp"
#include "sdtc/report/automata/pushdown_view.hpp"
#include "sdtc/report/document/json.hpp"
#include "sdtc/report/document/tree.hpp"
#include "sdtc/report/page/pages.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::report {
namespace {

constexpr std::size_t max_states_listed = 100;
constexpr std::size_t max_stack_symbols_listed = 60;

/// Among so many descriptions, the one that has read most is sought if no run accepts.
constexpr std::size_t max_explored_descriptions = 1000;

/// The first `limit` names, and "…" if there are more.
template <typename Ids, typename NameOf>
Json first_names(const Ids& ids, std::size_t limit, NameOf name_of) {
    Json names = Json::array();
    for (const auto id : ids) {
        if (names.size() == limit) {
            names.push_back("…");
            break;
        }
        names.push_back(name_of(id));
    }
    return names;
}

struct RunEnding {
    std::string_view outcome;
    std::string text;
};

void add_run_stepper(Page& page, std::vector<std::string> word, Json steps, const RunEnding& ending,
                     const Graph* drawn) {
    page.add_place("run-stepper", "stepper");

    if (word.size() > max_page_steps) {
        word.resize(max_page_steps);
        word.emplace_back("…");
    }

    Json edges = Json::array();
    if (drawn != nullptr) {
        for (const Graph::Edge& edge : drawn->edges) {
            edges.push_back({{"from", edge.from}, {"to", edge.to}});
        }
    }

    const Json run = {{"word", word},
                      {"edges", std::move(edges)},
                      {"steps", std::move(steps)},
                      {"outcome", ending.outcome},
                      {"ending", ending.text}};
    page.set_data(json_text({{"run", run}}, JsonLayout::compact));
}

/// The edges that lead to step `step` of the run, as automaton_graph() numbers them: those for the
/// letter just read, and the ε-moves after it.
std::vector<std::size_t> edges_taken(const Nfa& nfa, std::u32string_view word, const FiniteRun& run,
                                     std::size_t step) {
    std::vector<std::size_t> taken;
    std::size_t number = 0;

    for (const NfaStateId state : nfa.states.ids()) {
        const bool was_in = step > 0 && std::ranges::binary_search(run.states[step - 1], state);
        for (const NfaEdge& edge : edges_by_target(nfa.states[state])) {
            if (was_in && edge.on.contains(word[step - 1])) {
                taken.push_back(number);
            }
            ++number;
        }

        const bool is_in = std::ranges::binary_search(run.states[step], state);
        for (std::size_t i = 0; i < nfa.states[state].empty_moves.size(); ++i, ++number) {
            if (is_in) {
                taken.push_back(number);
            }
        }
    }

    // The arrow to the start comes last.
    if (step == 0) {
        taken.push_back(number);
    }
    return taken;
}

RunEnding finite_ending(std::u32string_view word, const FiniteRun& run, std::size_t shown) {
    const std::size_t read = shown - 1;
    std::string reason = run.is_accepted ? "the word has been read, and a state accepts"
                                         : "the word has been read, and no state accepts";
    if (run.states[read].empty()) {
        reason = "there is no move on " + spell_character(word[read - 1]);
    } else if (read < word.size()) {
        reason = fmt::format("only the first {} of {} steps are shown", read, word.size());
    }

    return run.is_accepted ? RunEnding{"accepted", "Accepted: " + reason + '.'}
                           : RunEnding{"rejected", "Rejected: " + reason + '.'};
}

bool is_move_between(const PdaMove& move, const PdaWord& word, const Description& before,
                     const Description& after) {
    const InputSymbolId read =
        after.position > before.position ? word.symbols[before.position] : InputSymbolId();
    if (move.from != before.state || move.to != after.state || move.read != read) {
        return false;
    }

    std::vector<StackSymbolId> stack = before.stack;
    if (move.popped.exists()) {
        if (stack.empty() || stack.back() != move.popped) {
            return false;
        }
        stack.pop_back();
    }
    stack.insert(stack.end(), move.pushed.rbegin(), move.pushed.rend());
    return stack == after.stack;
}

/// Of the runs that read most, the one that goes on longest.
std::vector<Description> furthest_run(const std::vector<Description>& tree) {
    std::size_t last = 0;
    for (std::size_t i = 0; i < tree.size(); ++i) {
        last = tree[i].position >= tree[last].position ? i : last;
    }

    std::vector<Description> run = {tree[last]};
    while (last != 0) {
        last = tree[last].previous;
        run.push_back(tree[last]);
    }
    std::ranges::reverse(run);
    return run;
}

/// For a word with no accepting run to show.
RunEnding pushdown_ending(PdaRun::Verdict verdict, bool has_seen_all_runs) {
    const std::string shown =
        has_seen_all_runs
            ? "No run reads further than this one."
            : fmt::format("This is the run that reads furthest among the first {} descriptions.",
                          max_explored_descriptions);

    if (verdict == PdaRun::Verdict::rejected) {
        return {"rejected", "Rejected. " + shown};
    }
    if (verdict == PdaRun::Verdict::accepted) {
        return {
            "accepted",
            fmt::format("Accepted, by a run of more than {} moves, which is too long to show. {}",
                        max_pda_run_moves, shown)};
    }
    return {"cut", fmt::format("Undecided: the search was cut short after {} steps. {}",
                               max_pda_search_steps, shown)};
}

Json pushdown_steps(const Pda& pda, const PdaWord& word, const std::vector<Description>& run) {
    Json steps = Json::array();
    for (std::size_t i = 0; i < run.size(); ++i) {
        const Description& description = run[i];

        // In pda_graph(), edge n is move n, and the arrow to the start comes after them.
        const auto move =
            i == 0 ? pda.moves.end() : std::ranges::find_if(pda.moves, [&](const PdaMove& tried) {
                return is_move_between(tried, word, run[i - 1], description);
            });
        const std::vector<StackSymbolId> from_the_top(description.stack.rbegin(),
                                                      description.stack.rend());

        steps.push_back(
            {{"read", description.position},
             {"states", Json::array({pda.states[description.state]})},
             {"nodes", Json::array({description.state.value})},
             {"edges", Json::array({move - pda.moves.begin()})},
             {"stack", first_names(from_the_top, max_stack_symbols_listed,
                                   [&](StackSymbolId id) { return pda.stack_symbols[id]; })}});
    }
    return steps;
}

} // namespace

void add_automaton_run(Page& page, const Nfa& nfa, std::string_view text, const Graph* drawn) {
    const std::u32string word = word_for(nfa, text);
    const FiniteRun run = run_on(nfa, word);

    Json steps = Json::array();
    for (std::size_t i = 0; i < std::min(run.states.size(), max_page_steps + 1); ++i) {
        Json nodes = Json::array();
        std::vector<std::size_t> edges;
        if (drawn != nullptr) {
            for (const NfaStateId state : run.states[i]) {
                nodes.push_back(state.value);
            }
            edges = edges_taken(nfa, word, run, i);
        }

        steps.push_back({{"read", i},
                         {"states", first_names(run.states[i], max_states_listed,
                                                [&](NfaStateId id) { return nfa.name(id); })},
                         {"nodes", std::move(nodes)},
                         {"edges", edges}});
    }

    std::vector<std::string> letters;
    letters.reserve(word.size());
    for (const char32_t character : word) {
        letters.push_back(spell_character(character));
    }

    const RunEnding ending = finite_ending(word, run, steps.size());
    add_run_stepper(page, std::move(letters), std::move(steps), ending, drawn);
}

void add_automaton_run(Page& page, const Pda& pda, std::string_view text, const Graph* drawn) {
    const PdaWord word(pda, text);
    PdaRun run = run_pda(pda, word);
    std::vector<Description> tree = explore_runs(pda, word, max_explored_descriptions);

    RunEnding ending = {"accepted", "Accepted, by this run."};
    if (run.descriptions.empty()) {
        run.descriptions = furthest_run(tree);
        ending = pushdown_ending(run.verdict, tree.size() < max_explored_descriptions);
    }
    add_run_stepper(page, word.texts, pushdown_steps(pda, word, run.descriptions), ending, drawn);

    const bool is_cut = tree.size() > max_descriptions_in_tree;
    tree.resize(std::min(tree.size(), max_descriptions_in_tree));
    page.add({Heading{is_cut ? "The beginning of all runs" : "All runs"},
              draw_tree(run_tree(pda, word, tree))});
}

} // namespace sdtc::report
