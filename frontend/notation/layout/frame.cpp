// Finds how far each rule of a grammar goes. That is the end of its line, and of those that go on
// with it; or, if the file closes its rules with ';' or '.', that sign.
#include "sdtc/frontend/notation/layout/closing_signs.hpp"
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/surroundings.hpp"
#include "sdtc/frontend/notation/writer.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::layout {
namespace {

class Framer {
public:
    Framer(const Sketch& marks, Diagnostics& diagnostics)
        : marks_(marks), diagnostics_(diagnostics), rewriting_(marks.source()),
          heads_(find_rule_heads(marks)) {
        for (std::size_t i = 0; i < heads_.size(); ++i) {
            for (std::size_t index = heads_[i].body;
                 index < limit_of(i) && !is_one_of_list(heads_[i]); ++index) {
                has_bars_ = has_bars_ || marks[index].is("|");
            }
        }
    }

    Source rewrite() && {
        if (heads_.empty()) {
            refuse_first_line();
            return marks_.source();
        }

        if (const RuleHead& head = heads_.front(); head.sign == ">" || head.sign == "~") {
            diagnostics_.note(marks_.location(head.arrow, head.body),
                              "the first such sign in each line is read as its arrow");
        }

        add_heads_inside_lines();
        for (std::size_t i = 0; i < heads_.size(); ++i) {
            rules_.push_back({heads_[i], end_of_lines(heads_[i], limit_of(i)), limit_of(i)});
        }
        drop_second_grammar();
        find_closing_signs(marks_, rules_, diagnostics_);

        std::vector<std::size_t> other_lines;
        const auto skip_to = [&](std::size_t from, std::size_t to) {
            for (std::size_t line = from; line < to; line = marks_.next_line(line)) {
                if (!marks_[line].is(Mark::Kind::directive)) {
                    other_lines.push_back(line);
                }
            }
        };
        skip_to(0, heads_.front().first);
        for (const RuleExtent& rule : rules_) {
            rewrite_rule(rule);
            skip_to(rule.end, rule.limit);
        }

        strip_surroundings(marks_, rules_, other_lines, rewriting_, diagnostics_);
        return std::move(rewriting_).finish();
    }

private:
    /// The scanner might stop further down, at a quote in text that is no grammar at all.
    void refuse_first_line() const {
        const std::size_t end = marks_.next_line(0);
        for (std::size_t index = 0; index < end; ++index) {
            if (!marks_[index].is_name() && (index < 2 || marks_[index].is(Mark::Kind::arrow))) {
                return;
            }
        }

        Diagnostic error{.location = marks_.location(0, 1),
                         .message = "expected a rule here, with an arrow: 'A -> a B | ε'"};
        if (end > 1) {
            error.note("if each line is a nonterminal and then its body, give --no-arrow");
        }
        throw InputError(error);
    }

    std::size_t limit_of(std::size_t rule) const {
        return rule + 1 < heads_.size() ? heads_[rule + 1].first : marks_.size();
    }

    /// "A -> a. B -> b." The sign must also end the line, or else the name has no other rules.
    void add_heads_inside_lines() {
        std::set<std::string> names;
        for (const RuleHead& head : heads_) {
            names.insert(name_of(marks_, head));
        }

        std::vector<RuleHead> all;
        for (std::size_t i = 0; i < heads_.size(); ++i) {
            all.push_back(heads_[i]);
            const std::size_t end = end_of_lines(heads_[i], limit_of(i));

            for (std::size_t index = heads_[i].body; index + 1 < end; ++index) {
                const Mark& sign = marks_[index];
                const std::optional<RuleHead> head = sign.is(".") || sign.is(";") || sign.is(",")
                                                         ? head_at(marks_, index + 1)
                                                         : std::nullopt;
                if (!head || sign.starts_line || marks_[index + 1].starts_line ||
                    head->body > end) {
                    continue;
                }

                const bool is_closed =
                    !sign.is(",") &&
                    (marks_[end - 1].is(sign.text) ||
                     (head->sign == ":" && marks_[end - 1].is(";") && sign.is(".")));
                const bool is_new = head->sign.empty() && !names.contains(name_of(marks_, *head)) &&
                                    marks_[index + 1].text.front() < 'a';
                const bool is_alike =
                    head->sign == heads_[i].sign || head->sign.empty() ||
                    (head->sign == ":" && sign.is(".") && !marks_[index + 1].is_glued);
                if ((is_closed && is_alike) || is_new) {
                    all.push_back(*head);
                    index = head->body - 1;
                }
            }
        }
        heads_ = std::move(all);
    }

    /// The end of the head's line, and of the lines that go on with it.
    std::size_t end_of_lines(const RuleHead& head, std::size_t limit) const {
        std::size_t open_until = 0;
        std::size_t index = head.body;

        for (; index < limit && !marks_[index].is(Mark::Kind::directive); ++index) {
            const Mark& mark = marks_[index];
            if (mark.starts_line && index > open_until && !goes_on(head, index)) {
                break;
            }
            if (mark.partner < limit) {
                open_until = std::max(open_until, mark.partner.value_or(0));
            }
        }
        return index;
    }

    /// A line may begin another body with the arrow alone.
    bool repeats_arrow(const RuleHead& head, std::size_t line) const {
        return !head.sign.empty() && line > head.body &&
               marks_.end_of_signs(line, head.sign).has_value();
    }

