// Subscripts in brackets, raised, or set apart by the blank that a PDF leaves.
//
// In a body, E[1] could also be four symbols. It is an occurrence only if some rule names an
// attribute in that way, as E[1].val does, which can mean nothing else.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/sketch.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/source/rewriting.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

/// What stands before and after the number. The last row is for E 1, and for <expr>1.
constexpr std::pair<std::string_view, std::string_view> subscript_forms[] = {
    {"[", "]"}, {"(", ")"}, {"^(", ")"}, {"^{(", ")}"}, {"^{", "}"},
    {"{", "}"}, {"⁽", "⁾"}, {"₍", "₎"},  {"^", ""},     {"", ""},
};

struct Subscripted {
    std::string name;
    std::string number;
    std::size_t end;

    /// What a rule must have for this to count. A number after a blank may well be a terminal, so
    /// there the number must be the same too.
    std::string evidence;
};

/// The digits of "1", "_1", "₁" or "¹".
std::string number_in(const Mark& mark) {
    constexpr std::string_view raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (const auto* found = std::ranges::find(raised, mark.text); found != std::end(raised)) {
        return std::to_string(found - std::begin(raised));
    }

    const Occurrence split = split_subscript('X' + mark.text);
    return mark.is(Mark::Kind::word) && split.name == "X" ? split.subscript : "";
}

std::optional<Subscripted> subscripted_at(const Sketch& marks, std::size_t index) {
    const auto skip = [&marks](std::size_t& next, std::string_view signs) {
        const std::optional<std::size_t> end = marks.end_of_signs(next, signs);
        next = end.value_or(next);
        return end.has_value();
    };
    if (!marks[index].is_name() || marks[index + 1].starts_line) {
        return std::nullopt;
    }

    for (const auto& [before, after] : subscript_forms) {
        std::size_t next = index + 1;
        if (!skip(next, before)) {
            continue;
        }

        const std::string number = number_in(marks[next++]);
        if (!number.empty() && skip(next, after)) {
            const std::string& name = marks[index].text;
            const bool is_apart = !marks[index + 1].is_glued;
            return Subscripted{name, number, next,
                               name + ' ' + std::string(before) + (is_apart ? ' ' + number : "")};
        }
    }
    return std::nullopt;
}

/// As in E[1].val, or in Size(<a>1) ← Size(<a>2).
bool has_attribute(const Sketch& marks, std::size_t start, std::size_t end) {
    const Mark& next = marks[end + 1];
    if (marks[end].is_dot()) {
        return next.is_name() && next.is_glued && !marks.is_nonterminal(next.text);
    }

    const auto is_setting = [](const Mark& sign) {
        return sign.is("←") || sign.is(":=");
    };
    return start >= 3 && marks[start].text.starts_with('<') && marks[start - 1].partner == end &&
           marks[start - 2].is_name() && (is_setting(marks[start - 3]) || is_setting(next));
}

std::string plain_occurrence(Subscripted occurrence) {
    std::string& name = occurrence.name;
    const std::string subscript = (name.ends_with('_') ? "" : "_") + occurrence.number;
    return name.insert(name.size() - (name.ends_with('>') ? 1 : 0), subscript);
}

} // namespace

Source unify_subscripts(const Sketch& marks) {

    std::set<std::string> evidence;
    for (std::size_t index = 0; index < marks.size(); ++index) {
        const std::optional<Subscripted> found = subscripted_at(marks, index);
        if (found && has_attribute(marks, index, found->end)) {
            evidence.insert(found->evidence);
        }
    }

    Rewriting rewriting(marks.source());
    for (std::size_t index = 0; index < marks.size() && !evidence.empty(); ++index) {
        const std::optional<Subscripted> found = subscripted_at(marks, index);
        if (found && evidence.contains(found->evidence)) {
            // A letter may follow a bracket at once, and must not join the subscript.
            const bool needs_blank = marks[found->end].is(Mark::Kind::word);
            rewriting.replace(marks[index].start, marks[found->end - 1].end,
                              plain_occurrence(*found) + (needs_blank ? " " : ""));
        }
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
