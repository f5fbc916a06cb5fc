// Decides which methods LLVM optimises.
//
// Some of its passes take more than linear time in the size of a function or the depth of its
// loops, and a generated program can be extreme in both. So both are measured on the bytecode
// first, and a method over either bound is compiled as it is.
#include "sdtc/runtime/llvm/effort.hpp"

#include "sdtc/runtime/bytecode/fault.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::native {
namespace {

/// Several of LLVM's passes take more than linear time in these.
constexpr std::size_t max_optimised_instructions = 10'000;
constexpr std::size_t max_optimised_loop_depth = 50;

/// Even in linear time, optimising this many instructions takes the best part of a minute.
constexpr std::size_t max_optimised_in_all = 200'000;

/// LLVM lists each block once for each loop around it, even when it does not optimise.
constexpr std::size_t max_loop_depth = 1000;

/// A larger frame would make each of its callers larger too.
constexpr std::uint32_t max_inlined_frame = 32;

/// By instruction: whether it is a jump that a depth-first search finds to close a cycle.
std::vector<bool> jumps_that_close_cycles(const bytecode::Method& method) {
    enum class Stage : std::uint8_t { not_yet, to_fall_through, to_jump, to_leave, over };

    std::vector<bool> closes_cycle(method.code.size());
    std::vector<Stage> stages(method.code.size());
    std::vector<std::size_t> path;
    const auto reach = [&](std::size_t at) {
        if (stages[at] == Stage::not_yet) {
            stages[at] = Stage::to_fall_through;
            path.push_back(at);
        }
    };

    for (reach(0); !path.empty();) {
        const std::size_t at = path.back();
        const bytecode::Instruction& instruction = method.code[at];
        if (stages[at] == Stage::to_fall_through) {
            stages[at] = Stage::to_jump;
            if (falls_through(instruction.opcode)) {
                reach(at + 1);
            }
        } else if (stages[at] == Stage::to_jump && is_jump(instruction.opcode)) {
            stages[at] = Stage::to_leave;
            const auto target = static_cast<std::size_t>(instruction.operand);
            closes_cycle[at] = stages[target] != Stage::not_yet && stages[target] != Stage::over;
            reach(target);
        } else {
            stages[at] = Stage::over;
            path.pop_back();
        }
    }
    return closes_cycle;
}

/// A loop reaches from the target of a backward jump to the last such jump, and then to the end of
/// any loop that starts inside it: once jumps are threaded, the way out of an inner loop may be the
/// only jump back to the outer one.
///
/// Many compilers put a switch after its cases, so an entry counts only if it closes a cycle.
std::size_t loop_depth(const bytecode::Method& method) {
    struct Loop {
        std::size_t first;
        std::size_t last;
        std::size_t depth;
    };

    const std::vector<bool> closes_cycle = jumps_that_close_cycles(method);
    std::vector<std::optional<std::size_t>> last_jump_back(method.code.size());
    std::vector<Loop> later_loops; // the outermost ones, with the nearest at the back
    std::size_t deepest = 0;

    for (std::size_t i = method.code.size(); i-- > 0;) {
        const auto target = static_cast<std::size_t>(method.code[i].operand);
        const bool counts = is_switch_entry(method.code[i].opcode) ? closes_cycle[i]
                                                                   : is_jump(method.code[i].opcode);
        if (counts && target <= i && !last_jump_back[target]) {
            last_jump_back[target] = i;
        }
        if (!last_jump_back[i]) {
            continue;
        }

        Loop loop{i, *last_jump_back[i], 1};
        for (; !later_loops.empty() && later_loops.back().first <= loop.last;
             later_loops.pop_back()) {
            loop.last = std::max(loop.last, later_loops.back().last);
            loop.depth = std::max(loop.depth, later_loops.back().depth + 1);
        }
        later_loops.push_back(loop);
        deepest = std::max(deepest, loop.depth);
    }
    return deepest;
}

} // namespace

std::vector<Effort> choose_efforts(const bytecode::Program& program,
                                   const std::vector<bytecode::Flow>& flows) {
    std::vector<Effort> efforts;
    std::size_t allowance = max_optimised_in_all;

    for (const bytecode::Method& method : program.methods) {
        const std::size_t depth = loop_depth(method);
        if (depth > max_loop_depth) {
            throw bytecode::ProgramError(
                fmt::format("the loops of '{}' are nested {} deep, and the limit for LLVM is {}; "
                            "the interpreter has no such limit",
                            method.name, depth, max_loop_depth),
                method.line);
        }

        if (method.code.size() > std::min(max_optimised_instructions, allowance) ||
            depth > max_optimised_loop_depth) {
            efforts.push_back(Effort::none);
            continue;
        }
        allowance -= method.code.size();

        const std::uint32_t slots = method.local_count + flows[efforts.size()].max_stack;
        efforts.push_back(slots > max_inlined_frame ? Effort::optimise
                                                    : Effort::optimise_and_inline);
    }
    return efforts;
}

} // namespace sdtc::native
