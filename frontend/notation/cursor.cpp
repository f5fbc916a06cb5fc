// Reads characters so that text pasted from a slide or a PDF means the same as typed text. Each
// typeset character is seen as its ASCII "twin", but the source is not changed, so that messages
// still point at what the user wrote.
#include "sdtc/frontend/notation/cursor.hpp"

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <algorithm>

namespace sdtc {
namespace {

constexpr std::string_view spaced_prime = " ′";

bool is_blank(char32_t character) {
    return is_among(character, U" \t\f\v");
}

} // namespace

char32_t ascii_twin(char32_t character) {
    if (character < 0x80) {
        return character;
    }

    // Unicode has thirteen mathematical alphabets in a row, each A to Z and a to z.
    if (character >= U'𝐀' && character <= U'𝚣') {
        const char32_t letter = (character - U'𝐀') % 52;
        return letter < 26 ? 'A' + letter : 'a' + (letter - 26);
    }

    constexpr std::pair<std::u32string_view, char32_t> twins[] = {
        {U"−–‐‑", '-'},  {U"∗", '*'},
        {U"′‘’ʹ", '\''}, {U"“”„", '"'},
        {U"∣│", '|'},    {U"\u00A0\u2002\u2003\u2007\u2009\u200A\u200B\u202F\u3000\uFEFF", ' '},
    };
    for (const auto& [typeset, plain] : twins) {
        if (is_among(character, typeset)) {
            return plain;
        }
    }
    return character;
}

std::string with_ascii_twins(std::string_view text) {
    std::string plain;
    for (std::size_t offset = 0; offset < text.size();) {
        plain += to_utf8(ascii_twin(next_character(text, offset)));
    }
    return plain;
}

char32_t half_width(char32_t character) {
    return character >= U'！' && character <= U'～' ? character - U'！' + '!' : character;
}

bool is_word_character(char32_t character) {
    const bool is_digit = character >= '0' && character <= '9';
    const bool is_subscript = character >= U'₀' && character <= U'₉';
    return is_digit || is_subscript || character == '_' || is_letter(character);
}

PlainCursor::PlainCursor(const Location& text)
    : source_(text.source), offset_(text.offset), end_(std::size_t{text.offset} + text.length) {}

char32_t PlainCursor::peek(std::size_t ahead) const {
    // Most of a reader's time goes here, and nearly all of it for one ASCII character.
    if (ahead == 0 && offset_ < end_ &&
        static_cast<unsigned char>(source_->text()[offset_]) < 0x80) {
        return static_cast<char32_t>(source_->text()[offset_]);
    }

    std::size_t offset = offset_;
    char32_t character = 0;
    for (std::size_t step = 0; step <= ahead; ++step) {
        character = offset < end_ ? next_character(source_->text(), offset) : 0;
    }
    return ascii_twin(character);
}

char32_t PlainCursor::take() {
    return at_end() ? 0 : ascii_twin(next_character(source_->text(), offset_));
}

bool PlainCursor::looks_at(std::u32string_view text) const {
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (peek(i) != text[i]) {
            return false;
        }
    }
    return true;
}

bool PlainCursor::take_if(std::u32string_view text) {
    if (!looks_at(text)) {
        return false;
    }
    for (std::size_t i = 0; i < text.size(); ++i) {
        take();
    }
    return true;
}

void PlainCursor::skip_blanks() {
    while (is_blank(peek())) {
        take();
    }
    if (looks_at(U"//")) {
        skip_to_line_end();
    }
}

void PlainCursor::skip_to_line_end() {
    while (!at_line_end()) {
        take();
    }
}

/// An apostrophe after a word is a prime, unless it opens a quoted sign, as in E'+'T.
bool PlainCursor::at_prime() const {
    if (peek() != '\'') {
        return false;
    }

    constexpr std::size_t longest_sign = 3;
    for (std::size_t ahead = 1; ahead <= longest_sign + 1; ++ahead) {
        const char32_t character = peek(ahead);
        if (character == '\'') {
            return ahead == 1;
        }
        if (character <= ' ' || is_word_character(character)) {
            break;
        }
    }
    return true;
}

std::string PlainCursor::take_word() {
    std::string word;
    while (is_word_character(peek()) || (!word.empty() && at_prime())) {
        word += to_utf8(take());

        // Text from a PDF often has a blank before a typeset prime.
        if (source_->text().compare(offset_, spaced_prime.size(), spaced_prime) == 0 &&
            offset_ < end_) {
            take();
        }
    }
    return word;
}

std::optional<std::string> PlainCursor::take_angled_name() {
    const bool opens = peek() == '<' || peek() == U'⟨';
    if (!opens || !is_letter(peek(1))) {
        return std::nullopt;
    }

    PlainCursor ahead = *this;
    ahead.take();
    std::string name = "<";
    while (is_word_character(ahead.peek()) || is_among(ahead.peek(), U" -'")) {
        name += to_utf8(ahead.take());
    }

    const bool ends_well = name.back() != ' ' && name.back() != '-';
    if (!ends_well || !(ahead.take_if(U">") || ahead.take_if(U"⟩"))) {
        return std::nullopt;
    }
    *this = ahead;
    return name + '>';
}

bool PlainCursor::take_sign(std::u32string_view sign) {
    const std::size_t start = offset_;
    const bool is_next =
        std::ranges::all_of(sign, [this](char32_t part) { return half_width(take()) == part; });
    offset_ = is_next ? offset_ : start;
    return is_next;
}

std::string PlainCursor::take_escape() {
    const char32_t character = take();
    switch (character) {
    case 'n':
        return "\n";
    case 't':
        return "\t";
    case 'r':
        return "\r";
    case '0':
        return {'\0'};
    case '\\':
    case '\'':
    case '"':
        return to_utf8(character);
    default:
        return '\\' + to_utf8(character);
    }
}

std::string PlainCursor::take_quoted() {
    const std::size_t start = offset_;
    const bool opens_in_ascii = source_->text()[start] == static_cast<char>(peek());
    const char32_t mark = take();
    const Location opening = since(start);

    // A backslash alone between quotes is itself.
    if (peek() == '\\' && peek(1) == mark && peek(2) <= ' ') {
        take();
        take();
        return "\\";
    }

    std::string text;
    while (!at_line_end()) {
        const std::size_t before = offset_;
        const char32_t character = take();

        // Curly quotes inside straight ones are part of the text.
        if (character == mark && (!opens_in_ascii || offset_ == before + 1)) {
            return text;
        }
        if (character == '\\' && !at_line_end()) {
            text += take_escape();
        } else {
            text += since(before).text();
        }
    }
    throw InputError(opening, "this quotation is never closed");
}

Location PlainCursor::here() const {
    PlainCursor next = *this;
    if (!at_line_end()) {
        next.take();
    }
    return next.since(offset_);
}

} // namespace sdtc
