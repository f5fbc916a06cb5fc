// -O1: rewrites bytecode so that it does the same, run-time errors included, in fewer steps.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

namespace sdtc::bytecode {

/// Verifies each method first, and so may throw a VerifyError.
void optimise(Program& program);

} // namespace sdtc::bytecode
