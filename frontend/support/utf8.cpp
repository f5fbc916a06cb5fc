// Decoding, letters and widths come from utf8proc. Plain ASCII takes a quicker way where it
// matters.
#include "sdtc/frontend/support/utf8.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace sdtc {
namespace {

constexpr char32_t control_pictures = 0x2400;

bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The length of the character at `offset`, or a negative number if the bytes are not UTF-8.
utf8proc_ssize_t decode(std::string_view text, std::size_t offset, utf8proc_int32_t& character) {
    return utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + offset),
                            static_cast<utf8proc_ssize_t>(text.size() - offset), &character);
}

constexpr std::size_t ascii_stride = 32;

bool starts_with_ascii_stride(std::string_view bytes) {
    std::array<std::uint64_t, ascii_stride / 8> words;
    if (bytes.size() < sizeof words) {
        return false;
    }
    std::memcpy(words.data(), bytes.data(), sizeof words);
    return ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0;
}

/// The controls of bidirectional text, which could make a quoted line look like another.
bool reorders_text(char32_t character) {
    return (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

bool is_visible_ascii(char byte) {
    return byte >= ' ' && byte <= '~';
}

} // namespace

char32_t next_character(std::string_view text, std::size_t& offset) {
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length = decode(text, offset, character);
    if (length <= 0) {
        ++offset;
        return replacement_character;
    }
    offset += static_cast<std::size_t>(length);
    return static_cast<char32_t>(character);
}

std::size_t start_of_character(std::string_view text, std::size_t offset) {
    while (offset > 0 && offset < text.size() && is_continuation(text[offset])) {
        --offset;
    }
    return offset;
}

std::optional<char32_t> only_character(std::string_view text) {
    std::size_t offset = 0;
    const char32_t character = text.empty() ? 0 : next_character(text, offset);
    return offset > 0 && offset == text.size() ? std::optional(character) : std::nullopt;
}

std::string to_utf8(char32_t character) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t length =
        utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
    return {bytes.begin(), bytes.begin() + length};
}

bool is_valid_utf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (starts_with_ascii_stride(bytes)) {
            bytes.remove_prefix(ascii_stride);
            continue;
        }
        utf8proc_int32_t character = 0;
        const utf8proc_ssize_t length = decode(bytes, 0, character);
        if (length <= 0) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(length));
    }
    return true;
}

bool is_letter(char32_t character) {
    const utf8proc_category_t category =
        utf8proc_category(static_cast<utf8proc_int32_t>(character));
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN;
}

std::size_t character_count(std::string_view text) {
    const auto continuations = std::count_if(text.begin(), text.end(), is_continuation);
    return text.size() - static_cast<std::size_t>(continuations);
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        if (is_visible_ascii(text[offset])) {
            ++offset;
            ++width;
            continue;
        }
        const auto character = static_cast<utf8proc_int32_t>(next_character(text, offset));
        width += static_cast<std::size_t>(utf8proc_charwidth(character));
    }
    return width;
}

std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t offset = 0; offset < text.size();) {
        if (is_visible_ascii(text[offset])) {
            shown += text[offset++];
            continue;
        }
        char32_t character = next_character(text, offset);
        if (character < ' ' && character != '\t') {
            character += control_pictures;
        } else if ((character >= 0x7F && character < 0xA0) || reorders_text(character)) {
            character = replacement_character;
        }
        shown += to_utf8(character);
    }
    return shown;
}

} // namespace sdtc
