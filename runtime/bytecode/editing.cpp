#include "sdtc/runtime/bytecode/editing.hpp"

#include <cstddef>

namespace sdtc::bytecode {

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
            instruction.operand = new_index[static_cast<std::size_t>(instruction.operand)];
        }
    }
}

} // namespace sdtc::bytecode
