// Finds how far each rule of a grammar goes. That is the end of its line, and of those that go on
// with it; or, if the file closes its rules with ';' or '.', that sign.
//
// Both signs are common terminals. With a usual arrow they close rules only if all rules end so,
// and something else speaks for it. With another arrow the closing sign is the custom.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/surroundings.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace sdtc::layout {
namespace {

class Framer {
public:
    Framer(const Sketch& marks, Diagnostics& diagnostics)
        : marks_(marks), diagnostics_(diagnostics), rewriting_(marks.source()),
          heads_(find_rule_heads(marks)) {
        for (std::size_t index = 0; index < marks.size(); ++index) {
            const std::string& text = marks[index].text;
            has_bars_ = has_bars_ || marks[index].is("|");
            quotes_signs_ = quotes_signs_ || (marks[index].is(Mark::Kind::quoted) &&
                                              is_bare_sign(text.substr(1, text.size() - 2)));
        }
    }

    Source rewrite() && {
        if (heads_.empty()) {
            refuse_first_line();
            return marks_.source();
        }

        add_heads_inside_lines();
        for (std::size_t i = 0; i < heads_.size(); ++i) {
            rules_.push_back({heads_[i], end_of_lines(heads_[i], limit_of(i))});
        }
        choose_closing_signs();

        std::vector<std::size_t> other_lines;
        const auto skip_to = [&](std::size_t from, std::size_t to) {
            for (std::size_t line = from; line < to; line = marks_.next_line(line)) {
                if (!marks_[line].is(Mark::Kind::directive)) {
                    other_lines.push_back(line);
                }
            }
        };
        skip_to(0, heads_.front().first);
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            rewrite_rule(rules_[i], limit_of(i));
            skip_to(rules_[i].end, limit_of(i));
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
        throw InputError(marks_.location(0, 1),
                         "expected a rule here, with an arrow: 'A -> a B | ε'");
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
                if (!head || marks_[index + 1].starts_line || head->body > end) {
                    continue;
                }

                const bool is_closed =
                    !sign.is(",") &&
                    (marks_[end - 1].is(sign.text) ||
                     (head->sign == ":" && marks_[end - 1].is(";") && sign.is(".")));
                const bool is_new = head->sign.empty() && !names.contains(name_of(marks_, *head)) &&
                                    marks_[index + 1].text.front() < 'a';
                const bool is_alike = head->sign == heads_[i].sign || head->sign.empty() ||
                                      (head->sign == ":" && sign.is("."));
                if ((is_closed && is_alike) || is_new) {
                    all.push_back(*head);
                    index = head->body - 1;
                }
            }
        }
        heads_ = std::move(all);
    }

    bool is_closing_sign(std::size_t index) const {
        return marks_[index].is(";") || (marks_[index].is(".") && !marks_[index - 1].is(".."));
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

    bool goes_on(const RuleHead& head, std::size_t line) const {
        const Mark& first = marks_[line];
        const Mark& before = marks_[line - 1];
        const bool is_alone = marks_[line + 1].starts_line;

        if (first.is("|") || first.is(Mark::Kind::arrow) || first.is("%") ||
            (is_alone && is_closing_sign(line))) {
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
        return follows_break(marks_, line) ? is_deeper && !is_closing_sign(line - 1)
                                           : is_deeper || before.is("|") || line == head.body;
    }

    /// Where the rule's closing sign is: at its end, or at the end of a later line.
    std::optional<std::size_t> find_closing_sign(const RuleExtent& rule, std::size_t limit,
                                                 std::string_view sign) const {
        for (std::size_t end = rule.end; end > rule.head.body && end <= limit;
             end = marks_.next_line(end)) {
            if (marks_[end - 1].is(sign) && (sign == "," || is_closing_sign(end - 1))) {
                return end - 1;
            }
            if (marks_[end].is(Mark::Kind::directive) ||
                (follows_break(marks_, end) && sign != ".")) {
                break;
            }
        }
        return std::nullopt;
    }

    /// Grammophone closes its two kinds of rule differently, so each arrow has its own sign.
    void choose_closing_signs() {
        std::map<std::string_view, std::vector<std::size_t>> rules_by_arrow;
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            rules_by_arrow[rules_[i].head.sign].push_back(i);
        }

        for (const auto& [arrow, rules] : rules_by_arrow) {
            for (const std::string_view sign : {";", ".", ","}) {
                if (closes(rules, sign)) {
                    closing_signs_[arrow] = sign;
                    break;
                }
            }
        }
    }

    struct Endings {
        std::size_t closed = 0;
        std::optional<std::size_t> first;
        bool is_last_closed = false;
        bool is_ever_glued = false;
        bool has_own_line = false;
        bool starts_rule_in_line = false;

        /// How many bodies before a bar end with the sign, and how many do not.
        std::size_t closed_bodies = 0;
        std::size_t open_bodies = 0;
    };

    Endings endings_of(const std::vector<std::size_t>& rules, std::string_view sign) const {
        Endings endings;
        for (const std::size_t i : rules) {
            const std::optional<std::size_t> at = find_closing_sign(rules_[i], limit_of(i), sign);
            endings.is_last_closed = at.has_value();
            if (!at) {
                continue;
            }

            ++endings.closed;
            endings.first = endings.first.value_or(*at);
            endings.is_ever_glued = endings.is_ever_glued || marks_[*at].is_glued;
            endings.has_own_line = endings.has_own_line || marks_[*at].starts_line;
            endings.starts_rule_in_line =
                endings.starts_rule_in_line || !marks_[*at + 1].starts_line;

            for (std::size_t index = rules_[i].head.body + 1; index < *at; ++index) {
                if (marks_[index].is("|")) {
                    ++(marks_[index - 1].is(sign) ? endings.closed_bodies : endings.open_bodies);
                }
            }
        }
        return endings;
    }

    bool closes(const std::vector<std::size_t>& rules, std::string_view sign) {
        const Endings endings = endings_of(rules, sign);
        const std::size_t open = rules.size() - endings.closed;
        if (endings.closed == 0) {
            return false;
        }

        // A list in a sentence has no sign after its last item.
        const bool is_list = open == 1 && !endings.is_last_closed;
        const bool is_nearly_all = open * 10 <= rules.size() || (is_list && rules.size() > 3);
        const bool is_usual_arrow = rules_[rules.front()].head.sign.empty();

        if (sign != "," && !is_usual_arrow) {
            return is_nearly_all || endings.has_own_line ||
                   (quotes_signs_ && endings.closed >= open);
        }
        if (sign == "." && open == 0 && !endings.is_ever_glued) {
            return true;
        }

        bool is_likely = (open == 0 || is_list) && endings.starts_rule_in_line;
        if (sign == ",") {
            is_likely = is_likely || (is_list && rules.size() > 2);
        } else if (sign == ".") {
            is_likely = is_likely || (is_nearly_all && endings.closed_bodies == 0);
        } else {
            const bool is_unlike_terminal =
                rules.size() > 2 && endings.open_bodies > 0 && endings.closed_bodies == 0;
            is_likely =
                is_likely ||
                (is_nearly_all && (quotes_signs_ || endings.has_own_line || is_unlike_terminal));
        }

        if (is_likely) {
            diagnostics_.note(
                marks_.location(*endings.first, *endings.first + 1),
                fmt::format("'{}' is read as the end of a rule; quote it if it is a terminal",
                            sign));
        }
        return is_likely;
    }

    void rewrite_rule(RuleExtent& rule, std::size_t limit) {
        const RuleHead& head = rule.head;
        rewriting_.replace(marks_[head.first].start, marks_[head.name].start,
                           marks_[head.first].starts_line ? "" : "\n");
        if (!head.sign.empty()) {
            rewriting_.replace(marks_[head.arrow - 1].end, marks_[head.body - 1].end, " -> ");
        }

        const auto sign = closing_signs_.find(head.sign);
        const std::optional<std::size_t> closing =
            sign == closing_signs_.end() ? std::nullopt
                                         : find_closing_sign(rule, limit, sign->second);
        if (closing) {
            rule.end = *closing + 1;
            rewriting_.replace(marks_[*closing].start, marks_[*closing].end, " ");
        } else if (!marks_[rule.end].starts_line) {
            rewriting_.replace(marks_[rule.end - 1].start, marks_[rule.end - 1].end, " ");
        }
        join_lines(rule, closing);
    }

    /// Leaves a line apart only where the outline should warn that it is read as more of a body.
    void join_lines(const RuleExtent& rule, std::optional<std::size_t> closing) {
        const RuleHead& head = rule.head;
        const bool has_body_a_line =
            head.sign == ":" && marks_[head.body].starts_line && !has_bars_ && !closing;
        std::size_t open_until = 0;

        for (std::size_t index = head.body; index < rule.end; ++index) {
            const Mark& mark = marks_[index];
            const Mark& before = marks_[index - 1];

            if (!mark.starts_line || mark.is(Mark::Kind::arrow)) {
                // It stays where it is.
            } else if (has_body_a_line && index > head.body) {
                remark_on_body_a_line(index);
                rewriting_.replace(before.end, mark.start, " | ");
            } else if (closing || index <= open_until || !head.sign.empty()) {
                // Some close every line of a rule.
                const bool is_closed_too = closing && !marks_[*closing].starts_line &&
                                           mark.is("|") && before.is(marks_[*closing].text) &&
                                           index > head.body;
                if (closing || index <= open_until || mark.is("|") || before.is("|") ||
                    index == head.body) {
                    rewriting_.replace(is_closed_too ? before.start : before.end, mark.start, " ");
                }
            }
            open_until =
                std::max(open_until, mark.partner < rule.end ? mark.partner.value_or(0) : 0);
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
    std::map<std::string_view, std::string_view> closing_signs_;

    bool has_bars_ = false;
    bool quotes_signs_ = false;
    bool has_remarked_ = false;
};

} // namespace

Source frame_rules(const Sketch& marks, Diagnostics& diagnostics) {
    return Framer(marks, diagnostics).rewrite();
}

} // namespace sdtc::layout
