// The optimiser's passes over jumps. Those that return a bool tell whether they changed anything.
// They leave a `nop` where they remove an instruction.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <vector>

namespace sdtc::bytecode {

std::vector<bool> find_jump_targets(const std::vector<Instruction>& code);

/// Moves code that is entered only from further down to behind the last `goto` that leads there.
/// One pass of translation puts the step of a `for` before its body; this puts it after.
void straighten(std::vector<Instruction>& code);

/// A jump to a `goto` goes where that goes.
bool thread_jumps(std::vector<Instruction>& code);

bool remove_dead_code(std::vector<Instruction>& code);

/// `if c goto A; goto B; A:` becomes `if not c goto B`, and a `goto` to the next instruction goes.
bool use_fall_through(std::vector<Instruction>& code);

} // namespace sdtc::bytecode
