// Finds the rules of each production, wherever the layout has put them, and puts them in braces.
//
// A first walk decides whether the file has rules without braces at all. If so, a rule begins at
// the first mark after the arrow that looks like one, and runs until the next production or body.
// That one reading serves for two columns, for rules on the lines below, and for labelled lines.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/rule_starts.hpp"
#include "sdtc/frontend/notation/terminals.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

class Bracer {
public:
    Bracer(const Sketch& marks, Diagnostics& diagnostics)
        : source_(marks.source()), diagnostics_(diagnostics), marks_(marks), finder_(marks_),
          rewriting_(marks.source()) {}

    Source rewrite() && {
        std::size_t first = 0;
        while (first < marks_.size() && !marks_.head_of_line(first)) {
            first = marks_.next_line(first);
        }
        if (first == marks_.size()) {
            return source_;
        }

        has_bare_rules_ = finds_bare_rules(first);
        drop_headings(first);
        for (std::size_t index = first; index < marks_.size();) {
            index = read_part(index);
        }

        drop_separators();
        if (has_bare_rules_ || has_wide_rules_) {
            for (const std::size_t sign : wide_signs_) {
                replace(sign, marks_[sign].text);
            }
        }
        return std::move(rewriting_).finish();
    }

private:
    bool finds_bare_rules(std::size_t first) const {
        Evidence best = Evidence::none;
        bool has_blocks = false;

        for (std::size_t index = first; index < marks_.size(); ++index) {
            // A block that is never closed is for the scanner to report.
            if (marks_[index].is("{") && !marks_[index].partner && !marks_[index + 1].follows_gap) {
                return false;
            }

            if (marks_[index].is("{") && marks_[index].partner &&
                finder_.has_rule_text(index + 1, *marks_[index].partner)) {
                has_blocks = true;
                index = *marks_[index].partner;
            } else if (const std::optional<WrittenHead> head = head_at(index)) {
                index = head->arrow;
            } else {
                best = std::max({best, finder_.evidence_at(index),
                                 is_stray_attribute(index) ? Evidence::no_blocks : Evidence::none});
                has_blocks = has_blocks && !marks_[index].is(rule_marker);
            }
        }
        return best >= (has_blocks ? Evidence::certain : Evidence::no_blocks);
    }

    /// The lines above the first production, in any language. One that may be a rule stays, and is
    /// an error.
    void drop_headings(std::size_t first) {
        for (std::size_t line = 0; line < first; line = marks_.next_line(line)) {
            const std::size_t end = marks_.next_line(line);
            if (marks_[line].is(Mark::Kind::directive) ||
                !(is_ruler_line(line) || is_prose(line))) {
                continue;
            }

            if (!has_bare_rules_ && !is_ruler_line(line)) {
                diagnostics_.note(locate(line, end),
                                  "this line has no arrow, and is read as a heading");
            }
            erase(line, end);
        }
    }

    bool is_prose(std::size_t line) const {
        const std::size_t end = marks_.next_line(line);
        for (std::size_t index = line; index < end; ++index) {
            if (marks_[index].is(Mark::Kind::arrow) ||
                is_one_of(marks_[index].text, {"=", ":=", ">", "{", "}", "|"})) {
                return false;
            }
        }
        return !marks_.is_nonterminal(marks_[line].text);
    }

    bool is_ruler_line(std::size_t line) const {
        const std::string text = marks_.text(line, marks_.next_line(line));
        return text.size() > 3 && (text.find_first_not_of("-=_+") == std::string::npos ||
                                   text.starts_with("───") || text.starts_with("———"));
    }

    /// Reads what stands here among the productions, and gives the index after it.
    std::size_t read_part(std::size_t index) {
        const Mark& mark = marks_[index];

        if (const std::optional<WrittenHead> head = head_at(index)) {
            erase(index, head->name);
            rewriting_.insert(mark.start, mark.starts_line ? "" : "\n");
            column_start_.reset();
            return head->arrow + 1;
        }
        if (mark.starts_line && has_bare_rules_ && is_ruler_line(index)) {
            erase(index, marks_.next_line(index));
            return marks_.next_line(index);
        }
        if (const std::size_t end = end_of_comment(index); end > index && is_comment(index, end)) {
            erase(index, end);
            return end;
        }
        if (mark.is("{") || mark.is("}")) {
            return read_brace(index);
        }
        return has_bare_rules_ ? read_symbol_or_rules(index) : read_symbol(index);
    }

    /// A production begins a line, or follows the rules of another.
    std::optional<WrittenHead> head_at(std::size_t index) const {
        const Mark& mark = marks_[index];
        if (mark.starts_line) {
            return marks_.head_of_line(index);
        }

        // In T → { … } T1 → T2 the second arrow is a terminal, of function types.
        const Mark& before = marks_[index - 1];
        const bool follows_block = before.is("}") && before.partner > 0U &&
                                   !marks_[*before.partner - 1].is(Mark::Kind::arrow) &&
                                   split_subscript(mark.text).subscript.empty();
        const bool follows_rules = follows_block || (is_in_rules_ && !mark.is_glued);
        const bool is_head = mark.is_name() && marks_[index + 1].is(Mark::Kind::arrow) &&
                             (is_capital(mark.text.front()) || marks_.is_nonterminal(mark.text));
        return follows_rules && is_head ? std::optional(WrittenHead{index, index + 1})
                                        : std::nullopt;
    }

