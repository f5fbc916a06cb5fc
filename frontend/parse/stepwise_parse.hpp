// The textbook parsers. Unlike kit::LrParser they can keep a record of each step, and they follow
// the full table, with no default reductions.
#pragma once

#include "sdtc/frontend/earley/tree_count.hpp"
#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/items.hpp"
#include "sdtc/frontend/tables/ll1_table.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

struct Lexicon;

enum class Recovery {
    none,        ///< stop at the first error
    productions, ///< use the rules that have `error`, and stop if none applies
    panic,       ///< the same, and else skip to a synchronising token
    repair,      ///< insert and delete as few tokens as will do
};

/// A parse may take this many steps, and so many more for each token.
constexpr std::size_t max_parse_steps = 4'000'000;
constexpr std::size_t max_parse_steps_per_token = 100;

/// Later steps are not recorded.
constexpr std::size_t max_trace_steps = 100'000;

struct InputToken {
    enum class Edit : std::uint8_t { none, inserted, deleted };

    kit::Token token;
    Edit edit = Edit::none;
};

/// The top of a stack. Stacks share their lower cells, so that every step can keep its own.
using CellId = Index<struct StackCellTag>;

struct StackCell {
    SymbolId symbol;
    StateId state; ///< of an LR parser
    CellId below;
};

/// One step of a trace: the parser's stack and place in the input, and the action that it took.
struct ParseStep {
    enum class Kind : std::uint8_t {
        expand,
        match,
        shift,
        reduce,
        accept,
        backtrack,
        error,  ///< it found no action
        skip,   ///< a token, to recover
        pop,    ///< the top of the stack, to recover
        assume, ///< it pushed a nonterminal, or went back to one, to recover
        insert, ///< a token, as a repair
        remove, ///< a token, as a repair
    };

    Kind kind = Kind::error;
    SymbolId symbol;
    RuleId rule;
    StateId target;

    CellId stack;
    std::size_t position = 0;
};

/// An item of Earley's set number `set`, whose rule was predicted in the set `origin`.
struct EarleyItem {
    std::uint32_t set = 0;
    ItemId dotted;
    std::uint32_t origin = 0;
};

/// What only Earley's parser finds.
struct EarleyFindings {
    /// Its trace, in place of steps.
    std::vector<EarleyItem> items;

    TreeCount tree_count;

    /// Empty unless there are several trees.
    kit::ParseTree second_tree;
};

struct Parse {
    enum class Direction { top_down, bottom_up };

    Direction direction = Direction::bottom_up;
    Source input;
    std::vector<InputToken> tokens;
    bool is_accepted = false;

    /// Empty unless the parser came to the end. After recovery a leaf may be a nonterminal, and a
    /// leaf that is not in the input has no length.
    kit::ParseTree tree;

    IndexVector<CellId, StackCell> cells;
    std::vector<ParseStep> steps;
    bool has_more_steps = false;

    std::optional<EarleyFindings> earley;

    /// The tokens without their edits.
    std::vector<kit::Token> plain_tokens() const;
};

/// Syntax errors go to `diagnostics`. A parse that cannot end throws an InputError.
struct ParseJob {
    const Grammar& grammar;
    Source input;
    Diagnostics& diagnostics;
    Recovery recovery = Recovery::productions;
    bool keeps_steps = false;

    /// The grammar's, to save building it for each of many inputs. It may be null.
    const Lexicon* lexicon = nullptr;
};

Parse parse_shift_reduce(const ParseJob& job, const LrTable& table);
Parse parse_predictively(const ParseJob& job, const Ll1Table& table);

/// Tries the rules in their order. It refuses a left-recursive grammar, and recovers only by
/// repair.
Parse parse_by_backtracking(const ParseJob& job);

} // namespace sdtc
