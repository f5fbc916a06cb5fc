// The LR driver, over packed tables: Algorithm 4.44 of Aho, Lam, Sethi and Ullman, "Compilers", 2nd
// edition. The state on top of the stack and the next terminal choose an action. A shift pushes a
// state. A reduction pops a rule's body, and pushes the goto for its head. frontend/parse has the
// same algorithm over the full table, as the book prints it.
//
// `Tables` has these members:
//
//     states         a Row for each state, indexed by terminal
//     nonterminals   a Row for each nonterminal, indexed by state
//     cells          all the rows, laid over one another (Tarjan and Yao's row displacement)
//     actions        only if it is small: `states` in full, where a look-up is one load, not three
//     rules          a RuleShape for each rule
//     may_loop       conflicts were resolved, so a run of reductions may never end
//     with_rule      calls a function with a rule's number; if it can, as a RuleNumber, so that the
//                    rule's length and head are constants in the code that reduces by it
//
// With S states and R rules, an action a means:
//
//     a < S          shift, and go to state a
//     a < S + R      shift, then reduce by rule a - S, which saves a state that does only that
//     a < S + 2R     reduce by rule a - S - R; by rule 0, that is to accept
//     otherwise      error
#ifndef SDTC_KIT_LR_PARSER
#define SDTC_KIT_LR_PARSER

#include "sdtc/frontend/kit/inlining.hpp"
#include "sdtc/frontend/kit/token.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace sdtc::kit {

struct Row {
    std::uint32_t base; ///< 0 if it has no cells
    union {
        std::uint32_t default_action; ///< for every index that has no cell
        std::uint32_t usual_action;   ///< its name in release 0.1
    };
};

template <typename Number>
struct Cell {
    Number index; ///< tells whose cell it is, since no two different rows have one base
    Number action;
};

struct RuleShape {
    std::uint32_t head; ///< an index into `nonterminals`
    std::uint32_t length;
};

template <std::uint32_t Number>
using RuleNumber = std::integral_constant<std::uint32_t, Number>;

template <typename Tables>
SDTC_ALWAYS_INLINE inline std::uint32_t look_up(const Tables& tables, const Row& row,
                                                std::uint32_t index) {
    const auto& cell = tables.cells[row.base + index];
    return row.base != 0 && cell.index == index ? cell.action : row.default_action;
}

template <typename Tables>
SDTC_ALWAYS_INLINE inline std::uint32_t action_of(const Tables& tables, std::uint32_t state,
                                                  std::uint32_t terminal) {
    if constexpr (requires { tables.actions; }) {
        return tables.actions[terminal][state];
    } else {
        return look_up(tables, tables.states[state], terminal);
    }
}

/// So many reductions in a row, over and above those that unwind the stack, are taken for a loop.
constexpr std::size_t max_idle_reductions = 1'000'000;

/// What one action of the table has done.
enum class Move { shifted, reduced, accepted, stuck, looped };

/// Reduces by a rule, and gives the goto for its head. A lambda could carry no advice to inline.
template <typename Tables, typename Stack>
struct Reduce {
    const Tables& tables;
    Stack& stack;

    template <typename Number>
    SDTC_ALWAYS_INLINE std::uint32_t operator()(Number rule) const {
        const RuleShape shape = tables.rules[rule];
        return look_up(tables, tables.nonterminals[shape.head], stack.reduce(rule, shape.length));
    }
};

