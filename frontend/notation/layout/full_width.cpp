// A Chinese or Japanese keyboard types ｜ and （ for | and (. A grammar may also have them as
// terminals, so they are changed only if one stands as a bar or an arrow, or beside its twin.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

namespace sdtc::layout {
namespace {

bool is_full_width(const Sketch& marks, std::size_t index) {
    const Mark& mark = marks[index];
    return mark.is(Mark::Kind::sign) && mark.end - mark.start > mark.text.size() &&
           with_ascii_twins(marks.location(index, index + 1).text()) != mark.text;
}

} // namespace

Source narrow_signs(const Sketch& marks, Diagnostics& diagnostics) {
    std::vector<std::size_t> signs;
    std::optional<std::size_t> evidence;
    std::set<std::string> narrow;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        if (is_full_width(marks, index)) {
            signs.push_back(index);
        } else if (marks[index].is(Mark::Kind::sign)) {
            narrow.insert(marks[index].text);
        }
    }
    for (const std::size_t index : signs) {
        const bool is_arrow =
            index > 0 && marks[index - 1].starts_line && marks[index - 1].is_name();
        const bool is_mixed =
            narrow.contains(marks[index].text) ||
            (marks[index].partner && !is_full_width(marks, *marks[index].partner));
        if (!evidence && (marks[index].is("|") || is_arrow || is_mixed || !marks.has_heads())) {
            evidence = index;
        }
    }

    if (!evidence) {
        if (!signs.empty()) {
            const Location first = marks.location(signs.front(), signs.front() + 1);
            diagnostics.note(first,
                             fmt::format("{} is a full-width sign, and another terminal than {}",
                                         quote(first.text()), quote(marks[signs.front()].text)));
        }
        return marks.source();
    }

    diagnostics.note(marks.location(*evidence, *evidence + 1),
                     "full-width signs are read as ASCII's; quote one to keep it");
    Rewriting rewriting(marks.source());
    for (const std::size_t index : signs) {
        rewriting.replace(marks[index].start, marks[index].end, marks[index].text);
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
