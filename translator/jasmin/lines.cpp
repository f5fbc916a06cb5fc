// The scanner for Jasmin text: it splits lines into words, and reads numbers and strings.
#include "sdtc/translator/jasmin/lines.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/bytecode/utf16.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace sdtc::jasmin {
namespace {

constexpr std::string_view blanks = " \t\r\f\v";

/// A string may go on over line breaks. But then nothing may follow it on its last line; if
/// something does, that quote opens another string, and this one lacks its end. Such a string takes
/// the rest of its first line.
std::size_t string_length(std::string_view text) {
    std::size_t end = 1;
    while (end < text.size() && text[end] != '"') {
        end += text[end] == '\\' ? 2U : 1U;
    }

    const std::size_t line_end = text.substr(0, end).find('\n');
    if (line_end == std::string_view::npos) {
        return std::min(end + 1, text.size());
    }
    const std::size_t next = text.find_first_not_of(blanks, end + 1);
    const bool is_last = next == std::string_view::npos || text[next] == '\n' || text[next] == ';';
    return end < text.size() && is_last ? end + 1 : line_end;
}

std::size_t word_length(std::string_view text) {
    if (text.front() == '"') {
        return string_length(text);
    }

    // In a descriptor a `;` ends the name of a class. Anywhere else it starts a comment.
    bool may_be_descriptor = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char byte = text[i];
        if (byte == ':' || byte == '=') {
            return std::max<std::size_t>(i, 1);
        }
        if (byte == '\n' || blanks.find(byte) != std::string_view::npos ||
            (byte == ';' && !may_be_descriptor)) {
            return i;
        }
        may_be_descriptor = may_be_descriptor || byte == '/' || byte == '(';
    }
    return text.size();
}

/// Reads the escape at `offset`, just after its backslash, as a UTF-16 code unit.
char32_t read_escape(std::string_view literal, std::size_t& offset) {
    constexpr std::string_view letters = "ntrfb\"'\\";
    constexpr std::string_view meanings = "\n\t\r\f\b\"'\\";

    const std::size_t backslash = offset - 1;
    if (const std::size_t found = letters.find(literal[offset]); found != std::string_view::npos) {
        ++offset;
        return static_cast<char32_t>(meanings[found]);
    }

    const bool is_unicode = literal[offset] == 'u';
    const std::string_view digits = is_unicode
                                        ? literal.substr(offset + 1, 4)
                                        : literal.substr(offset, literal[offset] <= '3' ? 3 : 2);
    unsigned unit = 0;
    const auto [stop, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), unit, is_unicode ? 16 : 8);
    if (error != std::errc() || (is_unicode && stop - digits.data() != 4)) {
        next_character(literal, offset);
        throw WordError{literal.substr(backslash, offset - backslash),
                        R"(this is not an escape; there are \n \t \r \f \b \" \' \\, )"
                        R"(\101 in octal and \u0041)"};
    }
    offset = static_cast<std::size_t>(stop - literal.data());
    return unit;
}

bool is_decimal_integer(std::string_view word) {
    return bytecode::is_decimal(word) && word.find_first_of(".eE") == std::string_view::npos;
}

/// Escapes stand for units of UTF-16, so two in a row may be one character.
std::string without_escapes(std::string_view text) {
    if (text.find('\\') == std::string_view::npos) {
        return std::string(text);
    }

    std::u16string units;
    for (std::size_t offset = 0; offset < text.size();) {
        const bool is_escape = text[offset] == '\\' && offset + 1 < text.size();
        bytecode::append_character(units, is_escape ? read_escape(text, ++offset)
                                                    : next_character(text, offset));
    }
    return bytecode::from_utf16(units);
}

} // namespace

bool LineScanner::next(Line& line) {
    line.words.clear();
    while (line.words.empty() && !rest_.empty()) {
        line.number = ++number_;
        while (true) {
            rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks), rest_.size()));
            if (rest_.empty() || rest_.front() == ';' || rest_.front() == '\n') {
                break;
            }
            const std::string_view word = rest_.substr(0, word_length(rest_));
            line.words.push_back(word);
            rest_.remove_prefix(word.size());
            number_ += static_cast<std::uint32_t>(std::ranges::count(word, '\n'));
        }

        line.comment = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.comment.size() + 1, rest_.size()));
    }
    return !line.words.empty();
}

std::string_view Words::peek(std::size_t ahead) const {
    return next_ + ahead < words_.size() ? words_[next_ + ahead] : "";
}

std::string_view Words::take(std::string_view what) {
    if (at_end()) {
        throw WordError{last(), fmt::format("expected {} after {}", what, quote(last()))};
    }
    return words_[next_++];
}

bool Words::accept(std::string_view word) {
    const bool is_there = peek() == word;
    next_ += is_there ? 1 : 0;
    return is_there;
}

std::string_view Words::take_rest(std::string_view what) {
    const std::string_view first = take(what);
    next_ = words_.size();
    return {first.begin(), last().end()};
}

