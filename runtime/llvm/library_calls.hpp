// Lowers the uses of Java's library, of which machine code has a part.
#pragma once

#include "sdtc/runtime/llvm/module_builder.hpp"

namespace sdtc::native {

/// Throws a ProgramError if code that may run uses a member that machine code lacks.
void check_library_uses(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows);

/// For an instruction of which bytecode::external_of gives a member. The result means nothing
/// unless the member pushes one.
llvm::Value* lower_external(ModuleBuilder& module, const bytecode::Instruction& instruction,
                            std::vector<llvm::Value*> operands);

} // namespace sdtc::native