    std::size_t read_symbol(std::size_t index) {
        const Mark& mark = marks_[index];
        if (is_wide(index)) {
            wide_signs_.push_back(index);
        }
        if (mark.is("|") || mark.starts_line) {
            column_start_.reset();
        } else if (mark.follows_gap) {
            column_start_ = index;
        }
        return index + 1;
    }

    std::size_t read_symbol_or_rules(std::size_t index) {
        const Mark& mark = marks_[index];
        if ((mark.is("[") || mark.is("(")) && finder_.holds_rules(index) &&
            !encloses_production(index)) {
            return read_block(index);
        }

        const std::size_t label_end = finder_.end_of_label(index);
        if (label_end > index && (marks_[label_end].is("{") || marks_[label_end].is("["))) {
            erase(index, label_end);
            return label_end;
        }
        if (finder_.evidence_at(index) != Evidence::none) {
            return read_bare_rules(index);
        }

        // A rule of no known shape must not pass for symbols. Its parser will say what is wrong.
        if (is_stray_attribute(index)) {
            return read_bare_rules(column_start_.value_or(index));
        }
        return read_symbol(index);
    }

    bool is_stray_attribute(std::size_t index) const {
        return marks_.is_nonterminal(marks_[index].text) && marks_[index + 1].is_glued &&
               marks_[index + 2].is_glued && finder_.end_of_attribute(index) > index &&
               !is_usual_token(split_subscript(marks_[index + 2].text).name) &&
               !marks_.is_nonterminal(marks_[index + 2].text);
    }

    std::size_t read_brace(std::size_t index) {
        const Mark& brace = marks_[index];
        const bool opens = brace.is("{") && brace.partner;

        const bool is_block = opens && (has_bare_rules_ || is_wide(index)
                                            ? finder_.has_rule_text(index + 1, *brace.partner) &&
                                                  !encloses_production(index)
                                            : !finder_.holds_symbols(index));
        if (is_block) {
            return read_block(index);
        }

        // In a file with blocks, a brace with no partner is more likely a slip.
        if (has_bare_rules_ || (brace.partner && !is_wide(index))) {
            replace(index, " '" + brace.text + "' ");
        }
        return index + 1;
    }

    bool encloses_production(std::size_t open) const {
        for (std::size_t line = marks_.next_line(open); line < *marks_[open].partner;
             line = marks_.next_line(line)) {
            if (marks_.head_of_line(line)) {
                return true;
            }
        }
        return false;
    }

    std::size_t read_block(std::size_t open) {
        const std::size_t close = *marks_[open].partner;
        replace(open, "{");

        // CUP writes {: … :}.
        if (marks_[open + 1].is(":") && marks_[close - 1].is(":")) {
            erase(open + 1, open + 2);
            erase(close - 1, close);
        }
        for (std::size_t index = open + 1; index < close;) {
            index = read_rule_text(index);
        }
        replace(close, "}");

        column_start_.reset();
        return close + 1;
    }

    std::size_t read_bare_rules(std::size_t first) {
        const Mark& before = marks_[first - 1];
        last_symbols_.push_back(first - 1);

        // The brace stays on the line of the body, which a line of its own would seem to continue.
        rewriting_.insert(before.is(Mark::Kind::directive) ? marks_[first].start : before.end,
                          " {");

        // Unless the rules start with a marker, ⊳ among them is a sign for joining.
        const bool has_markers = finder_.end_of_label(first) == first + 1;

        is_in_rules_ = true;
        std::size_t index = first;
        while (index == first || !ends_bare_rules(index)) {
            const std::size_t label_end = finder_.end_of_label(index);
            const bool is_marker =
                has_markers && (index == first || marks_[index].starts_line ||
                                finder_.evidence_at(label_end) == Evidence::certain);
            if (label_end == index + 1
                    ? is_marker
                    : label_end > index && !is_predicate_label(marks_[index].text)) {
                erase(index, label_end);
                index = label_end;
            } else if (is_line_number(index)) {
                diagnostics_.note(locate(index, index + 1),
                                  "this is read as a line number of the listing");
                erase(index, index + 1);
                ++index;
            } else if (is_remark(index)) {
                erase(index, *marks_[index].partner + 1);
                index = *marks_[index].partner + 1;
            } else {
                index = read_rule_text(index);
            }
        }
        is_in_rules_ = false;

        rewriting_.insert(marks_[index - 1].end, "}");
        column_start_.reset();
        return index;
    }

