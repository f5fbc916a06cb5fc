// A short cut for the verifier, which gives the same results without it.
//
// Most code works on a low stack of ints, and on locals that already hold ints. The Id of such a
// stack is its height, so checking an instruction comes down to a subtraction and an addition from
// a table. That needs no branch on the opcode, which a processor could not predict.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace sdtc::bytecode {

/// What an instruction does if it touches nothing but ints.
struct alignas(4) IntEffect {
    std::uint8_t pops = UINT8_MAX; ///< more than there ever are, if it may touch something else
    std::uint8_t pushes = 0;
    std::uint8_t uses_local = 0;
};

inline constexpr auto int_effects = [] {
    std::array<IntEffect, std::size(opcode_table)> effects{};
    for (const OpcodeInfo& row : opcode_table) {
        const auto is_ints = [](std::string_view types) {
            return types.find_first_not_of('I') == std::string_view::npos;
        };
        if (is_ints(row.pops) && is_ints(row.pushes) && !is_return(row.opcode) &&
            !is_switch(row.opcode) && !is_switch_entry(row.opcode)) {
            effects[static_cast<std::size_t>(row.opcode)] = {
                static_cast<std::uint8_t>(row.pops.size()),
                static_cast<std::uint8_t>(row.pushes.size()),
                static_cast<std::uint8_t>(row.operand == Operand::local)};
        }
    }
    return effects;
}();

/// Checks instructions from `at` on, and stops at `end` or at the first that is not so simple.
/// Gives the index of that instruction, and the stack before it.
inline std::pair<std::uint32_t, StackTypes::Id>
check_plain_ints(const Method& method, Flow& flow, LocalTypes::Version locals, StackTypes::Id stack,
                 std::uint32_t at, std::uint32_t end) {
    // A new greatest height is left to the verifier, which compares it with the method's limit.
    const std::uint32_t greatest = std::min(flow.max_stack, StackTypes::numbered_int_stacks);
    if (stack > greatest) {
        return {at, stack};
    }

    const Instruction* const code = method.code.data();
    StackTypes::Id* const stack_at = flow.stack_at.data();

    for (; at < end; ++at) {
        const Instruction& instruction = code[at];
        const IntEffect& effect = int_effects[static_cast<std::size_t>(instruction.opcode)];
        const std::uint32_t slot =
            static_cast<std::uint32_t>(instruction.operand) * effect.uses_local;
        const auto is_other = static_cast<unsigned>(flow.locals.get(locals, slot) != Type::integer);
        const StackTypes::Id after = stack - effect.pops + effect.pushes;

        if (stack < effect.pops || after > greatest || (is_other & effect.uses_local) != 0) {
            break;
        }
        stack_at[at] = stack;
        stack = after;
    }
    return {at, stack};
}

} // namespace sdtc::bytecode
