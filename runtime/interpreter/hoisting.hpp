// Computes before a loop what does not change in it.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <optional>
#include <vector>

namespace sdtc::interpreter {

/// A program that does the same, with the same errors and limits; none if nothing would change.
std::optional<bytecode::Program> hoist_invariants(const bytecode::Program& program,
                                                  const std::vector<bytecode::Flow>& flows);

} // namespace sdtc::interpreter