    /// A number alone on its line, where no operand is wanted, or between the two halves of a join.
    bool is_line_number(std::size_t index) const {
        const Mark& before = marks_[index - 1];
        const bool ends_operand = before.is(")") || before.is(";") || marks_[index - 2].is_dot();
        return marks_[index].is_number() && marks_[index].starts_line &&
               marks_[index + 1].starts_line &&
               (ends_operand || (before.is("||") && marks_[index + 1].is("||")));
    }

    /// Words in brackets, in a column of their own after a whole rule: "[inherited]".
    bool is_remark(std::size_t open) const {
        const std::size_t close = marks_[open].partner.value_or(0);
        if (close <= open + 1 || marks_[open].is("{") || !marks_[open].follows_gap ||
            marks_[open].starts_line || !marks_[close + 1].starts_line) {
            return false;
        }

        for (std::size_t index = open + 1; index < close; ++index) {
            if (!marks_[index].is_name()) {
                return false;
            }
        }
        return marks_[open - 1].is_number() || marks_[open - 1].is(")") ||
               marks_[open - 1].is(";") || marks_[open - 2].is(".");
    }

    bool ends_bare_rules(std::size_t index) const {
        const Mark& mark = marks_[index];

        // A PDF may part the bars of a join.
        const bool is_bar =
            mark.is("|") && !marks_[index + 1].is("|") && !marks_[index - 1].is("|");
        return index >= marks_.size() || mark.is(Mark::Kind::directive) || is_bar ||
               head_at(index).has_value() ||
               (mark.starts_line && (mark.is(Mark::Kind::arrow) || is_ruler_line(index)));
    }

    /// Removes what would mislead the scanner that looks for the end of a block.
    std::size_t read_rule_text(std::size_t index) {
        const Mark& mark = marks_[index];
        if (const std::size_t end = end_of_comment(index); end > index) {
            erase(index, end);
            return end;
        }

        if (mark.is(Mark::Kind::quoted) && mark.text.starts_with('`')) {
            replace(index, '"' + mark.text.substr(1, mark.text.size() - 2) + '"');
        }
        has_wide_rules_ = has_wide_rules_ || is_wide(index);
        return index + 1;
    }

    /// The index after /* … */, if that starts here and ends on this line.
    std::size_t end_of_comment(std::size_t index) const {
        if (!marks_[index].is("/") || !marks_[index + 1].is("*") || !marks_[index + 1].is_glued) {
            return index;
        }

        std::size_t end = index + 2;
        while (!marks_[end].starts_line && marks_.text(end, end + 2) != "*/" &&
               marks_.text(end, end + 2) != "/*") {
            ++end;
        }
        return marks_.text(end, end + 2) == "*/" ? end + 2 : index;
    }

    /// In a body, "/*" and "*/" may be terminals.
    bool is_comment(std::size_t first, std::size_t end) const {
        const bool follows_block = marks_[first - 1].is("}") && marks_[end].starts_line;
        return follows_block || (marks_[first].starts_line && marks_[end].starts_line) ||
               is_one_of(lower_case(marks_.text(first + 2, end - 2)), {"empty", "epsilon", "ε"});
    }

    /// A colon or the like between every body and its rules is no terminal.
    void drop_separators() {
        const auto is_separator = [this](std::size_t index) {
            return marks_[index].is(marks_[last_symbols_.front()].text) &&
                   is_one_of(marks_[index].text, {":", ",", "⇒"});
        };
        if (last_symbols_.size() > 1 && std::ranges::all_of(last_symbols_, is_separator)) {
            for (const std::size_t index : last_symbols_) {
                erase(index, index + 1);
            }
        }
    }

    bool is_wide(std::size_t index) const {
        return marks_[index].is(Mark::Kind::sign) &&
               with_ascii_twins(locate(index, index + 1).text()) != marks_[index].text;
    }

    Location locate(std::size_t first, std::size_t last) const {
        return {source_, marks_[first].start, marks_[last - 1].end - marks_[first].start};
    }

    void replace(std::size_t index, std::string text) {
        rewriting_.replace(marks_[index].start, marks_[index].end, std::move(text));
    }

    void erase(std::size_t first, std::size_t last) {
        if (first < last) {
            rewriting_.erase(marks_[first].start, marks_[last - 1].end);
        }
    }

    Source source_;
    Diagnostics& diagnostics_;
    const Sketch& marks_;
    RuleFinder finder_;
    Rewriting rewriting_;

    bool has_bare_rules_ = false;
    bool is_in_rules_ = false;

    /// The first mark after the last gap in the body that is being read.
    std::optional<std::size_t> column_start_;

    /// For each run of rules without braces, the mark before it.
    std::vector<std::size_t> last_symbols_;

    /// The full-width signs in the bodies. If the rules have some too, they come from the keyboard,
    /// and are not what the input has.
    std::vector<std::size_t> wide_signs_;
    bool has_wide_rules_ = false;
};

} // namespace

Source brace_rules(const Sketch& marks, Diagnostics& diagnostics) {
    return Bracer(marks, diagnostics).rewrite();
}

} // namespace sdtc::layout
