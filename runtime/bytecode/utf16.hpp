// Java's strings are UTF-16, and ours are UTF-8.
//
// Beyond 16 bits a character takes two units of UTF-16, a high and a low surrogate. A Java string
// may also hold one of them alone, which is no character. In Program::strings it has the three
// bytes that UTF-8 would give its number, as in the encoding known as WTF-8.
#pragma once

#include <string>
#include <string_view>

namespace sdtc::bytecode {

constexpr bool is_high_surrogate(char32_t unit) {
    return unit >= 0xD800 && unit <= 0xDBFF;
}

constexpr bool is_low_surrogate(char32_t unit) {
    return unit >= 0xDC00 && unit <= 0xDFFF;
}

/// Takes one character, or a lone surrogate, off the front of `units`.
char32_t take_character(std::u16string_view& units);

void append_character(std::u16string& units, char32_t character);

/// A byte that is no part of a character becomes U+FFFD.
std::u16string to_utf16(std::string_view utf8);

/// The inverse of to_utf16.
std::string from_utf16(std::u16string_view units);

/// As Java writes it out, with '?' for each lone surrogate.
std::string to_output_bytes(std::u16string_view units);

} // namespace sdtc::bytecode
