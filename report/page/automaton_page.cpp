// The page for an automaton or a regular expression: the automaton, its conversions with their
// working, and a run on a word. A conversion that is over a limit leaves a note in its section.
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/automata/finite_view.hpp"
#include "sdtc/report/automata/pushdown_view.hpp"
#include "sdtc/report/page/automaton_run.hpp"
#include "sdtc/report/page/pages.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

// Beyond these a picture cannot be read, and Graphviz is slow.
constexpr std::size_t max_automaton_nodes = 100;
constexpr std::size_t max_automaton_edges = 120;

constexpr std::size_t max_expression_bytes = 10'000;

/// Tells whether the graph is small enough to be drawn.
bool add_automaton_picture(Page& page, std::string name, const Graph& graph) {
    // One node and one edge are only the arrow to the start.
    if (graph.nodes.size() - 1 > max_automaton_nodes ||
        graph.edges.size() - 1 > max_automaton_edges) {
        page.add_note(fmt::format("A picture is drawn for up to {} states and {} edges.",
                                  max_automaton_nodes, max_automaton_edges));
        return false;
    }
    page.add_picture({std::move(name), graph});
    return true;
}

void add_limit_note(Page& page, const InputError& error) {
    page.add_note("This is left out: " + error.diagnostics().front().message + '.');
}

template <typename SomeAutomaton>
void add_word_section(Page& page, const SomeAutomaton& automaton,
                      const std::optional<std::string>& word, const Graph* drawn) {
    page.start_section("run", "The run");
    if (word) {
        add_automaton_run(page, automaton, *word, drawn);
    } else {
        page.add_note("With --input WORD, this steps through a run on that word.");
    }
}

class FiniteAutomatonPage {
public:
    /// `regex` is null unless the automaton is Thompson's construction for it.
    FiniteAutomatonPage(std::string title, const Nfa& nfa, const Regex* regex)
        : nfa_(nfa), regex_(regex), page_(Page::Kind::automaton, std::move(title)) {}

    Page make(const std::optional<std::string>& word) && {
        page_.start_section("automaton", "Automaton");
        page_.add({Paragraph{fmt::format("{}, with {}.",
                                         regex_ != nullptr         ? "The expression's NFA"
                                         : nfa_.is_deterministic() ? "A DFA"
                                                                   : "An NFA",
                                         count_of(nfa_.states.size(), "state"))}});
        const Graph graph = automaton_graph(nfa_);
        const bool is_drawn = add_view("automaton", nfa_, graph);

        if (regex_ != nullptr) {
            page_.start_section("nfa", "To an NFA");
            add_working("nfa-working", thompson_working(*regex_));
        }
        add_expression(add_minimal(add_subsets()));

        add_word_section(page_, nfa_, word, is_drawn ? &graph : nullptr);
        return std::move(page_);
    }

private:
    /// The picture and the table. Tells whether the picture is drawn.
    bool add_view(const std::string& name, const Nfa& nfa, const Graph& graph) {
        page_.open(name + "-view", "automaton-view");
        const bool is_drawn = add_automaton_picture(page_, name, graph);

        if (nfa.states.size() > max_states_in_working) {
            page_.add_note(
                fmt::format("The table is shown for up to {} states.", max_states_in_working));
        } else {
            page_.add({transition_table(nfa)});
        }
        page_.close();
        return is_drawn;
    }

    void add_working(std::string_view id, Document working) {
        page_.open(id, "working");
        page_.add(std::move(working));
        page_.close();
    }

    void add_result(const std::string& name, const Nfa& result) {
        page_.add({Heading{"The result, with " + count_of(result.states.size(), "state")}});
        add_view(name, result, automaton_graph(result));
    }

    std::optional<NamedDfa> add_subsets() {
        page_.start_section("dfa", "To a DFA");
        try {
            const SubsetConstruction subsets = construct_subsets(nfa_);
            NamedDfa named = name_subsets(nfa_, subsets);

            if (nfa_.is_deterministic()) {
                page_.add({Paragraph{"The automaton is deterministic already."}});
            } else {
                add_working("dfa-working", subset_working(nfa_, subsets, named));
                add_result("dfa", to_nfa(named, DeadStates::drop));
            }
            return named;
        } catch (const InputError& error) {
            add_limit_note(page_, error);
            return std::nullopt;
        }
    }

