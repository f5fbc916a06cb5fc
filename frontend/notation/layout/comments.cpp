// The scanner knows the comments // and, at the start of a line, #. The signs of the others may be
// terminals, as in ( * | / ) or w # w, so each needs more than its opening sign.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/rule_heads.hpp"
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
                begins_body_ = mark.is("|") || mark.is(Mark::Kind::arrow);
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
        const bool starts_line = marks_in_line_ == 0 && !(is_pascal && begins_body_);
        if (closing == std::string_view::npos) {
            if (starts_line && !begins_body_ && (!is_pascal || cursor_.peek(2) <= ' ')) {
                cursor_.move_to(start);
                throw InputError(cursor_.since(start - 2), "this comment is never closed");
            }
            return std::nullopt;
        }
        if (starts_line) {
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
    bool begins_body_ = false;
    std::size_t c_closing_ = 0;
    std::size_t pascal_closing_ = 0;

    /// In the rule of `comment`, /* and */ are terminals.
    bool describes_comments_ = false;
};

/// How many words follow the mark in its line, if the rest of the line reads as prose; or else 0.
std::size_t count_prose(const Sketch& marks, std::size_t index, std::size_t end) {
    std::size_t words = 0;
    std::size_t signs = 0;
    for (std::size_t next = index + 1; next < end; ++next) {
        const Mark& mark = marks[next];
        if (mark.is("|")) {
            return 0;
        }
        const bool is_word = mark.is_name() && mark.text.size() > 1 && !mark.is_glued &&
                             !marks.is_nonterminal(mark.text);
        words += is_word ? 1U : 0U;
        signs += mark.is(Mark::Kind::sign) && !mark.is_glued ? 1U : 0U;
    }
    return words > 2 * signs ? words : 0;
}

/// Whether the last line ends with a dot, perhaps before a comment.
bool ends_with_dot(const Sketch& marks) {
    for (std::size_t index = marks.size(); index > 0; --index) {
        if (marks[index - 1].is(".") && (index == marks.size() || marks[index].is("#"))) {
            return true;
        }
        if (marks[index - 1].starts_line) {
            break;
        }
    }
    return false;
}

/// Whether a '#' or a "--" begins a comment.
bool opens_comment(const Sketch& marks, std::size_t index, std::size_t end, bool quotes_signs,
                   bool is_dotted) {
    const Mark& sign = marks[index];
    const Mark& before = marks[index - 1];
    if (index + 1 == end || !(sign.is("#") || sign.is("--"))) {
        return false;
    }

    const std::size_t words = count_prose(marks, index, end);
    const bool begins_body = before.is("|") || before.is(Mark::Kind::arrow);
    if (sign.starts_line) {
        return !begins_body && !marks.head_of_line(index) &&
               (words > 1 || indentation(marks, index) == 0);
    }

    // In Grammophone's notation a rule ends with its dot, and '#' is never a symbol.

    if (sign.is("#") && is_dotted && marks[end - 1].is(".") && !before.is(".")) {
        return false;
    }
    if (sign.is("#") && ((is_dotted && before.is(".") && !marks[index + 1].is("|")) ||
                         (words > 0 && !begins_body && (before.is(";") || is_dotted)))) {
        return true;
    }
    if (sign.is_glued || marks[index + 1].is_glued) {
        return false;
    }

    // With Python's arrow and its quotes come its comments, whatever they hold.
    if (sign.is("#") && quotes_signs && !begins_body) {
        return words > 0 || !marks.has_heads();
    }
    return sign.follows_gap ? words > (begins_body ? 1 : 0) : sign.is("#") && words > 2;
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

Source strip_hash_bullets(const Sketch& marks, Diagnostics& diagnostics) {
    const Source& source = marks.source();
    if (marks.has_heads()) {
        return source;
    }

    Rewriting rewriting(source);
    std::optional<Location> first;
    for (std::uint32_t line = 1; line <= source->line_starts().size(); ++line) {
        const std::string_view text = source->line_text(line);
        const std::size_t start = source->line_starts()[line - 1];
        if (!text.starts_with('#')) {
            continue;
        }

        const Sketch rest(Location(source, start + 1, text.size() - 1));
        if (const std::optional<RuleHead> head = head_at(rest, 0);
            head && head->body < rest.size()) {
            rewriting.erase(start, rest[0].start);
            first = first.value_or(Location(source, start, 1));
        }
    }
    if (!first || !find_rule_heads(marks).empty()) {
        return source;
    }

    diagnostics.note(*first,
                     "every rule follows a '#', so that is read as a bullet, and not as a comment");
    return std::move(rewriting).finish();
}

Source strip_line_comments(const Sketch& marks, Diagnostics& diagnostics) {
    const bool quotes_signs = has_quoted_sign(marks);
    const bool is_dotted = ends_with_dot(marks);
    Rewriting rewriting(marks.source());
    bool has_remarked = false;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const std::size_t end = marks.next_line(line);

        // A line with many of these signs has them as terminals.
        std::size_t tries = 4;
        for (std::size_t index = line; index < end && tries > 0; ++index) {
            tries -= marks[index].is("#") || marks[index].is("--") ? 1U : 0U;
            if (!opens_comment(marks, index, end, quotes_signs, is_dotted)) {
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
