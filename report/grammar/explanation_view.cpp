// Words each reason for a conflict, and shows its two examples from the nonterminal that they
// share.
#include "sdtc/report/grammar/explanation_view.hpp"

#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/conflicts/reasons.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/line_breaks.hpp"
#include "sdtc/report/grammar/derivation_drawing.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

using Cause = Explanation::Cause;

/// Scripts get a line for each rule. Only a huge derivation is broken, so that its size stays
/// linear.
constexpr DrawingStyle style_for_scripts{.width = 300, .joins_chains = false};

constexpr std::string_view derivation_indent = "  ";
constexpr DrawingStyle style_for_people{.width = explanation_width - derivation_indent.size(),
                                        .joins_chains = true};

/// The columns of a title in a graph.
constexpr std::size_t graph_title_width = 40;

bool is_from_start(const Derivation& tree) {
    return tree.nodes[tree.root].rule == start_rule;
}

/// The rule for S' is shown only if the dot is in it.
Derivation::NodeId shown_root(const Derivation& tree) {
    if (!is_from_start(tree)) {
        return tree.root;
    }

    const std::vector<Derivation::NodeId>& children = tree.nodes[tree.root].children;
    const bool has_dot = children.size() > 1 && !tree.nodes[children[1]].symbol.exists();
    return has_dot ? tree.root : children.front();
}

std::string node_text(const Grammar& grammar, const Derivation::Node& node) {
    return node.symbol.exists() ? grammar.name(node.symbol) : "•";
}

/// After an inner nonterminal, something other than the end of the input may come.
std::string frontier_text(const Grammar& grammar, const Derivation& tree) {
    return is_from_start(tree) ? example_text(grammar, tree.frontier())
                               : symbols_text(grammar, tree.frontier());
}

std::string action_text(const Grammar& grammar, const Conflict& conflict, RuleId rule) {
    if (rule.exists()) {
        return "Reduce by " + grammar.rule_text(rule);
    }
    return conflict.terminal == end_of_input ? "Accept"
                                             : "Shift " + grammar.name(conflict.terminal);
}

std::string cause_text(const LrView& view, const Explanation& explanation) {
    const Grammar& grammar = view.grammar();
    const std::string& terminal = grammar.name(explanation.conflict.terminal);

    switch (explanation.cause) {
    case Cause::ambiguity:
        return "The grammar is ambiguous. This has two trees: " +
               (explanation.sentence.empty() ? frontier_text(grammar, explanation.examples[0].tree)
                                             : example_text(grammar, explanation.sentence));
    case Cause::one_lookahead:
        return fmt::format("One token of lookahead is not enough, even for canonical LR(1): the "
                           "examples are alike up to {}. A bounded search found no ambiguity.",
                           terminal);
    case Cause::merged_states:
        if (view.construction().method == LrMethod::ielr) {
            return "Only IELR's merging of states causes this, and the parser acts as that of "
                   "canonical LR(1) does. The examples reach the dot in different ways.";
        }
        return "Only LALR's merging of states causes this. The examples reach the dot in different "
               "ways, which canonical LR(1) keeps apart: try --method ielr or lr1.";
    case Cause::rough_lookahead:
        break;
    }
    return fmt::format("Only {} this: a reduction is entered under {}, which never follows it in "
                       "this state. LALR(1) has no conflict here.",
                       view.construction().method == LrMethod::slr ? "SLR's FOLLOW sets cause"
                                                                   : "the lack of lookahead causes",
                       terminal);
}

Listing example_listing(const Grammar& grammar, const Conflict& conflict,
                        const Explanation::Example& example) {
    const std::string action = action_text(grammar, conflict, example.rule) +
                               (example.has_terminal ? ":" : ", before something else:");
    const std::string symbols = frontier_text(grammar, example.tree);

    Listing listing{{action + "  " + symbols}};
    if (display_width(listing.lines.front()) > explanation_width) {
        const std::string indent = "    ";
        listing.lines = break_line(action, explanation_width, indent);
        for (const std::string& line : break_line(symbols, explanation_width - indent.size())) {
            listing.lines.push_back(indent + line);
        }
    }

    for (const std::string& line :
         draw_derivation(grammar, example.tree, shown_root(example.tree), style_for_people)) {
        listing.lines.push_back(std::string(derivation_indent) + line);
    }
    return listing;
}

