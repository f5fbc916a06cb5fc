// Finds where register code must tidy its frame for the collector.
//
// Register code skips the writes that nothing will read: it does not clear a new frame, and a value
// that waits on the stack may never be copied to its slot. Such a slot can still hold the address
// of a dead array. The collector would keep that array, and the program might run out of memory
// where the stack engine does not.
//
// So the writes are made after all wherever a collection can follow. The call graph tells where
// that is, and code that never allocates pays nothing.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <vector>

namespace sdtc::interpreter {

class StaleSlots {
public:
    explicit StaleSlots(const bytecode::Program& program);

    /// Whether the instruction allocates, or calls a method that can come to do so.
    bool may_collect(const bytecode::Instruction& instruction) const;

    bool may_allocate(std::uint32_t method) const { return may_allocate_[method]; }

    bool must_clear_locals(std::uint32_t method) const {
        return may_allocate_[method] && is_called_[method];
    }

private:
    std::vector<bool> may_allocate_;

    /// A method that nothing calls runs at the start, on fresh memory, or not at all.
    std::vector<bool> is_called_;
};

} // namespace sdtc::interpreter
