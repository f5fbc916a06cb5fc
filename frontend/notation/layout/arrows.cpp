// Signs that are arrows in some notes, but terminals in others. One of them is the arrow of a file
// that has none of the usual ones.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/sketch.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/characters.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

bool replace_arrows(const Sketch& marks, std::string_view arrow, Rewriting& rewriting) {
    std::optional<std::size_t> first;
    std::size_t end_of_block = 0;

    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const bool is_in_block = line < end_of_block;
        for (std::size_t index = line, last = marks.next_line(line); index < last; ++index) {
            end_of_block =
                std::max(end_of_block, marks[index].is("{") ? marks[index].partner.value_or(0) : 0);
        }

        const std::size_t name = marks.after_prefix(line);
        const std::size_t start = marks.end_of_name(name);

        // Yacc's colon may stand on the line below its head.
        const std::optional<std::size_t> end = marks.end_of_signs(start, arrow);
        if (start == name || !end || is_in_block || is_predicate_label(marks[name].text) ||
            marks[name].is("else")) {
            continue;
        }

        // A rule may start with "t =" too, but it is indented, or goes on with a call or an
        // attribute.
        const bool is_indented = first && marks[line].follows_gap && !marks[*first].follows_gap;
        const bool is_value = marks[*end].is_name() && marks[*end + 1].is_glued &&
                              (marks[*end + 1].is_dot() || marks[*end + 1].is("("));
        if (!(arrow == "=" || arrow == ":=") || !(is_indented || (first && is_value))) {
            rewriting.replace(marks[start - 1].end, marks[*end - 1].end, " -> ");
            first = first.value_or(line);
        }
    }
    return first.has_value();
}

/// With Yacc's colon comes the semicolon that ends a rule.
void drop_semicolons(const Sketch& marks, Rewriting& rewriting) {
    for (std::size_t index = 0; index < marks.size(); ++index) {
        const Mark& next = marks[index + 1];
        if (marks[index].is("{")) {
            index = marks[index].partner.value_or(index);
        } else if (marks[index].is(";") && (next.starts_line || next.is(rule_marker))) {
            rewriting.erase(marks[index].start, marks[index].end);
        }
    }
}

} // namespace

Source insert_arrows(const Source& source) {
    Rewriting rewriting(source);
    for (std::uint32_t line = 1; line <= source->line_starts().size(); ++line) {
        const std::string_view text = source->line_text(line);
        const std::size_t start = source->line_starts()[line - 1];
        const std::size_t head = text.find_first_not_of(" \t");
        if (head == std::string_view::npos || is_among(text[head], "#%/|")) {
            continue;
        }

        for (std::size_t word = head; word < text.size();) {
            const std::size_t end = std::min(text.find_first_of(" \t", word), text.size());
            if (word == head) {
                rewriting.insert(start + end, " ->");
            } else if (end == word + 1 && is_among(text[word], "'\"")) {
                rewriting.replace(start + word, start + end, in_quotes(text.substr(word, 1)));
            }
            word = text.find_first_not_of(" \t", end);
        }
    }
    return std::move(rewriting).finish();
}

Source unify_arrows(const Sketch& marks) {
    const Source& source = marks.source();
    if (marks.has_heads()) {
        return source;
    }

    Rewriting rewriting(source);
    for (const std::string_view arrow : other_arrows) {
        if (replace_arrows(marks, arrow, rewriting)) {
            if (arrow == ":") {
                drop_semicolons(marks, rewriting);
            }
            break;
        }
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
