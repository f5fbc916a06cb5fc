#include "sdtc/runtime/jvm/members.hpp"

#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/types.hpp"

#include <algorithm>

namespace sdtc::jvm {
namespace {

using bytecode::Opcode;

// clang-format off
constexpr LibraryUse support_uses[] = {
    {Opcode::print_int,    "invokestatic", {"", "imp$print", "(I)V"}},
    {Opcode::print_string, "invokestatic", {"", "imp$print", "(Ljava/lang/String;)V"}},
    {Opcode::put_char,     "invokestatic", {"", "imp$putc", "(I)V"}},
    {Opcode::read_int,     "invokestatic", {"", "imp$read", "()I"}},
    {Opcode::halt,         "invokestatic", {"", "imp$halt", "()V"}},

    // SupportCalls says when these stand in for Scanner's own methods.
    {Opcode::next_word,    "invokestatic", {"", "imp$next",
                                            "(Ljava/util/Scanner;)Ljava/lang/String;"}},
    {Opcode::next_int,     "invokestatic", {"", "imp$nextInt", "(Ljava/util/Scanner;)I"}},
    {Opcode::next_float,   "invokestatic", {"", "imp$nextFloat", "(Ljava/util/Scanner;)F"}},
    {Opcode::next_boolean, "invokestatic", {"", "imp$nextBoolean", "(Ljava/util/Scanner;)Z"}},
};
// clang-format on

LibraryUse use_of_external(Opcode opcode, const bytecode::External& member) {
    return {opcode,
            mnemonic_of(member.access),
            {member.owner, member.name, member.descriptor},
            member.access};
}

} // namespace

std::span<const LibraryUse> library_uses() {
    static const std::vector<LibraryUse> uses = [] {
        std::vector<LibraryUse> all(std::begin(support_uses), std::end(support_uses));
        for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
            if (row.opcode > Opcode::library) {
                const std::size_t shorthand = library_row(row.opcode, 0);
                all.push_back(use_of_external(row.opcode, bytecode::library_members()[shorthand]));
            }
        }
        return all;
    }();
    return uses;
}

const LibraryUse* library_use(Opcode opcode) {
    const bool is_imp_intrinsic = opcode >= Opcode::print_int && opcode <= Opcode::halt;
    if (!is_imp_intrinsic && opcode <= Opcode::library) {
        return nullptr;
    }
    const std::span<const LibraryUse> uses = is_imp_intrinsic ? support_uses : library_uses();
    return &*std::ranges::find(uses, opcode, &LibraryUse::opcode);
}

std::optional<LibraryUse> member_use(const bytecode::Program& program,
                                     const bytecode::Instruction& instruction) {
    if (const bytecode::External* member = external_of(program, instruction)) {
        return use_of_external(instruction.opcode, *member);
    }
    const LibraryUse* use = library_use(instruction.opcode);
    return use == nullptr ? std::nullopt : std::optional(*use);
}

std::string_view descriptor_of(bytecode::Type type) {
    return type_descriptor(type);
}

std::string descriptor_of(const bytecode::Method& method) {
    std::string descriptor = "(";
    for (const bytecode::Type parameter : method.parameters) {
        descriptor += descriptor_of(parameter);
    }
    descriptor += ')';
    descriptor += descriptor_of(method.result);
    return descriptor;
}

std::optional<bytecode::Type> type_of_descriptor(std::string_view descriptor) {
    return bytecode::parse_type(descriptor);
}

} // namespace sdtc::jvm
