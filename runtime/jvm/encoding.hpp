// How much room instructions and strings take in a class file, and how much there is.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/runtime/bytecode/utf16.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::jvm {

// The Java Virtual Machine Specification, 4.11.
constexpr std::size_t max_code_bytes = 65535;
constexpr std::size_t max_constants = 65534;
constexpr std::size_t max_string_bytes = 65535;
constexpr std::size_t max_locals = 65535;
constexpr std::size_t max_stack = 65535;
constexpr std::size_t max_parameters = 255;
constexpr std::size_t max_members = 65535;
constexpr std::uint32_t max_line = 65535;

/// iconst_1, bipush, sipush or ldc.
enum class ConstantForm : std::uint8_t { own_opcode, one_byte, two_bytes, pool };

constexpr ConstantForm constant_form(std::int32_t value) {
    if (value >= -1 && value <= 5) {
        return ConstantForm::own_opcode;
    }
    if (value >= INT8_MIN && value <= INT8_MAX) {
        return ConstantForm::one_byte;
    }
    return value >= INT16_MIN && value <= INT16_MAX ? ConstantForm::two_bytes : ConstantForm::pool;
}

/// 0, 1 or 2 for the bits of a float that has an opcode of its own, such as fconst_1.
constexpr std::optional<int> short_float(std::int32_t bits) {
    for (const int value : {0, 1, 2}) {
        if (bits == std::bit_cast<std::int32_t>(static_cast<float>(value))) {
            return value;
        }
    }
    return std::nullopt;
}

/// The slots below this have opcodes of their own, such as iload_1.
constexpr std::int32_t short_slots = 4;

/// Whether an instruction on a local needs the prefix `wide`.
constexpr bool is_wide(const bytecode::Instruction& instruction) {
    return instruction.operand > UINT8_MAX || instruction.increment < INT8_MIN ||
           instruction.increment > INT8_MAX;
}

/// Marks those of `jumps` that do not reach their targets with 16 bits, given the offset of each
/// instruction, and tells whether any is new. That moves code, so the caller must look again.
///
/// A far `goto` is written as `goto_w`; a far condition as its opposite, which skips a `goto_w`.
bool mark_far_jumps(const bytecode::Method& method, const std::vector<std::uint32_t>& jumps,
                    const std::vector<std::uint32_t>& offsets, std::vector<bool>& is_far);

/// The jumps that may be far whatever the constant pool looks like. None, if the method is so long
/// that no JVM would take it anyway.
std::vector<bool> possibly_far_jumps(const bytecode::Method& method);

/// A class names its source without any folder.
constexpr std::string_view file_name(std::string_view path) {
    constexpr bool has_drives = std::filesystem::path::preferred_separator != '/';
    return path.substr(path.find_last_of(has_drives ? "/\\:" : "/") + 1);
}

using bytecode::to_utf16;

/// The form of strings in a class file (The Java Virtual Machine Specification, 4.4.7).
std::string to_modified_utf8(std::string_view utf8);

/// Prints each string that is too long for the constant pool in several pieces.
void split_long_strings(bytecode::Program& program);

} // namespace sdtc::jvm
