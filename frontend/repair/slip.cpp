// Looks at a repair from the writer's side: an insertion undoes an omission, a removal an extra
// token, and the two together a wrong token. The "oddness" of such a slip is a rank of our own for
// how unusual it is. A misspelt keyword and a forgotten ';' are the least odd.
#include "sdtc/frontend/repair/slip.hpp"

#include "sdtc/frontend/repair/layout.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/slips.hpp"

#include <algorithm>

namespace sdtc {
namespace {

constexpr std::string_view punctuation = "([{)]},;";

/// People leave out punctuation more often than an operand, and that more often than an operator.
std::size_t oddness_of_missing(const Grammar& grammar, SymbolId terminal) {
    const char sign = sign_of(grammar, terminal);
    if (sign == ';') {
        return 1;
    }
    if (sign == ',' || is_among(sign, closing_brackets)) {
        return 2;
    }
    if (has_pattern(grammar, terminal)) {
        return 5;
    }
    return is_among(sign, opening_brackets) ? 3 : 6;
}

constexpr std::size_t oddness_of_doubling = 3;
constexpr std::size_t oddness_of_extra_token = 4;

/// Added for a repair that starts before the error. Most mistakes stop the parser at once, unless
/// they are in a brace.
constexpr std::size_t oddness_of_delay = 2;

} // namespace

Slip::Slip(const Grammar& grammar, const SourceFile& input, std::span<const kit::Token> tokens,
           std::size_t position, const Repair& repair)
    : grammar_(grammar), input_(input), tokens_(tokens), start_(position - repair.back),
      repair_(repair) {}

bool Slip::is_omission() const {
    return repair_.steps.size() == 1 && repair_.steps[0].kind == RepairStep::Kind::insert;
}

bool Slip::is_extra_token() const {
    return repair_.steps.size() == 1 && repair_.steps[0].kind == RepairStep::Kind::remove;
}

bool Slip::is_wrong_token() const {
    return repair_.steps.size() == 2 && repair_.steps[0].kind == RepairStep::Kind::insert &&
           repair_.steps[1].kind == RepairStep::Kind::remove;
}

char Slip::sign() const {
    const RepairStep& first = repair_.steps.front();
    return sign_of(grammar_, first.kind == RepairStep::Kind::insert
                                 ? first.terminal
                                 : SymbolId(tokens_[start_].terminal));
}

bool Slip::is_near_miss() const {
    if (!is_wrong_token() || has_pattern(grammar_, repair_.steps[0].terminal)) {
        return false;
    }

    const kit::Token& token = tokens_[start_];
    const std::string written(input_.text().substr(token.offset, token.length));
    const std::string& meant = grammar_.name(repair_.steps[0].terminal);

    // A sign may be half of the right one, as = is of ==. But not in `a = b = 3`, where the second
    // '=' is as much meant as the first.
    if (meant == written + written) {
        return start_ < 2 || tokens_[start_ - 2].terminal != token.terminal;
    }

    // With a new letter at its end, as in printf, a keyword is another word.
    const bool is_longer_word = written.starts_with(meant) && written.back() != meant.back();
    return written == meant + meant || (is_slip_for(written, meant) && !is_longer_word);
}

bool Slip::is_misspelt_keyword() const {
    const SymbolId written(tokens_[start_].terminal);
    return grammar_.is_terminal(written) && is_near_miss() && has_pattern(grammar_, written);
}

bool Slip::is_clerical() const {
    if (is_extra_token()) {
        return is_among(sign(), punctuation);
    }

    if (is_wrong_token()) {
        const char written = sign_of(grammar_, SymbolId(tokens_[start_].terminal));
        const auto are_both = [&](std::string_view signs) {
            return is_among(written, signs) && is_among(sign(), signs);
        };
        return is_near_miss() || is_among(sign(), "{}") || are_both(opening_brackets) ||
               are_both(closing_brackets);
    }

    return std::ranges::all_of(repair_.steps, [this](const RepairStep& step) {
        return step.kind == RepairStep::Kind::keep ||
               (step.kind == RepairStep::Kind::insert &&
                is_among(sign_of(grammar_, step.terminal), punctuation));
    });
}

std::size_t Slip::oddness() const {
    if (is_near_miss()) {
        return is_misspelt_keyword() ? 0 : oddness_of_doubling;
    }

    std::size_t sum = repair_.back == 0 || is_among(sign(), "{}") ? 0 : oddness_of_delay;
    for (const RepairStep& step : repair_.steps) {
        if (step.kind == RepairStep::Kind::insert) {
            sum += oddness_of_missing(grammar_, step.terminal);
        } else if (step.kind == RepairStep::Kind::remove) {
            sum += oddness_of_extra_token;
        }
    }
    return sum;
}

} // namespace sdtc
