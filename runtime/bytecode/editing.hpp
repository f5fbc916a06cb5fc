// Changes to a method's code that keep its jumps right.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <vector>

namespace sdtc::bytecode {

/// Drops every `nop`. A jump to one goes to the next instruction that stays.
void remove_nops(std::vector<Instruction>& code);

} // namespace sdtc::bytecode