    bool goes_on(const RuleHead& head, std::size_t line) const {
        const Mark& first = marks_[line];
        const Mark& before = marks_[line - 1];
        const bool is_alone = marks_[line + 1].starts_line;

        if (first.is("|") || first.is(Mark::Kind::arrow) || repeats_arrow(head, line) ||
            first.is("%") || (is_alone && is_closing_sign(marks_, line))) {
            return true;
        }
        if (head.sign.empty()) {
            const bool is_deeper = indentation(marks_, line) > 0 &&
                                   (head.first == heads_.front().first || !first.is("}") ||
                                    indentation(marks_, line) > indentation(marks_, head.first));
            return before.is("|") || before.is(Mark::Kind::arrow) || is_deeper ||
                   (before.is("empty") && marks_[line - 2].is("%"));
        }

        const bool is_deeper = indentation(marks_, line) > indentation(marks_, head.first);
        return follows_break(marks_, line) ? is_deeper && !is_closing_sign(marks_, line - 1)
                                           : is_deeper || before.is("|") || line == head.body;
    }

    /// Notes often go on, under a heading, with the same grammar in another form.
    void drop_second_grammar() {
        const std::string start = name_of(marks_, rules_.front().head);
        bool has_other_head = false;

        for (std::size_t i = 1; i < rules_.size(); ++i) {
            const RuleExtent& last = rules_[i - 1];
            const bool is_start = name_of(marks_, rules_[i].head) == start;
            const bool follows_heading = last.end < last.limit && follows_break(marks_, last.end) &&
                                         !marks_[last.end].is(Mark::Kind::directive);

            if (is_start && has_other_head && follows_heading) {
                const std::size_t end = last.end;
                diagnostics_.warning(marks_.location(rules_[i].head.name, rules_[i].head.arrow),
                                     "the start symbol is defined again under a heading, so this "
                                     "is taken for a second grammar, and is left out");
                rewriting_.erase(marks_[end].start, marks_.source()->text().size());
                rules_.resize(i);
                rules_.back().limit = end;
                return;
            }
            has_other_head = has_other_head || !is_start;
        }
    }

    void rewrite_rule(const RuleExtent& rule) {
        const RuleHead& head = rule.head;
        rewriting_.replace(marks_[head.first].start, marks_[head.name].start,
                           marks_[head.first].starts_line ? "" : "\n");
        if (!head.sign.empty()) {
            rewriting_.replace(marks_[head.arrow - 1].end, marks_[head.body - 1].end, " -> ");
        }
        if (rule.is_closed || !marks_[rule.end].starts_line) {
            rewriting_.replace(marks_[rule.end - 1].start, marks_[rule.end - 1].end, " ");
        }

        if (is_one_of_list(head)) {
            part_list(rule);
        } else {
            join_lines(rule);
        }
    }

    /// The C standard's "digit: one of", with the terminals on the lines below.
    bool is_one_of_list(const RuleHead& head) const {
        return head.sign == ":" && marks_[head.body].is("one") && marks_[head.body + 1].is("of") &&
               marks_[head.body + 2].starts_line;
    }

    void part_list(const RuleExtent& rule) {
        const std::size_t first = rule.head.body + 2;
        for (std::size_t index = first, end = first; index < rule.end; index = end) {
            do {
                ++end;
            } while (end < rule.end && marks_[end].is_glued);

            const std::size_t start =
                index == first ? marks_[rule.head.body].start : marks_[index - 1].end;
            const std::string_view text = marks_.location(index, end).text();
            rewriting_.replace(start, marks_[end - 1].end,
                               (index == first ? "" : " | ") + (marks_[index].is(Mark::Kind::quoted)
                                                                    ? std::string(text)
                                                                    : in_quotes(text)));
        }
    }

    /// Leaves a line apart only where the outline should warn that it is read as more of a body.
    void join_lines(const RuleExtent& rule) {
        const RuleHead& head = rule.head;
        const Mark& last = marks_[rule.end - 1];
        const bool has_body_a_line =
            head.sign == ":" && marks_[head.body].starts_line && !has_bars_ && !rule.is_closed;
        std::size_t open_until = 0;

        for (std::size_t index = head.body; index < rule.end; ++index) {
            const Mark& mark = marks_[index];
            const Mark& before = marks_[index - 1];
            const bool is_inside = rule.is_closed || index <= open_until;
            open_until =
                std::max(open_until, mark.partner < rule.end ? mark.partner.value_or(0) : 0);

            if (!mark.starts_line) {
                continue;
            }

            // Some close every line of a rule.
            const bool is_closed_too = rule.is_closed && !last.starts_line &&
                                       before.is(last.text) &&
                                       (mark.is("|") || mark.is(Mark::Kind::arrow));
            if (mark.is(Mark::Kind::arrow)) {
                rewriting_.erase(is_closed_too ? before.start : before.end, before.end);
            } else if (repeats_arrow(head, index)) {
                rewriting_.replace(
                    before.end,
                    marks_[marks_.end_of_signs(index, head.sign).value_or(index + 1) - 1].end,
                    " | ");
            } else if (has_body_a_line && index > head.body) {
                remark_on_body_a_line(index);
                rewriting_.replace(before.end, mark.start, " | ");
            } else if (is_inside || (!head.sign.empty() &&
                                     (mark.is("|") || before.is("|") || index == head.body))) {

                rewriting_.replace(is_closed_too ? before.start : before.end, mark.start, " ");
            }
        }
    }

    void remark_on_body_a_line(std::size_t line) {
        if (!std::exchange(has_remarked_, true)) {
            diagnostics_.note(
                marks_.location(line, line + 1),
                "the file has no '|', so each line below a head is read as a body of its own");
        }
    }

    const Sketch& marks_;
    Diagnostics& diagnostics_;
    Rewriting rewriting_;

    std::vector<RuleHead> heads_;
    std::vector<RuleExtent> rules_;

    bool has_bars_ = false;
    bool has_remarked_ = false;
};

} // namespace

Source frame_rules(const Sketch& marks, Diagnostics& diagnostics) {
    return Framer(marks, diagnostics).rewrite();
}

} // namespace sdtc::layout
