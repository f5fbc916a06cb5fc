// Tests on single characters. Unlike those of <cctype> they take any value, and heed no locale.
#pragma once

#include <string_view>

namespace sdtc {

/// For a byte or a code point.
template <typename Character>
constexpr bool is_digit(Character character) {
    return character >= '0' && character <= '9';
}

constexpr bool is_c_identifier_character(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_' || is_digit(character);
}

constexpr bool is_among(char character, std::string_view characters) {
    return characters.find(character) != std::string_view::npos;
}

constexpr bool is_among(char32_t character, std::u32string_view characters) {
    return characters.find(character) != std::u32string_view::npos;
}

} // namespace sdtc
