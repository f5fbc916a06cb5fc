#include "sdtc/frontend/parse/syntax_check.hpp"

#include "sdtc/frontend/parse/repair_wording.hpp"
#include "sdtc/frontend/parse/scanner.hpp"
#include "sdtc/frontend/support/words.hpp"

namespace sdtc {
namespace {

using Stack = TrialParser::Stack;

/// A misspelt keyword is read as a name, and the parser may notice only this many tokens later.
constexpr std::size_t tokens_to_look_back = 40;

/// Once all errors together have cost this many steps, the rest get panic mode at once.
constexpr std::size_t total_repair_budget = 20 * repair_budget;

/// How far down the stack panic mode looks for a state that can go on.
constexpr std::size_t max_panic_pops = 100;

class SyntaxChecker {
public:
    SyntaxChecker(const Grammar& grammar, const PackedTable& table, const Source& input,
                  std::span<const kit::Token> tokens, Diagnostics& diagnostics)
        : grammar_(grammar), input_(input), tokens_(tokens), diagnostics_(diagnostics),
          parser_(table), stack_(parser_.empty_stack()) {}

    RepairedInput check() && {
        while (position_ < tokens_.size()) {
            if (parser_.is_cluttered()) {
                stack_ = parser_.keep_only(stack_);
                earlier_stacks_.clear();
            }

            const Stack before = stack_;
            if (take(tokens_[position_])) {
                earlier_stacks_.push_back(before);
                ++position_;
            } else {
                const std::size_t steps_before = parser_.steps();
                recover();
                repair_steps_ += parser_.steps() - steps_before;
                earlier_stacks_.clear();
            }
        }

        if (length_at_panic_) {
            result_.tokens.resize(*length_at_panic_);
            result_.is_sentence = false;
        }
        return std::move(result_);
    }

private:
    struct Respelling {
        std::size_t position = 0;
        SymbolId keyword;
        std::size_t reach = 0;
    };

    bool take(const kit::Token& token) {
        const Stack next = parser_.feed(stack_, SymbolId(token.terminal));
        if (next.exists()) {
            stack_ = next;
            result_.tokens.push_back(token);
        }
        return next.exists();
    }

    SyntaxErrorSite site(std::size_t position) const {
        return {grammar_, input_, tokens_, position};
    }

    void recover() {
        const kit::Token& token = tokens_[position_];
        if (parser_.has_looped()) {
            diagnostics_.error({input_, token.offset, token.length},
                               "the parser would reduce for ever here, because of how the "
                               "grammar's conflicts are settled");
            return give_up();
        }
        if (diagnostics_.error_count() >= max_input_errors) {
            return give_up();
        }

        const bool is_reported = token.terminal == grammar_.terminal_count();
        const std::vector<Repair> repairs =
            repair_steps_ < total_repair_budget
                ? cheapest_repairs(grammar_, parser_, stack_, tokens_, position_)
                : std::vector<Repair>();
        const Repair* best = repairs.empty() ? nullptr : &site(position_).best_of(repairs);

        const Respelling respelling = best_respelling();
        if (respelling.keyword.exists() && (best == nullptr || respelling.reach >= best->reach)) {
            diagnostics_.add(site(respelling.position).explain_misspelling(respelling.keyword));
            respell(respelling);
        } else if (best != nullptr) {
            if (!is_reported) {
                diagnostics_.add(site(position_).explain(*best, expected(), result_.tokens));
            }
            apply(*best);
        } else {
            panic(is_reported);
        }
    }

    /// The stack is the one after the last shift, so this is exact in spite of default reductions.
    std::vector<SymbolId> expected() {
        std::vector<SymbolId> terminals;
        for (std::size_t i = 1; i <= grammar_.terminal_count(); ++i) {
            const SymbolId terminal(i % grammar_.terminal_count());
            if (terminal != grammar_.error_terminal() && parser_.feed(stack_, terminal).exists()) {
                terminals.push_back(terminal);
            }
        }
        return terminals;
    }

    void insert(SymbolId terminal) {
        const kit::Token* previous = position_ == 0 ? nullptr : &tokens_[position_ - 1];
        const kit::Token token{terminal.value,
                               previous == nullptr ? 0 : previous->offset + previous->length, 0};
        take(token);
        result_.changes.push_back({token, true});
    }

