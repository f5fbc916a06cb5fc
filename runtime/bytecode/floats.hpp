// What the `float` instructions compute (The Java Virtual Machine Specification, chapter 6), and
// how a float is written and read.
//
// Instructions, slots, fields and elements all hold a float as the bits of an int. So whatever only
// moves a value treats the two alike.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>

namespace sdtc::bytecode {

constexpr std::int32_t bits_of(float value) {
    return std::bit_cast<std::int32_t>(value);
}

constexpr float float_of(std::int32_t bits) {
    return std::bit_cast<float>(bits);
}

constexpr bool is_float_binary(Opcode opcode) {
    return opcode >= Opcode::fadd && opcode <= Opcode::fcmpg;
}

constexpr bool is_float_unary(Opcode opcode) {
    return opcode >= Opcode::fneg && opcode <= Opcode::f2i;
}

/// Rounds towards 0. Where C++ is undefined, Java gives the nearest int, and 0 for NaN.
inline std::int32_t truncated(double value) {
    if (std::isnan(value)) {
        return 0;
    }
    return value >= INT32_MAX   ? INT32_MAX
           : value <= INT32_MIN ? INT32_MIN
                                : static_cast<std::int32_t>(value);
}

/// For is_float_binary, and for is_float_unary with any `right_bits`. Nothing here can fail: a
/// division by 0 gives an infinity or NaN.
inline std::int32_t compute_float(Opcode opcode, std::int32_t left_bits, std::int32_t right_bits) {
    const float left = float_of(left_bits);
    const float right = float_of(right_bits);

    switch (opcode) {
    case Opcode::fadd:
        return bits_of(left + right);
    case Opcode::fsub:
        return bits_of(left - right);
    case Opcode::fmul:
        return bits_of(left * right);
    case Opcode::fdiv:
        return bits_of(left / right);
    case Opcode::frem:
        return bits_of(std::fmod(left, right));
    case Opcode::fcmpl: // The two comparisons differ only if an operand is NaN.
        return left > right ? 1 : left == right ? 0 : -1;
    case Opcode::fcmpg:
        return left < right ? -1 : left == right ? 0 : 1;
    case Opcode::fneg:
        return bits_of(-left);
    case Opcode::i2f:
        return bits_of(static_cast<float>(left_bits));
    default:
        return truncated(left);
    }
}

/// As Float.toString of Java 17: "2.5", "1.0E7", "NaN".
std::string float_text(float value);

/// Whether `text` is a sign, if any, and digits, with a point and an exponent if any.
bool is_decimal(std::string_view text);

/// A decimal, "NaN" or "Infinity", as a Scanner reads it.
std::optional<float> parse_float(std::string_view text);

} // namespace sdtc::bytecode
