// Tells a file's encoding from its bytes. A byte-order mark decides; without one, many zero bytes
// at every second place mean UTF-16. What is left is UTF-8 if it is valid as such, which text in
// another encoding seldom is by chance, and else Windows-1252.
#include "sdtc/frontend/source/encoding.hpp"

#include "sdtc/frontend/source/to_utf8.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace sdtc {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The DOS end-of-file character, which some editors still append.
constexpr char control_z = '\x1A';

constexpr WideEncoding utf16_le{"UTF-16LE", "\xFF\xFE"sv, std::endian::little};
constexpr WideEncoding utf16_be{"UTF-16BE", "\xFE\xFF"sv, std::endian::big};
constexpr WideEncoding utf32_le{"UTF-32LE", "\xFF\xFE\0\0"sv, std::endian::little};
constexpr WideEncoding utf32_be{"UTF-32BE", "\0\0\xFE\xFF"sv, std::endian::big};

/// Unmarked UTF-16 shows itself by the zero half of each ASCII character.
std::optional<WideEncoding> unmarked_utf16(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1U : 0U;
    }

    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    // Over half of the code units must have a zero on one side, and far fewer on the other.
    if (bytes.size() % 2 != 0 || more * 4 <= sample.size() || fewer * 8 > more) {
        return std::nullopt;
    }
    return zeros[1] > zeros[0] ? utf16_le : utf16_be;
}

std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
    // UTF-32LE comes first because its mark begins with that of UTF-16LE.
    for (const WideEncoding& encoding : {utf32_le, utf32_be, utf16_le, utf16_be}) {
        if (bytes.starts_with(encoding.mark)) {
            return encoding;
        }
    }
    return unmarked_utf16(bytes);
}

void normalise_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) {
        return;
    }
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
        } else if (text[i + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

[[noreturn]] void refuse(const std::string& name, std::string message) {
    throw InputError(Location(make_source(name, "")), std::move(message));
}

/// UTF-8 if it was in a wide encoding, and without the marks at its ends.
std::string as_narrow_text(const std::string& name, std::string bytes) {
    if (const std::optional<WideEncoding> encoding = wide_encoding(bytes)) {
        std::optional<std::string> text = wide_to_utf8(bytes, *encoding);
        if (!text) {
            refuse(name,
                   fmt::format("this file begins as {} text, but is damaged", encoding->name));
        }
        bytes = std::move(*text);
    }
    if (bytes.starts_with(utf8_mark)) {
        bytes.erase(0, utf8_mark.size());
    }
    if (bytes.ends_with(control_z)) {
        bytes.pop_back();
    }
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
        refuse(name, fmt::format("this is not a text file: it has a NUL byte at offset {}", zero));
    }
    return bytes;
}

void warn_of_guess(const Source& source, Diagnostics& diagnostics) {
    const std::string_view text = source->text();
    const auto is_ascii = [](char byte) {
        return static_cast<unsigned char>(byte) < 0x80;
    };
    const auto first_guess = std::find_if_not(text.begin(), text.end(), is_ascii) - text.begin();

    diagnostics
        .warning({source, static_cast<std::size_t>(first_guess), 0},
                 "this file is not UTF-8, so it was read as Windows-1252")
        .note("if this character looks wrong, save the file as UTF-8");
}

} // namespace

Source decode_source(std::string name, std::string bytes, Diagnostics& diagnostics) {
    bytes = as_narrow_text(name, std::move(bytes));

    const bool is_guess = !is_valid_utf8(bytes);
    if (is_guess) {
        std::optional<std::string> text = windows_1252_to_utf8(bytes);
        if (!text) {
            refuse(name, "this file is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8");
        }
        bytes = std::move(*text);
    }

    normalise_line_ends(bytes);
    Source source = make_source(std::move(name), std::move(bytes));
    if (is_guess) {
        warn_of_guess(source, diagnostics);
    }
    return source;
}

Source decode_code(std::string name, std::string bytes, bool& is_latin_1) {
    bytes = as_narrow_text(name, std::move(bytes));

    is_latin_1 = !is_valid_utf8(bytes);
    if (is_latin_1) {
        std::string text;
        for (const char byte : bytes) {
            text += to_utf8(static_cast<unsigned char>(byte));
        }
        bytes = std::move(text);
    }

    normalise_line_ends(bytes);
    return make_source(std::move(name), std::move(bytes));
}

} // namespace sdtc
