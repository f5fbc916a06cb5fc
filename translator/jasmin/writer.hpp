// Bytecode as Jasmin text.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/runtime/jvm/support.hpp"
#include "sdtc/translator/jasmin/instruction_text.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::jasmin {

/// The text of the whole class. Each method is verified, to find the depth of its stack, so this
/// may throw a VerifyError.
std::string write_jasmin(const bytecode::Program& program);

/// For each instruction the number of its label, or 0 if no jump goes there. They count from 1
/// down the method.
std::vector<std::uint32_t> number_labels(const bytecode::Method& method);

/// From `.method` to `.end method`.
std::string support_method_text(const jvm::SupportMethod& method, std::string_view class_name);

} // namespace sdtc::jasmin
