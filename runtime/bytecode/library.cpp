// Reads the declarations in the library's table, such as "char String.charAt(int)".
#include "sdtc/runtime/bytecode/library.hpp"

#include "sdtc/runtime/bytecode/library_table.hpp"
#include "sdtc/runtime/bytecode/types.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::bytecode {
namespace {

struct DeclaredType {
    Type type;
    std::string descriptor;
};

/// A class that is no Type is in java.lang, and its values count as Objects. That is also how a
/// JVM's verifier takes an interface such as CharSequence.
DeclaredType declared_type(std::string_view name) {
    for (std::size_t i = 0; i < type_count; ++i) {
        const auto type = static_cast<Type>(i);
        if (type_name(type) == name) {
            return {type, std::string(type_descriptor(type))};
        }
    }
    return {Type::object, fmt::format("Ljava/lang/{};", name)};
}

External declared_member(std::string_view declaration) {
    const bool is_method = declaration.ends_with(')');
    const auto take_name = [&declaration] {
        constexpr std::string_view separators = " .(,)";
        const std::string_view name = declaration.substr(0, declaration.find_first_of(separators));
        declaration.remove_prefix(
            std::min(declaration.find_first_not_of(separators, name.size()), declaration.size()));
        return name;
    };

    const std::string_view first = take_name();
    const bool is_static = first == "static";
    const DeclaredType result = declared_type(is_static ? take_name() : first);
    const DeclaredType owner = declared_type(take_name());

    External member{.owner = owner.descriptor.substr(1, owner.descriptor.size() - 2)};
    if (first == "new") {
        member.access = Access::create;
        member.pushes = owner.type;
        return member;
    }

    member.name = take_name();
    member.pushes = result.type;
    if (is_static) {
        member.access = is_method ? Access::invokestatic : Access::getstatic;
    } else {
        member.access = member.name == "<init>" ? Access::invokespecial : Access::invokevirtual;
        member.pops.push_back(owner.type);
    }

    std::string parameters;
    while (!declaration.empty()) {
        const DeclaredType parameter = declared_type(take_name());
        member.pops.push_back(parameter.type);
        parameters += parameter.descriptor;
    }
    member.descriptor =
        is_method ? fmt::format("({}){}", parameters, result.descriptor) : result.descriptor;
    return member;
}

} // namespace

std::span<const External> library_members() {
    static const std::vector<External> members = [] {
#define SDTC_DECLARATION(function, declaration) declaration,
        // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): the builders' rows join literals.
        constexpr std::string_view declarations[] = {SDTC_LIBRARY(SDTC_DECLARATION)};
#undef SDTC_DECLARATION

        std::vector<External> all(std::size(declarations));
        std::ranges::transform(declarations, all.begin(), declared_member);
        return all;
    }();
    return members;
}

Instruction library_instruction(std::size_t row) {
    const std::size_t shorthand = static_cast<std::size_t>(Opcode::system_out) + row;
    return shorthand < std::size(opcode_table)
               ? Instruction{static_cast<Opcode>(shorthand)}
               : Instruction{Opcode::library, 0, static_cast<std::int32_t>(row)};
}

const External* external_of(const Program& program, const Instruction& instruction) {
    if (uses_library(instruction.opcode)) {
        return &library_members()[library_row(instruction.opcode, instruction.operand)];
    }
    return instruction.opcode == Opcode::missing
               ? &program.missing[static_cast<std::size_t>(instruction.operand)]
               : nullptr;
}

std::string_view mnemonic_of(Access access) {
    switch (access) {
    case Access::getstatic:
        return "getstatic";
    case Access::putstatic:
        return "putstatic";
    case Access::invokevirtual:
        return "invokevirtual";
    case Access::invokespecial:
        return "invokespecial";
    case Access::invokestatic:
        return "invokestatic";
    default:
        return "new";
    }
}

std::string short_name_of(const External& member) {
    const std::string owner = member.owner.substr(member.owner.rfind('/') + 1);
    return member.access == Access::create ? "new " + owner : owner + "." + member.name;
}

} // namespace sdtc::bytecode
