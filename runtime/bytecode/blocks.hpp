// The verifier's first pass, which needs no types.
#pragma once

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/flow.hpp"

#include <optional>

namespace sdtc::bytecode {

/// Checks that every operand refers to something, even in code that is never reached.
std::optional<Fault> check_operands(const Program& program, const Method& method);

/// Fills in `blocks` and `block_at`, for a method whose operands are sound.
void find_blocks(const Method& method, Flow& flow);

} // namespace sdtc::bytecode
