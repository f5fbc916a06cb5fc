// How much stack a compiled program gets, and what keeps it within that.
#pragma once

#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/llvm/effort.hpp"

#include <cstdint>
#include <vector>

namespace sdtc::native {

/// Like the heap, the stack must not take all of a machine's memory.
constexpr std::uint64_t max_recursion_bytes = std::uint64_t{4} << 30U;

struct StackPlan {
    /// By method: what choose_efforts gives, with no inlining that would swell a recursive frame.
    std::vector<Effort> efforts;

    /// By method: whether each call of it checks the stack. Every cycle of calls has such a method.
    std::vector<bool> is_checked;

    /// What the checks allow. It is meant to be ample for the deepest calls, but safety does not
    /// rest on that.
    std::uint64_t recursion_bytes = 0;

    /// For the calls between one check and the next, and for the C library.
    std::uint64_t reserve_bytes = 0;
};

StackPlan plan_stack(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
                     const bytecode::CallBudget& budget);

} // namespace sdtc::native
