// These signs are common terminals. With a usual arrow they close rules only if all rules end so,
// and something else speaks for it. With another arrow the closing sign is the custom.
#include "sdtc/frontend/notation/layout/closing_signs.hpp"

#include <fmt/core.h>

#include <map>

namespace sdtc::layout {
namespace {

class ClosingSigns {
public:
    ClosingSigns(const Sketch& marks, std::vector<RuleExtent>& rules, Diagnostics& diagnostics)
        : marks_(marks), rules_(rules), diagnostics_(diagnostics),
          quotes_signs_(has_quoted_sign(marks)) {
        for (std::size_t index = 0; index < marks.size(); ++index) {
            const std::string& text = marks[index].text;
            quotes_semicolon_ = quotes_semicolon_ || text == "';'" || text == "\";\"";
        }
    }

    /// Closes these rules with the first sign that suits them all.
    void close(const std::vector<std::size_t>& rules) {
        for (const std::string_view sign : {";", ".", ","}) {
            if (!closes(rules, sign)) {
                continue;
            }
            for (const std::size_t i : rules) {
                if (const std::optional<std::size_t> at = find_closing_sign(rules_[i], sign)) {
                    rules_[i].end = *at + 1;
                    rules_[i].is_closed = true;
                }
            }
            return;
        }
    }

private:
    /// Where the rule's closing sign is: at its end, or at the end of a later line.
    std::optional<std::size_t> find_closing_sign(const RuleExtent& rule,
                                                 std::string_view sign) const {
        for (std::size_t end = rule.end; end > rule.head.body && end <= rule.limit;
             end = marks_.next_line(end)) {
            if (marks_[end - 1].is(sign) && (sign == "," || is_closing_sign(marks_, end - 1))) {
                return end - 1;
            }
            if (marks_[end].is(Mark::Kind::directive) ||
                (follows_break(marks_, end) && sign != ".")) {
                break;
            }
        }
        return std::nullopt;
    }

    struct Endings {
        std::size_t closed = 0;
        std::optional<std::size_t> first;
        bool is_last_closed = false;
        bool is_ever_glued = false;
        bool has_own_line = false;
        bool starts_rule_in_line = false;
        bool has_brackets = false;

        /// How many bodies before a bar end with the sign, and how many do not.
        std::size_t closed_bodies = 0;
        std::size_t open_bodies = 0;
    };

    Endings endings_of(const std::vector<std::size_t>& rules, std::string_view sign) const {
        Endings endings;
        for (const std::size_t i : rules) {
            const std::optional<std::size_t> at = find_closing_sign(rules_[i], sign);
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
                endings.has_brackets =
                    endings.has_brackets || marks_[index].partner || marks_[index].is("*");
                if (marks_[index].is("|") || marks_[index].is(Mark::Kind::arrow)) {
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
            const bool is_unlike_quoted_terminals =
                quotes_semicolon_
                    ? endings.closed >= open
                    : quotes_signs_ && endings.closed >= 3 * open && endings.closed_bodies == 0 &&
                          (rules.size() > 1 || endings.has_brackets);
            const bool is_unlike_terminal =
                rules.size() > 2 && endings.open_bodies > 0 && endings.closed_bodies == 0;
            is_likely = is_likely ||
                        (is_nearly_all && (endings.has_own_line || is_unlike_terminal)) ||
                        is_unlike_quoted_terminals;
        }

        if (is_likely) {
            diagnostics_.note(
                marks_.location(*endings.first, *endings.first + 1),
                fmt::format("'{}' is read as the end of a rule; quote it if it is a terminal",
                            sign));
        }
        return is_likely;
    }

    const Sketch& marks_;
    std::vector<RuleExtent>& rules_;
    Diagnostics& diagnostics_;
    bool quotes_signs_;
    bool quotes_semicolon_ = false;
};

} // namespace

bool is_closing_sign(const Sketch& marks, std::size_t index) {
    return marks[index].is(";") ||
           (marks[index].is(".") && !(marks[index].is_glued && marks[index - 1].is("..")));
}

void find_closing_signs(const Sketch& marks, std::vector<RuleExtent>& rules,
                        Diagnostics& diagnostics) {
    // Grammophone closes its two kinds of rule differently, so each arrow has its own sign.
    std::map<std::string_view, std::vector<std::size_t>> rules_by_arrow;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        rules_by_arrow[rules[i].head.sign].push_back(i);
    }

    ClosingSigns signs(marks, rules, diagnostics);
    for (const auto& [arrow, with_arrow] : rules_by_arrow) {
        signs.close(with_arrow);
    }
}

} // namespace sdtc::layout
