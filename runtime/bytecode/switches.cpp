#include "sdtc/runtime/bytecode/switches.hpp"

namespace sdtc::bytecode {

bool is_well_formed_switch(std::span<const Instruction> code) {
    const Switch table(code.front());
    const bool is_dense = code.front().opcode == Opcode::tableswitch;
    if (code.front().operand < (is_dense ? 1 : 0) || table.entry_count() >= code.size()) {
        return false;
    }

    for (std::size_t i = 0; i < table.case_count(); ++i) {
        const std::int64_t rise = i == 0 ? 1 : std::int64_t{table.key(i)} - table.key(i - 1);
        if (code[2 * i + 1].opcode != Opcode::case_key ||
            table.jump(i).opcode != Opcode::case_jump || rise < 1 || (is_dense && rise > 1)) {
            return false;
        }
    }
    return table.default_jump().opcode == Opcode::case_default;
}

} // namespace sdtc::bytecode
