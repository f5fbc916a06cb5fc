// How hard LLVM should work on each method, so that no program keeps it busy for long.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <vector>

namespace sdtc::native {

/// How many of LLVM's instructions sdtc's own passes may copy in one program. LLVM goes on to
/// unroll and vectorise the copies, so each costs several times as much to compile as other code.
constexpr std::size_t max_copied_in_all = 5'000;

enum class Effort : std::uint8_t { none, optimise, optimise_and_inline };

/// By method. Throws a ProgramError for one that LLVM could not even compile in good time.
std::vector<Effort> choose_efforts(const bytecode::Program& program,
                                   const std::vector<bytecode::Flow>& flows);

} // namespace sdtc::native
