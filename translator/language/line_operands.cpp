// Classes and members are written as in Jasmin, so its reader looks them up.
#include "sdtc/translator/language/line_operands.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/translator/jasmin/class_scope.hpp"
#include "sdtc/translator/jasmin/lines.hpp"
#include "sdtc/translator/kit/value_text.hpp"

#include <fmt/core.h>

namespace sdtc::imp {
namespace {

/// The real goes by way of its digits. To round it to a double and then to a float could give the
/// float next to the one that Java reads.
bytecode::Instruction float_constant(const kit::Value& number) {
    const std::string text = kit::to_text(number);
    const std::optional<float> value = bytecode::parse_float(text);
    if (!value) {
        throw kit::RuleError(fmt::format("{} is no number", quote(text)));
    }
    if (number.is_number() && std::isinf(*value)) {
        throw kit::RuleError(fmt::format("{} is too large for a float", text));
    }
    return {bytecode::Opcode::fconst, 0, bytecode::bits_of(*value)};
}

bytecode::Instruction with_type(bytecode::Opcode opcode, bytecode::Type type) {
    return {opcode, 0, static_cast<std::int32_t>(type)};
}

bytecode::Instruction array_of_numbers(const kit::Value& name) {
    const bytecode::Type element = type_named(name);
    if (is_reference(element)) {
        throw kit::RuleError("'anewarray' makes an array of references");
    }
    return element == bytecode::Type::integer
               ? bytecode::Instruction{bytecode::Opcode::newarray}
               : with_type(bytecode::Opcode::newarray_of, array_of(element));
}

bytecode::Instruction array_of_references(const std::string& element) {
    const std::string descriptor =
        fmt::format("[{}", type_descriptor(jasmin::read_class_name(element)));
    return with_type(bytecode::Opcode::newarray_of, jasmin::read_descriptor(descriptor, element));
}

bytecode::Instruction array_of_arrays(const std::string& descriptor, const kit::Value& sizes) {
    const bytecode::Type type = jasmin::read_descriptor(descriptor, descriptor);
    if (sizes.integer() < 1 || std::cmp_greater(sizes.integer(), dimensions_of(type))) {
        throw kit::RuleError(
            fmt::format("{} has {}", type_name(type), count_of(dimensions_of(type), "dimension")));
    }

    bytecode::Instruction instruction = with_type(bytecode::Opcode::multianewarray, type);
    instruction.increment = static_cast<std::int16_t>(sizes.integer());
    return instruction;
}

bytecode::Instruction library_member(std::string_view mnemonic, std::string_view member) {
    return jasmin::ClassScope{.name = "Main"}.resolve(mnemonic, member);
}

/// For print_float and its kin. Each read may have a Scanner of its own, since no back end's
/// Scanner reads ahead in a program that reads only words.
std::vector<bytecode::Instruction> input_or_output(std::string_view member) {
    using bytecode::Opcode;
    const bytecode::Instruction call = library_member("invokevirtual", member);

    if (member.starts_with("java/io/PrintStream")) {
        return {{Opcode::system_out}, {Opcode::swap}, call};
    }
    return {
        {Opcode::new_scanner}, {Opcode::dup}, {Opcode::system_in}, {Opcode::init_scanner}, call};
}

std::vector<bytecode::Instruction> resolve_words(const assembly::Mnemonic& mnemonic,
                                                 std::span<const kit::Value> operands) {
    using bytecode::Opcode;
    if (!mnemonic.member.empty()) {
        return input_or_output(mnemonic.member);
    }
    if (operands.empty()) {
        return {};
    }

    const kit::Value& first = operands.front();
    if (mnemonic.opcode == Opcode::fconst ||
        (mnemonic.name == "ldc" && first.is(kit::Value::Kind::real))) {
        return {float_constant(first)};
    }
    if (mnemonic.opcode == Opcode::library ||
        (mnemonic.opcode == Opcode::invokestatic && first.is_text())) {
        const std::string descriptor = operands.size() > 1 ? ' ' + kit::to_text(operands[1]) : "";
        return {library_member(mnemonic.name, kit::to_text(first) + descriptor)};
    }

    switch (mnemonic.opcode) {
    case Opcode::newarray:
        return {array_of_numbers(first)};
    case Opcode::newarray_of:
        return {array_of_references(kit::to_text(first))};
    case Opcode::multianewarray:
        return {array_of_arrays(kit::to_text(first), operands[1])};
    case Opcode::checkcast:
        return {with_type(Opcode::checkcast, jasmin::read_class_name(kit::to_text(first)))};
    default:
        return {};
    }
}

} // namespace

std::vector<bytecode::Instruction> resolve_operands(const assembly::Mnemonic& mnemonic,
                                                    std::span<const kit::Value> operands) {
    try {
        return resolve_words(mnemonic, operands);
    } catch (const jasmin::WordError& error) {
        throw kit::RuleError(error.message);
    }
}

bytecode::Type type_named(const kit::Value& name) {
    const std::string text = kit::to_text(name);

    for (std::size_t i = 1; i < bytecode::type_count; ++i) {
        const auto type = static_cast<bytecode::Type>(i);
        if (!type_descriptor(type).empty() && type_name(type) == text) {
            return type;
        }
    }
    throw kit::RuleError(
        fmt::format("{} is no type; those of numbers are int, float, boolean, char, byte and short",
                    quote(text)));
}

} // namespace sdtc::imp
