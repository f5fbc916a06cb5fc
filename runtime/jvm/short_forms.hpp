// The commonest instructions of a class file, encoded from a table.
//
// Most instructions take one to three bytes that depend only on the opcode and on the size of the
// operand. Looking them up needs no branch on the opcode, which a processor could not predict.
#pragma once

#include "sdtc/runtime/jvm/encoding.hpp"

#include <algorithm>
#include <array>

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

/// The least operand of each class; within a class, the form is the same. The last class also has
/// the negative operands.
constexpr std::array<std::int32_t, 6> class_starts = {0, short_slots, 6, 128, 256, 32768};

/// Up to the start of the second last class.
inline constexpr auto classes_of_small_operands = [] {
    std::array<std::uint8_t, class_starts.end()[-2] + 1> table{};
    for (std::uint8_t number = 0; number + 1U < class_starts.size(); ++number) {
        std::fill(table.begin() + class_starts[number], table.end(), number);
    }
    return table;
}();

constexpr std::size_t class_of(std::int32_t operand) {
    const std::size_t bits = static_cast<std::uint32_t>(operand);
    return classes_of_small_operands[std::min(bits, classes_of_small_operands.size() - 1)] +
           static_cast<std::size_t>(bits >= std::size_t{class_starts.back()});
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
    if (row.operand == bytecode::Operand::target) {
        return {3, row.jvm_byte}; // Its distance is filled in later.
    }
    const bool is_one_byte = row.operand == bytecode::Operand::none &&
                             row.opcode < bytecode::Opcode::print_int &&
                             row.opcode != bytecode::Opcode::newarray;
    return is_one_byte ? ShortForm{1, row.jvm_byte} : ShortForm{};
}

/// By opcode and class of operand.
inline constexpr auto short_forms = [] {
    std::array<std::array<ShortForm, class_starts.size()>, std::size(bytecode::opcode_table)>
        table{};
    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        for (const std::int32_t operand : class_starts) {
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
