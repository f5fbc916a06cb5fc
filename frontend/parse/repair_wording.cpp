#include "sdtc/frontend/parse/repair_wording.hpp"

#include "sdtc/frontend/parse/lexicon.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

using Kind = RepairStep::Kind;

constexpr std::size_t max_expected_listed = 40;
constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// The one character of a terminal such as ; or Yacc's ';'. NUL for any other.
char sign_of(const Grammar& grammar, SymbolId terminal) {
    const std::string& name = grammar.name(terminal);
    if (name.size() == 3 && name.front() == '\'' && name.back() == '\'') {
        return name[1];
    }
    return name.size() == 1 ? name[0] : '\0';
}

/// People leave out punctuation more often than an operand, and that more often than an operator.
int oddness_of_missing(const Grammar& grammar, SymbolId terminal) {
    const char sign = sign_of(grammar, terminal);
    if (sign == ';') {
        return 1;
    }
    if (sign == ',' || closers.find(sign) != std::string_view::npos) {
        return 2;
    }
    if (has_pattern(grammar, terminal)) {
        return 5;
    }
    return openers.find(sign) != std::string_view::npos ? 3 : 6;
}

constexpr int oddness_of_extra_token = 4;

} // namespace

SyntaxErrorSite::SyntaxErrorSite(const Grammar& grammar, const Source& input,
                                 std::span<const kit::Token> tokens, std::size_t position)
    : grammar_(grammar), input_(input), tokens_(tokens), position_(position) {}

Location SyntaxErrorSite::location_of(const kit::Token& token) const {
    return {input_, token.offset, token.length};
}

std::string SyntaxErrorSite::describe_token(std::size_t position) const {
    const kit::Token& token = tokens_[position];
    return token.terminal == end_of_input.value ? "the end of the input"
                                                : quote(location_of(token).text());
}

/// Whether the repair replaces the token by one that is spelt nearly the same.
bool SyntaxErrorSite::is_near_miss(const Repair& repair) const {
    const std::vector<RepairStep>& steps = repair.steps;
    if (steps.size() != 2 || steps[0].kind != Kind::insert || steps[1].kind != Kind::remove ||
        has_pattern(grammar_, steps[0].terminal)) {
        return false;
    }

    const std::string_view written = location_of(tokens_[position_]).text();
    const std::string& meant = grammar_.name(steps[0].terminal);
    return meant == fmt::format("{0}{0}", written) || written == meant + meant ||
           (meant.size() > 2 && is_misspelling(written, meant));
}

int SyntaxErrorSite::oddness(const Repair& repair) const {
    int sum = 0;
    for (const RepairStep& step : repair.steps) {
        if (step.kind == Kind::insert) {
            sum += oddness_of_missing(grammar_, step.terminal);
        } else if (step.kind == Kind::remove) {
            sum += oddness_of_extra_token;
        }
    }
    return is_near_miss(repair) ? 0 : sum;
}

const Repair& SyntaxErrorSite::best_of(const std::vector<Repair>& repairs) const {
    return *std::ranges::min_element(repairs, [this](const Repair& left, const Repair& right) {
        return left.reach != right.reach ? left.reach > right.reach
                                         : oddness(left) < oddness(right);
    });
}

Note SyntaxErrorSite::expectation(const std::vector<SymbolId>& expected) const {
    std::vector<std::string> names;
    names.reserve(expected.size());
    for (const SymbolId terminal : expected) {
        names.push_back(describe_terminal(grammar_, terminal));
    }

    if (names.size() > max_expected_listed) {
        const std::size_t others = names.size() - max_expected_listed + 1;
        names.resize(max_expected_listed);
        names.back() = fmt::format("one of {} others", others);
    }
    return {names.empty() ? "the grammar allows nothing here"
                          : "expected " + list_in_words(names, "or")};
}

