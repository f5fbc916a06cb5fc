// The optimiser's peephole pass.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <vector>

namespace sdtc::bytecode {

/// Works out what constants alone decide, drops operations that change nothing, and turns
/// `x = x + 1` into `iinc`. A division by 0 stays. Tells whether it changed anything.
bool fold(std::vector<Instruction>& code);

} // namespace sdtc::bytecode
