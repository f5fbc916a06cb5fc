// What the verifier learns about a method, and every back end builds on.
#pragma once

#include "sdtc/runtime/bytecode/local_types.hpp"
#include "sdtc/runtime/bytecode/stack_types.hpp"

#include <cstdint>
#include <vector>

namespace sdtc::bytecode {

/// A basic block: the instructions from `first` up to but not including `end`.
struct Block {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    bool is_reached = false;
    bool is_jump_target = false; ///< of a jump that is reached

    /// The types on entry.
    StackTypes::Id stack = StackTypes::empty;
    LocalTypes::Version locals = LocalTypes::all_unset;
};

struct Flow {
    /// In the order of the code.
    std::vector<Block> blocks;

    /// For the first instruction of each block, the index of that block.
    std::vector<std::uint32_t> block_at;

    /// For each instruction that is reached, the types on the stack before it runs.
    std::vector<StackTypes::Id> stack_at;

    StackTypes stacks;
    LocalTypes locals;

    std::uint32_t max_stack = 0;

    /// For each unfinished object at the start of some block, by its number, the index of its
    /// `new`.
    std::vector<std::uint32_t> creations;

    std::uint32_t creation_of(Type unfinished) const {
        return creations[static_cast<std::size_t>(unfinished) - type_count];
    }

    /// The type of the value `depth` places below the top of the stack, before an instruction.
    Type operand_type(std::uint32_t instruction, std::size_t depth = 0) const {
        StackTypes::Id stack = stack_at[instruction];
        for (; depth > 0; --depth) {
            stack = stacks.pop(stack);
        }
        return stacks.top(stack);
    }

    std::uint32_t target_of(const Instruction& jump) const {
        return block_at[static_cast<std::size_t>(jump.operand)];
    }
};

} // namespace sdtc::bytecode
