// To skip a line that was meant as a rule would change the language. So a line goes with a note
// only if it lists symbols that the rules have, and with a warning if it is other text. A line
// that looks like part of a rule is an error.
#include "sdtc/frontend/notation/layout/surroundings.hpp"

#include "sdtc/frontend/notation/layout/labels.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::layout {
namespace {

class Surroundings {
public:
    Surroundings(const Sketch& marks, const std::vector<RuleExtent>& rules)
        : marks_(marks), rules_(rules) {
        for (const auto& [head, end, limit, is_closed] : rules) {
            heads_.insert(name_of(marks, head));
            ends_.insert(end);
            for (std::size_t index = head.body; index < end; ++index) {
                used_.insert(marks.text(index, std::max(marks.end_of_name(index), index + 1)));
                bodies_ += marks[index].text + ' ';
            }
        }
    }

    /// Whether the line has only labels, numbers, signs, and symbols of the rules.
    bool is_list(std::size_t line) const {
        for (std::size_t index = line; index < marks_.next_line(line);
             index = after_symbol(index)) {
            const std::string word = marks_.text(index, after_symbol(index));
            const bool is_known = heads_.contains(word) || used_.contains(word) ||
                                  labels_list(word) ||
                                  (word.size() <= 2 && bodies_.find(word) != std::string::npos);
            if (marks_[index].is_name() && !is_known) {
                return false;
            }
        }
        return true;
    }

    bool adjoins_rule(std::size_t line) const {
        return ends_.contains(line) && !follows_break(marks_, line);
    }

    void refuse_if_faulty_rule(std::size_t line) const {
        const std::size_t end = marks_.next_line(line);
        const std::size_t second = after_symbol(line);
        const std::string name = marks_.text(line, second);

        std::size_t arrow = line;
        std::size_t bar = line;
        for (; arrow < end && !marks_[arrow].is(Mark::Kind::arrow); ++arrow) {
        }
        for (; bar < end && !marks_[bar].is("|"); ++bar) {
        }

        // Prose may have an arrow too, but only after some words.
        constexpr std::size_t longest_left_side = 4;
        if (arrow < end && arrow > line && arrow <= marks_.after_prefix(line) + longest_left_side &&
            !head_at(marks_, marks_.after_prefix(line))) {
            throw InputError(marks_.location(line, arrow),
                             fmt::format("the left side of a rule must be one nonterminal, not {}",
                                         quote(marks_.location(line, arrow).text())));
        }

        if (arrow == line && bar < end && is_list(line)) {
            throw InputError(marks_.location(line, line + 1),
                             "expected a nonterminal before this arrow");
        }

        const bool is_table = bar == line && end > line + 1 && marks_[end - 1].is("|");
        const bool lacks_rules =
            used_.contains(name) && !heads_.contains(name) && second < end &&
            (name.starts_with('<') ||
             (is_one_capital(name) && !is_one_of(marks_[second].text, {"=", ":"})));
        const bool has_bodies = bar < end && !is_table &&
                                (bar == line || heads_.contains(name) || used_.contains(name)) &&
                                !is_row_of_symbols(line);
        const bool is_rest_of_body = adjoins_rule(line) && !may_adjoin(line);

        if ((lacks_rules && !is_row_of_symbols(line)) || has_bodies || is_rest_of_body) {
            const bool has_other_arrow =
                second < end && marks_[second].is(Mark::Kind::sign) && marks_[line].is_name();
            Diagnostic error{.location = marks_.location(line, line + 1),
                             .message = "expected a rule here, with an arrow: 'A -> a B | ε'"};
            if (has_other_arrow) {
                error = {.location = marks_.location(second, second + 1),
                         .message = "expected an arrow here: '->', '→' or '::='"};
            }
            if (is_rest_of_body) {
                error.note("if this line goes on with the body above, indent it");
            }
            throw InputError(error);
        }
    }

    /// The mark of the start symbol: one under a label, or else one that stands alone.
    std::optional<std::size_t> find_start(const std::vector<std::size_t>& lines) const {
        std::vector<std::size_t> lone;
        for (const std::size_t line : lines) {
            const std::optional<std::size_t> name = only_nonterminal(line);
            if (!name) {
                continue;
            }

            const SourceFile& file = *marks_.source();
            const std::uint32_t number = file.line_of(marks_[line].start);
            const bool is_alone = *name == line && after_symbol(line) == marks_.next_line(line);
            const std::string label = is_alone && number > 1
                                          ? std::string(file.line_text(number - 1))
                                          : marks_.text(line, *name);
            const bool follows_rule = is_alone && adjoins_rule(line);

            if ((labels_start(label) && !follows_rule) || is_one_of(label, {"S=", "S:", "S:="})) {
                return name;
            }
            const bool ends_list =
                line > 0 && !ends_.contains(line) && is_one_of(marks_[line - 1].text, {",", "{"});
            if (is_alone && !ends_list &&
                (line < rules_.front().head.first || line >= rules_.back().end)) {
                lone.push_back(line);
            }
        }
        return lone.size() == 1 ? std::optional(lone.front()) : std::nullopt;
    }

