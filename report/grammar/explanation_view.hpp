// Conflicts with their examples.
#pragma once

#include "sdtc/frontend/conflicts/explanation.hpp"
#include "sdtc/report/grammar/lr_view.hpp"

namespace sdtc::report {

/// The columns that the listings of an explanation keep to.
constexpr std::size_t explanation_width = 100;

/// A line for each rule of a derivation, under the symbol that it expands.
std::vector<std::string> derivation_lines(const Grammar& grammar, const Derivation& tree);

/// The example's symbols with the dot, and without the end of the input unless that is next.
std::string example_text(const Grammar& grammar, std::vector<SymbolId> symbols);

Graph derivation_graph(const Grammar& grammar, const Derivation& tree);

Document explanation_document(const LrView& view, const Explanation& explanation);

/// All of them, with those that have one reason together, and a word on those that were left out.
Document explanations_document(const LrView& view, const std::vector<Explanation>& explanations,
                               std::size_t conflict_count);

/// The trees of the examples for each reason, side by side.
Graph explanations_graph(const LrView& view, const std::vector<Explanation>& explanations);

} // namespace sdtc::report
