#include "sdtc/frontend/grammar/faults.hpp"
#include "sdtc/frontend/parse/stepwise_parser.hpp"

#include <fmt/core.h>

#include <ranges>

namespace sdtc {
namespace {

class BacktrackingParser final : public StepwiseParser {
public:
    explicit BacktrackingParser(const ParseJob& job)
        : StepwiseParser(job, Parse::Direction::top_down) {}

private:
    /// An expansion that has rules left to try, and all that is needed to go back to it.
    struct Choice {
        CellId stack;
        std::size_t position;
        std::size_t next_rule;
        std::size_t node_count;
        std::size_t cell_count;
    };

    bool run(Recovery /*recovery*/) override {
        choices_.clear();
        furthest_ = 0;
        expected_ = TerminalSet(grammar_.terminal_count());
        top_ = push(push({}, end_of_input), grammar_.start());
        move_to(0);

        for (;;) {
            const StackCell cell = parse_.cells[top_];
            if (!grammar_.rules_of(cell.symbol).empty()) {
                expand(0);
            } else if (cell.symbol != terminal() || !grammar_.is_terminal(cell.symbol)) {
                if (!backtrack()) {
                    return false;
                }
            } else if (!cell.below.exists()) {
                record({Kind::accept});
                return true;
            } else {
                record({Kind::match, cell.symbol});
                nodes_.push_back({0, token().offset, token().length});
                top_ = cell.below;
                move_to(std::min(position_ + 1, parse_.tokens.size() - 1));
            }
        }
    }

    void expand(std::size_t rule_index) {
        const StackCell cell = parse_.cells[top_];
        const std::vector<RuleId>& rules = grammar_.rules_of(cell.symbol);
        if (rule_index + 1 < rules.size()) {
            choices_.push_back(
                {top_, position_, rule_index + 1, nodes_.size(), parse_.cells.size()});
        }

        const RuleId rule = rules[rule_index];
        const std::vector<SymbolId>& body = grammar_.rule(rule).body;
        record({.kind = Kind::expand, .rule = rule});
        nodes_.push_back({rule.value, 0, static_cast<std::uint32_t>(body.size())});

        top_ = cell.below;
        for (const auto& part : std::views::reverse(body)) {
            top_ = push(top_, part);
        }
    }

    bool backtrack() {
        note_failure();
        if (choices_.empty()) {
            record({Kind::error});
            report_furthest_failure();
            return false;
        }

        const Choice choice = choices_.back();
        choices_.pop_back();
        record({Kind::backtrack, parse_.cells[choice.stack].symbol});

        parse_.cells.resize(std::max(choice.cell_count, recorded_cell_count()));
        top_ = choice.stack;
        position_ = choice.position;
        nodes_.resize(choice.node_count);
        expand(choice.next_rule);
        return true;
    }

    void note_failure() {
        if (position_ > furthest_) {
            furthest_ = position_;
            expected_.clear();
        }
        const SymbolId wanted = parse_.cells[top_].symbol;
        if (position_ == furthest_ && grammar_.is_terminal(wanted) &&
            wanted != grammar_.error_terminal()) {
            expected_.insert(wanted);
        }
    }

    void report_furthest_failure() {
        std::vector<SymbolId> expected;
        for (const SymbolId each : expected_) {
            expected.push_back(each);
        }
        if (expected_.contains(end_of_input)) {
            std::rotate(expected.begin(), expected.begin() + 1, expected.end());
        }

        position_ = furthest_;
        report_unexpected(expected);
    }

    std::vector<Choice> choices_;
    std::size_t furthest_ = 0;
    TerminalSet expected_;
};

void refuse_left_recursion(const Grammar& grammar) {
    const SymbolSet reachable = reachable_symbols(grammar, all_rules(grammar));

    for (const Recursion& recursion : find_left_recursions(grammar)) {
        const Rule& rule = grammar.rule(recursion.rules.front());
        if (reachable.contains(rule.head)) {
            Diagnostic error{.location = rule.location,
                             .message = fmt::format("a backtracking parser would never end, "
                                                    "because of this left recursion: {}",
                                                    recursion_text(grammar, recursion))};
            throw InputError(error.note("'sdtc transform --left-recursion' removes it"));
        }
    }
}

} // namespace

Parse parse_by_backtracking(const ParseJob& job) {
    refuse_left_recursion(job.grammar);
    return BacktrackingParser(job).parse(nullptr);
}

} // namespace sdtc
