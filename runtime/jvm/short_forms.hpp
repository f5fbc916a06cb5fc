// The commonest instructions of a class file, encoded from a table.
//
// Most instructions take one to three bytes that depend only on the opcode and on the size of the
// operand. Looking them up needs no branch on the opcode, which a processor could not predict.
#pragma once

#include "sdtc/runtime/jvm/encoding.hpp"

#include <array>
#include <bit>

namespace sdtc::jvm {

constexpr std::uint8_t iconst_0 = 0x03;
constexpr std::uint8_t bipush = 0x10;
constexpr std::uint8_t sipush = 0x11;

/// iload_0 for iload, and so on. Each kind of load or store has four such opcodes, in the same
/// order as the kinds.
constexpr std::uint8_t first_slot_byte(bytecode::Opcode opcode) {
    const int byte = info(opcode).jvm_byte;
    return static_cast<std::uint8_t>(is_store(opcode) ? 0x3B + 4 * (byte - 0x36)
                                                      : 0x1A + 4 * (byte - 0x15));
}

/// An instruction of up to three bytes that needs nothing but its own operand.
struct ShortForm {
    std::uint8_t size = 0; ///< 0 if there is no such form
    std::uint8_t byte = 0;
    std::uint8_t operand_in_byte = 0; ///< a mask: all ones for such as iload_1
    std::uint8_t shift = 0;           ///< from the operand to its first byte
};

/// An operand's width in bits decides between the forms, except that 4 and 5 have an iconst.
constexpr std::size_t operand_classes = 34;

constexpr std::size_t class_of(std::int32_t operand) {
    const auto bits = static_cast<std::uint32_t>(operand);
    return static_cast<std::size_t>(std::bit_width(bits | 1U)) + static_cast<std::size_t>(bits > 5);
}

constexpr ShortForm short_form(const bytecode::OpcodeInfo& row, std::int32_t operand) {
    if (row.opcode == bytecode::Opcode::iconst && operand >= 0) {
        constexpr ShortForm forms[] = {
            {1, iconst_0, UINT8_MAX}, {2, bipush}, {3, sipush, 0, 8}, {}};
        return forms[static_cast<int>(constant_form(operand))];
    }
    if (row.operand == bytecode::Operand::local && row.opcode != bytecode::Opcode::iinc &&
        operand >= 0 && operand <= UINT8_MAX) {
        return operand < short_slots ? ShortForm{1, first_slot_byte(row.opcode), UINT8_MAX}
                                     : ShortForm{2, row.jvm_byte};
    }
    const bool is_one_byte = row.operand == bytecode::Operand::none &&
                             row.opcode < bytecode::Opcode::print_int &&
                             row.opcode != bytecode::Opcode::newarray;
    return is_one_byte ? ShortForm{1, row.jvm_byte} : ShortForm{};
}

/// By opcode and class of operand. The list has one operand from each class that has a short form.
inline constexpr auto short_forms = [] {
    std::array<std::array<ShortForm, operand_classes>, std::size(bytecode::opcode_table)> table{};
    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        for (const std::int32_t operand :
             {1, 2, 4, 6, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384}) {
            table[static_cast<std::size_t>(row.opcode)][class_of(operand)] =
                short_form(row, operand);
        }
    }
    return table;
}();

/// Always writes three bytes, and tells how many of them count: 0 if there is no short form.
inline std::size_t put_short_form(bytecode::Instruction instruction, char* next) {
    const ShortForm form =
        short_forms[static_cast<std::size_t>(instruction.opcode)][class_of(instruction.operand)];
    next[0] = static_cast<char>(form.byte + (instruction.operand & form.operand_in_byte));
    next[1] = static_cast<char>(instruction.operand >> form.shift);
    next[2] = static_cast<char>(instruction.operand);
    return form.size;
}

} // namespace sdtc::jvm
