// No processor can predict the next opcode, so the loops here do not branch on it.
#include "sdtc/runtime/bytecode/blocks.hpp"

#include <array>

namespace sdtc::bytecode {

std::optional<Fault> check_operands(const Program& program, const Method& method) {
    if (method.code.empty()) {
        return Fault{.message = "the method has no instructions"};
    }
    if (method.parameters.size() > method.local_count) {
        return Fault{.message = "the method has fewer locals than parameters"};
    }

    // In the order of Operand.
    const std::array<std::uint64_t, 7> bounds = {
        UINT64_MAX,           UINT64_MAX,         program.strings.size(),
        method.local_count,   method.code.size(), program.methods.size(),
        program.fields.size()};

    for (const Instruction& instruction : method.code) {
        const Operand kind = info(instruction.opcode).operand;
        if (static_cast<std::uint32_t>(instruction.operand) >=
            bounds[static_cast<std::size_t>(kind)]) {
            return Fault{
                .instruction = static_cast<std::uint32_t>(&instruction - method.code.data()),
                .message = kind == Operand::target ? "this jumps past the method's last instruction"
                                                   : "this instruction's operand is out of range"};
        }
    }
    return std::nullopt;
}

void find_blocks(const Method& method, Flow& flow) {
    constexpr auto ends_block = [] {
        std::array<std::uint8_t, std::size(opcode_table)> table{};
        for (const OpcodeInfo& row : opcode_table) {
            table[static_cast<std::size_t>(row.opcode)] =
                is_jump(row.opcode) || is_return(row.opcode) ? 1 : 0;
        }
        return table;
    }();

    const auto size = static_cast<std::uint32_t>(method.code.size());
    std::vector<std::uint32_t>& starts_block = flow.block_at;
    starts_block.assign(size + 1, 0);
    for (std::uint32_t i = 0; i < size; ++i) {
        const Instruction& instruction = method.code[i];
        starts_block[i + 1] |= ends_block[static_cast<std::size_t>(instruction.opcode)];

        // What does not jump marks the first instruction, which starts a block anyway.
        const auto jumps = static_cast<std::uint32_t>(is_jump(instruction.opcode));
        starts_block[static_cast<std::uint32_t>(instruction.operand) * std::size_t{jumps}] = 1;
    }
    starts_block[0] = 1;

    std::vector<std::uint32_t> firsts(size + 1);
    std::uint32_t count = 0;
    for (std::uint32_t i = 0; i < size; ++i) {
        firsts[count] = i;
        count += starts_block[i];
    }
    firsts[count] = size;

    flow.blocks.resize(count);
    for (std::uint32_t block = 0; block < count; ++block) {
        flow.blocks[block].first = firsts[block];
        flow.blocks[block].end = firsts[block + 1];
        flow.block_at[firsts[block]] = block;
    }
}

} // namespace sdtc::bytecode
