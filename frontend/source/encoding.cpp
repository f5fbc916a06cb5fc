#include "sdtc/frontend/source/encoding.hpp"

#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

namespace sdtc {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The DOS end-of-file character, which some editors still append.
constexpr char control_z = '\x1A';

struct MarkedEncoding {
    std::string_view mark;
    const char* name;
};

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
constexpr std::array<MarkedEncoding, 4> wide_encodings = {{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

/// Unmarked UTF-16 shows itself by the zero half of each ASCII character.
const char* unmarked_utf16(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1U : 0U;
    }

    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (bytes.size() % 2 != 0 || more * 4 <= sample.size() || fewer * 8 > more) {
        return nullptr;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

const char* wide_encoding(std::string_view bytes) {
    for (const MarkedEncoding& encoding : wide_encodings) {
        if (bytes.starts_with(encoding.mark)) {
            return encoding.name;
        }
    }
    return unmarked_utf16(bytes);
}

std::optional<std::string> convert_to_utf8(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }

    std::string text(3 * bytes.size(), '\0');
    char* input = bytes.data();
    char* output = text.data();
    std::size_t input_left = bytes.size();
    std::size_t output_left = text.size();
    iconv(converter, &input, &input_left, &output, &output_left);
    iconv_close(converter);

    if (input_left > 0) {
        return std::nullopt;
    }
    text.resize(text.size() - output_left);
    return text;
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
    if (const char* encoding = wide_encoding(bytes)) {
        std::optional<std::string> text = convert_to_utf8(bytes, encoding);
        if (!text) {
            refuse(name, fmt::format("this file begins as {} text, but is damaged", encoding));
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

    const bool is_guess = !is_valid_utf8(bytes);
    if (is_guess) {
        std::optional<std::string> text = convert_to_utf8(bytes, "WINDOWS-1252");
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

} // namespace sdtc
