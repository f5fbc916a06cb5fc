#include "sdtc/runtime/bytecode/limits.hpp"

#include <algorithm>

namespace sdtc::bytecode {
namespace {

using Graph = std::vector<std::vector<std::uint32_t>>;

/// The nodes that a topological sort (Kahn's) leaves over: those on a cycle or after one.
std::vector<bool> on_or_after_cycle(const Graph& graph) {
    std::vector<std::uint32_t> incoming(graph.size());
    for (const std::vector<std::uint32_t>& successors : graph) {
        for (const std::uint32_t successor : successors) {
            ++incoming[successor];
        }
    }

    std::vector<std::uint32_t> ready;
    for (std::uint32_t node = 0; node < graph.size(); ++node) {
        if (incoming[node] == 0) {
            ready.push_back(node);
        }
    }

    std::vector<bool> is_left(graph.size(), true);
    while (!ready.empty()) {
        const std::uint32_t node = ready.back();
        ready.pop_back();
        is_left[node] = false;
        for (const std::uint32_t successor : graph[node]) {
            if (--incoming[successor] == 0) {
                ready.push_back(successor);
            }
        }
    }
    return is_left;
}

} // namespace

CallBudget call_budget(const Program& program, const std::vector<Flow>& flows) {
    const std::size_t count = program.methods.size();
    Graph callees(count);
    Graph callers(count);
    for (std::uint32_t caller = 0; caller < count; ++caller) {
        for (const Instruction& instruction : program.methods[caller].code) {
            const auto callee = static_cast<std::uint32_t>(instruction.operand);
            if (instruction.opcode == Opcode::invokestatic && callee < count) {
                callees[caller].push_back(callee);
                callers[callee].push_back(caller);
            }
        }
    }
    const std::vector<bool> follows_cycle = on_or_after_cycle(callees);
    const std::vector<bool> precedes_cycle = on_or_after_cycle(callers);

    CallBudget budget;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint64_t slots =
            std::uint64_t{program.methods[i].local_count} + flows[i].max_stack;
        budget.fixed_slots += slots + scratch_slots;
        if (follows_cycle[i] && precedes_cycle[i]) {
            budget.recursive_slots = std::max({budget.recursive_slots, slots, std::uint64_t{1}});
        }
    }

    if (budget.recursive_slots > 0) {
        budget.depth_limit = static_cast<std::uint32_t>(std::clamp<std::uint64_t>(
            max_recursive_slots / budget.recursive_slots, 1, max_call_depth));
    }
    return budget;
}

} // namespace sdtc::bytecode
