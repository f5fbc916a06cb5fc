// A switch lies in the code as a jump table does in machine code:
//
//     lookupswitch 2      pops the value; the operand counts the cases
//     case_key 10
//     case_jump L1        the keys rise, and in a tableswitch they have no gaps
//     case_key 20
//     case_jump L2
//     case_default L3
//
// So each target is the operand of a jump of its own, and whatever moves code or follows jumps
// needs to know nothing of switches. The whole is the end of one basic block.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstddef>
#include <span>

namespace sdtc::bytecode {

/// A view of a switch that the verifier has accepted.
class Switch {
public:
    /// `head` must lie in its method's code.
    explicit Switch(const Instruction& head) : head_(&head) {}

    std::size_t case_count() const { return static_cast<std::size_t>(head_->operand); }

    /// How many instructions follow the head.
    std::size_t entry_count() const { return 2 * case_count() + 1; }

    std::int32_t key(std::size_t index) const { return head_[2 * index + 1].operand; }
    const Instruction& jump(std::size_t index) const { return head_[2 * index + 2]; }
    const Instruction& default_jump() const { return head_[entry_count()]; }

    /// The jump that `value` takes.
    const Instruction& jump_for(std::int32_t value) const {
        const std::size_t index =
            find_case(case_count(), value, [this](std::size_t i) { return key(i); });
        return index < case_count() ? jump(index) : default_jump();
    }

    /// The index of `value` among `count` rising keys, or `count`. Where the keys have no gaps the
    /// first guess is right; otherwise this is a binary search.
    template <typename KeyAt>
    static std::size_t find_case(std::size_t count, std::int32_t value, KeyAt key_at) {
        const std::size_t guess =
            count == 0 ? 0 : static_cast<std::uint32_t>(std::int64_t{value} - key_at(0));
        if (guess < count && key_at(guess) == value) {
            return guess;
        }

        std::size_t low = 0;
        for (std::size_t high = count; low < high;) {
            const std::size_t middle = low + (high - low) / 2;
            if (key_at(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < count && key_at(low) == value ? low : count;
    }

private:
    const Instruction* head_;
};

/// Whether `code` starts with a switch of the form above.
bool is_well_formed_switch(std::span<const Instruction> code);

} // namespace sdtc::bytecode
