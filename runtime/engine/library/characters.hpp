// The library's functions that ask Unicode's tables about characters. They know no locale.
#pragma once

#include "sdtc/runtime/bytecode/utf16.hpp"
#include "sdtc/runtime/engine/library/call.hpp"

#include <utf8proc.h>

#include <array>

namespace sdtc::interpreter::library {

inline Int take_code_point(Text& text) {
    return static_cast<Int>(bytecode::take_character(text));
}

inline void append_code_point(std::u16string& text, Int character) {
    bytecode::append_character(text, static_cast<char32_t>(character));
}

inline bool is_digit(Char unit) {
    return utf8proc_category(unit) == UTF8PROC_CATEGORY_ND;
}

inline bool is_letter(Char unit) {
    const utf8proc_category_t category = utf8proc_category(unit);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/// utf8proc has a capital for ß, and Java has none.
inline Int capital_of(Int character) {
    return character == 0xDF ? character : utf8proc_toupper(character);
}

inline Char char_to_upper_case(Char unit) {
    return static_cast<Char>(capital_of(unit));
}

inline Char char_to_lower_case(Char unit) {
    return static_cast<Char>(utf8proc_tolower(unit));
}

/// Two strings are equal but for case just if this gives the same for both.
inline std::u16string without_case(Text text) {
    std::u16string result;
    while (!text.empty()) {
        append_code_point(result, utf8proc_tolower(capital_of(take_code_point(text))));
    }
    return result;
}

/// A small letter that stands for several, such as ß, becomes the capitals of those.
inline std::u16string to_upper_case(Text text) {
    std::u16string result;
    while (!text.empty()) {
        const Int character = take_code_point(text);

        std::array<Int, 4> parts{};
        utf8proc_ssize_t count = utf8proc_decompose_char(character, parts.data(), std::ssize(parts),
                                                         UTF8PROC_CASEFOLD, nullptr);
        if (count < 2 || utf8proc_category(character) == UTF8PROC_CATEGORY_LU) {
            parts[0] = character;
            count = 1;
        }
        for (const Int part : std::span(parts).first(static_cast<std::size_t>(count))) {
            append_code_point(result, capital_of(part));
        }
    }
    check_length(result.size());
    return result;
}

/// İ keeps its dot, and Σ has a form of its own at the end of a word.
inline std::u16string to_lower_case(Text text) {
    constexpr Int dotted_i = 0x130;
    constexpr Int sigma = 0x3A3;

    std::u16string result;
    while (!text.empty()) {
        const Int character = take_code_point(text);
        if (character == dotted_i) {
            result += u"i\u0307";
        } else if (character == sigma && !result.empty() && is_letter(result.back()) &&
                   (text.empty() || !is_letter(text.front()))) {
            result += u'\u03C2';
        } else {
            append_code_point(result, utf8proc_tolower(character));
        }
    }
    check_length(result.size());
    return result;
}

} // namespace sdtc::interpreter::library
