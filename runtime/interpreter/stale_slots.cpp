#include "sdtc/runtime/interpreter/stale_slots.hpp"

#include "sdtc/runtime/bytecode/call_graph.hpp"
#include "sdtc/runtime/engine/environment.hpp"

#include <algorithm>

namespace sdtc::interpreter {

StaleSlots::StaleSlots(const bytecode::Program& program) {
    const bytecode::CallGraph callers = bytecode::reversed(find_callees(program));

    std::vector<std::uint32_t> waiting;
    for (std::uint32_t method = 0; method < callers.size(); ++method) {
        is_called_.push_back(!callers[method].empty());
        if (std::ranges::any_of(program.methods[method].code, allocates,
                                &bytecode::Instruction::opcode)) {
            waiting.push_back(method);
        }
    }

    may_allocate_ = bytecode::reached_from(waiting, callers);
}

bool StaleSlots::may_collect(const bytecode::Instruction& instruction) const {
    if (instruction.opcode == bytecode::Opcode::invokestatic) {
        return may_allocate_[static_cast<std::size_t>(instruction.operand)];
    }
    return allocates(instruction.opcode);
}

} // namespace sdtc::interpreter
