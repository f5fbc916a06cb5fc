// The JVM's names for types, and for the fields and methods that our opcodes stand for.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace sdtc::jvm {

/// A field or a method; or, with no name, a class.
struct Member {
    std::string_view owner; ///< empty for the program's own class
    std::string_view name;
    std::string_view descriptor;

    bool is_field() const { return !descriptor.starts_with('('); }
    bool operator==(const Member&) const = default;
};

struct LibraryUse {
    bytecode::Opcode opcode;
    std::string_view mnemonic;
    Member member;
    bytecode::Access access = bytecode::Access::invokestatic;
};

/// Every way to spell an opcode with no operand as the use of a member. The support methods come
/// first.
std::span<const LibraryUse> library_uses();

/// The first of those for this opcode; null if it is a plain instruction.
const LibraryUse* library_use(bytecode::Opcode opcode);

/// The member of Java's library, the missing member, or else the support method that the
/// instruction stands for. Nothing for any other instruction.
std::optional<LibraryUse> member_use(const bytecode::Program& program,
                                     const bytecode::Instruction& instruction);

/// "[I"; "V" for `none`.
std::string_view descriptor_of(bytecode::Type type);

/// "(I[I)V".
std::string descriptor_of(const bytecode::Method& method);

std::optional<bytecode::Type> type_of_descriptor(std::string_view descriptor);

} // namespace sdtc::jvm
