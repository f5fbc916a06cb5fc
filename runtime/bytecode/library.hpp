// The rows of library_table.hpp, as the JVM names them.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstddef>
#include <span>
#include <string_view>

namespace sdtc::bytecode {

std::span<const External> library_members();

/// Whether the opcode is `library`, or a shorthand for it.
constexpr bool uses_library(Opcode opcode) {
    return opcode >= Opcode::library;
}

/// The row of an instruction that uses the library.
constexpr std::size_t library_row(Opcode opcode, std::int32_t operand) {
    return opcode == Opcode::library
               ? static_cast<std::size_t>(operand)
               : static_cast<std::size_t>(opcode) - static_cast<std::size_t>(Opcode::system_out);
}

/// The instruction that uses a row: its shorthand, if it has one.
Instruction library_instruction(std::size_t row);

/// The member of the library, or the missing one, that the instruction uses; else null.
const External* external_of(const Program& program, const Instruction& instruction);

std::string_view mnemonic_of(Access access);

/// For messages: "String.charAt".
std::string short_name_of(const External& member);

} // namespace sdtc::bytecode
