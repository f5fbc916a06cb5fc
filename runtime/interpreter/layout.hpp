// The order in which the blocks of a method become register code.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <vector>

namespace sdtc::interpreter {

/// The blocks that are reached, in the order of the code; but a return from inside a loop runs at
/// most once, so it goes last, where the loop need not jump over it.
std::vector<std::uint32_t> lay_out(const bytecode::Method& method, const bytecode::Flow& flow);

/// Whether a test picks either this block or the next, each of which is one cheap operation, and
/// both go on to the same block.
bool is_first_short_arm(const bytecode::Method& method, const bytecode::Flow& flow,
                        std::uint32_t block);

} // namespace sdtc::interpreter
