#include "sdtc/translator/jasmin/instruction_text.hpp"

#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;
using bytecode::Operand;
using bytecode::Program;

std::string constant_text(std::int32_t value) {
    switch (jvm::constant_form(value)) {
    case jvm::ConstantForm::own_opcode:
        return value == -1 ? "iconst_m1" : "iconst_" + std::to_string(value);
    case jvm::ConstantForm::one_byte:
        return "bipush " + std::to_string(value);
    case jvm::ConstantForm::two_bytes:
        return "sipush " + std::to_string(value);
    default:
        return "ldc " + std::to_string(value);
    }
}

/// Jasmin has no name for an infinity, but rounds a larger number to one. It reads a numeral as a
/// double and rounds that again, so for a few floats Java's digits are too few.
std::string float_literal(float value) {
    if (std::isinf(value)) {
        return value < 0 ? "-1.0E39" : "1.0E39";
    }
    const std::string text = bytecode::float_text(value);
    const bool comes_back = static_cast<float>(std::strtod(text.c_str(), nullptr)) == value;
    return comes_back || std::isnan(value) ? text : fmt::format("{:.9E}", value);
}

std::string typed_text(const Instruction& instruction) {
    const auto type = static_cast<bytecode::Type>(instruction.operand);
    if (instruction.opcode == Opcode::checkcast) {
        return fmt::format("checkcast {}", class_name_of(type));
    }
    if (instruction.opcode == Opcode::multianewarray) {
        return fmt::format("multianewarray {} {}", class_name_of(type), instruction.increment);
    }

    const bytecode::Type element = element_of(type);
    return is_reference(element) ? fmt::format("anewarray {}", class_name_of(element))
                                 : fmt::format("newarray {}", type_name(element));
}

} // namespace

std::string use_text(const jvm::LibraryUse& use, std::string_view class_name) {
    return fmt::format("{} {}", use.mnemonic, member_text(use.member, class_name));
}

std::string field_text(const Program& program, const bytecode::Field& field) {
    std::string value;
    if (field.initial_string) {
        value = string_literal(program.strings.at(*field.initial_string));
    } else if (field.initial_value != 0) {
        value = field.type == bytecode::Type::floating
                    ? float_literal(bytecode::float_of(field.initial_value))
                    : std::to_string(field.initial_value);
    }
    return fmt::format(".field public static {} {}{}{}", field.name, jvm::descriptor_of(field.type),
                       value.empty() ? "" : " = ", value);
}

std::string instruction_text(const Program& program, const Instruction& instruction,
                             std::string_view label) {
    const std::string_view name = info(instruction.opcode).name;
    const auto index = static_cast<std::size_t>(instruction.operand);

    switch (info(instruction.opcode).operand) {
    case Operand::integer:
        return instruction.opcode == Opcode::case_key ? fmt::format("case {}", instruction.operand)
                                                      : constant_text(instruction.operand);
    case Operand::floating:
        if (const std::optional<int> value = jvm::short_float(instruction.operand)) {
            return fmt::format("fconst_{}", *value);
        }
        return "ldc " + float_literal(bytecode::float_of(instruction.operand));
    case Operand::type:
        return typed_text(instruction);
    case Operand::string:
        return "ldc " + string_literal(program.strings[index]);
    case Operand::local:
        if (instruction.opcode == Opcode::iinc) {
            return fmt::format("iinc {} {}", index, instruction.increment);
        }
        return fmt::format("{}{}{}", name, instruction.operand < jvm::short_slots ? '_' : ' ',
                           index);
    case Operand::target:
        return fmt::format("{} {}", instruction.opcode == Opcode::case_jump ? "goto" : name, label);
    case Operand::method:
        return fmt::format("{} {}/{}{}", name, program.class_name, program.methods[index].name,
                           jvm::descriptor_of(program.methods[index]));
    case Operand::field:
        return fmt::format("{} {}/{} {}", name, program.class_name, program.fields[index].name,
                           jvm::descriptor_of(program.fields[index].type));
    default:
        break;
    }

    if (const std::optional<jvm::LibraryUse> use = jvm::member_use(program, instruction)) {
        return use_text(*use, program.class_name);
    }
    return instruction.opcode == Opcode::newarray ? "newarray int" : std::string(name);
}

std::string_view variable_name(const Method& method, const Instruction& instruction) {
    const auto slot = static_cast<std::size_t>(instruction.operand);
    if (info(instruction.opcode).operand != Operand::local || slot >= method.local_names.size()) {
        return "";
    }
    return method.local_names[slot];
}

std::string member_text(const jvm::Member& member, std::string_view class_name) {
    const std::string_view owner = member.owner.empty() ? class_name : member.owner;
    if (member.name.empty()) {
        return std::string(owner);
    }
    return fmt::format("{}/{}{}{}", owner, member.name, member.is_field() ? " " : "",
                       member.descriptor);
}

std::string string_literal(std::string_view text) {
    constexpr std::u16string_view escaped = u"\n\t\r\\\"";
    constexpr std::string_view escapes = "ntr\\\"";

    std::string literal = "\"";
    for (const char16_t unit : jvm::to_utf16(text)) {
        if (const std::size_t found = escaped.find(unit); found != std::u16string_view::npos) {
            literal += '\\';
            literal += escapes[found];
        } else if (unit >= ' ' && unit <= '~') {
            literal += static_cast<char>(unit);
        } else {
            literal += fmt::format("\\u{:04x}", unsigned{unit});
        }
    }
    return literal + '"';
}

} // namespace sdtc::jasmin
