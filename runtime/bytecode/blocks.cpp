// Splits a method into basic blocks: stretches of code that are entered only at the top and left
// only at the bottom.
//
// A block starts at each leader: the first instruction, the target of a jump, and whatever follows
// a jump or a return. See Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and
// Tools", 2nd edition, section 8.4.
//
// Every instruction of every program passes through here. A processor cannot predict the next
// opcode, so the loops use tables and arithmetic where an `if` on the opcode would be plainer.
#include "sdtc/runtime/bytecode/blocks.hpp"

#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"

#include <array>

namespace sdtc::bytecode {

std::optional<Fault> check_operands(const Program& program, const Method& method) {
    if (method.code.empty()) {
        return Fault{.message = "the method has no instructions"};
    }
    if (method.parameters.size() > method.local_count) {
        return Fault{.message = "the method has fewer locals than parameters"};
    }

    // What each kind of operand must stay below, in the order of the enumeration Operand. Imp uses
    // neither the library nor a switch, so these two have 0 here and get a closer look below.
    // clang-format off
    const std::array<std::uint64_t, 12> bounds = {
        UINT64_MAX, UINT64_MAX, program.strings.size(), method.local_count, method.code.size(),
        program.methods.size(), program.fields.size(), UINT64_MAX, type_count, 0, 0,
        program.missing.size()};
    // clang-format on

    for (const Instruction& instruction : method.code) {
        const Operand kind = info(instruction.opcode).operand;
        const auto operand = static_cast<std::uint32_t>(instruction.operand);
        if (operand < bounds[static_cast<std::size_t>(kind)]) {
            continue;
        }

        const auto at = static_cast<std::uint32_t>(&instruction - method.code.data());
        if (kind == Operand::cases) {
            if (!is_well_formed_switch(std::span(method.code).subspan(at))) {
                return Fault{.instruction = at,
                             .message = "a switch needs cases with rising keys, and a default"};
            }
        } else if (kind != Operand::library || operand >= library_members().size()) {
            return Fault{.instruction = at,
                         .message = kind == Operand::target
                                        ? "this jumps past the method's last instruction"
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
                is_conditional_jump(row.opcode) || !falls_through(row.opcode) ? 1 : 0;
        }
        return table;
    }();

    const auto size = static_cast<std::uint32_t>(method.code.size());

    // block_at holds a flag for each leader first, and the number of its block in the end.
    std::vector<std::uint32_t>& starts_block = flow.block_at;
    starts_block.assign(size + 1, 0);
    for (std::uint32_t i = 0; i < size; ++i) {
        const Instruction& instruction = method.code[i];
        starts_block[i + 1] |= ends_block[static_cast<std::size_t>(instruction.opcode)];

        // Marks the target of a jump. For any other instruction the product is 0, and marking the
        // first instruction does no harm.
        const auto jumps = static_cast<std::uint32_t>(is_jump(instruction.opcode));
        starts_block[static_cast<std::uint32_t>(instruction.operand) * std::size_t{jumps}] = 1;
    }
    starts_block[0] = 1;

    // Lists the leaders. Every index is written, but only that of a leader is not overwritten.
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