std::string SyntaxErrorSite::describe_steps(const Repair& repair) const {
    std::vector<std::string> changes;
    std::vector<std::string> inserted;
    std::vector<std::string> removed;
    std::size_t position = position_;

    const auto close_change = [&] {
        if (!inserted.empty() && !removed.empty()) {
            changes.push_back(join(inserted, " ") + " in place of " + join(removed, " "));
        } else if (!inserted.empty()) {
            changes.push_back(join(inserted, " ") + " before " + describe_token(position));
        } else if (!removed.empty()) {
            changes.push_back("that " + join(removed, " ") + " is not there");
        }
        inserted.clear();
        removed.clear();
    };

    for (const RepairStep& step : repair.steps) {
        if (step.kind == Kind::insert) {
            inserted.push_back(describe_terminal(grammar_, step.terminal));
        } else if (step.kind == Kind::remove) {
            removed.push_back(describe_token(position++));
        } else {
            close_change();
            ++position;
        }
    }
    close_change();
    return "assumed " + list_in_words(changes, "and");
}

std::optional<Note> SyntaxErrorSite::unclosed_bracket(SymbolId closer,
                                                      std::span<const kit::Token> accepted) const {
    const std::size_t kind = closers.find(sign_of(grammar_, closer));
    if (kind == std::string_view::npos) {
        return std::nullopt;
    }

    std::size_t closed = 0;
    for (auto token = accepted.rbegin(); token != accepted.rend(); ++token) {
        const char sign = sign_of(grammar_, SymbolId(token->terminal));
        if (sign == closers[kind]) {
            ++closed;
        } else if (sign == openers[kind] && closed-- == 0) {
            if (input_->line_of(token->offset) == input_->line_of(accepted.back().offset)) {
                break;
            }
            return Note{fmt::format("this '{}' is still open", sign), location_of(*token)};
        }
    }
    return std::nullopt;
}

Diagnostic SyntaxErrorSite::explain(const Repair& repair, const std::vector<SymbolId>& expected,
                                    std::span<const kit::Token> accepted) const {
    Diagnostic error = explain_panic(expected, position_);
    error.note(describe_steps(repair));

    const RepairStep& first = repair.steps.front();
    const auto is_punctuation = [this](const RepairStep& step) {
        return step.kind == Kind::insert &&
               oddness_of_missing(grammar_, step.terminal) < oddness_of_extra_token;
    };

    if (is_near_miss(repair)) {
        error.message +=
            fmt::format("; did you mean {}?", describe_terminal(grammar_, first.terminal));
    } else if (std::ranges::all_of(repair.steps, is_punctuation)) {
        error.message =
            fmt::format("missing {} before {}", describe_terminal(grammar_, first.terminal),
                        describe_token(position_));

        // What is missing from the end of a line is not looked for on the next.
        const std::size_t end = position_ == 0
                                    ? error.location.offset
                                    : tokens_[position_ - 1].offset + tokens_[position_ - 1].length;
        if (input_->line_of(end) != input_->line_of(error.location.offset)) {
            error.message += fmt::format(" on line {}", input_->line_of(error.location.offset));
            error.location = {input_, end, 0};
        }
        if (const std::optional<Note> note = unclosed_bracket(first.terminal, accepted)) {
            error.notes.push_back(*note);
        }
    }
    return error;
}

Diagnostic SyntaxErrorSite::explain_panic(const std::vector<SymbolId>& expected,
                                          std::size_t resumption) const {
    const bool is_at_end = tokens_[position_].terminal == end_of_input.value;
    Diagnostic error{.location = location_of(tokens_[position_]),
                     .message = is_at_end ? "the input ends too early"
                                          : "unexpected " + describe_token(position_),
                     .notes = {expectation(expected)}};

    if (resumption != position_) {
        error.note(fmt::format("found no small repair, and skipped to {} on line {}",
                               describe_token(resumption),
                               input_->line_of(tokens_[resumption].offset)));
    }
    return error;
}

Diagnostic SyntaxErrorSite::explain_misspelling(SymbolId keyword) const {
    const std::string meant = describe_terminal(grammar_, keyword);
    const std::string written = describe_token(position_);

    return {.location = location_of(tokens_[position_]),
            .message = fmt::format("{} is no keyword; did you mean {}?", written, meant),
            .notes = {{fmt::format("assumed {} in place of {}", meant, written)}}};
}

} // namespace sdtc
