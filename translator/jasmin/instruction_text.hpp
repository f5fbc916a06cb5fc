// Single lines of Jasmin text, for the writer and for whatever shows code.
#pragma once

#include "sdtc/runtime/jvm/members.hpp"

#include <string>
#include <string_view>

namespace sdtc::jasmin {

/// One instruction in its shortest spelling, such as "iload_1". A jump goes to `label`.
std::string instruction_text(const bytecode::Program& program,
                             const bytecode::Instruction& instruction, std::string_view label = "");

/// The name of the variable that the instruction uses; empty if it uses none, or none with a name.
std::string_view variable_name(const bytecode::Method& method,
                               const bytecode::Instruction& instruction);

/// As an instruction names it: "java/lang/System/out Ljava/io/PrintStream;".
std::string member_text(const jvm::Member& member, std::string_view class_name);

/// In double quotes, and in ASCII: an assembler reads its input in the locale's encoding.
std::string string_literal(std::string_view text);

/// The instruction that uses a member: "invokestatic java/lang/Math/abs(I)I".
std::string use_text(const jvm::LibraryUse& use, std::string_view class_name);

/// The `.field` directive.
std::string field_text(const bytecode::Program& program, const bytecode::Field& field);

} // namespace sdtc::jasmin
