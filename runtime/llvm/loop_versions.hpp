// Checks a loop's whole range of indexes once, before it.
#pragma once

#include <llvm/IR/Function.h>

#include <cstddef>

namespace sdtc::native {

/// The function is in SSA form, its loops are in LLVM's simplified and closed forms, and the
/// support routines are not inlined yet. What is copied is taken from `allowance`, in instructions.
void version_loops(llvm::Function& function, std::size_t& allowance);

} // namespace sdtc::native
