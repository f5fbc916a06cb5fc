// The instructions whose operand is a float, a type or a member of Java's library.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/kit/value.hpp"

#include <span>
#include <vector>

namespace sdtc::imp {

/// The code for such an instruction, or none if this is another. Throws a kit::RuleError.
std::vector<bytecode::Instruction> resolve_operands(const assembly::Mnemonic& mnemonic,
                                                    std::span<const kit::Value> operands);

/// The type that Java writes so: `float`, `String` or `int[]`. Throws a kit::RuleError.
bytecode::Type type_named(const kit::Value& name);

} // namespace sdtc::imp
