// The call graph, and the methods in it that recursion can reach.
//
// A topological sort takes away, again and again, a node that no remaining edge enters. It never
// gets to a node on a cycle, nor to one after it, so what it leaves over is the answer. The sort is
// Kahn's, "Topological sorting of large networks" (Communications of the ACM, 1962).
#include "sdtc/runtime/bytecode/call_graph.hpp"

namespace sdtc::bytecode {

CallGraph find_callees(const Program& program) {
    CallGraph callees(program.methods.size());
    for (std::size_t caller = 0; caller < callees.size(); ++caller) {
        for (const Instruction& instruction : program.methods[caller].code) {
            const auto callee = static_cast<std::uint32_t>(instruction.operand);
            if (instruction.opcode == Opcode::invokestatic && callee < callees.size()) {
                callees[caller].push_back(callee);
            }
        }
    }
    return callees;
}

CallGraph reversed(const CallGraph& graph) {
    CallGraph result(graph.size());
    for (std::uint32_t node = 0; node < graph.size(); ++node) {
        for (const std::uint32_t successor : graph[node]) {
            result[successor].push_back(node);
        }
    }
    return result;
}

std::vector<bool> reached_from(std::vector<std::uint32_t> waiting, const CallGraph& graph) {
    std::vector<bool> is_reached(graph.size());
    while (!waiting.empty()) {
        const std::uint32_t node = waiting.back();
        waiting.pop_back();
        if (node < graph.size() && !is_reached[node]) {
            is_reached[node] = true;
            waiting.insert(waiting.end(), graph[node].begin(), graph[node].end());
        }
    }
    return is_reached;
}

std::vector<bool> on_or_after_cycle(const CallGraph& graph) {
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

} // namespace sdtc::bytecode
