// Chooses a strategy for a definition, and hands the input to it. Each has its condition:
//
//     lr      L-attributed, and the markers cause no conflict     bottom_up.cpp
//     ll      L-attributed, and the grammar is LL(1)              top_down.cpp
//     walk    L-attributed                                        top_down.cpp
//     graph   the input's tree has no cycle                       annotated_tree.cpp
#include "sdtc/translator/evaluate/evaluator.hpp"

#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/parse/conflict_fallback.hpp"
#include "sdtc/frontend/repair/syntax_check.hpp"
#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/translator/evaluate/annotated_tree.hpp"
#include "sdtc/translator/evaluate/bottom_up.hpp"
#include "sdtc/translator/evaluate/top_down.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"

#include <fmt/core.h>

namespace sdtc::evaluate {
namespace {

/// The canonical LR(1) table can be many times larger than the LALR(1) one, so it is not tried if
/// that already has more states than this.
constexpr std::size_t max_states_to_split = 500;

/// The LALR(1) table; or the canonical LR(1) one, if only the merging of states causes conflicts.
/// Merging can add reduce/reduce conflicts but never shift/reduce ones, so with one of those the
/// canonical table would have a conflict too.
LrTable best_table(const Grammar& grammar) {
    LrTable lalr = build_lalr_table(grammar);
    if (lalr.reduce_reduce_count() == 0 || lalr.shift_reduce_count() > 0 ||
        lalr.state_count() > max_states_to_split) {
        return lalr;
    }

    LrTable canonical = make_lr_table(grammar, construct_lr(grammar, {LrMethod::lr1}).automaton);
    return canonical.conflicts.empty() ? std::move(canonical) : std::move(lalr);
}

Strategy choose(const sdd::Definition& definition, std::optional<Strategy> wanted) {
    if (!wanted) {
        return *std::ranges::find_if(
            all_strategies, [&](Strategy strategy) { return !why_not(strategy, definition); });
    }

    if (const std::optional<Note> reason = why_not(*wanted, definition)) {
        Diagnostic error{.location = reason->location,
                         .message = fmt::format("the strategy '{}' does not apply: {}",
                                                strategy_name(*wanted), reason->message)};
        throw InputError(error.note(
            fmt::format("the strategy '{}' does", strategy_name(choose(definition, {})))));
    }
    return *wanted;
}

} // namespace

PackedTable table_for_rules(const Grammar& grammar) {
    return pack_table(grammar, best_table(grammar));
}

std::string_view strategy_name(Strategy strategy) {
    constexpr std::string_view names[] = {"lr", "ll", "walk", "graph"};
    return names[static_cast<std::size_t>(strategy)];
}

std::optional<Strategy> strategy_named(std::string_view name) {
    const auto found = std::ranges::find(all_strategies, name, strategy_name);
    return found == all_strategies.end() ? std::nullopt : std::optional(*found);
}

std::optional<Note> why_not(Strategy strategy, const sdd::Definition& definition) {
    if (strategy == Strategy::graph) {
        return std::nullopt;
    }
    if (strategy == Strategy::ll) {
        return sdd::why_not_top_down(definition);
    }

    std::optional<Note> reason = sdd::why_not_one_pass(definition);
    if (reason || strategy == Strategy::walk) {
        return reason;
    }

    const MarkedGrammar marked = add_markers(definition);
    return marker_conflict(definition, marked, best_table(marked.grammar));
}

Evaluator::Evaluator(const sdd::Definition& definition, std::optional<Strategy> strategy,
                     Diagnostics& diagnostics)
    : definition_(definition), strategy_(choose(definition, strategy)),
      lexicon_(build_lexicon(definition.grammar)) {
    LrTable table = best_table(definition.grammar);
    check_conflicts(definition.grammar, table, diagnostics);
    table_ = pack_table(definition.grammar, table);

    if (strategy != Strategy::lr && needs_fallback(definition.grammar, table)) {
        table_with_conflicts_ = std::move(table);
    }
}

std::vector<kit::Token> Evaluator::read_sentence(const Source& input,
                                                 Diagnostics& diagnostics) const {
    std::vector<kit::Token> tokens = scan(definition_.grammar, lexicon_, input, diagnostics);
    check_syntax(definition_.grammar, table_, input, tokens, diagnostics);
    diagnostics.throw_if_errors();
    return tokens;
}

kit::ParseTree Evaluator::parse(std::span<const kit::Token> sentence) const {
    kit::TokenList tokens(sentence);
    return kit::parse_to_tree(table_, tokens);
}

std::vector<Value> Evaluator::run(RuleRunner& runner, std::span<const kit::Token> sentence,
                                  Trace* trace) const {
    switch (strategy_) {
    case Strategy::lr: {
        const MarkedGrammar marked = add_markers(definition_);
        return evaluate_at_reductions(runner, sentence, marked, table_for_rules(marked.grammar),
                                      trace);
    }
    case Strategy::ll:
        return evaluate_while_predicting(runner, sentence, Ll1Table(definition_.grammar), trace);
    default:
        return run_on_tree(runner, sentence, parse(sentence), trace);
    }
}

std::vector<Value> Evaluator::run_on_tree(RuleRunner& runner, std::span<const kit::Token> sentence,
                                          kit::ParseTree tree, Trace* trace) const {
    if (strategy_ == Strategy::graph) {
        return AnnotatedTree(definition_, std::move(tree)).evaluate(runner, trace);
    }
    return evaluate_by_walk(runner, sentence, tree, trace);
}

ParsedInput Evaluator::read_any_sentence(const Source& input, Diagnostics& diagnostics) const {
    if (!table_with_conflicts_) {
        return {read_sentence(input, diagnostics)};
    }

    std::optional<Parse> parse;
    try {
        Diagnostics lr_errors;
        return {read_sentence(input, lr_errors)};
    } catch (const InputError&) {
        parse = fall_back_on_earley({.grammar = definition_.grammar,
                                     .input = input,
                                     .diagnostics = diagnostics,
                                     .lexicon = &lexicon_},
                                    *table_with_conflicts_);
        if (!parse) {
            throw;
        }
    }
    diagnostics.throw_if_errors();

    if (const TreeCount& count = parse->earley->tree_count; count.value > 1) {
        diagnostics
            .warning(Location(input),
                     fmt::format("the input has {}; the rules run on a smallest one", count.text()))
            .note("'sdtc parse --tree' shows it, and another");
    }
    return {parse->plain_tokens(), std::move(parse->tree)};
}

Strategy Evaluator::strategy_for(const ParsedInput& input) const {
    return input.earley_tree.empty() || strategy_ == Strategy::graph ? strategy_ : Strategy::walk;
}

kit::ParseTree Evaluator::tree_of(const ParsedInput& input) const {
    return input.earley_tree.empty() ? parse(input.tokens) : input.earley_tree;
}

std::vector<Value> Evaluator::run_on(RuleRunner& runner, const ParsedInput& input,
                                     Trace* trace) const {
    return input.earley_tree.empty() ? run(runner, input.tokens, trace)
                                     : run_on_tree(runner, input.tokens, input.earley_tree, trace);
}

} // namespace sdtc::evaluate
