// The passes that sdtc runs before LLVM's own, which know what the support routines mean.
#pragma once

#include <llvm-c/Types.h>

namespace sdtc::native {

/// The LLVM passes that must have run first: they build SSA form, and give each loop a preheader,
/// one latch, and a phi for each value that leaves it.
constexpr const char* preparing_passes = "function(mem2reg,early-cse,loop-simplify,lcssa)";

void run_own_passes(LLVMModuleRef module);

} // namespace sdtc::native
