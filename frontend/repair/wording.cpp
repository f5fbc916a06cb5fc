// Turns a repair into a message. It chooses the words ("missing", "unexpected", "did you mean"),
// and the place to point at: a missing ';' belongs at the end of its line, although the parser
// notices only on the next.
#include "sdtc/frontend/repair/wording.hpp"

#include "sdtc/frontend/repair/layout.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

constexpr std::size_t max_expected_listed = 40;

/// A repair that costs no more than this above the best is about as likely.
constexpr std::size_t rival_margin = 3;

} // namespace

SyntaxErrorSite::SyntaxErrorSite(const Grammar& grammar, const Source& input,
                                 std::span<const kit::Token> tokens, std::size_t position)
    : grammar_(grammar), input_(input), tokens_(tokens), position_(position) {}

Location SyntaxErrorSite::location_of(const kit::Token& token) const {
    return {input_, token.offset, token.length};
}

std::string SyntaxErrorSite::describe_token(std::size_t position) const {
    const kit::Token& token = tokens_[position];
    return token.length == 0 ? describe_terminal(grammar_, SymbolId(token.terminal))
                             : quote(location_of(token).text());
}

Slip SyntaxErrorSite::slip_of(const Repair& repair) const {
    return {grammar_, *input_, tokens_, position_, repair};
}

SyntaxErrorSite SyntaxErrorSite::start_of(const Repair& repair) const {
    return {grammar_, input_, tokens_, position_ - repair.back};
}

char SyntaxErrorSite::sign_at(std::size_t position) const {
    return sign_of(grammar_, SymbolId(tokens_[position].terminal));
}

std::size_t SyntaxErrorSite::end_of_token(std::size_t position) const {
    return tokens_[position].offset + tokens_[position].length;
}

bool SyntaxErrorSite::is_first_on_line(std::size_t position) const {
    return position == 0 ||
           input_->line_of(end_of_token(position - 1)) != input_->line_of(tokens_[position].offset);
}

/// Whether the line before this token ends in a sign that no statement ends in.
bool SyntaxErrorSite::follows_unfinished_line() const {
    if (position_ == 0 || !is_first_on_line(position_)) {
        return false;
    }
    const std::string_view last = location_of(tokens_[position_ - 1]).text();
    return !last.empty() && is_among(last.back(), "+-*/%<>=!&|([,");
}

