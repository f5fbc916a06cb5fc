// Runs a user's definition on an input, by one of four strategies. They agree wherever they apply,
// in their results and in the order of their effects.
#pragma once

#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/tables/packed_table.hpp"
#include "sdtc/translator/evaluate/markers.hpp"
#include "sdtc/translator/evaluate/trace.hpp"

#include <array>

namespace sdtc::evaluate {

enum class Strategy {
    lr,    ///< at the reductions of an LR parse
    ll,    ///< during a predictive parse
    walk,  ///< in one depth-first pass over the tree
    graph, ///< in a topological order of the tree's dependency graph
};

/// In order of preference.
inline constexpr std::array all_strategies = {Strategy::lr, Strategy::ll, Strategy::walk,
                                              Strategy::graph};

std::string_view strategy_name(Strategy strategy);
std::optional<Strategy> strategy_named(std::string_view name);

/// Why the strategy cannot run this definition; nothing if it can. `graph` is never refused here,
/// though it fails later on a tree that has a cycle.
std::optional<Note> why_not(Strategy strategy, const sdd::Definition& definition);

/// The table by which the evaluator parses with this grammar.
PackedTable table_for_rules(const Grammar& grammar);

/// An input that is ready for the rules.
struct ParsedInput {
    std::vector<kit::Token> tokens;

    /// Empty unless it took Earley's parser to parse the input.
    kit::ParseTree earley_tree;
};

class Evaluator {
public:
    /// If no strategy is given, the first that applies is taken. Throws an InputError if the given
    /// one does not apply. Conflicts in the grammar are a warning.
    Evaluator(const sdd::Definition& definition, std::optional<Strategy> strategy,
              Diagnostics& diagnostics);

    Strategy strategy() const { return strategy_; }
    const sdd::Definition& definition() const { return definition_; }
    const Lexicon& lexicon() const { return lexicon_; }
    const PackedTable& table() const { return table_; }

    /// The tokens of the input. Throws an InputError with all the syntax errors, if there are any;
    /// so no rule runs on an input that does not parse.
    std::vector<kit::Token> read_sentence(const Source& input, Diagnostics& diagnostics) const;

    kit::ParseTree parse(std::span<const kit::Token> sentence) const;

    /// Runs the rules, and gives the start symbol's attributes. `trace` may be null.
    std::vector<Value> run(RuleRunner& runner, std::span<const kit::Token> sentence,
                           Trace* trace) const;

    /// As read_sentence(), but Earley's parser takes over where conflicts stop the LR parser. That
    /// is a note, and several trees are a warning. If the strategy `lr` was asked for, it does not.
    ParsedInput read_any_sentence(const Source& input, Diagnostics& diagnostics) const;

    /// Earley's tree is ready before any rule runs, so it takes the strategy `walk` or `graph`.
    Strategy strategy_for(const ParsedInput& input) const;

    kit::ParseTree tree_of(const ParsedInput& input) const;
    std::vector<Value> run_on(RuleRunner& runner, const ParsedInput& input, Trace* trace) const;

private:
    std::vector<Value> run_on_tree(RuleRunner& runner, std::span<const kit::Token> sentence,
                                   kit::ParseTree tree, Trace* trace) const;

    const sdd::Definition& definition_;
    Strategy strategy_;
    Lexicon lexicon_;
    PackedTable table_;

    /// The table unpacked, if Earley's parser is to check its rejections.
    std::optional<LrTable> table_with_conflicts_;
};

} // namespace sdtc::evaluate
