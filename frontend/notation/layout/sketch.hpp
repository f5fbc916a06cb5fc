// A first look at a file, before it is known which of its text is grammar, rules or prose.
// The sketch is a list of rough tokens, and unlike the scanners it accepts any text.
#pragma once

#include "sdtc/frontend/notation/cursor.hpp"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace sdtc::layout {

/// The sign in E.val, which some fonts raise.
bool is_attribute_dot(std::string_view sign);

struct Mark {
    enum class Kind {
        word, ///< also a number, and a <name>
        quoted,
        sign, ///< `text` is in ASCII even if the sign is in full width
        arrow,
        directive, ///< the whole line
        end,
    };

    Kind kind = Kind::end;
    std::string text; ///< empty for an arrow, a directive and the end
    std::size_t start = 0;
    std::size_t end = 0;

    bool starts_line = true;
    bool is_glued = false;

    /// A tab or several blanks come before it, as between the columns of a table.
    bool follows_gap = false;

    /// For a bracket: the index of the other one of its pair.
    std::optional<std::size_t> partner;

    bool is(Kind other) const { return kind == other; }
    bool is(std::string_view other) const { return kind != Kind::quoted && text == other; }
    bool is_dot() const { return kind == Kind::sign && is_attribute_dot(text); }
    bool is_number() const;
    bool is_name() const { return kind == Kind::word && !is_number(); }
};

/// The mark at the cursor, which must not be at a blank. Its place is left to the caller.
Mark take_mark(PlainCursor& cursor, bool starts_line);

/// Where a line has the head of a production, as indices of marks.
struct WrittenHead {
    std::size_t name;  ///< what comes before this is a number or a label
    std::size_t arrow; ///< just after the name
};

class Sketch {
public:
    explicit Sketch(const Location& text);
    explicit Sketch(const Source& source) : Sketch(Location(source, 0, source->text().size())) {}

    const Source& source() const { return source_; }
    std::size_t size() const { return marks_.size() - 1; }

    /// Past the last mark there are only marks of the kind `end`.
    const Mark& operator[](std::size_t index) const { return marks_[std::min(index, size())]; }

    std::size_t next_line(std::size_t index) const;

    /// The index after the name that starts here, which may have hyphens; `index` if none does.
    std::size_t end_of_name(std::size_t index) const;

    /// The index after these signs, if they stand here. Blanks between them do not count.
    std::optional<std::size_t> end_of_signs(std::size_t index, std::string_view signs) const;

    Location location(std::size_t first, std::size_t last) const;

    /// The texts of the marks, with nothing between.
    std::string text(std::size_t first, std::size_t last) const;

    /// Where the name stands in a line that begins with a row number, a bullet or a label.
    std::size_t after_prefix(std::size_t line) const;

    std::optional<WrittenHead> head_of_line(std::size_t line) const;

    bool has_heads() const { return !heads_.empty(); }

    /// Whether the word is the head of some production, with any subscript.
    bool is_nonterminal(const std::string& word) const;

private:
    void pair_brackets();

    Source source_;
    std::vector<Mark> marks_;
    std::vector<std::size_t> next_lines_;
    std::set<std::string> heads_;
};

} // namespace sdtc::layout
