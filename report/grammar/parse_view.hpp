// A parse: its steps, its tree and its derivation.
#pragma once

#include "sdtc/frontend/parse/stepwise_parse.hpp"
#include "sdtc/report/document/document.hpp"

namespace sdtc::report {

/// A step shows at most so many symbols of the stack, and of the input.
constexpr std::size_t max_symbols_in_step = 40;

/// A derivation is cut short once its forms have so many symbols in all.
constexpr std::size_t max_derivation_symbols = 2'000'000;

constexpr std::size_t max_shown_tree_nodes = 2'000'000;

/// Two trees of an ambiguous sentence are shown unasked, unless one has more nodes than this.
constexpr std::size_t max_unasked_tree_nodes = 100;

/// Stack, input and action; for an LR parser the states too. For Earley's parser, a row for each
/// item: its set, the item, its origin, and the step that added it.
Table trace_table(const Grammar& grammar, const Parse& parse);

/// The symbol of each node of a tree.
std::vector<SymbolId> node_symbols(const Grammar& grammar, const kit::ParseTree& tree);

/// Node n of the graph is node tree.size() - 1 - n of the tree, so node 0 is the root. After those
/// comes a leaf ε for each empty body. draw_tree() makes text of the graph.
Graph tree_graph(const Grammar& grammar, const kit::ParseTree& tree, const SourceFile& input);

/// The parse's tree, and beside it the second one, if it has one.
Graph parse_graph(const Grammar& grammar, const Parse& parse);

enum class DerivationOrder { leftmost, rightmost };

/// The sentential forms, from the start symbol on.
std::vector<std::string> derivation_forms(const Grammar& grammar, const kit::ParseTree& tree,
                                          DerivationOrder order);

struct ParseParts {
    bool trace = false;
    bool tree = false;
    std::optional<DerivationOrder> derivation;
};

/// The parts that are asked for, and the verdict.
Document parse_document(const Grammar& grammar, const Parse& parse, const ParseParts& parts);

} // namespace sdtc::report
