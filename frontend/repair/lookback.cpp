// Tries to insert, remove or replace one token at each place before the error, going backwards. The
// stack before each of those tokens was kept, so a trial starts there and parses on. A change
// counts if the parser then gets a few tokens past the error. In `whle (a) { … }` the parser may
// take the first four tokens for a call, and stop only at the brace.
//
// See Burke and Fisher, "A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery"
// (TOPLAS, 1987). The far search for braces, near the places that layout.cpp suspects, is our own.
#include "sdtc/frontend/repair/lookback.hpp"

#include <algorithm>
#include <ranges>

namespace sdtc {
namespace {

/// A brace is looked for this many tokens to each side of a suspect: the nearest first, since in a
/// long input the budget may allow only a few.
constexpr std::size_t suspect_radius = 40;

class Lookback {
public:
    Lookback(const Grammar& grammar, TrialParser& parser, const ParseHistory& history,
             LayoutMeter layout)
        : grammar_(grammar), parser_(parser), history_(history), layout_(std::move(layout)),
          is_tried_(history.stacks.size()) {}

    std::vector<Repair> run() && {
        last_step_ = parser_.steps() + repair_budget;
        for (std::size_t back = 0; back <= std::min(history_.untouched, tokens_to_look_back);
             ++back) {
            try_changes(back, false);
        }

        last_step_ = parser_.steps() + repair_budget;
        const std::vector<std::size_t> suspects =
            layout_.find_suspects(history_.tokens, history_.position + 1);

        for (const std::size_t suspect : std::views::reverse(suspects)) {
            const std::size_t middle = history_.position - suspect;
            for (std::size_t distance = 0; distance <= suspect_radius; ++distance) {
                try_changes(middle + distance, true);
                try_changes(middle - std::min(middle, distance), true);
            }
        }
        return std::move(repairs_);
    }

private:
    void try_changes(std::size_t back, bool only_braces) {
        if (back >= is_tried_.size() || is_tried_[back] || parser_.steps() > last_step_) {
            return;
        }
        is_tried_[back] = true;

        // Only a token that the user wrote may be removed. The end of the input has no length, and
        // nor has a token that an earlier repair put in.
        const kit::Token& token = history_.tokens[history_.position - back];
        const bool may_go = token.length > 0;
        const bool may_go_alone = may_go && (!only_braces || is_brace(token.terminal));
        const TrialParser::Stack before = history_.stacks[history_.stacks.size() - 1 - back];

        if (may_go_alone) {
            try_repair({.steps = {{RepairStep::Kind::remove}}, .back = back}, before);
        }
        for (const SymbolId terminal : grammar_.terminals()) {
            const bool may_come = !only_braces || is_brace(terminal.value);
            if (terminal == end_of_input || terminal == grammar_.error_terminal() ||
                !(may_come || may_go_alone)) {
                continue;
            }

            const TrialParser::Stack after = parser_.feed(before, terminal);
            if (after.exists() && may_come) {
                try_repair({.steps = {{RepairStep::Kind::insert, terminal}}, .back = back}, after);
            }
            if (after.exists() && may_go && terminal.value != token.terminal) {
                try_repair(
                    {.steps = {{RepairStep::Kind::insert, terminal}, {RepairStep::Kind::remove}},
                     .back = back},
                    after);
            }
        }
    }

    void try_repair(Repair repair, TrialParser::Stack stack) {
        const std::size_t next = history_.position - repair.back +
                                 (repair.steps.back().kind == RepairStep::Kind::remove ? 1 : 0);

        repair.reach = parse_ahead(parser_, stack, history_.tokens, next,
                                   history_.position + tokens_to_rank_repair);
        const bool is_one_of_several = history_.open_braces > 1 && repair.steps.size() == 1 &&
                                       repair.steps[0].kind == RepairStep::Kind::insert &&
                                       layout_.nesting_of(repair.steps[0].terminal.value) < 0;

        if (repair.reach >= std::max(next, history_.position) + tokens_to_confirm_repair ||
            (is_one_of_several && repair.reach >= history_.position)) {
            repairs_.push_back(std::move(repair));
        }
    }

    bool is_brace(std::uint32_t terminal) const { return layout_.nesting_of(terminal) != 0; }

    const Grammar& grammar_;
    TrialParser& parser_;
    const ParseHistory& history_;
    LayoutMeter layout_;

    std::vector<bool> is_tried_;
    std::size_t last_step_ = 0;
    std::vector<Repair> repairs_;
};

} // namespace

std::vector<Repair> one_token_repairs(const Grammar& grammar, TrialParser& parser,
                                      const ParseHistory& history, LayoutMeter layout) {
    return Lookback(grammar, parser, history, std::move(layout)).run();
}

} // namespace sdtc
