// How hard LLVM should work on each method, so that no program keeps it busy for long.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <vector>

namespace sdtc::native {

enum class Effort : std::uint8_t { none, optimise, optimise_and_inline };

/// By method. Throws a ProgramError for one that LLVM could not even compile in good time.
std::vector<Effort> choose_efforts(const bytecode::Program& program,
                                   const std::vector<bytecode::Flow>& flows);

} // namespace sdtc::native
