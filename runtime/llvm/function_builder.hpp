// One method as an LLVM function.
#pragma once

#include "sdtc/runtime/llvm/module_builder.hpp"

namespace sdtc::native {

/// Gives a body to the function that `module` has declared for the method.
void build_function(ModuleBuilder& module, std::uint32_t method, const bytecode::Flow& flow);

} // namespace sdtc::native
