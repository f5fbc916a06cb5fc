// Cuts the text into marks, pairs its brackets, and collects the heads of its productions.
#include "sdtc/frontend/notation/layout/sketch.hpp"

#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::layout {
namespace {

using MarkKind = Mark::Kind;

/// Every other sign is one character.
constexpr std::u32string_view long_signs[] = {U":=", U"==", U"!=", U"<=", U">=", U"+=", U"-=",
                                              U"*=", U"<-", U"++", U"--", U"||", U"$$", U".."};

/// The most marks in a row number and a label, as in "2. Syntax rule:".
constexpr std::size_t longest_prefix = 7;

/// Takes a quotation if one is closed on this line. TeX opens one with a backtick.
bool take_quotation(PlainCursor& cursor) {
    const char32_t mark = cursor.peek();
    if (!cursor.at_quote() && (mark != '`' || cursor.peek(1) <= ' ')) {
        return false;
    }
    if (cursor.peek(1) == '\\' && cursor.peek(2) == mark && cursor.peek(3) <= ' ') {
        return cursor.take_if(std::u32string{mark, '\\', mark});
    }

    // Curly quotes inside straight ones are part of the text.
    const auto take_is_straight = [](PlainCursor& at) {
        const std::size_t before = at.offset();
        at.take();
        return at.offset() == before + 1;
    };

    PlainCursor ahead = cursor;
    const bool opens_straight = take_is_straight(ahead);
    while (!ahead.at_line_end()) {
        const char32_t character = ahead.peek();
        const bool is_straight = take_is_straight(ahead);

        if ((character == mark && (is_straight || !opens_straight)) ||
            (mark == '`' && character == '\'')) {
            cursor = ahead;
            return true;
        }
        if (character == '\\' && !ahead.at_line_end()) {
            ahead.take();
        }
    }
    return false;
}

bool at_directive_line(PlainCursor cursor) {
    return cursor.take_if(U"%") && is_letter(cursor.peek()) &&
           !is_one_of(cursor.take_word(), {"empty", "prec", "before"});
}

} // namespace

Mark take_mark(PlainCursor& cursor, bool starts_line) {
    const std::size_t start = cursor.offset();

    if (starts_line && at_directive_line(cursor)) {
        cursor.skip_to_line_end();
        return {MarkKind::directive};
    }
    if (take_arrow(cursor)) {
        return {MarkKind::arrow};
    }
    if (take_quotation(cursor)) {
        return {MarkKind::quoted, std::string(cursor.since(start).text())};
    }
    if (std::optional<std::string> name = cursor.take_angled_name()) {
        return {MarkKind::word, std::move(*name)};
    }
    if (is_word_character(cursor.peek())) {
        return {MarkKind::word, cursor.take_word()};
    }

    const char32_t first = half_width(cursor.peek());
    for (const std::u32string_view sign : long_signs) {
        if (sign.front() == first && cursor.take_sign(sign)) {
            return {MarkKind::sign, std::string(sign.begin(), sign.end())};
        }
    }
    return {MarkKind::sign, to_utf8(half_width(cursor.take()))};
}

bool is_attribute_dot(std::string_view sign) {
    return is_one_of(sign, {".", "·", "⋅", "•", "∙"});
}

bool Mark::is_number() const {
    return kind == Kind::word && std::ranges::all_of(text, is_digit<char>);
}

Sketch::Sketch(const Location& text) : source_(text.source) {
    PlainCursor cursor(text);
    bool starts_line = true;

    while (!cursor.at_end()) {
        const std::size_t before = cursor.offset();
        cursor.skip_blanks();
        const std::string_view blanks = cursor.since(before).text();

        if (starts_line && cursor.peek() == '#') {
            cursor.skip_to_line_end();
        }
        if (cursor.at_line_end()) {
            cursor.take();
            starts_line = true;
            continue;
        }

        const std::size_t start = cursor.offset();
        Mark& mark = marks_.emplace_back(take_mark(cursor, starts_line));
        mark.start = start;
        mark.end = cursor.offset();
        mark.starts_line = std::exchange(starts_line, false);
        mark.is_glued = blanks.empty() && !mark.starts_line;
        mark.follows_gap = character_count(blanks) > 1 || blanks == "\t" || blanks == "\u3000";
    }

    marks_.push_back({.start = cursor.offset(), .end = cursor.offset()});
    pair_brackets();

    next_lines_.resize(size());
    for (std::size_t index = size(); index > 0; --index) {
        next_lines_[index - 1] = marks_[index].starts_line ? index : next_lines_[index];
    }

    for (std::size_t line = 0; line < size(); line = next_line(line)) {
        if (const std::optional<WrittenHead> head = head_of_line(line)) {
            heads_.insert(split_occurrence(this->text(head->name, head->arrow)).name);
        }
    }
}