std::int32_t Words::take_number(std::string_view what, std::int32_t least, std::int32_t greatest) {
    const std::string_view word = take(what);
    std::optional<std::int64_t> value = number_in(word);
    if (!value && !is_decimal_integer(word)) {
        throw WordError{word, fmt::format("expected {}, but found {}", what, quote(word))};
    }

    if (value && word.starts_with("0x") && *value <= UINT32_MAX) {
        value = static_cast<std::int32_t>(*value); // 0xFFFFFFFF is -1, as in Java.
    }
    if (!value || *value < least || *value > greatest) {
        throw WordError{word, fmt::format("expected {} from {} to {}, but found {}", what, least,
                                          greatest, quote(word))};
    }
    return static_cast<std::int32_t>(*value);
}

std::int32_t Words::take_wrapped_number(std::string_view what) {
    if (const std::optional<std::int64_t> value = number_in(peek())) {
        take(what);
        return static_cast<std::int32_t>(*value);
    }
    return take_number(what, INT32_MIN, INT32_MAX);
}

bool Words::is_at_float() const {
    return peek().find('.') != std::string_view::npos && peek().find_first_of("0123456789+-.") == 0;
}

float Words::take_float() {
    const std::string_view word = take("a float");
    const bool has_suffix = word.find_last_of("fFdD") == word.size() - 1;
    const std::string numeral(word.substr(0, word.size() - (has_suffix ? 1 : 0)));
    if (!bytecode::is_decimal(numeral)) {
        throw WordError{word, fmt::format("expected a float, but found {}", quote(word))};
    }
    return static_cast<float>(std::strtod(numeral.c_str(), nullptr)); // Jasmin rounds twice, too.
}

std::string Words::take_string() {
    const std::string_view literal = take("a string");
    for (std::size_t offset = 1; offset < literal.size(); ++offset) {
        if (literal[offset] == '"') {
            return without_escapes(literal.substr(1, offset - 1));
        }
        offset += literal[offset] == '\\' ? 1U : 0U;
    }
    throw WordError{literal.substr(0, 1), "this string is never closed"};
}

void Words::expect_end() const {
    if (!at_end()) {
        throw WordError{peek(),
                        fmt::format("expected the end of the line, but found {}", quote(peek()))};
    }
}

std::vector<std::string_view> skip_modifiers(Words& words) {
    // The rarer ones are names where they stand last, or just before a descriptor.
    const auto is_modifier = [&words] {
        const bool is_name =
            words.peek(1).empty() || words.peek(1).starts_with('(') ||
            (bytecode::parse_type(words.peek(1)) && is_one_of(words.peek(2), {"", "="}));
        return is_one_of(words.peek(),
                         {"public", "private", "protected", "static", "final", "volatile",
                          "transient", "super", "synchronized", "strictfp", "abstract"}) ||
               (!is_name &&
                is_one_of(words.peek(), {"native", "interface", "annotation", "enum", "bridge",
                                         "varargs", "fpstrict", "synthetic"}));
    };

    std::vector<std::string_view> modifiers;
    while (is_modifier()) {
        modifiers.push_back(words.take("a modifier"));
    }
    return modifiers;
}

std::optional<std::int64_t> number_in(std::string_view word) {
    const bool is_negative = word.starts_with('-');
    std::string_view digits = word.substr(is_negative || word.starts_with('+') ? 1 : 0);
    const bool is_hexadecimal = digits.starts_with("0x");
    digits.remove_prefix(is_hexadecimal ? 2 : 0);

    std::uint64_t magnitude = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(),
                                               magnitude, is_hexadecimal ? 16 : 10);
    if (error != std::errc() || stop != digits.data() + digits.size() || magnitude > INT64_MAX) {
        return std::nullopt;
    }
    return (is_negative ? -1 : 1) * static_cast<std::int64_t>(magnitude);
}

std::string_view unquoted(std::string_view word) {
    const bool is_quoted = word.size() > 2 && word.starts_with('\'') && word.ends_with('\'');
    return is_quoted ? word.substr(1, word.size() - 2) : word;
}

std::string name_in(std::string_view word) {
    constexpr std::size_t escape_length = 6;
    word = unquoted(word);

    // A name with any other backslash, as in a path of Windows, stays as it is.
    for (std::size_t at = word.find('\\'); at != std::string_view::npos;
         at = word.find('\\', at + 1)) {
        const std::string_view escape = word.substr(at, escape_length);
        if (escape.size() < escape_length || escape[1] != 'u' ||
            escape.find_first_not_of("0123456789abcdefABCDEF", 2) != std::string_view::npos) {
            return std::string(word);
        }
    }
    return without_escapes(word);
}

Location locate_word(const Source& source, std::string_view word) {
    return {source, static_cast<std::size_t>(word.data() - source->text().data()), word.size()};
}

} // namespace sdtc::jasmin
