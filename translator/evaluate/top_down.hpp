// One depth-first, left-to-right pass, in which each rule runs where it stands. The productions
// come from a tree for the strategy `walk`, and from the predictive table for `ll`.
#pragma once

#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/frontend/tables/ll1_table.hpp"
#include "sdtc/translator/evaluate/trace.hpp"

namespace sdtc::evaluate {

/// These take the tokens of a sentence, and give the start symbol's attributes. `trace` may be
/// null.
std::vector<Value> evaluate_by_walk(RuleRunner& runner, std::span<const kit::Token> tokens,
                                    const kit::ParseTree& tree, Trace* trace);
std::vector<Value> evaluate_while_predicting(RuleRunner& runner, std::span<const kit::Token> tokens,
                                             const Ll1Table& table, Trace* trace);

} // namespace sdtc::evaluate
