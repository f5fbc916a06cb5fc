// Which methods call which, for the limits on the depth of calls.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

namespace sdtc::bytecode {

/// By method: the methods at the other end of its calls, with an entry for each call.
using CallGraph = std::vector<std::vector<std::uint32_t>>;

CallGraph find_callees(const Program& program);

CallGraph reversed(const CallGraph& graph);

/// The nodes that a topological sort (Kahn's) leaves over: those on a cycle or after one.
std::vector<bool> on_or_after_cycle(const CallGraph& graph);

} // namespace sdtc::bytecode
