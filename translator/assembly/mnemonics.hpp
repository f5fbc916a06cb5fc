// The names by which a definition calls for bytecode instructions.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace sdtc::assembly {

struct Mnemonic {
    std::string_view name;
    bytecode::Opcode opcode;

    /// The operand, if it is part of the name: 1 for iconst_1.
    std::optional<std::int32_t> built_in_operand;

    /// Whether every definition has a function of this name. Any other name may be a definition's
    /// own term or symbol, so it becomes a function only where the rules show that it is meant.
    bool is_predefined = false;

    /// For a name such as print_float, the member of Java's library that does the work.
    std::string_view member;

    /// The fewest operands that it takes.
    std::size_t operand_count() const;
    std::size_t max_operand_count() const;
};

const std::vector<Mnemonic>& all_mnemonics();

/// Null if no instruction has this name.
const Mnemonic* find_mnemonic(std::string_view name);

/// The index in all_mnemonics() of one of its elements.
std::uint16_t number_of(const Mnemonic& mnemonic);

/// The same for the mnemonic that has the opcode's own name. There must be one.
std::uint16_t number_of(bytecode::Opcode opcode);

} // namespace sdtc::assembly