/// Takes the action for a terminal, on any stack that has these members:
///
///     state()                the state on top
///     shift()                pushes an entry for the terminal
///     reduce(rule, length)   replaces the body by an entry for the head, and gives the state below
///     enter(state)           gives the entry on top its state
///     is_looping()           whether there have been too many reductions since the last shift
template <typename Tables, typename Stack>
SDTC_ALWAYS_INLINE inline Move take_action(const Tables& tables, Stack& stack,
                                           std::uint32_t terminal) {
    const auto state_count = static_cast<std::uint32_t>(tables.states.size());
    const auto rule_count = static_cast<std::uint32_t>(tables.rules.size());
    const std::uint32_t accept = state_count + rule_count;

    std::uint32_t action = action_of(tables, stack.state(), terminal);
    const bool shifts = action < accept;

    if (shifts) {
        stack.shift();
    } else if (action == accept) {
        return Move::accepted;
    } else if (action < accept + rule_count) {
        action -= rule_count;
    } else {
        return Move::stuck;
    }

    // A goto, like a shift, may lead straight to another reduction.
    while (action >= state_count) {
        action = tables.with_rule(action - state_count, Reduce<Tables, Stack>{tables, stack});
        if (tables.may_loop && stack.is_looping()) {
            return Move::looped;
        }
    }
    stack.enter(action);
    return shifts ? Move::shifted : Move::reduced;
}

/// A symbol on the parser's stack. Only a terminal has an offset and a length.
struct StackEntry {
    std::uint32_t state;
    std::uint32_t offset;
    std::uint32_t length;
};

struct IgnoreToken {
    void operator()(const Token& /*token*/) const {}
};

/// Actions for a parser, made of two functions.
template <typename OnReduce, typename OnShift>
struct Callbacks {
    OnReduce& on_reduce;
    OnShift& on_shift;

    void shift(const Token& token) { on_shift(token); }
    void reduce(std::uint32_t rule, const StackEntry* /*body*/) { on_reduce(rule); }
};

class LrParser {
public:
    /// Calls `actions.shift(token)` and `actions.reduce(rule, body)`, where `body` points at the
    /// entries of the rule's symbols. Throws a SyntaxError at the first error.
    template <typename Tables, typename Actions>
    void parse(const Tables& tables, TokenSource& source, Actions& actions) {
        TokenCursor tokens(source);
        stack_.assign(1, {});
        ArrayStack<Actions> stack{stack_.data(), tokens, actions};
        const StackEntry* last = stack.top;

        while (true) {
            // A shift, or a reduction by an empty rule, takes one more entry.
            if (stack.top == last) [[unlikely]] {
                stack.top = grow();
                last = stack.top + 1;
            }

            const Move move = take_action(tables, stack, tokens.current().terminal);
            if (move == Move::accepted) {
                return;
            }
            if (move == Move::stuck) {
                throw SyntaxError(tokens.current());
            }
            if (move == Move::looped) {
                throw SyntaxError(tokens.current(), "the parser reduces without end");
            }

            if (tables.may_loop && move == Move::shifted) {
                stack.reductions_left = max_idle_reductions + stack_.size() * tables.rules.size();
            }
        }
    }

    /// What the stack held at its highest.
    std::size_t peak_bytes() const { return stack_.size() * sizeof(StackEntry); }

private:
    /// The stack for take_action(). Its members can be registers, so long as it lives in parse()
    /// and none of them is passed on by reference.
    template <typename Actions>
    struct ArrayStack {
        StackEntry* top;
        TokenCursor& tokens;
        Actions& actions;

        std::uint32_t top_state = 0;
        std::size_t reductions_left = max_idle_reductions;

        SDTC_ALWAYS_INLINE std::uint32_t state() const { return top_state; }

        SDTC_ALWAYS_INLINE void shift() {
            const Token& token = tokens.current();

            ++top;
            top->offset = token.offset;
            top->length = token.length;
            actions.shift(token);
            tokens.advance();
        }

        template <typename Number>
        SDTC_ALWAYS_INLINE std::uint32_t reduce(Number rule, std::uint32_t length) {
            top = top + 1 - length;
            actions.reduce(rule, top);
            return top[-1].state;
        }

        SDTC_ALWAYS_INLINE void enter(std::uint32_t next) { top->state = top_state = next; }

        SDTC_ALWAYS_INLINE bool is_looping() { return --reductions_left == 0; }
    };

    /// Adds an entry above the top, and says where the top is now.
    StackEntry* grow() {
        stack_.emplace_back();
        return &stack_[stack_.size() - 2];
    }

    std::vector<StackEntry> stack_;
};

} // namespace sdtc::kit

#endif
