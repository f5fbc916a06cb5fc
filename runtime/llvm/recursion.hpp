// Makes the calls of a recursive function cheaper.
#pragma once

#include <llvm/IR/Function.h>

#include <cstddef>

namespace sdtc::native {

/// Inlines a small function into its calls of itself, a few levels deep. What is copied is taken
/// from `allowance`, in instructions.
void unroll_recursion(llvm::Function& function, std::size_t& allowance);

/// Removes each call of imp.check_stack that can only follow another in the same frame.
void remove_repeated_stack_checks(llvm::Function& function);

} // namespace sdtc::native
