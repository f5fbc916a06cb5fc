// A text in an unknown notation, cut into words and signs, so that phrases can be looked for in it.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace sdtc {

/// A token is a word, a %directive, a quoted text, "::=", "->", "%%", "$$" or one other character.
/// Comments in the style of C are left out. The text must outlive its tokens.
class RoughTokens {
public:
    explicit RoughTokens(std::string_view text);

    std::size_t size() const { return tokens_.size(); }

    /// Empty past the last token.
    std::string_view operator[](std::size_t index) const;

    std::size_t offset_of(std::size_t index) const { return tokens_[index].offset; }
    bool begins_line(std::size_t index) const;

    /// Whether the tokens from `index` on are those of `phrase`, which has blanks between them. In
    /// a phrase, NAME stands for any word, UPPER for one that begins with a capital, and LOWER for
    /// any other. A "^" asks for the start of a line, and a "~" for no new line.
    bool has_at(std::size_t index, std::string_view phrase) const;

    /// The first place of the first of the phrases that occurs.
    std::optional<std::size_t> find(std::initializer_list<std::string_view> phrases) const;

    /// The index of the "}" that closes the "{" at `index`, or else size().
    std::size_t closing_brace(std::size_t index) const;

private:
    struct Span {
        std::size_t offset;
        std::size_t length;
        bool begins_line;
    };

    std::string_view text_;
    std::vector<Span> tokens_;
};

} // namespace sdtc
