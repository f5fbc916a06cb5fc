// Lowers the instructions that compute with ints and floats.
#pragma once

#include "sdtc/runtime/llvm/module_builder.hpp"

namespace sdtc::native {

/// For bytecode::is_binary and bytecode::is_float_binary.
llvm::Value* lower_binary(ModuleBuilder& module, const bytecode::Instruction& instruction,
                          llvm::Value* left, llvm::Value* right);

/// For bytecode::is_unary and bytecode::is_float_unary.
llvm::Value* lower_unary(ModuleBuilder& module, bytecode::Opcode opcode, llvm::Value* value);

/// As bytecode::narrowed. A value of any other type is left as it is.
llvm::Value* lower_narrowing(llvm::IRBuilder<>& ir, bytecode::Type declared, llvm::Value* value);

} // namespace sdtc::native