const Repair& SyntaxErrorSite::best_of(const std::vector<Repair>& repairs) const {
    return *std::ranges::min_element(repairs, [this](const Repair& left, const Repair& right) {
        return left.reach != right.reach ? left.reach > right.reach
                                         : slip_of(left).oddness() < slip_of(right).oddness();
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
        if (step.kind == RepairStep::Kind::insert) {
            inserted.push_back(describe_terminal(grammar_, step.terminal));
        } else if (step.kind == RepairStep::Kind::remove) {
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
    const std::size_t kind = closing_brackets.find(sign_of(grammar_, closer));
    if (kind == std::string_view::npos) {
        return std::nullopt;
    }

    std::size_t closed = 0;
    for (auto token = accepted.rbegin(); token != accepted.rend(); ++token) {
        const char sign = sign_of(grammar_, SymbolId(token->terminal));
        if (sign == closing_brackets[kind]) {
            ++closed;
        } else if (sign == opening_brackets[kind] && closed-- == 0) {
            if (input_->line_of(token->offset) == input_->line_of(accepted.back().offset)) {
                break;
            }
            return Note{fmt::format("this '{}' is still open", sign), location_of(*token)};
        }
    }
    return std::nullopt;
}

/// Whether a '{' in front of this token would have a line to itself.
bool SyntaxErrorSite::wants_brace_on_own_line() const {
    for (std::size_t position = 0; position < tokens_.size(); ++position) {
        if (sign_at(position) == '{' && is_first_on_line(position)) {
            return true;
        }
    }
    return position_ == 0 || is_among(sign_at(position_ - 1), ";{}");
}

std::optional<Location> SyntaxErrorSite::end_of_empty_line(std::uint32_t line) const {
    const std::vector<std::uint32_t>& starts = input_->line_starts();
    if (line == 0 || line > starts.size() || starts[line - 1] == input_->text().size() ||
        input_->line_text(line).find_first_not_of(" \t") != std::string_view::npos) {
        return std::nullopt;
    }
    return Location(input_, starts[line - 1] + input_->line_text(line).size(), 0);
}

/// Where to point for a missing terminal. If the next token starts a line, that is the end of the
/// token before. But a '}' may belong in front of an `else`, and a brace on an empty line.
Location SyntaxErrorSite::place_of_missing(SymbolId terminal) const {
    Location next = location_of(tokens_[position_]);
    const char sign = sign_of(grammar_, terminal);
    const bool is_at_end = tokens_[position_].terminal == end_of_input.value;
    if ((!is_first_on_line(position_) && !is_at_end) || (sign == '}' && next.text() == "else")) {
        return next;
    }

    Location end = position_ == 0 ? next : Location(input_, end_of_token(position_ - 1), 0);
    if (sign == '}') {
        return end_of_empty_line(input_->line_of(end.offset) + 1).value_or(end);
    }
    if (sign == '{' && wants_brace_on_own_line()) {
        return end_of_empty_line(input_->line_of(next.offset) - 1).value_or(end);
    }
    return end;
}

void SyntaxErrorSite::say_missing(SymbolId terminal, std::span<const kit::Token> accepted,
                                  Diagnostic& error) const {
    error.location = place_of_missing(terminal);
    error.message = fmt::format("missing {} before {}", describe_terminal(grammar_, terminal),
                                describe_token(position_));

    const std::uint32_t line = input_->line_of(tokens_[position_].offset);
    if (line > input_->line_of(error.location.offset)) {
        error.message += fmt::format(" on line {}", line);
    }
    if (const std::optional<Note> note = unclosed_bracket(terminal, accepted)) {
        error.notes.push_back(*note);
    }
}

Diagnostic SyntaxErrorSite::explain(const Repair& repair, const std::vector<SymbolId>& expected,
                                    std::span<const kit::Token> accepted) const {
    const SyntaxErrorSite start = start_of(repair);
    const SymbolId terminal = repair.steps.front().terminal;
    const Slip slip = slip_of(repair);
    if (slip.is_misspelt_keyword()) {
        return start.explain_misspelling(terminal);
    }

    Diagnostic error = explain_panic(expected, position_);
    const Location noticed = error.location;
    const Location changed = location_of(tokens_[start.position_]);
    const bool is_named = slip.is_clerical();
    const bool is_far = input_->line_of(changed.offset) != input_->line_of(noticed.offset);

    if (repair.back > 0 && (is_named || is_far)) {
        error = {.location = changed, .message = "unexpected " + describe_token(start.position_)};
    } else if (repair.back > 0 && !slip.is_omission()) {
        error.note(fmt::format("the mistake may be earlier on the line, as at {}",
                               describe_token(start.position_)));
    }
    if (is_far) {
        error.note(fmt::format("the parser notices only at {} on line {}",
                               describe_token(position_), input_->line_of(noticed.offset)));
    }
    if (is_named) {
        error.note(describe(repair));
    }

    const auto inserts = [](const RepairStep& step) {
        return step.kind == RepairStep::Kind::insert;
    };
    if (slip.is_near_miss()) {
        error.message += fmt::format("; did you mean {}?", describe_terminal(grammar_, terminal));
    } else if (is_named && std::ranges::all_of(repair.steps, inserts)) {
        start.say_missing(terminal, accepted.first(accepted.size() - repair.back), error);
    } else if (inserts(repair.steps.front()) && !slip.is_wrong_token() &&
               start.follows_unfinished_line()) {
        error.location = start.place_of_missing(terminal);
        error.message = "something is missing after " + describe_token(start.position_ - 1);
    } else if (is_far && slip.is_omission()) {
        error.message = "something is missing before " + describe_token(start.position_);
    }
    return error;
}

/// Adds the other readings that are about as likely, and mean something else.
void SyntaxErrorSite::name_rivals(std::span<const Repair> ranked, Diagnostic& error) const {
    const Repair& best = ranked.front();
    const std::size_t start = position_ - best.back;
    const Slip slip = slip_of(best);
    const char sign = slip.sign();
    const std::size_t bracket = closing_brackets.find(sign);

    for (const Repair& rival : ranked.subspan(1)) {
        if (!slip_of(rival).is_omission() || rival.reach < best.reach) {
            continue;
        }
        const char other = slip_of(rival).sign();
        const bool is_further_back =
            rival.back > best.back && rival.cost <= best.cost + rival_margin;

        if (slip.is_omission() && is_among(sign, ",;") && rival.back == best.back &&
            is_among(other, "+-*/=") && !is_first_on_line(start)) {
            error.message =
                fmt::format("missing '{}' or an operator before {}", sign, describe_token(start));
            std::erase_if(error.notes,
                          [](const Note& note) { return note.message.starts_with("assumed"); });
            return;
        }
        if (bracket == std::string_view::npos || !is_further_back) {
            continue;
        }
        if (slip.is_extra_token() && other == opening_brackets[bracket]) {
            error.note(fmt::format("or else a '{}' is missing further back", other));
            return;
        }
        if (slip.is_omission() && other == sign && sign_at(position_ - rival.back) != sign) {
            error.note(fmt::format("or else the '{}' belongs further back", sign));
            return;
        }
    }
}

Diagnostic SyntaxErrorSite::explain(std::span<const Repair> ranked,
                                    const std::vector<SymbolId>& expected) const {
    Diagnostic error = explain(ranked.front(), expected, tokens_.first(position_));
    name_rivals(ranked, error);

    // A remark below a quoted line would seem to be about that line.
    std::ranges::stable_partition(error.notes,
                                  [](const Note& note) { return !note.location.source; });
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
