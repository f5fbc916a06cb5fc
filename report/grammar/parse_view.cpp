// Shows a parse as a table of steps, as a tree, or as a derivation. The derivation is read off the
// tree, so either order can be shown whichever parser made it.
#include "sdtc/report/grammar/parse_view.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/tree.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

#include <ranges>

namespace sdtc::report {
namespace {

using Kind = ParseStep::Kind;
using Edit = InputToken::Edit;

std::string token_text(const Grammar& grammar, const Parse& parse, std::size_t position) {
    const kit::Token& token = parse.tokens[position].token;
    return token.terminal < grammar.terminal_count()
               ? grammar.name(SymbolId(token.terminal))
               : quote(parse.input->text().substr(token.offset, token.length));
}

/// An inserted token shows only once the parser has come to it.
std::string input_text(const Grammar& grammar, const Parse& parse, const ParseStep& step) {
    std::vector<std::string> names;
    for (std::size_t i = step.position; i < parse.tokens.size(); ++i) {
        if (names.size() == max_symbols_in_step) {
            names.emplace_back("…");
            break;
        }
        const bool is_there = i == step.position && step.kind != Kind::insert;
        if (parse.tokens[i].edit != Edit::inserted || is_there) {
            names.push_back(token_text(grammar, parse, i));
        }
    }
    return join(names, " ");
}

template <typename CellText>
std::string stack_text(const Parse& parse, CellId top, CellText text_of) {
    std::vector<std::string> names;
    for (; top.exists() && names.size() < max_symbols_in_step; top = parse.cells[top].below) {
        names.push_back(text_of(parse.cells[top]));
    }
    if (top.exists()) {
        names.emplace_back("…");
    }
    std::reverse(names.begin(), names.end());
    return join(names, " ");
}

std::string step_action_text(const Grammar& grammar, const Parse& parse, const ParseStep& step) {
    switch (step.kind) {
    case Kind::expand:
        return grammar.rule_text(step.rule);
    case Kind::match:
        return "match " + grammar.name(step.symbol);
    case Kind::shift:
        return fmt::format("shift {}", step.target.value);
    case Kind::reduce:
        return "reduce by " + grammar.rule_text(step.rule);
    case Kind::accept:
        return "accept";
    case Kind::backtrack:
        return "fail, back to " + grammar.name(step.symbol);
    case Kind::error:
        return "error";
    case Kind::skip:
        return "skip " + token_text(grammar, parse, step.position);
    case Kind::pop:
        return "pop " + grammar.name(step.symbol);
    case Kind::assume:
        return (parse.direction == Parse::Direction::top_down ? "back to " : "push ") +
               grammar.name(step.symbol);
    case Kind::insert:
        return "error: insert " + grammar.name(step.symbol);
    case Kind::remove:
        break;
    }
    return "error: delete " + token_text(grammar, parse, step.position);
}

/// The symbol before the dot tells which step added an item.
std::string earley_step_text(const Grammar& grammar, const Items& items, ItemId item) {
    const RuleId rule = items.rule(item);
    if (items.dot(item) == 0) {
        return rule == start_rule ? "start" : "predict";
    }

    const SymbolId passed = grammar.rule(rule).body[items.dot(item) - 1];
    return (grammar.is_terminal(passed) ? "scan " : "complete ") + grammar.name(passed);
}

Table earley_set_table(const Grammar& grammar, const std::vector<EarleyItem>& recorded) {
    const Items items(grammar);

    Table table{{{"Set", Alignment::right}, {"Item"}, {"Origin", Alignment::right}, {"Action"}}};
    for (const auto& [set, dotted, origin] : recorded) {
        table.rows.push_back({std::to_string(set), item_text(grammar, items, dotted),
                              std::to_string(origin), earley_step_text(grammar, items, dotted)});
    }
    return table;
}

bool has_second_tree(const Parse& parse) {
    return parse.earley && !parse.earley->second_tree.empty();
}

Document tree_document(const Grammar& grammar, const kit::ParseTree& tree, const SourceFile& input,
                       const ParseParts& parts) {
    Document document;
    if (parts.tree) {
        document.emplace_back(draw_tree(tree_graph(grammar, tree, input)));
    }
    if (parts.derivation) {
        Listing listing{derivation_forms(grammar, tree, *parts.derivation)};
        for (std::size_t i = 0; i < listing.lines.size(); ++i) {
            listing.lines[i].insert(0, i == 0 ? "  " : "⇒ ");
        }
        const bool is_leftmost = parts.derivation == DerivationOrder::leftmost;
        append(document, {Heading{is_leftmost ? "Leftmost derivation" : "Rightmost derivation"},
                          std::move(listing)});
    }
    return document;
}

Document two_trees_document(const Grammar& grammar, const Parse& parse, ParseParts parts) {
    const kit::ParseTree& second = parse.earley->second_tree;
    if (!parts.tree && !parts.derivation) {
        if (second.size() > max_unasked_tree_nodes) {
            return {Paragraph{"The trees are large; --tree shows two of them."}};
        }
        parts.tree = true;
    }

    Document document{Heading{"First tree"}};
    append(document, tree_document(grammar, parse.tree, *parse.input, parts));
    document.emplace_back(Heading{"Second tree"});
    append(document, tree_document(grammar, second, *parse.input, parts));
    return document;
}

} // namespace

Table trace_table(const Grammar& grammar, const Parse& parse) {
    if (parse.earley) {
        return earley_set_table(grammar, parse.earley->items);
    }

    const bool has_states = parse.direction == Parse::Direction::bottom_up;
    const auto symbol_text = [&grammar](const StackCell& cell) {
        return cell.below.exists() ? grammar.name(cell.symbol) : "$";
    };
    const auto state_text = [](const StackCell& cell) {
        return std::to_string(cell.state.value);
    };

    Table table{{{"Stack"}, {"Input", Alignment::right}, {"Action"}}};
    if (has_states) {
        table.columns.insert(table.columns.begin(), {"States"});
    }

    for (const ParseStep& step : parse.steps) {
        std::vector<std::string> row{stack_text(parse, step.stack, symbol_text),
                                     input_text(grammar, parse, step),
                                     step_action_text(grammar, parse, step)};
        if (has_states) {
            row.insert(row.begin(), stack_text(parse, step.stack, state_text));
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

std::vector<SymbolId> node_symbols(const Grammar& grammar, const kit::ParseTree& tree) {
    std::vector<SymbolId> symbols(tree.size(), grammar.start());
    for (const kit::TreeNode& node : tree) {
        if (!node.is_leaf()) {
            std::ranges::copy(grammar.rule(RuleId(node.rule)).body, symbols.data() + node.offset);
        }
    }
    return symbols;
}

Graph tree_graph(const Grammar& grammar, const kit::ParseTree& tree, const SourceFile& input) {
    if (tree.size() > max_shown_tree_nodes) {
        throw InputError(
            Location(),
            fmt::format("the parse tree has {} nodes, and the limit for showing one is {}",
                        tree.size(), max_shown_tree_nodes));
    }

    const std::vector<SymbolId> symbols = node_symbols(grammar, tree);
    const auto place_of = [&tree](std::size_t node) {
        return tree.size() - 1 - node;
    };

    Graph graph;
    graph.nodes.resize(tree.size(), {{}, Graph::Shape::plain});
    for (std::size_t i = tree.size(); i-- > 0;) {
        const kit::TreeNode& node = tree[i];
        const Symbol& symbol = grammar.symbol(symbols[i]);
        std::string label = symbol.name;

        if (node.is_leaf()) {
            const std::string_view text = input.text().substr(node.offset, node.length);
            if (text.empty()) {
                label += symbols[i] == grammar.error_terminal() ? "" : " (assumed)";
            } else if (text != symbol.name && text != symbol.alias) {
                label += " " + quote(text);
            }
        } else if (node.length == 0) {
            graph.edges.push_back({place_of(i), graph.nodes.size()});
            graph.nodes.push_back({{"ε"}, Graph::Shape::plain});
        }

        for (std::size_t child = 0; !node.is_leaf() && child < node.length; ++child) {
            graph.edges.push_back({place_of(i), place_of(node.offset + child)});
        }
        graph.nodes[place_of(i)].lines = {label};
    }
    return graph;
}

Graph parse_graph(const Grammar& grammar, const Parse& parse) {
    Graph graph = tree_graph(grammar, parse.tree, *parse.input);
    if (has_second_tree(parse)) {
        const Graph second = tree_graph(grammar, parse.earley->second_tree, *parse.input);
        for (const Graph::Edge& edge : second.edges) {
            graph.edges.push_back({graph.nodes.size() + edge.from, graph.nodes.size() + edge.to});
        }
        graph.nodes.insert(graph.nodes.end(), second.nodes.begin(), second.nodes.end());
    }
    return graph;
}

std::vector<std::string> derivation_forms(const Grammar& grammar, const kit::ParseTree& tree,
                                          DerivationOrder order) {
    const std::vector<SymbolId> symbols = node_symbols(grammar, tree);
    const bool is_leftmost = order == DerivationOrder::leftmost;

    // A leftmost form is the leaves that are done, and then the stack of pending nodes from the top
    // down. A rightmost form is built in the same way from the right, and then reversed.
    std::vector<SymbolId> done;
    std::vector<std::size_t> stack{tree.size() - 1};
    std::vector<std::string> forms{grammar.name(grammar.start())};

    for (std::size_t written = 0; !stack.empty();) {
        const std::size_t index = stack.back();
        const kit::TreeNode& node = tree[index];
        stack.pop_back();
        if (node.is_leaf()) {
            done.push_back(symbols[index]);
            continue;
        }
        if (written > max_derivation_symbols) {
            forms.emplace_back("…");
            break;
        }

        for (std::size_t i = 0; i < node.length; ++i) {
            stack.push_back(node.offset + (is_leftmost ? node.length - 1 - i : i));
        }

        std::vector<SymbolId> form = done;
        for (const auto& pending : std::views::reverse(stack)) {
            form.push_back(symbols[pending]);
        }
        if (!is_leftmost) {
            std::reverse(form.begin(), form.end());
        }
        forms.push_back(symbols_text(grammar, form));
        written += form.size();
    }
    return forms;
}

Document parse_document(const Grammar& grammar, const Parse& parse, const ParseParts& parts) {
    Document document;
    if (parts.trace) {
        document.emplace_back(trace_table(grammar, parse));
    }
    if (parts.trace && parse.has_more_steps) {
        document.emplace_back(
            Paragraph{fmt::format("Only the first {} steps are shown.", max_trace_steps)});
    }

    if (has_second_tree(parse)) {
        append(document, two_trees_document(grammar, parse, parts));
    } else if (!parse.tree.empty()) {
        append(document, tree_document(grammar, parse.tree, *parse.input, parts));
    }
    if (parse.earley && parse.is_accepted) {
        document.emplace_back(
            Paragraph{fmt::format("The sentence has {}.", parse.earley->tree_count.text())});
    }

    document.emplace_back(Paragraph{parse.is_accepted ? "Accepted." : "Rejected."});
    return document;
}

} // namespace sdtc::report
