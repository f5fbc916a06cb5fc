// The strategy `lr`: the rules run at the reductions, with the attributes on the parser's stack.
#pragma once

#include "sdtc/frontend/tables/packed_table.hpp"
#include "sdtc/translator/evaluate/markers.hpp"
#include "sdtc/translator/evaluate/trace.hpp"

namespace sdtc::evaluate {

/// Takes the tokens of a sentence, and gives the start symbol's attributes. `table` is the marked
/// grammar's. `trace` may be null.
std::vector<Value> evaluate_at_reductions(RuleRunner& runner, std::span<const kit::Token> tokens,
                                          const MarkedGrammar& marked, const PackedTable& table,
                                          Trace* trace);

} // namespace sdtc::evaluate