    std::size_t after_symbol(std::size_t index) const {
        return std::max(marks_.end_of_name(index), index + 1);
    }

private:
    /// The line's last name, if that is a nonterminal and only labels come before it.
    std::optional<std::size_t> only_nonterminal(std::size_t line) const {
        std::optional<std::size_t> last;
        for (std::size_t index = line; index < marks_.next_line(line);
             index = after_symbol(index)) {
            if (!marks_[index].is_name()) {
                continue;
            }
            if (last && *last != line && heads_.contains(marks_[*last].text)) {
                return std::nullopt;
            }
            last = index;
        }
        return last && heads_.contains(marks_.text(*last, after_symbol(*last))) ? last
                                                                                : std::nullopt;
    }

    /// Before the rules, a list of the terminals may have '|' among them.
    bool is_row_of_symbols(std::size_t line) const {
        return line < rules_.front().head.first && is_list(line);
    }

    /// What may come directly after a rule, where a line is more likely to be the rest of its body:
    /// a row of signs, a heading, or the start symbol at the very end.
    bool may_adjoin(std::size_t line) const {
        const std::size_t end = marks_.next_line(line);
        bool is_signs = true;
        for (std::size_t index = line; index < end; ++index) {
            is_signs = is_signs && marks_[index].is(Mark::Kind::sign);
        }

        const bool is_last = line >= rules_.back().end;
        const bool is_ruled = marks_[line].is(Mark::Kind::sign) && marks_[line + 1].is_glued &&
                              marks_[line + 1].text.starts_with(marks_[line].text.front());
        const std::string name = marks_.text(line, after_symbol(line));
        const bool is_labelled =
            labels_list(name) &&
            (is_one_of(marks_[line + 1].text, {":", "="}) || name.size() > 3) &&
            !used_.contains(name);
        const bool is_first_head =
            end == after_symbol(line) && name == name_of(marks_, rules_.front().head);

        return is_ruled || (is_signs && is_last) ||
               (marks_[end - 1].is(":") && !used_.contains(name)) ||
               (is_last && (is_labelled || (is_first_head && end == marks_.size()) ||
                            (end == line + 1 && is_one_of(lower_case(name), {"end", "0"}) &&
                             !used_.contains(name))));
    }

    const Sketch& marks_;
    const std::vector<RuleExtent>& rules_;

    std::set<std::string> heads_;
    std::set<std::string> used_;
    std::set<std::size_t> ends_;

    /// The text of all bodies, in which a short terminal may be glued to others.
    std::string bodies_;
};

std::string lines_left_out(std::size_t count, std::string_view what) {
    return count == 1 ? fmt::format("this line {}, and is left out", what)
                      : fmt::format("this line {}, and is left out with {} like it", what,
                                    count_of(count - 1, "other"));
}

} // namespace

void strip_surroundings(const Sketch& marks, const std::vector<RuleExtent>& rules,
                        const std::vector<std::size_t>& lines, Rewriting& rewriting,
                        Diagnostics& diagnostics) {
    if (lines.empty()) {
        return;
    }

    const Surroundings surroundings(marks, rules);
    const std::optional<std::size_t> start = surroundings.find_start(lines);
    std::vector<Location> lists;
    std::vector<Location> prose;
    bool is_in_other_rule = false;

    for (const std::size_t line : lines) {
        const std::size_t end = marks.next_line(line);
        const Location whole = marks.location(line, end);

        if (start >= line && start < end) {
            const std::string name = marks.text(*start, surroundings.after_symbol(*start));
            diagnostics.note(whole,
                             fmt::format("this line is read as naming the start symbol, {}", name));
            rewriting.replace(marks[line].start, marks[end - 1].end, "%start " + name);
            continue;
        }

        // A rule with another arrow than the file's is left out whole.
        is_in_other_rule =
            head_at(marks, line).has_value() || (is_in_other_rule && marks[line].is("|"));
        if (!is_in_other_rule || surroundings.adjoins_rule(line)) {
            surroundings.refuse_if_faulty_rule(line);
        }
        const bool is_among_rules = line > rules.front().head.first && line < rules.back().end;
        (surroundings.is_list(line) && !is_among_rules ? lists : prose).push_back(whole);
        rewriting.erase(marks[line].start, marks[end - 1].end);
    }

    if (!lists.empty()) {
        diagnostics.note(lists.front(),
                         lines_left_out(lists.size(), "only lists symbols or heads a list"));
    }
    if (!prose.empty()) {
        diagnostics.warning(prose.front(), lines_left_out(prose.size(), "is no rule"));
    }
}

} // namespace sdtc::layout
