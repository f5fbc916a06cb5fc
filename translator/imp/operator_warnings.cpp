// Finds the uses of ++, -- and ! that a C programmer would misread.
//
// In Imp `y = --x` is y = -(-x), and `!x < 3` is !(x < 3). One pass over the text stops at each
// such operator outside comments and literals, and looks at the operands beside it. The warnings
// are kept only if the program parses, so a rough scanner is enough.
#include "sdtc/translator/imp/operator_warnings.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/translator/imp/schemes/scan_ahead.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstring>
#include <unordered_map>

namespace sdtc::imp {
namespace {

/// The most bytes of an operand that are quoted or read backwards. Without a bound, deep nesting
/// would take quadratic time.
constexpr std::size_t longest_operand = 200;

bool is_in_word(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

bool is_blank(char character) {
    return std::isspace(static_cast<unsigned char>(character)) != 0;
}

bool is_name(std::string_view word) {
    return !word.empty() && !is_among(word.front(), "0123456789") &&
           !is_one_of(word, {"return", "else"});
}

class OperatorCheck {
public:
    OperatorCheck(const Source& source, Diagnostics& diagnostics)
        : source_(source), text_(source->text()), diagnostics_(diagnostics) {}

    void run() {
        // Each round ends by skipping to the next byte of interest. strcspn does that several times
        // as fast as a loop, and is safe because a source ends in a NUL.
        for (std::size_t place = 0; place < text_.size();) {
            const char sign = text_[place];

            if (sign == '+' || sign == '-') {
                if (at(++place) == sign) {
                    check_increment(place++ - 1);
                }
            } else if (sign == '!') {
                if (at(++place) != '=') {
                    check_not(place - 1);
                }
            } else if (const std::size_t end = end_of_comment(place); end > place) {
                code_before_comment_ = end_of_code_before(place);
                place = comment_end_ = end;
            } else {
                place = end_of_token(place);
            }
            place += std::strcspn(source_->text().data() + place, "+-!/\"'");
        }
    }

private:
    char at(std::size_t place) const { return place < text_.size() ? text_[place] : '\0'; }

    std::string_view between(std::size_t first, std::size_t end) const {
        return text_.substr(first, end - first);
    }

    /// The end of the comment that starts at `place`; or `place` itself, if none does.
    std::size_t end_of_comment(std::size_t place) const {
        if (at(place) != '/' || !is_among(at(place + 1), "/*")) {
            return place;
        }
        const std::string_view closer = at(place + 1) == '/' ? "\n" : "*/";
        const std::size_t found = text_.find(closer, place + 2);
        return found == std::string_view::npos ? text_.size() : found + closer.size();
    }

    std::size_t next_token(std::size_t place) const {
        while (is_blank(at(place)) || end_of_comment(place) > place) {
            place = std::max(end_of_comment(place), place + 1);
        }
        return place;
    }

    std::size_t end_of_word(std::size_t place) const {
        while (is_in_word(at(place))) {
            ++place;
        }
        return place;
    }

    /// The end of the word or literal that starts at `place`; or else of the one character there.
    std::size_t end_of_token(std::size_t place) const {
        const char first = at(place);
        std::size_t end = std::max(end_of_word(place), place + 1);

        if (first == '"' || first == '\'') {
            while (end < text_.size() && text_[end] != first) {
                end += text_[end] == '\\' ? 2U : 1U;
            }
            ++end;
        }
        return std::min(end, text_.size());
    }

    /// The end of the token at `first`; or for an opening bracket, the end of the matching one.
    std::size_t end_of_group(std::size_t first) {
        if (group_ends_.contains(first)) {
            return group_ends_[first];
        }

        std::vector<std::size_t> open;
        std::size_t end = first;
        do {
            const std::size_t place = next_token(end);
            end = end_of_token(place);

            if (is_among(at(place), "([")) {
                open.push_back(place);
            } else if ((is_among(at(place), ")]") || place == text_.size()) && !open.empty()) {
                group_ends_[open.back()] = end;
                open.pop_back();
            }
        } while (!open.empty());
        return end;
    }

    /// The end of an operand such as x, 5, a[i], f(x) or (…).
    std::size_t end_of_operand(std::size_t first) {
        const std::size_t end = end_of_group(first);
        const std::size_t next = next_token(end);
        return is_in_word(at(first)) && is_among(at(next), "([") ? end_of_group(next) : end;
    }

    std::size_t end_of_code_before(std::size_t place) const {
        while (place > comment_end_ && is_blank(text_[place - 1])) {
            --place;
        }
        return place == comment_end_ ? code_before_comment_ : place;
    }

    /// The variable or element that starts here, perhaps in parentheses; or nothing.
    std::string_view variable_from(std::size_t place) {
        const bool is_enclosed = at(place) == '(';
        const std::size_t first = is_enclosed ? next_token(place + 1) : place;
        if (!is_name(between(first, end_of_word(first)))) {
            return {};
        }

        const std::size_t end = end_of_operand(first);
        const bool is_whole = !is_enclosed || at(next_token(end)) == ')';
        return is_whole && at(end - 1) != ')' ? between(first, end) : "";
    }

    /// The variable or element that ends here; or nothing.
    std::string_view variable_up_to(std::size_t end) const {
        std::size_t first = end;
        for (int depth = 0; first > 0 && end - first < longest_operand &&
                            (depth > 0 || (first == end && text_[end - 1] == ']'));) {
            --first;
            depth += text_[first] == ']' ? 1 : text_[first] == '[' ? -1 : 0;
        }

        const std::size_t name_end = first = first < end ? end_of_code_before(first) : end;
        while (first > 0 && is_in_word(text_[first - 1])) {
            --first;
        }
        return is_name(between(first, name_end)) ? between(first, end) : "";
    }

    /// Checks the ++ or -- at `place`. Forms that C would refuse, such as a--b and --5, get no
    /// warning: they can mean only what Imp takes them for.
    void check_increment(std::size_t place) {
        const std::size_t next = next_token(place + 2);
        if (is_among(at(next), ";)}") || next == text_.size() ||
            between(next, end_of_word(next)) == "else") {
            return;
        }

        const std::size_t left_end = end_of_code_before(place);
        const std::string_view left = variable_up_to(left_end);
        const std::string_view right = variable_from(next);
        const bool clings_left =
            left_end == place && (!left.empty() || is_among(at(place - 1), "0123456789')"));

        if (!left.empty() && (is_among(at(next), "+-") || (clings_left && next > place + 2))) {
            report_increment(place, left, "after");
        } else if (!right.empty() && !clings_left) {
            report_increment(place, right, "before");
        }
    }

    void report_increment(std::size_t place, std::string_view variable, std::string_view when) {
        const std::string_view step = text_.substr(place, 2);
        variable = variable.substr(0, longest_operand);

        diagnostics_
            .warning({source_, place, step.size()},
                     fmt::format("inside an expression '{}' is only two signs, and {} stays as it "
                                 "is",
                                 step, quote(variable)))
            .note(fmt::format("write {} as a statement of its own, to run {} each use of the value",
                              quote(fmt::format("{}{};", variable, step)), when));
    }

    void check_not(std::size_t place) {
        const std::size_t first = next_token(place + 1);
        std::size_t primary = first;
        while (is_among(at(primary), "+-")) {
            primary = next_token(primary + 1);
        }

        const std::size_t end = end_of_operand(primary);
        const std::size_t next = next_token(end);
        if (at(primary) == '!' || !is_among(at(next), "<>=!+-*/%")) {
            return;
        }

        const std::string_view operand = between(first, end).substr(0, longest_operand);
        const std::string_view sign = text_.substr(next, at(next + 1) == '=' ? 2 : 1);
        diagnostics_
            .warning({source_, place, 1},
                     fmt::format("this '!' applies to all of {}, and not to {} alone as in C",
                                 quote(fmt::format("{} {} …", operand, sign)), quote(operand)))
            .note(fmt::format("write {} if that is meant; if not, assign {} to a variable first",
                              quote(fmt::format("!({} {} …)", operand, sign)),
                              quote(fmt::format("!{}", operand))));
    }

    const Source& source_;
    std::string_view text_;
    Diagnostics& diagnostics_;

    /// For each opening bracket that has been passed over, the end of its matching one. This keeps
    /// nested brackets from being scanned again and again.
    std::unordered_map<std::size_t, std::size_t> group_ends_;

    /// The text cannot be read backwards over a comment. So these remember where the last comment
    /// ends, and where the code before it does.
    std::size_t comment_end_ = 0;
    std::size_t code_before_comment_ = 0;
};

} // namespace

void warn_of_operators(const Source& source, Diagnostics& diagnostics) {
    OperatorCheck(source, diagnostics).run();
}

OperatorWarnings::OperatorWarnings(Source source) : source_(std::move(source)) {
    if (source_->text().size() >= ScanAhead::worthwhile_bytes && os::processor_count() > 1) {
        thread_ = os::Thread::start([this] { warn_of_operators(source_, found_); });
    }
}

OperatorWarnings::~OperatorWarnings() = default;

void OperatorWarnings::add_to(Diagnostics& diagnostics) {
    thread_ ? thread_->join() : warn_of_operators(source_, found_);
    diagnostics.add_all(found_.take());
}

bool has_operators_of_imp(const Grammar& grammar) {
    std::vector<std::string> found;

    for (const RuleId rule : grammar.user_rules()) {
        const std::string text = grammar.rule_text(rule);
        const auto has = [&text](std::string_view part) {
            return text.find(part) != std::string::npos;
        };
        if (has("++") || has("--") || has("+ +") || has("- -") || has("→ ! ")) {
            found.push_back(text);
        }
    }

    std::ranges::sort(found);
    return found == std::vector<std::string>{"C → ! B", "Simple → Old + +", "Simple → Old - -"};
}

} // namespace sdtc::imp
