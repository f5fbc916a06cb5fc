#include "sdtc/runtime/bytecode/utf16.hpp"

#include <utf8proc.h>

#include <array>

namespace sdtc::bytecode {
namespace {

/// utf8proc decodes only characters, so a lone surrogate is taken here.
char32_t take_utf8_character(std::string_view& utf8) {
    constexpr char32_t replacement_character = 0xFFFD;
    const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(utf8.data());

    if (utf8.size() >= 3 && bytes[0] == 0xED && bytes[1] >> 6U == 2 && bytes[2] >> 6U == 2) {
        utf8.remove_prefix(3);
        return 0xD000U | (bytes[1] & 0x3FU) << 6U | (bytes[2] & 0x3FU);
    }

    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes, std::ssize(utf8), &character);
    utf8.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
    return length > 0 ? static_cast<char32_t>(character) : replacement_character;
}

std::string encode_utf8(std::u16string_view units, bool keeps_surrogates) {
    std::string utf8;
    utf8.reserve(units.size());
    while (!units.empty()) {
        const char32_t character = take_character(units);
        if (character < 0x80) {
            utf8 += static_cast<char>(character);
        } else if (!keeps_surrogates &&
                   (is_high_surrogate(character) || is_low_surrogate(character))) {
            utf8 += '?';
        } else {
            std::array<utf8proc_uint8_t, 4> bytes{};
            const utf8proc_ssize_t length =
                utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
            utf8.append(bytes.begin(), bytes.begin() + length);
        }
    }
    return utf8;
}

} // namespace

char32_t take_character(std::u16string_view& units) {
    const char32_t first = units.front();
    units.remove_prefix(1);
    if (!is_high_surrogate(first) || units.empty() || !is_low_surrogate(units.front())) {
        return first;
    }

    const char32_t second = units.front();
    units.remove_prefix(1);
    return 0x10000 + (first - 0xD800) * 0x400 + (second - 0xDC00);
}

void append_character(std::u16string& units, char32_t character) {
    if (character > 0xFFFF) {
        units += static_cast<char16_t>(0xD800 + (character - 0x10000) / 0x400);
        character = 0xDC00 + character % 0x400;
    }
    units += static_cast<char16_t>(character);
}

std::u16string to_utf16(std::string_view utf8) {
    std::u16string units;
    units.reserve(utf8.size());
    while (!utf8.empty()) {
        append_character(units, take_utf8_character(utf8));
    }
    return units;
}

std::string from_utf16(std::u16string_view units) {
    return encode_utf8(units, true);
}

std::string to_output_bytes(std::u16string_view units) {
    return encode_utf8(units, false);
}

} // namespace sdtc::bytecode
