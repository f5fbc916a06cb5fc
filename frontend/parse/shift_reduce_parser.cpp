// The LR parser as the textbook prints it (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition,
// Algorithm 4.44), over the full ACTION and GOTO table.
//
// The driver of kit/lr_parser.hpp is much faster, but would not do for a trace: its packed table
// leaves out states and reduces by default, so its steps are not those that a student works out.

#include "sdtc/frontend/parse/stepwise_parser.hpp"
#include "sdtc/frontend/repair/panic_mode.hpp"

#include <map>

namespace sdtc {
namespace {

/// Shorter runs of reductions are not searched for a loop.
constexpr std::size_t unsuspicious_reductions = 6;

class ShiftReduceParser final : public TableParser {
public:
    ShiftReduceParser(const ParseJob& job, const LrTable& table)
        : TableParser(job, Parse::Direction::bottom_up), table_(table) {}

private:
    StateId state_of(CellId stack) const { return parse_.cells[stack].state; }

    CellId push_node(CellId below, SymbolId symbol, kit::TreeNode node) {
        const CellId cell = push(below, symbol, table_.automaton.target(state_of(below), symbol));
        node_of_.resize(parse_.cells.size());
        node_of_[cell] = node;
        return cell;
    }

    void start() override { top_ = push({}, end_of_input, start_state); }

    Outcome step(const kit::Token& next) override {
        const SymbolId symbol(next.terminal);
        const Action action = table_.action(state_of(top_), symbol);

        switch (action.kind) {
        case Action::Kind::shift:
            record({.kind = Kind::shift, .symbol = symbol, .target = action.target});
            top_ = push_node(top_, symbol, {0, next.offset, next.length});
            return Outcome::took_token;
        case Action::Kind::reduce:
            reduce(action.rule);
            return has_looped() ? Outcome::loops : Outcome::goes_on;
        case Action::Kind::accept:
            record({Kind::accept});
            nodes_.push_back(node_of_[top_]);
            return Outcome::accepted;
        case Action::Kind::error:
            break;
        }
        return Outcome::stuck;
    }

    void reduce(RuleId id) {
        record({.kind = Kind::reduce, .rule = id});
        reduced_.push_back(id);

        const Rule& rule = grammar_.rule(id);
        const std::size_t first_child = nodes_.size();
        nodes_.resize(first_child + rule.body.size());
        for (std::size_t child = nodes_.size(); child > first_child; --child) {
            nodes_[child - 1] = node_of_[top_];
            top_ = enclosing(top_);
        }

        top_ = push_node(top_, rule.head,
                         {id.value, static_cast<std::uint32_t>(first_child),
                          static_cast<std::uint32_t>(rule.body.size())});
    }

    /// With no token taken, the parser loops if it pushes a state again: on the same cell as
    /// before, or while the earlier one is still on the stack.
    bool has_looped() {
        if (reduced_.size() <= unsuspicious_reductions) {
            return false;
        }

        // Each reduction of the run has pushed one cell.
        const std::size_t first_cell = parse_.cells.size() - reduced_.size();
        const StackCell& cell = parse_.cells[top_];
        CellId earlier = pushed_.try_emplace({cell.below, cell.state}, top_).first->second;
        for (CellId lower = cell.below; earlier == top_ && lower.value >= first_cell;
             lower = enclosing(lower)) {
            earlier = state_of(lower) == cell.state ? lower : earlier;
        }

        const auto length = static_cast<std::ptrdiff_t>(top_.value - earlier.value);
        loop_.assign(reduced_.end() - length, reduced_.end());
        return earlier != top_;
    }

    void forget_history() override {
        reduced_.clear();
        pushed_.clear();
    }

    CellId enclosing(CellId stack) const override { return parse_.cells[stack].below; }

    void fall_back_to(CellId stack) override {
        for (; top_ != stack; top_ = enclosing(top_)) {
            record({Kind::pop, parse_.cells[top_].symbol});
        }
    }

    bool panic() override {
        const auto skip_unless_at_end = [this] {
            if (terminal() == end_of_input) {
                return false;
            }
            skip_token();
            return true;
        };
        return recover_in_panic_mode(
            top_, [this](CellId stack) { return enclosing(stack); },
            [this](CellId stack) { return assume_phrase_on(stack); }, skip_unless_at_end);
    }

    /// If the stack's state has a goto on some A that the present token can follow, goes on as if
    /// an A had been parsed there.
    bool assume_phrase_on(CellId stack) {
        if (!grammar_.is_terminal(terminal())) {
            return false;
        }

        for (const Transition& move : table_.automaton.states[state_of(stack)].gotos) {
            if (table_.action(move.target, terminal()).kind == Action::Kind::error) {
                continue;
            }

            const CellId assumed = push_node(stack, move.symbol, {0, token().offset, 0});
            if (can_take(assumed, terminal())) {
                fall_back_to(stack);
                record({Kind::assume, move.symbol});
                top_ = assumed;
                return true;
            }
        }
        return false;
    }

    std::string loop_message() const override {
        return "the parser would reduce for ever here, by this cycle of reductions";
    }

    const LrTable& table_;
    IndexVector<CellId, kit::TreeNode> node_of_;

    /// Since the last token.
    std::vector<RuleId> reduced_;
    std::map<std::pair<CellId, StateId>, CellId> pushed_;
};

} // namespace

Parse parse_shift_reduce(const ParseJob& job, const LrTable& table) {
    return ShiftReduceParser(job, table).parse(&table);
}

} // namespace sdtc
