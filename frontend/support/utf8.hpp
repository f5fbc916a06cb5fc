// All text inside sdtc is UTF-8. These functions step through it and measure it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace sdtc {

constexpr char32_t last_code_point = 0x10FFFF;
constexpr char32_t replacement_character = 0xFFFD;

/// Reads the character at `offset` and moves past it. A stray byte reads as U+FFFD.
char32_t next_character(std::string_view text, std::size_t& offset);

/// The greatest offset, not above `offset`, that is not inside a character.
std::size_t start_of_character(std::string_view text, std::size_t offset);

/// The character, if the text is exactly one.
std::optional<char32_t> only_character(std::string_view text);

std::string to_utf8(char32_t character);

bool is_valid_utf8(std::string_view bytes);

bool is_letter(char32_t character);

std::size_t character_count(std::string_view text);

/// The columns that `text` takes on a terminal: two for a wide character, none for an accent.
std::size_t display_width(std::string_view text);

/// `text` with a visible stand-in for each character that would command a terminal. Tabs stay.
std::string printable(std::string_view text);

} // namespace sdtc
