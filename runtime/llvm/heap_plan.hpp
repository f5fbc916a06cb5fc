// What a program does with references, which decides how much its machine code must do for them.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <vector>

namespace sdtc::native {

struct HeapPlan {
    /// Whether any reference can be null. If not, nothing checks for it.
    bool has_null = false;

    /// Whether a field or an array can hold an object. If so, the collector of tracing.ll frees the
    /// objects. If not, each call frees its own, as heap.ll describes.
    bool is_traced = false;

    /// By method: whether an object may be made while it runs.
    std::vector<bool> allocates;
};

HeapPlan plan_heap(const bytecode::Program& program);

/// Whether the instruction itself may make an object. A call of a method does not.
bool allocates(const bytecode::Program& program, const bytecode::Instruction& instruction);

} // namespace sdtc::native