    void apply(const Repair& repair) {
        for (const RepairStep& step : repair.steps) {
            if (step.kind == RepairStep::Kind::insert) {
                insert(step.terminal);
            } else if (step.kind == RepairStep::Kind::remove) {
                result_.changes.push_back({tokens_[position_++], false});
            } else {
                take(tokens_[position_++]);
            }
        }
    }

    Stack stack_before(std::size_t position) const {
        return position == position_
                   ? stack_
                   : earlier_stacks_[earlier_stacks_.size() - (position_ - position)];
    }

    /// The recent name which, read as the keyword that it resembles, gets the parser furthest.
    Respelling best_respelling() {
        Respelling best{.reach = position_ + tokens_to_confirm_repair - 1};
        const std::size_t back = std::min(earlier_stacks_.size(), tokens_to_look_back);

        for (std::size_t position = position_ - back; position <= position_; ++position) {
            const kit::Token& token = tokens_[position];
            if (token.terminal == grammar_.terminal_count() || token.length < 2 ||
                !has_pattern(grammar_, SymbolId(token.terminal))) {
                continue;
            }

            const std::string_view written = input_->text().substr(token.offset, token.length);
            for (const SymbolId keyword : grammar_.terminals()) {
                if (!is_misspelling(written, grammar_.name(keyword)) ||
                    has_pattern(grammar_, keyword)) {
                    continue;
                }

                const Stack stack = parser_.feed(stack_before(position), keyword);
                const std::size_t reach = !stack.exists()
                                              ? 0
                                              : parse_ahead(parser_, stack, tokens_, position + 1,
                                                            position_ + tokens_to_rank_repair);
                if (reach > best.reach) {
                    best = {position, keyword, reach};
                }
            }
        }
        return best;
    }

    void respell(const Respelling& respelling) {
        stack_ = stack_before(respelling.position);
        result_.tokens.resize(result_.tokens.size() - (position_ - respelling.position));

        kit::Token token = tokens_[respelling.position];
        token.terminal = respelling.keyword.value;
        take(token);
        result_.changes.push_back({token, true});
        position_ = respelling.position + 1;
    }

    /// Skips as few tokens, and then pops as few states, as lets the parser go on.
    void panic(bool is_reported) {
        const std::vector<SymbolId> could_come = expected();
        const SyntaxErrorSite error_site = site(position_);
        length_at_panic_ = length_at_panic_.value_or(result_.tokens.size());

        while (tokens_[position_].terminal != end_of_input.value && !resume_lower_down()) {
            ++position_;
        }
        if (!is_reported) {
            diagnostics_.add(error_site.explain_panic(could_come, position_));
        }
        if (tokens_[position_].terminal == end_of_input.value) {
            give_up();
        }
    }

    bool resume_lower_down() {
        const std::size_t goal = position_ + tokens_to_confirm_repair;

        Stack stack = stack_;
        for (std::size_t pops = 0; pops <= max_panic_pops && stack.exists(); ++pops) {
            if (parse_ahead(parser_, stack, tokens_, position_, goal) == goal) {
                stack_ = stack;
                return true;
            }
            stack = parser_.below(stack);
        }
        return false;
    }

    void give_up() {
        length_at_panic_ = length_at_panic_.value_or(result_.tokens.size());
        position_ = tokens_.size();
    }

    const Grammar& grammar_;
    const Source& input_;
    std::span<const kit::Token> tokens_;
    Diagnostics& diagnostics_;

    TrialParser parser_;
    Stack stack_;
    std::size_t position_ = 0;

    /// The stack before each token since the last repair.
    std::vector<Stack> earlier_stacks_;

    std::size_t repair_steps_ = 0;
    std::optional<std::size_t> length_at_panic_;
    RepairedInput result_;
};

} // namespace

RepairedInput check_syntax(const Grammar& grammar, const PackedTable& table, const Source& input,
                           std::span<const kit::Token> tokens, Diagnostics& diagnostics) {
    return SyntaxChecker(grammar, table, input, tokens, diagnostics).check();
}

} // namespace sdtc
