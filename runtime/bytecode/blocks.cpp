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
#include <bit>
#include <utility>

namespace sdtc::bytecode {
namespace {

constexpr std::uint32_t word_bits = 64;

constexpr auto transfers_control = [] {
    std::array<std::uint8_t, std::size(opcode_table)> table{};
    for (const OpcodeInfo& row : opcode_table) {
        table[static_cast<std::size_t>(row.opcode)] =
            is_jump(row.opcode) || !falls_through(row.opcode) ? 1 : 0;
    }
    return table;
}();

} // namespace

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
    const auto size = static_cast<std::uint32_t>(method.code.size());

    // Every index is written, but only that of a jump or a return is not overwritten.
    std::vector<std::uint32_t> transfers(size + 1);
    std::size_t transfer_count = 0;
    for (std::uint32_t i = 0; i < size; ++i) {
        transfers[transfer_count] = i;
        transfer_count += transfers_control[static_cast<std::size_t>(method.code[i].opcode)];
    }

    // A bit for each leader, and one for the end of the code.
    std::vector<std::uint64_t> leaders(size / word_bits + 1);
    const auto mark = [&leaders](std::uint32_t at) {
        leaders[at / word_bits] |= std::uint64_t{1} << at % word_bits;
    };
    for (const std::uint32_t at : std::span(transfers).first(transfer_count)) {
        const Instruction& transfer = method.code[at];
        if (is_jump(transfer.opcode)) {
            mark(static_cast<std::uint32_t>(transfer.operand));
        }
        if (transfer.opcode != Opcode::case_jump) {
            mark(at + 1);
        }
    }
    mark(size);
    leaders[0] &= ~std::uint64_t{1};

    flow.block_at.assign(size + 1, 0);
    flow.blocks.clear();
    flow.blocks.reserve(2 * transfer_count + 1);
    std::uint32_t first = 0;
    for (std::uint32_t word = 0; word < leaders.size(); ++word) {
        for (std::uint64_t bits = leaders[word]; bits != 0; bits &= bits - 1) {
            const std::uint32_t end =
                word * word_bits + static_cast<std::uint32_t>(std::countr_zero(bits));
            flow.block_at[first] = static_cast<std::uint32_t>(flow.blocks.size());
            flow.blocks.push_back({std::exchange(first, end), end});
        }
    }
}

} // namespace sdtc::bytecode
