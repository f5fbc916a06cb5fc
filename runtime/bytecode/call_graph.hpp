// Which methods call which.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

namespace sdtc::bytecode {

/// By method: the methods at the other end of its calls, with an entry for each call.
using CallGraph = std::vector<std::vector<std::uint32_t>>;

CallGraph find_callees(const Program& program);

CallGraph reversed(const CallGraph& graph);

/// The nodes that some path from one of `waiting` leads to, those included.
std::vector<bool> reached_from(std::vector<std::uint32_t> waiting, const CallGraph& graph);

/// The nodes that a topological sort (Kahn's) leaves over: those on a cycle or after one.
std::vector<bool> on_or_after_cycle(const CallGraph& graph);

} // namespace sdtc::bytecode
