// The loop around the textbook parsers: scan, take one token after another, and on an error report
// and recover. A subclass supplies the single step.
//
// Stacks share their cells and are never changed in place, so a parser can try a terminal and then
// return to where it was. That is how a message finds exactly the terminals that could have come
// next. Error productions work much as in Yacc (Aho, Lam, Sethi and Ullman, "Compilers", 2nd
// edition, 4.9.4). For a repair, frontend/repair corrects the tokens, and the parser then runs
// again over the result.
#include "sdtc/frontend/parse/stepwise_parser.hpp"

#include "sdtc/frontend/grammar/faults.hpp"
#include "sdtc/frontend/repair/syntax_check.hpp"
#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lr_methods.hpp"

#include <fmt/core.h>

#include <ranges>

namespace sdtc {
namespace {

using Edit = InputToken::Edit;

constexpr std::size_t most_expected_terminals_named = 12;

/// Turns nodes in preorder into a tree, from the last leaf back.
kit::ParseTree tree_from_preorder(const kit::ParseTree& preorder) {
    kit::ParseTree tree;
    std::vector<kit::TreeNode> open;

    for (const auto& node : std::views::reverse(preorder)) {
        kit::TreeNode placed = node;
        if (!node.is_leaf()) {
            placed.offset = static_cast<std::uint32_t>(tree.size());
            tree.insert(tree.end(), open.rbegin(),
                        open.rbegin() + static_cast<std::ptrdiff_t>(node.length));
            open.resize(open.size() - node.length);
        }
        open.push_back(placed);
    }
    tree.push_back(open.back());
    return tree;
}

/// The repaired tokens, with the deleted ones back in their places.
std::vector<InputToken> with_edits(const RepairedInput& repaired) {
    std::vector<InputToken> tokens;
    auto change = repaired.changes.begin();

    for (const kit::Token& token : repaired.tokens) {
        const bool is_end = token.terminal == end_of_input.value;
        for (; change != repaired.changes.end() && (is_end || change->token.offset < token.offset);
             ++change) {
            if (!change->is_insertion) {
                tokens.push_back({change->token, Edit::deleted});
            }
        }
        tokens.push_back({token, token.length == 0 && !is_end ? Edit::inserted : Edit::none});
    }
    return tokens;
}

/// Repair runs on an LR table, even for a top-down parser. An LL(1) grammar is LR(1), but it need
/// not be LALR(1), so the canonical table is built if merging may have caused the conflicts.
LrTable table_for_repairs(const Grammar& grammar) {
    LrTable table = make_lr_table(grammar, construct_lr(grammar, {}).automaton, UsePrecedence::no);
    if (table.conflicts.empty() || table.shift_reduce_count() > 0) {
        return table;
    }
    return make_lr_table(grammar, construct_lr(grammar, {LrMethod::lr1}).automaton,
                         UsePrecedence::no);
}

} // namespace

std::vector<kit::Token> Parse::plain_tokens() const {
    std::vector<kit::Token> plain;
    plain.reserve(tokens.size());
    for (const InputToken& each : tokens) {
        plain.push_back(each.token);
    }
    return plain;
}

StepwiseParser::StepwiseParser(const ParseJob& job, Parse::Direction direction)
    : job_(job), grammar_(job.grammar), parse_{direction, job.input} {}

Parse StepwiseParser::parse(const LrTable* table) {
    const std::size_t earlier_errors = job_.diagnostics.error_count();
    const std::vector<kit::Token> tokens =
        job_.lexicon != nullptr
            ? scan(grammar_, *job_.lexicon, job_.input, job_.diagnostics)
            : scan(grammar_, build_lexicon(grammar_), job_.input, job_.diagnostics);

    std::vector<InputToken> unedited;
    unedited.reserve(tokens.size());
    for (const kit::Token& each : tokens) {
        unedited.push_back({each});
    }

    const bool repairs = job_.recovery == Recovery::repair;
    bool has_ended = run_on(std::move(unedited), repairs ? Recovery::none : job_.recovery);
    if (repairs && !has_ended) {
        has_ended = table != nullptr ? repair_and_run(tokens, *table)
                                     : repair_and_run(tokens, table_for_repairs(grammar_));
    }

    for (Diagnostic& error : errors_) {
        job_.diagnostics.add(std::move(error));
    }
    if (has_ended) {
        const bool is_top_down = parse_.direction == Parse::Direction::top_down;
        parse_.tree = is_top_down ? tree_from_preorder(nodes_) : std::move(nodes_);
    }
    parse_.is_accepted = has_ended && job_.diagnostics.error_count() == earlier_errors;
    return std::move(parse_);
}

bool StepwiseParser::repair_and_run(const std::vector<kit::Token>& tokens, const LrTable& table) {
    const std::size_t earlier_errors = job_.diagnostics.error_count();
    const RepairedInput repaired = check_syntax(grammar_, pack_table(grammar_, table), job_.input,
                                                tokens, job_.diagnostics, NamedRepairs::all);

    if (job_.diagnostics.error_count() > earlier_errors) {
        errors_.clear();
    }
    return repaired.is_sentence && run_on(with_edits(repaired), Recovery::none);
}

bool StepwiseParser::run_on(std::vector<InputToken> tokens, Recovery recovery) {
    parse_ = {parse_.direction, job_.input, std::move(tokens)};
    errors_.clear();
    nodes_.clear();
    step_count_ = 0;
    recorded_cell_count_ = 0;
    return run(recovery);
}

void StepwiseParser::move_to(std::size_t position) {
    for (position_ = position; parse_.tokens[position_].edit == Edit::deleted; ++position_) {
        record({Kind::remove, terminal()});
    }
    if (parse_.tokens[position_].edit == Edit::inserted) {
        record({Kind::insert, terminal()});
    }
}

CellId StepwiseParser::push(CellId below, SymbolId symbol, StateId state) {
    return parse_.cells.add({symbol, state, below});
}

void StepwiseParser::record(ParseStep step) {
    const std::size_t limit = max_parse_steps + max_parse_steps_per_token * parse_.tokens.size();
    if (++step_count_ > limit) {
        throw InputError(token_location(),
                         fmt::format("the parser is stopped here after {} steps, which is the "
                                     "limit, so the input is neither accepted nor rejected",
                                     limit));
    }

    if (job_.keeps_steps && !is_trial_ && !parse_.has_more_steps) {
        recorded_cell_count_ = parse_.cells.size();
        step.stack = top_;
        step.position = position_;
        parse_.steps.push_back(step);
        parse_.has_more_steps = parse_.steps.size() == max_trace_steps;
    }
}

void StepwiseParser::report_unexpected(const std::vector<SymbolId>& expected) {
    // The scanner has reported text that is no token.
    if (!grammar_.is_terminal(terminal())) {
        return;
    }

    std::vector<std::string> names;
    for (const SymbolId each : expected) {
        if (names.size() == most_expected_terminals_named && expected.size() > names.size() + 1) {
            names.push_back(fmt::format("one of {} more", expected.size() - names.size()));
            break;
        }
        names.push_back(describe_terminal(grammar_, each));
    }

    const std::string found =
        terminal() == end_of_input
            ? "end of the input"
            : fmt::format("{} (token {})", quote(token_location().text()), position_ + 1);
    errors_.push_back(
        {.location = token_location(),
         .message = fmt::format("unexpected {}; {}", found,
                                names.empty() ? "no sentence goes on from here"
                                              : "expected " + list_in_words(names, "or"))});
}

TableParser::Outcome TableParser::take(const kit::Token& next) {
    forget_history();
    if (next.terminal >= grammar_.terminal_count()) {
        return Outcome::stuck;
    }

    Outcome outcome = Outcome::goes_on;
    while (outcome == Outcome::goes_on) {
        outcome = step(next);
    }
    return outcome;
}

bool TableParser::can_take(CellId stack, SymbolId next) {
    const CellId real_top = std::exchange(top_, stack);
    const std::size_t cell_count = parse_.cells.size();
    const std::size_t node_count = nodes_.size();

    is_trial_ = true;
    const Outcome outcome = take({next.value});
    is_trial_ = false;

    top_ = real_top;
    parse_.cells.resize(cell_count);
    nodes_.resize(node_count);
    return outcome == Outcome::took_token || outcome == Outcome::accepted;
}

std::vector<SymbolId> TableParser::expected_on(CellId stack) {
    std::vector<SymbolId> expected;
    // Terminal 0, the end of the input, is tried last, since a message names it last.
    for (std::size_t i = 1; i <= grammar_.terminal_count(); ++i) {
        const SymbolId candidate(i % grammar_.terminal_count());
        if (candidate != grammar_.error_terminal() && can_take(stack, candidate)) {
            expected.push_back(candidate);
        }
    }
    return expected;
}

void TableParser::skip_token() {
    record({Kind::skip, terminal()});
    move_to(position_ + 1);
}

bool TableParser::run(Recovery recovery) {
    start();
    move_to(0);

    // An error is reported only if a token has been taken since the last one.
    bool is_recovering = false;
    for (std::size_t error_count = 0; error_count < max_input_errors;) {
        const CellId stack_before = top_;
        const Outcome outcome = take(token());

        if (outcome == Outcome::accepted) {
            return true;
        }
        if (outcome == Outcome::loops) {
            report_loop();
            return false;
        }
        if (outcome == Outcome::took_token) {
            is_recovering = false;
            move_to(std::min(position_ + 1, parse_.tokens.size() - 1));
            continue;
        }

        if (!std::exchange(is_recovering, true)) {
            record({Kind::error});
            report_unexpected(expected_on(stack_before));
            ++error_count;

            if (recovery != Recovery::none && use_error_production()) {
                continue;
            }
        }
        if (recovery != Recovery::panic || !panic()) {
            return false;
        }
    }
    return false;
}

/// As in Yacc: go back to where `error` can come, take it, and skip to a token that can follow.
bool TableParser::use_error_production() {
    const SymbolId error = grammar_.error_terminal();
    CellId stack = error.exists() ? top_ : CellId();
    while (stack.exists() && !can_take(stack, error)) {
        stack = enclosing(stack);
    }
    if (!stack.exists()) {
        return false;
    }

    fall_back_to(stack);
    take({error.value, token().offset, 0});
    while (terminal() != end_of_input && !can_take(top_, terminal())) {
        skip_token();
    }
    return true;
}

void TableParser::report_loop() {
    record({Kind::error});
    Diagnostic& error = job_.diagnostics.error(
        token_location(), loop_message() + ": " + recursion_text(grammar_, {.rules = loop_}));

    const std::vector<Recursion> cycles = find_cycles(grammar_);
    if (!cycles.empty()) {
        const Rule& rule = grammar_.rule(cycles.front().rules.front());
        error.note(fmt::format("the grammar has a cycle, as {} derives itself: {}",
                               grammar_.name(rule.head), recursion_text(grammar_, cycles.front())),
                   rule.location);
    }
}

} // namespace sdtc