    std::optional<Nfa> add_minimal(const std::optional<NamedDfa>& dfa) {
        page_.start_section("minimal", "Minimal DFA");
        if (!dfa) {
            page_.add_note("This is left out, since it needs the DFA.");
            return std::nullopt;
        }

        Nfa minimal = to_nfa(minimise(*dfa), DeadStates::drop);
        add_working("minimal-working", minimisation_working(*dfa));
        add_result("minimal", minimal);
        return minimal;
    }

    /// An expression's own NFA would give back much the same expression, so the way round by the
    /// minimal DFA is shown for that.
    void add_expression(const std::optional<Nfa>& minimal) {
        page_.start_section("regex", "To an expression");

        const bool uses_minimal = regex_ != nullptr && minimal;
        const Nfa& nfa = uses_minimal ? *minimal : nfa_;
        if (uses_minimal) {
            page_.add({Paragraph{"This starts from the minimal DFA."}});
        }
        if (nfa.states.size() > max_states_in_working) {
            page_.add_note(
                fmt::format("This is left out for more than {} states.", max_states_in_working));
            return;
        }

        try {
            const Elimination elimination = eliminate_states(nfa);
            add_working("regex-working", elimination_working(nfa, elimination));
            add_whole_expression(elimination.expression);
        } catch (const InputError& error) {
            add_limit_note(page_, error);
        }
    }

    /// A listing would be cut, and a part of an expression is of no use.
    void add_whole_expression(const std::string& expression) {
        page_.add({Heading{"The result"}});
        if (expression.size() > max_expression_bytes) {
            page_.add_note(fmt::format("It has {} bytes, and is shown only up to {}.",
                                       expression.size(), max_expression_bytes));
            return;
        }
        page_.open("expression");
        page_.add({Paragraph{expression}});
        page_.close();
    }

    const Nfa& nfa_;
    const Regex* regex_;
    Page page_;
};

bool add_pushdown_view(Page& page, const std::string& name, const Pda& pda, const Graph& graph) {
    page.open(name + "-view", "automaton-view");
    const bool is_drawn = add_automaton_picture(page, name, graph);
    page.add(pda_document(pda));
    page.close();
    return is_drawn;
}

Page pushdown_page(std::string title, const Pda& pda, const std::optional<std::string>& word) {
    Page page(Page::Kind::automaton, std::move(title));

    page.start_section("automaton", "Automaton");
    const Graph graph = pda_graph(pda);
    const bool is_drawn = add_pushdown_view(page, "automaton", pda, graph);

    const bool has_finals = pda.acceptance == Acceptance::final_state;
    const Pda converted =
        with_acceptance(pda, has_finals ? Acceptance::empty_stack : Acceptance::final_state);

    page.start_section("acceptance", has_finals ? "By empty stack" : "By final state");
    page.add({Paragraph{"This automaton has the same language, and accepts in the other way."}});
    add_pushdown_view(page, has_finals ? "empty-stack" : "final-state", converted,
                      pda_graph(converted));

    add_word_section(page, pda, word, is_drawn ? &graph : nullptr);
    return page;
}

} // namespace

Page automaton_page(std::string title, const Automaton& automaton,
                    const std::optional<std::string>& word) {
    if (const Pda* pda = std::get_if<Pda>(&automaton)) {
        return pushdown_page(std::move(title), *pda, word);
    }
    return FiniteAutomatonPage(std::move(title), std::get<Nfa>(automaton), nullptr).make(word);
}

Page regex_page(std::string title, const Regex& regex, const std::optional<std::string>& word) {
    const Nfa nfa = thompson_nfa(regex);
    return FiniteAutomatonPage(std::move(title), nfa, &regex).make(word);
}

} // namespace sdtc::report
