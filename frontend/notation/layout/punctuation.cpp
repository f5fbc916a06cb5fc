// Exams list productions as a sentence does, with commas or semicolons between and a full stop at
// the end. Each of those signs could be a terminal, so it takes more evidence than its place.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

namespace sdtc::layout {
namespace {

bool is_separator(const Mark& mark) {
    return mark.is(",") || mark.is(";");
}

/// "…; T → …" starts a production if that gives some name its only rules.
void part_productions(const Sketch& marks, Rewriting& rewriting) {
    std::vector<std::size_t> separators;
    bool defines_more = false;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        const Mark& name = marks[index + 1];
        if (marks[index].is("{")) {
            index = marks[index].partner.value_or(index);
        } else if (is_separator(marks[index]) && name.is_name() && !name.starts_line &&
                   is_capital(name.text.front()) && marks[index + 2].is(Mark::Kind::arrow)) {
            separators.push_back(index);
            defines_more = defines_more || !marks.is_nonterminal(name.text);
        }
    }

    for (std::size_t i = 0; defines_more && i < separators.size(); ++i) {
        rewriting.replace(marks[separators[i]].start, marks[separators[i]].end, "\n");
    }
}

/// In S → print E { … } ; the sign may end a statement of the language. That is unlikely if there
/// are several, and one for each production but perhaps the last.
bool are_needless(const Sketch& marks, const std::vector<std::size_t>& signs) {
    std::size_t productions = 0;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        productions += marks.head_of_line(line) ? 1U : 0U;
    }
    return productions > 1 && signs.size() + 1 >= productions && signs.size() > 2;
}

/// A sign between a block and the end of its line is punctuation if every such block has one.
void drop_closing_signs(const Source& source, const Sketch& marks, Rewriting& rewriting,
                        Diagnostics& diagnostics) {
    std::vector<std::size_t> signs;
    bool has_plain_end = false;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        if (!marks[index].is("{") || !marks[index].partner) {
            continue;
        }

        index = *marks[index].partner;
        const Mark& next = marks[index + 1];
        has_plain_end = has_plain_end || next.starts_line;
        if (!next.starts_line && (is_separator(next) || next.is(".")) &&
            marks[index + 2].starts_line) {
            signs.push_back(index + 1);
        }
    }
    if (signs.empty()) {
        return;
    }

    const Mark& last = marks[signs.back()];
    const Location place(source, last.start, last.end - last.start);
    if (!has_plain_end && are_needless(marks, signs)) {
        diagnostics.note(
            place,
            "a sign follows every block, and is read as punctuation; quote it if it is a terminal");
        for (const std::size_t sign : signs) {
            rewriting.erase(marks[sign].start, marks[sign].end);
        }
    } else if (last.is_glued && signs.back() + 1 == marks.size()) {
        diagnostics.warning(place, fmt::format("this '{}' is read as a terminal; leave it out if "
                                               "it only ends the sentence, or else quote it",
                                               last.text));
    }
}

/// The productions may be numbered on the right, after their blocks: (1) or PR#1.
void drop_closing_numbers(const Sketch& marks, Rewriting& rewriting) {
    constexpr std::size_t longest = 3;
    std::vector<std::pair<std::size_t, std::size_t>> labels;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        if (!marks[index].is("}") || !marks[index + 1].follows_gap ||
            marks[index + 1].starts_line) {
            continue;
        }

        std::size_t end = index + 2;
        while (!marks[end].starts_line && marks[end].is_glued && end <= index + longest) {
            ++end;
        }
        std::string digits = marks.text(index + 1, end);
        std::erase_if(digits, [](char character) { return !is_digit(character); });

        if (marks[end].starts_line && end > index + 2 &&
            digits == std::to_string(labels.size() + 1)) {
            labels.emplace_back(marks[index + 1].start, marks[end - 1].end);
        }
    }

    for (std::size_t i = 0; labels.size() > 2 && i < labels.size(); ++i) {
        rewriting.erase(labels[i].first, labels[i].second);
    }
}

/// An author's aside after a block: "(where E1 is the left one)", or "-- the sum of both".
void drop_asides(const Source& source, const Sketch& marks, Rewriting& rewriting,
                 Diagnostics& diagnostics) {
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const std::size_t end = marks.next_line(line);
        std::size_t start = end;
        bool is_prose = false;

        while (start > line && !marks[start - 1].is("}") && !marks[start - 1].is("{")) {
            --start;
            is_prose = is_prose ||
                       is_one_of(lower_case(marks[start].text), {"the", "is", "this", "we", "to"});
        }

        const Mark& first = marks[start];
        const bool is_set_off = (first.is("(") && first.partner == end - 1) ||
                                is_one_of(first.text, {";", "--", "#", "%", "←"});
        if (start > line && marks[start - 1].is("}") && first.follows_gap && is_set_off &&
            is_prose && end - start > 4) {
            diagnostics.note({source, first.start, marks[end - 1].end - first.start},
                             "this is read as a comment");
            rewriting.erase(first.start, marks[end - 1].end);
        }
    }
}

} // namespace

Source strip_punctuation(const Sketch& marks, Diagnostics& diagnostics) {
    const Source& source = marks.source();
    Rewriting rewriting(source);

    part_productions(marks, rewriting);
    drop_closing_numbers(marks, rewriting);
    drop_asides(source, marks, rewriting, diagnostics);
    drop_closing_signs(source, marks, rewriting, diagnostics);
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
