// The types of values. Each fits one slot of a frame.
#pragma once

#include <cstdint>

namespace sdtc::bytecode {

/// What one more pair of brackets adds to the number of a Type.
constexpr unsigned dimension_step = 32;

constexpr unsigned max_dimensions = 4;

/// A type is one byte, so that the verifier can keep many. Arrays have no names here but the two
/// that Imp needs; see array_of().
enum class Type : std::uint8_t {
    none,
    integer,
    floating,

    // Only fields, elements and signatures have these. On the stack they are ints.
    boolean,
    character,
    byte,
    short_integer,

    null, ///< of the constant alone; it passes for any other reference
    object,
    string,
    string_builder,
    string_buffer,
    scanner,
    print_stream,
    input_stream,

    int_array = integer + dimension_step,
    string_array = string + dimension_step,

    /// An object between `new` and `<init>`. The verifier numbers such objects from here up.
    unfinished = (max_dimensions + 1) * dimension_step,
    unfinished_scanner = unfinished,
};

constexpr bool is_unfinished(Type type) {
    return type >= Type::unfinished;
}

/// 0 if it is no array.
constexpr unsigned dimensions_of(Type type) {
    return is_unfinished(type) ? 0 : static_cast<unsigned>(type) / dimension_step;
}

constexpr bool is_array(Type type) {
    return dimensions_of(type) > 0;
}

/// `element` must have fewer than max_dimensions.
constexpr Type array_of(Type element) {
    return static_cast<Type>(static_cast<unsigned>(element) + dimension_step);
}

constexpr Type element_of(Type array) {
    return static_cast<Type>(static_cast<unsigned>(array) - dimension_step);
}

/// Whether `aload` and `astore` take it.
constexpr bool is_reference(Type type) {
    return type >= Type::null;
}

/// Whether it has fewer bits than the int that stands for it.
constexpr bool is_narrow(Type type) {
    return type >= Type::boolean && type <= Type::short_integer;
}

/// The type that a value has once it is in a local or on the stack.
constexpr Type on_stack(Type declared) {
    return is_narrow(declared) ? Type::integer : declared;
}

} // namespace sdtc::bytecode
