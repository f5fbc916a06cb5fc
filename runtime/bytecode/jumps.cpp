// Removes the needless jumps that translation leaves behind.
//
// A syntax-directed scheme emits each construct without knowing what surrounds it. So its code
// jumps to jumps, jumps over jumps, and keeps instructions that nothing reaches:
//
//         if_icmplt Body                   if_icmpge End
//         goto End           becomes   Body:
//     Body:
//
// Each pass here mends one such pattern in linear time. They are the flow-of-control optimisations
// of Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and Tools", 2nd edition,
// section 8.7.
#include "sdtc/runtime/bytecode/jumps.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"

#include <algorithm>

namespace sdtc::bytecode {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;

std::size_t target_of(const Instruction& jump) {
    return static_cast<std::size_t>(jump.operand);
}

/// A run is a stretch of code that nothing falls into or out of, so it can stand anywhere. If all
/// the jumps to a run come from further down, it belongs after the last of them. This gives, for
/// each such `goto`, the start of the run that should follow it.
std::vector<std::size_t> find_runs_to_move(const std::vector<Instruction>& code) {
    std::vector<std::size_t> first_jump(code.size(), nowhere);
    std::vector<std::size_t> last_jump(code.size(), nowhere);
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (is_jump(code[i].opcode)) {
            const std::size_t target = target_of(code[i]);
            first_jump[target] = std::min(first_jump[target], i);
            last_jump[target] = i;
        }
    }

    std::vector<std::size_t> follower(code.size(), nowhere);
    for (std::size_t start = 0, end = 0; end < code.size(); ++end) {
        if (falls_through(code[end].opcode)) {
            continue;
        }
        const bool is_entered_from_below = first_jump[start] != nowhere && first_jump[start] > end;
        if (start > 0 && is_entered_from_below && code[last_jump[start]].opcode == Opcode::go_to) {
            follower[last_jump[start]] = start;
        }
        start = end + 1;
    }
    return follower;
}

} // namespace

std::vector<bool> find_jump_targets(const std::vector<Instruction>& code) {
    std::vector<bool> is_target(code.size() + 1);
    for (const Instruction& instruction : code) {
        if (is_jump(instruction.opcode)) {
            is_target[target_of(instruction)] = true;
        }
    }
    return is_target;
}

void remove_nops(std::vector<Instruction>& code) {
    std::vector<std::int32_t> new_index(code.size() + 1);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < code.size(); ++i) {
        new_index[i] = static_cast<std::int32_t>(kept);
        if (code[i].opcode != Opcode::nop) {
            code[kept++] = code[i];
        }
    }
    new_index.back() = static_cast<std::int32_t>(kept);
    code.resize(kept);

    for (Instruction& instruction : code) {
        if (is_jump(instruction.opcode)) {
            instruction.operand = new_index[target_of(instruction)];
        }
    }
}

void straighten(std::vector<Instruction>& code) {
    const std::vector<std::size_t> follower = find_runs_to_move(code);
    std::vector<bool> is_moved(code.size());
    for (const std::size_t start : follower) {
        if (start != nowhere) {
            is_moved[start] = true;
        }
    }

    std::vector<Instruction> result;
    result.reserve(code.size());
    std::vector<std::int32_t> new_index(code.size());
    for (std::size_t start = 0; start < code.size(); ++start) {
        if (is_moved[start] || (start > 0 && falls_through(code[start - 1].opcode))) {
            continue;
        }
        for (std::size_t i = start; i < code.size();) {
            new_index[i] = static_cast<std::int32_t>(result.size());
            result.push_back(code[i]);
            i = falls_through(code[i].opcode) ? i + 1 : follower[i];
        }
    }

    for (Instruction& instruction : result) {
        if (is_jump(instruction.opcode)) {
            instruction.operand = new_index[target_of(instruction)];
        }
    }
    code = std::move(result);
}

bool thread_jumps(std::vector<Instruction>& code) {
    bool has_changed = false;
    std::vector<bool> is_seen(code.size());
    std::vector<std::size_t> chain;

    for (std::size_t i = 0; i < code.size(); ++i) {
        if (!is_jump(code[i].opcode) || is_seen[i]) {
            continue;
        }

        // Follow the gotos to the end of the chain. Stopping at a jump that was seen before keeps
        // the time linear, and gets out of gotos that form a ring, as `while (true) {}` does.
        std::size_t end = i;
        chain.clear();
        do {
            is_seen[end] = true;
            chain.push_back(end);
            end = target_of(code[end]);
        } while (code[end].opcode == Opcode::go_to && !is_seen[end]);
        if (code[end].opcode == Opcode::go_to) {
            end = target_of(code[end]);
        }

        for (const std::size_t jump : chain) {
            if (target_of(code[jump]) != end) {
                code[jump].operand = static_cast<std::int32_t>(end);
                has_changed = true;
            }
        }
    }
    return has_changed;
}

bool remove_dead_code(std::vector<Instruction>& code) {
    std::vector<bool> is_reached(code.size());
    std::vector<std::size_t> waiting = {0};
    while (!waiting.empty()) {
        std::size_t i = waiting.back();
        waiting.pop_back();
        for (; !is_reached[i]; ++i) {
            is_reached[i] = true;
            if (is_jump(code[i].opcode)) {
                waiting.push_back(target_of(code[i]));
            }
            if (!falls_through(code[i].opcode)) {
                break;
            }
        }
    }

    bool has_changed = false;
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (!is_reached[i]) {
            code[i] = {Opcode::nop};
            has_changed = true;
        }
    }
    return has_changed;
}

bool use_fall_through(std::vector<Instruction>& code) {
    const std::vector<bool> is_target = find_jump_targets(code);
    bool has_changed = false;

    for (std::size_t i = 0; i + 1 < code.size(); ++i) {
        Instruction& jump = code[i];
        Instruction& next = code[i + 1];
        if (!is_jump(jump.opcode) || is_switch_entry(jump.opcode)) {
            continue;
        }

        if (target_of(jump) == i + 1) {
            const Opcode drop_operands = compares_two(jump.opcode) ? Opcode::pop2 : Opcode::pop;
            jump.opcode = jump.opcode == Opcode::go_to ? Opcode::nop : drop_operands;
            jump.operand = 0;
            has_changed = true;
        } else if (is_conditional_jump(jump.opcode) && target_of(jump) == i + 2 &&
                   next.opcode == Opcode::go_to && !is_target[i + 1] && target_of(next) != i + 2) {
            jump.opcode = negated(jump.opcode);
            jump.operand = next.operand;
            next = {Opcode::nop};
            has_changed = true;
        }
    }
    return has_changed;
}

} // namespace sdtc::bytecode
