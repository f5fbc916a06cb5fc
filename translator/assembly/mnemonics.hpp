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

    /// For a name such as iconst_1.
    std::optional<std::int32_t> built_in_operand;

    std::size_t operand_count() const;
};

const std::vector<Mnemonic>& all_mnemonics();

/// Null if there is none.
const Mnemonic* find_mnemonic(std::string_view name);

} // namespace sdtc::assembly
