// What the types of values are called, and how they are related.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstddef>
#include <optional>
#include <string_view>

namespace sdtc::bytecode {

/// All types but those of unfinished objects are below this.
constexpr std::size_t type_count = static_cast<std::size_t>(Type::unfinished);

/// The type that a capital letter of the opcode table stands for, or `none` if it is not just one.
constexpr Type type_of_letter(char letter) {
    // clang-format off
    switch (letter) {
    case 'I': return Type::integer;
    case 'F': return Type::floating;
    case 'Z': return Type::null;
    case 'O': return Type::object;
    case 'S': return Type::string;
    case 'P': return Type::print_stream;
    case 'N': return Type::input_stream;
    case 'C': return Type::scanner;
    case 'U': return Type::unfinished;
    case 'A': return Type::int_array;
    case 'G': return array_of(Type::floating);
    case 'H': return array_of(Type::character);
    case 'W': return array_of(Type::short_integer);
    case 'T': return array_of(Type::object);
    default:  return Type::none;
    }
    // clang-format on
}

/// Whether its values point to memory that must be freed.
constexpr bool is_on_heap(Type type) {
    return is_array(type) || (type >= Type::object && type <= Type::scanner);
}

/// The type of a value that comes as one type on one path and as another on a second, or `none` if
/// they have nothing in common (The Java Virtual Machine Specification, 4.10.2.2).
constexpr Type common_type(Type first, Type second) {
    if (first == second) {
        return first;
    }
    if (!is_reference(first) || !is_reference(second) || is_unfinished(first) ||
        is_unfinished(second)) {
        return Type::none;
    }
    if (first == Type::null || second == Type::null) {
        return first == Type::null ? second : first;
    }

    const Type element = is_array(first) && is_array(second)
                             ? common_type(element_of(first), element_of(second))
                             : Type::none;
    return element == Type::none ? Type::object : array_of(element);
}

/// Whether a value of the type `found` will do where one of the type `needed` is wanted.
constexpr bool is_assignable(Type found, Type needed) {
    return common_type(found, needed) == needed;
}

/// Whether `iload`, `iinc`, `fload` or `aload` takes a local of this type.
constexpr bool can_load(Opcode opcode, Type local) {
    if (opcode == Opcode::aload) {
        return is_reference(local);
    }
    return local == (opcode == Opcode::fload ? Type::floating : Type::integer);
}

/// The declared type of the place that an instruction puts an int into, if that is a field, an
/// element or a result; else `integer`. `array` is the type of the array for `bastore`.
inline Type destination_type(const Program& program, const Method& method,
                             const Instruction& instruction, Type array) {
    switch (instruction.opcode) {
    case Opcode::putstatic:
        return program.fields[static_cast<std::size_t>(instruction.operand)].type;
    case Opcode::ireturn:
        return method.result;
    case Opcode::bastore:
        return array == array_of(Type::boolean) ? Type::boolean : Type::byte;
    case Opcode::castore:
        return Type::character;
    case Opcode::sastore:
        return Type::short_integer;
    default:
        return Type::integer;
    }
}

/// As Java writes it: "int[]".
std::string_view type_name(Type type);

/// With its article: "an int".
std::string_view type_in_words(Type type);

/// As a class file writes it: "[I", and "V" for `none`. Empty if no declaration can have the type.
std::string_view type_descriptor(Type type);

/// The name that `new` or `checkcast` gives a reference type: "java/lang/String" or "[I".
std::string_view class_name_of(Type type);

/// Nothing, if the descriptor is of no type that sdtc has.
std::optional<Type> parse_type(std::string_view descriptor);

/// How long the descriptor of one type at the front of `text` is; 0 if it is not complete.
constexpr std::size_t descriptor_length(std::string_view text) {
    std::size_t last = text.find_first_not_of('[');
    if (last != std::string_view::npos && text[last] == 'L') {
        last = text.find(';');
    }
    return last == std::string_view::npos ? 0 : last + 1;
}

} // namespace sdtc::bytecode
