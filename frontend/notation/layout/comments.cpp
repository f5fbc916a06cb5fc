// The scanner knows the comments // and, at the start of a line, #. The signs of the others may be
// terminals, as in ( * | / ) or w # w, so each needs more than its opening sign.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::layout {
namespace {

/// Follows the text itself and not its marks, since a quote or a // inside a comment means nothing.
class BlockComments {
public:
    BlockComments(const Source& source, Rewriting& rewriting)
        : text_(source->text()), cursor_(Location(source, 0, text_.size())), rewriting_(rewriting) {
    }

    void strip() {
        while (!cursor_.at_end()) {
            cursor_.skip_blanks();
            if (marks_in_line_ == 0 && cursor_.peek() == '#') {
                cursor_.skip_to_line_end();
            }

            if (cursor_.at_line_end()) {
                cursor_.take();
                marks_in_line_ = 0;
            } else if (const std::optional<std::size_t> end = end_of_comment()) {
                erase_comment(*end);
            } else {
                const Mark mark = take_mark(cursor_, marks_in_line_ == 0);
                if (marks_in_line_++ == 0 && mark.is_name()) {
                    describes_comments_ =
                        lower_case(mark.text).find("comment") != std::string::npos;
                }
            }
        }
    }

private:
    std::optional<std::size_t> end_of_comment() {
        const bool is_pascal = cursor_.looks_at(U"(*");
        if ((!is_pascal && !cursor_.looks_at(U"/*")) ||
            (marks_in_line_ > 0 && describes_comments_)) {
            return std::nullopt;
        }

        // The place of the next closing sign is kept, so that unclosed ones cost linear time.
        std::size_t& closing = is_pascal ? pascal_closing_ : c_closing_;
        const std::size_t start = cursor_.offset() + 2;
        closing = closing < start ? text_.find(is_pascal ? "*)" : "*/", start) : closing;
        if (closing == std::string_view::npos) {
            if (marks_in_line_ == 0) {
                cursor_.move_to(start);
                throw InputError(cursor_.since(start - 2), "this comment is never closed");
            }
            return std::nullopt;
        }
        if (marks_in_line_ == 0) {
            return closing + 2;
        }

        constexpr std::size_t longest_in_line = 2000;
        const std::string_view inside = text_.substr(start, closing - start);
        if (inside.size() > longest_in_line) {
            return std::nullopt;
        }

        const std::size_t first = inside.find_first_not_of(" \t");
        const std::size_t line_end = std::min(inside.find('\n'), inside.size());
        const bool is_choice =
            first != std::string_view::npos && (inside[first] == '|' || inside[first] == ')');
        const bool hides_rule = inside.find("->", line_end) != std::string_view::npos ||
                                inside.find("::=", line_end) != std::string_view::npos ||
                                inside.find("→", line_end) != std::string_view::npos;
        const bool is_group = is_pascal && inside.substr(0, line_end).find(')') <
                                               inside.substr(0, line_end).find('(');
        return is_choice || hides_rule || is_group ? std::nullopt : std::optional(closing + 2);
    }

    void erase_comment(std::size_t end) {
        const std::size_t start = cursor_.offset();
        cursor_.move_to(end);

        // What follows a comment at the start of a line is not indented.
        if (marks_in_line_ == 0) {
            cursor_.skip_blanks();
        }
        const bool has_lines = cursor_.since(start).text().find('\n') != std::string_view::npos;
        rewriting_.replace(start, cursor_.offset(),
                           marks_in_line_ == 0 ? ""
                           : has_lines         ? "\n "
                                               : " ");
    }

    std::string_view text_;
    PlainCursor cursor_;
    Rewriting& rewriting_;

    std::size_t marks_in_line_ = 0;
    std::size_t c_closing_ = 0;
    std::size_t pascal_closing_ = 0;

    /// In the rule of `comment`, /* and */ are terminals.
    bool describes_comments_ = false;
};

/// Whether a '#' or a "--" inside a line begins a comment.
bool opens_comment(const Sketch& marks, std::size_t index, std::size_t end, bool quotes_terminals) {
    const Mark& sign = marks[index];
    const Mark& before = marks[index - 1];
    if (index + 1 == end || !(sign.is("#") || sign.is("--"))) {
        return false;
    }
    if (sign.starts_line) {
        return sign.is("--") && !marks.head_of_line(index);
    }

    std::size_t words = 0;
    bool has_bar = false;
    for (std::size_t next = index + 1; next < end; ++next) {
        words += marks[next].is_name() && marks[next].text.size() > 1 &&
                         !marks.is_nonterminal(marks[next].text)
                     ? 1U
                     : 0U;
        has_bar = has_bar || marks[next].is("|");
    }

    // In Grammophone's notation a rule ends with its dot, and '#' is never a symbol.
    if (sign.is("#") &&
        (before.is(".") || (before.is(";") && words > 0) ||
         (marks[marks.size() - 1].is(".") && !marks[end - 1].is(".") && words > 0 && !has_bar))) {
        return true;
    }
    if (sign.is_glued || marks[index + 1].is_glued || has_bar) {
        return false;
    }
    return words >= 3 || (words > 0 && (quotes_terminals || sign.follows_gap));
}

} // namespace

Source strip_block_comments(const Sketch& marks) {
    const std::string_view text = marks.source()->text();
    Rewriting rewriting(marks.source());
    if (text.find("/*") != std::string_view::npos || text.find("(*") != std::string_view::npos) {
        BlockComments(marks.source(), rewriting).strip();
    }
    return std::move(rewriting).finish();
}

Source strip_line_comments(const Sketch& marks, Diagnostics& diagnostics) {
    std::size_t quotations = 0;
    for (std::size_t index = 0; index < marks.size(); ++index) {
        quotations += marks[index].is(Mark::Kind::quoted) ? 1U : 0U;
    }

    Rewriting rewriting(marks.source());
    bool has_remarked = false;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const std::size_t end = marks.next_line(line);

        // A line with many of these signs has them as terminals.
        std::size_t tries = 4;
        for (std::size_t index = line; index < end && tries > 0; ++index) {
            tries -= marks[index].is("#") || marks[index].is("--") ? 1U : 0U;
            if (!opens_comment(marks, index, end, quotations > 1)) {
                continue;
            }

            const bool is_plain =
                index == line || marks[index - 1].is(".") || marks[index - 1].is(";");
            if (!is_plain && !std::exchange(has_remarked, true)) {
                diagnostics.note(
                    marks.location(index, end),
                    "this is read as a comment; quote its first sign if that is a terminal");
            }
            rewriting.erase(marks[index].start, marks[end - 1].end);
            break;
        }
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
