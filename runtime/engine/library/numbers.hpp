// The library's functions for Math, Integer, Float and Boolean.
#pragma once

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/engine/library/strings.hpp"

#include <algorithm>
#include <charconv>

namespace sdtc::interpreter::library {

inline Int int_abs(Int value) {
    return value < 0 ? compute(bytecode::Opcode::ineg, value) : value;
}

inline Int int_min(Int first, Int second) {
    return std::min(first, second);
}

inline Int int_max(Int first, Int second) {
    return std::max(first, second);
}

inline Int compare(Int first, Int second) {
    return first < second ? -1 : first > second ? 1 : 0;
}

/// The remainder that has the sign of the divisor.
inline Int floor_mod(Int dividend, Int divisor) {
    if (divisor == 0) {
        fail(failure::remainder_by_zero, dividend);
    }
    const Int remainder = compute(bytecode::Opcode::irem, dividend, divisor);
    return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

inline Int floor_div(Int dividend, Int divisor) {
    if (divisor == 0) {
        fail(failure::division_by_zero, dividend);
    }
    return static_cast<Int>((std::int64_t{dividend} - floor_mod(dividend, divisor)) / divisor);
}

inline float float_abs(float value) {
    return std::fabs(value);
}

/// NaN wins, and -0 is below 0.
inline float float_min(float first, float second) {
    const bool is_first = first < second || (first == second && std::signbit(first));
    return is_first || std::isnan(first) ? first : second;
}

inline float float_max(float first, float second) {
    return -float_min(-first, -second);
}

inline float signum(float value) {
    return value > 0 ? 1.0F : value < 0 ? -1.0F : value;
}

/// A half goes up, even below 0.
inline Int round(float value) {
    return bytecode::truncated(std::floor(double{value} + 0.5));
}

inline bool is_nan(float value) {
    return std::isnan(value);
}

inline Int float_to_bits(float value) {
    constexpr Int the_one_nan = 0x7FC00000;
    return std::isnan(value) ? the_one_nan : bytecode::bits_of(value);
}

inline float bits_to_float(Int bits) {
    return bytecode::float_of(bits);
}

// Reading numbers. These take UTF-8, as the input has it.

/// A word of the input, fit for a message. A byte that is not visible ASCII becomes '?', so that
/// no input can send an escape sequence to the user's terminal.
inline std::string shown(std::string_view word) {
    std::string text(word.substr(0, bytecode::max_word_bytes_shown));
    for (char& byte : text) {
        byte = byte >= ' ' && byte <= '~' ? byte : '?';
    }
    return text;
}

inline bool is_whole_number(std::string_view word) {
    const std::string_view digits =
        word.substr(word.starts_with('+') || word.starts_with('-') ? 1 : 0);
    return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

inline std::optional<Int> try_int(std::string_view word) {
    const std::string_view number = word.substr(word.starts_with('+') ? 1 : 0);
    Int value = 0;
    const bool fits =
        is_whole_number(word) &&
        std::from_chars(number.data(), number.data() + number.size(), value).ec == std::errc();
    return fits ? std::optional(value) : std::nullopt;
}

inline Int int_in(std::string_view word) {
    const std::optional<Int> value = try_int(word);
    if (!value) {
        fail(is_whole_number(word) ? failure::integer_too_large : failure::not_an_integer,
             shown(word));
    }
    return *value;
}

inline float float_in(std::string_view word) {
    const std::optional<float> value = bytecode::parse_float(word);
    if (!value) {
        fail(failure::not_a_float, shown(word));
    }
    return *value;
}

inline Int parse_int(Object& string) {
    return int_in(string.text());
}

/// Unlike a Scanner, it takes blanks round the number, and Java's suffixes.
inline float parse_float(Text text) {
    std::string word = bytecode::to_output_bytes(trim(text));
    const bool has_suffix = !word.empty() && word.find_last_of("fFdD") == word.size() - 1;
    if (has_suffix && bytecode::is_decimal(word.substr(0, word.size() - 1))) {
        word.pop_back();
    }
    return float_in(word);
}

inline bool parse_boolean(Nullable string) {
    return equals_ignore_case(u"true", string);
}

} // namespace sdtc::interpreter::library
