// The lexical half of reading a regular expression: characters, escapes and classes.
#pragma once

#include "sdtc/frontend/automata/character_set.hpp"
#include "sdtc/frontend/source/source_file.hpp"

#include <optional>

namespace sdtc {

class RegexCursor {
public:
    explicit RegexCursor(Location text) : location_(std::move(text)), text_(location_.text()) {}

    std::size_t offset() const { return offset_; }
    void move_to(std::size_t offset) { offset_ = offset; }
    bool at_end() const { return offset_ == text_.size(); }
    bool is_at(std::string_view prefix) const { return text_.substr(offset_).starts_with(prefix); }

    /// Moves past `prefix` if it comes next.
    bool take(std::string_view prefix);

    /// Decimal digits, if there are any. A huge number reads as a merely big one.
    std::optional<std::size_t> take_number();

    /// A character, an escape, a dot or a class in brackets.
    CharacterSet take_characters();

    CharacterSet take_plain_or_escaped();

    /// A character, an escape or a range, as inside brackets.
    CharacterSet take_class_member();

    Location since(std::size_t start) const {
        return {location_.source, location_.offset + start, offset_ - start};
    }

    /// Throws an InputError for the text from `start` to here.
    [[noreturn]] void fail(std::size_t start, std::string message) const;

private:
    CharacterSet take_escape(std::size_t start);
    CharacterSet take_code_point(std::size_t start, std::size_t digit_count);
    CharacterSet take_class(std::size_t start);
    CharacterSet take_named_class(std::size_t start);

    Location location_;
    std::string_view text_;
    std::size_t offset_ = 0;
};

} // namespace sdtc
