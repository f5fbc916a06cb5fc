// Jasmin text as lines of words.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::jasmin {

/// The words of a line are views of the source. A string with its quotes is one word, even if it
/// has line breaks, and so are `:` and `=`.
struct Line {
    std::uint32_t number = 0;
    std::vector<std::string_view> words;
    std::string_view comment; ///< with its `;`
};

/// Thrown for a mistake at a word. The reader reports it, and goes on at the next line.
struct WordError {
    std::string_view word;
    std::string message;

    /// Whether a JVM would run this, and only sdtc does not.
    bool is_unsupported = false;
};

[[noreturn]] inline void refuse_unsupported(std::string_view word, std::string message) {
    throw WordError{word, std::move(message), true};
}

class LineScanner {
public:
    explicit LineScanner(std::string_view text) : rest_(text) {}

    /// Moves to the next line that has words, and tells whether there is one.
    bool next(Line& line);

private:
    std::string_view rest_;
    std::uint32_t number_ = 0;
};

/// Takes the words of a line from left to right. Its functions throw a WordError.
class Words {
public:
    explicit Words(const Line& line) : words_(line.words) {}

    bool at_end() const { return next_ == words_.size(); }
    std::string_view peek(std::size_t ahead = 0) const;
    std::string_view last() const { return words_[next_ - 1]; }

    /// `what` says what is expected, for the message if the line has ended.
    std::string_view take(std::string_view what);

    bool accept(std::string_view word);

    /// All that is left, as it stands in the source.
    std::string_view take_rest(std::string_view what);

    std::int32_t take_number(std::string_view what, std::int32_t least, std::int32_t greatest);

    /// Like Jasmin, it keeps the low 32 bits of a number of up to 64.
    std::int32_t take_wrapped_number(std::string_view what);

    /// Jasmin takes a number for a float if it has a point.
    bool is_at_float() const;
    float take_float();

    /// The text that a string in quotes stands for.
    std::string take_string();

    void expect_end() const;

private:
    const std::vector<std::string_view>& words_;
    std::size_t next_ = 0;
};

/// Skips words such as `public`, and gives them.
std::vector<std::string_view> skip_modifiers(Words& words);

/// A whole number of up to 64 bits, in decimal or after `0x`.
std::optional<std::int64_t> number_in(std::string_view word);

/// A name in single quotes may be a reserved word.
std::string_view unquoted(std::string_view word);

/// The same, with each escape such as \u0041 read.
std::string name_in(std::string_view word);

Location locate_word(const Source& source, std::string_view word);

} // namespace sdtc::jasmin
