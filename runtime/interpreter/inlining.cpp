// Partial inlining: of a small method, the blocks that can run before it makes any call are copied.
//
// For a leaf that is all of it. For a recursive method it is the base case, which most calls end
// in:
//
//     t = f(x)      becomes      if (x < 2) t = x; else t = the rest of f, called with x
//
// The copy uses the very slots that the callee's frame would have. So it needs no room that was not
// reserved, and the real method can take over at the start of any block.
#include "sdtc/runtime/interpreter/inlining.hpp"

#include "sdtc/runtime/bytecode/call_graph.hpp"
#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/interpreter/selection.hpp"

#include <algorithm>

namespace sdtc::interpreter {
namespace {

/// These count the instructions of whole callees: of one, and of all the inlined calls together.
constexpr std::size_t max_inlined_method = 120;
constexpr std::size_t max_inlined_in_all = 50'000;

bool can_copy(std::span<const bytecode::Instruction> code) {
    return std::ranges::none_of(code, [](const bytecode::Instruction& instruction) {
        return instruction.opcode == bytecode::Opcode::invokestatic ||
               is_switch(instruction.opcode);
    });
}

/// There is a plan only if the copy can reach a return, and so save the call.
std::optional<InliningPlan> plan_inlining(const bytecode::Method& method,
                                          const bytecode::Flow& flow) {
    InliningPlan plan{std::vector<Inlined>(flow.blocks.size()),
                      std::vector<bool>(method.parameters.size())};
    bool returns = false;

    for (std::vector<std::uint32_t> waiting = {0}; !waiting.empty();) {
        const std::uint32_t index = waiting.back();
        waiting.pop_back();
        if (plan.blocks[index] != Inlined::not_at_all) {
            continue;
        }

        const bytecode::Block& block = flow.blocks[index];
        const auto code = std::span(method.code).subspan(block.first, block.end - block.first);
        if (!can_copy(code)) {
            plan.blocks[index] = Inlined::as_call;
            continue;
        }
        plan.blocks[index] = Inlined::as_copy;

        for (const bytecode::Instruction& instruction : code) {
            const auto local = static_cast<std::size_t>(instruction.operand);
            if (assigns_local(instruction.opcode) && local < plan.is_assigned.size()) {
                plan.is_assigned[local] = true;
            }
        }

        returns = returns || is_return(code.back().opcode);
        if (is_jump(code.back().opcode)) {
            waiting.push_back(flow.target_of(code.back()));
        }
        if (falls_through(code.back().opcode)) {
            waiting.push_back(index + 1);
        }
    }
    return returns ? std::optional(std::move(plan)) : std::nullopt;
}

} // namespace

Inliner::Inliner(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
                 const StaleSlots& stale)
    : program_(program), plans_(program.methods.size()),
      may_be_too_deep_(bytecode::on_or_after_cycle(find_callees(program))),
      allowance_(max_inlined_in_all) {
    // Outside recursion no method is under way twice, so only a very low limit can be reached.
    if (call_budget(program, flows).depth_limit < program.methods.size()) {
        may_be_too_deep_.assign(program.methods.size(), true);
    }

    // The collector needs a frame as a real call leaves it, so what may allocate is not inlined.
    for (std::uint32_t index = 0; index < program.methods.size(); ++index) {
        const bytecode::Method& method = program.methods[index];
        if (method.code.size() <= max_inlined_method && !stale.may_allocate(index)) {
            plans_[index] = plan_inlining(method, flows[index]);
        }
    }
}

const InliningPlan* Inliner::take_plan(std::uint32_t callee) {
    const std::size_t size = program_.methods[callee].code.size();
    if (!plans_[callee] || size > allowance_) {
        return nullptr;
    }
    allowance_ -= size;
    return &*plans_[callee];
}

} // namespace sdtc::interpreter