/// Each kind of bracket is paired on its own, since a body may have an odd one as a terminal.
void Sketch::pair_brackets() {
    for (const std::string_view pair : {"()", "[]", "{}"}) {
        std::vector<std::size_t> open;

        for (std::size_t index = 0; index < size(); ++index) {
            if (marks_[index].is(pair.substr(0, 1))) {
                open.push_back(index);
            } else if (marks_[index].is(pair.substr(1)) && !open.empty()) {
                marks_[index].partner = open.back();
                marks_[open.back()].partner = index;
                open.pop_back();
            }
        }
    }
}

std::size_t Sketch::next_line(std::size_t index) const {
    return index < size() ? next_lines_[index] : index + 1;
}

std::size_t Sketch::end_of_name(std::size_t index) const {
    constexpr std::size_t most_hyphens = 20;
    const Sketch& marks = *this;
    if (!marks[index].is_name()) {
        return index;
    }

    std::size_t end = index + 1;
    while (end < index + 2 * most_hyphens && marks[end].is("-") && marks[end].is_glued &&
           marks[end + 1].is_glued && marks[end + 1].is_name()) {
        end += 2;
    }
    return end;
}

std::optional<std::size_t> Sketch::end_of_signs(std::size_t index, std::string_view signs) const {
    while (!signs.empty() && (*this)[index].is(MarkKind::sign) &&
           signs.starts_with((*this)[index].text)) {
        signs.remove_prefix((*this)[index++].text.size());
    }
    return signs.empty() ? std::optional(index) : std::nullopt;
}

Location Sketch::location(std::size_t first, std::size_t last) const {
    return {source_, (*this)[first].start, (*this)[last - 1].end - (*this)[first].start};
}

std::string Sketch::text(std::size_t first, std::size_t last) const {
    std::string whole;
    for (std::size_t index = first; index < last; ++index) {
        whole += (*this)[index].text;
    }
    return whole;
}

std::size_t Sketch::after_prefix(std::size_t line) const {
    const Sketch& marks = *this;
    const auto is_row_name = [](const Mark& mark) {
        return mark.is_number() || (mark.is_name() && mark.text.size() <= 3);
    };

    // "(1)", "[a]", "1.", "ii)", "1" or a bullet
    std::size_t index = line;
    if (marks[index].partner == index + 2 && !marks[index].is("{") &&
        is_row_name(marks[index + 1])) {
        index += 3;
    } else if (marks[index].is_number()) {
        index += marks[index + 1].is(MarkKind::sign) ? 2U : 1U;
    } else if (is_row_name(marks[index]) &&
               (marks[index + 1].is(")") ||
                (marks[index + 1].is(".") && !marks[index + 2].is_glued))) {
        index += 2;
    } else if (marks[index].is(MarkKind::sign) && !marks[index].partner && !marks[index].is("|")) {
        index += 1;
    }
    return std::min(index, next_line(line));
}

std::optional<WrittenHead> Sketch::head_of_line(std::size_t line) const {
    const Sketch& marks = *this;
    std::size_t name = after_prefix(line);

    // A label is any words before a colon.
    std::size_t colon = name;
    while (marks[colon].is(MarkKind::word) && colon < line + longest_prefix) {
        ++colon;
    }
    if (colon > name && marks[colon].is(":")) {
        name = colon + 1;
    }

    const std::size_t arrow = end_of_name(name);
    if (arrow == name || !marks[arrow].is(MarkKind::arrow) || arrow >= next_line(line)) {
        return std::nullopt;
    }
    return WrittenHead{name, arrow};
}

bool Sketch::is_nonterminal(const std::string& word) const {
    return !word.empty() && heads_.contains(split_occurrence(word).name);
}

} // namespace sdtc::layout