Document reason_document(const LrView& view, const ConflictReason& reason) {
    const Grammar& grammar = view.grammar();
    const Conflict& conflict = reason.explanation.conflict;
    const std::vector<std::string> others = names_of(grammar, reason.other_terminals);

    const std::string more = others.empty() ? "" : " and " + count_of(others.size(), "more token");
    Document document{Heading{fmt::format("State {}, on {}{}: {}", view.name(conflict.state),
                                          grammar.name(conflict.terminal), more,
                                          choices_text(grammar, conflict))},
                      Paragraph{cause_text(view, reason.explanation)}};

    for (const Explanation::Example& example : reason.explanation.examples) {
        document.emplace_back(example_listing(grammar, conflict, example));
    }
    if (!others.empty()) {
        document.emplace_back(
            Paragraph{"Likewise, but for the phrase after the dot, on: " + join(others, " ")});
    }
    return document;
}

std::vector<std::string> reason_title(const LrView& view, const ConflictReason& reason) {
    const Conflict& conflict = reason.explanation.conflict;

    std::string title = fmt::format("State {}, on {}", view.name(conflict.state),
                                    view.grammar().name(conflict.terminal));
    if (!reason.other_terminals.empty()) {
        title += " and likewise on " + symbols_text(view.grammar(), reason.other_terminals);
    }
    return break_line(title, graph_title_width);
}

} // namespace

std::vector<std::string> derivation_lines(const Grammar& grammar, const Derivation& tree) {
    return draw_derivation(grammar, tree, shown_root(tree), style_for_scripts);
}

std::string example_text(const Grammar& grammar, std::vector<SymbolId> symbols) {
    if (symbols.back() == end_of_input) {
        symbols.pop_back();
    }
    if (!symbols.back().exists()) {
        symbols.push_back(end_of_input);
    }
    return symbols_text(grammar, symbols);
}

Graph derivation_graph(const Grammar& grammar, const Derivation& tree) {
    Graph graph;
    std::vector<Derivation::NodeId> queue{shown_root(tree)};

    for (std::size_t i = 0; i < queue.size(); ++i) {
        const Derivation::Node& node = tree.nodes[queue[i]];
        const bool is_empty = node.rule.exists() && node.children.empty();
        graph.nodes.push_back(
            {{node_text(grammar, node) + (is_empty ? " → ε" : "")}, Graph::Shape::plain});

        for (const Derivation::NodeId child : node.children) {
            graph.edges.push_back({i, queue.size()});
            queue.push_back(child);
        }
    }
    return graph;
}

Document explanation_document(const LrView& view, const Explanation& explanation) {
    return reason_document(view, {from_shared_nonterminal(explanation)});
}

Document explanations_document(const LrView& view, const std::vector<Explanation>& explanations,
                               std::size_t conflict_count) {
    Document document;
    for (const ConflictReason& reason : group_by_reason(explanations)) {
        append(document, reason_document(view, reason));
    }

    if (explanations.size() < conflict_count) {
        document.emplace_back(Paragraph{
            fmt::format("Only the first {} conflicts are explained.", explanations.size())});
    }
    return document;
}

Graph explanations_graph(const LrView& view, const std::vector<Explanation>& explanations) {
    Graph all;
    for (const ConflictReason& reason : group_by_reason(explanations)) {
        const std::size_t title = all.nodes.size();
        const Conflict& conflict = reason.explanation.conflict;
        all.nodes.push_back({reason_title(view, reason)});

        for (const Explanation::Example& example : reason.explanation.examples) {
            const Graph tree = derivation_graph(view.grammar(), example.tree);
            const std::size_t root = all.nodes.size();

            all.edges.push_back(
                {title, root, action_text(view.grammar(), conflict, example.rule), true});
            all.nodes.insert(all.nodes.end(), tree.nodes.begin(), tree.nodes.end());
            for (const Graph::Edge& edge : tree.edges) {
                all.edges.push_back({root + edge.from, root + edge.to});
            }
        }
    }
    return all;
}

} // namespace sdtc::report
