// Holds a table's conflicts to the %expect of the file and of each rule, and finds the declarations
// of precedence that have decided nothing.
#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

enum class ConflictKind { shift_reduce, reduce_reduce };

std::string conflict_count_text(std::size_t count, ConflictKind kind) {
    return count_of(count, kind == ConflictKind::shift_reduce ? "shift/reduce conflict"
                                                              : "reduce/reduce conflict");
}

void check_conflict_count(const YaccFile& file, const LrTable& table, ConflictKind kind,
                          std::optional<std::size_t> expected, StrictLog log) {
    const bool is_shift = kind == ConflictKind::shift_reduce;
    const std::size_t count = is_shift ? table.shift_reduce_count() : table.reduce_reduce_count();
    if (count == expected.value_or(0)) {
        return;
    }

    std::vector<Conflict> conflicts;
    std::ranges::copy_if(table.conflicts, std::back_inserter(conflicts), [&](const Conflict& each) {
        return is_shift ? each.has_shift : each.rules.size() > 1;
    });
    std::vector<Note> notes = conflict_examples(file.grammar, conflicts);
    if (count > 0 && !log.shows(YaccWarning::counterexamples)) {
        notes.push_back({"-Wcounterexamples explains each, and so does the report of -v"});
    }

    const Location location(file.grammar.settings().source);
    const std::string text = "the grammar has " + conflict_count_text(count, kind);
    if (expected) {
        log.refuse(location, fmt::format("{}, but its %expect allows exactly {}", text, *expected),
                   std::move(notes));
    } else {
        log.warn(is_shift ? YaccWarning::conflicts_sr : YaccWarning::conflicts_rr, location, text,
                 std::move(notes));
    }
}

void check_rule_expectation(const YaccFile& file, const LrTable& table, RuleId rule,
                            StrictLog log) {
    const RuleExpectation& expected = file.rules[rule].expectation;
    if (!expected.shift_reduce && !expected.reduce_reduce) {
        return;
    }

    std::size_t with_shifts = 0;
    std::size_t with_rules = 0;
    for (const Conflict& conflict : table.conflicts) {
        if (std::ranges::count(conflict.rules, rule) > 0) {
            with_shifts += conflict.has_shift ? 1U : 0U;
            with_rules += conflict.rules.size() - 1;
        }
    }

    const auto check = [&](std::size_t count, std::size_t wanted, ConflictKind kind) {
        if (count != wanted) {
            log.refuse(file.locate(file.rules[rule].opening),
                       fmt::format("this rule has a part in {}, but expects {}",
                                   conflict_count_text(count, kind), wanted));
        }
    };
    check(with_shifts, expected.shift_reduce.value_or(0), ConflictKind::shift_reduce);
    check(with_rules, expected.reduce_reduce.value_or(0), ConflictKind::reduce_reduce);
}

void warn_of_idle_precedence(const YaccFile& file, const LrTable& table, StrictLog log) {
    const Grammar& grammar = file.grammar;
    TerminalSet by_level(grammar.terminal_count());
    TerminalSet by_associativity(grammar.terminal_count());

    for (const Resolution& resolution : table.resolutions) {
        const bool is_tie = grammar.precedence(resolution.rule).level ==
                            grammar.symbol(resolution.terminal).precedence.level;
        TerminalSet& used = is_tie ? by_associativity : by_level;
        used.insert(resolution.terminal);
        used.insert(grammar.rule(resolution.rule).precedence_of);
    }

    for (const SymbolId token : grammar.terminals()) {
        const Symbol& symbol = grammar.symbol(token);
        const bool has_associativity = symbol.precedence.associativity != Associativity::none;
        const std::string& tag = file.symbols[token].tag;
        if (symbol.precedence.level == 0 || by_associativity.contains(token)) {
            continue;
        }

        const Location location = file.locate(file.symbols[token].in_precedence);
        if (!by_level.contains(token)) {
            log.warn(YaccWarning::precedence, location,
                     fmt::format("the precedence of {} decides no conflict", tag));
        } else if (has_associativity) {
            log.warn(YaccWarning::precedence, location,
                     fmt::format(
                         "the associativity of {} decides no conflict; %precedence would do", tag));
        }
    }
}

} // namespace

void check_yacc_table(const YaccFile& file, const YaccTable& table, StrictLog log) {
    const GrammarSettings& settings = file.grammar.settings();
    if (settings.expected_reduce_reduce) {
        log.warn(YaccWarning::other, Location(settings.source),
                 "%expect-rr has no effect, since this is no GLR parser");
    }

    // With %expect there must be no conflict between reductions.
    const std::optional<std::size_t> expected = settings.expected_shift_reduce;
    check_conflict_count(file, table.table, ConflictKind::shift_reduce, expected, log);
    check_conflict_count(file, table.table, ConflictKind::reduce_reduce,
                         expected ? std::optional<std::size_t>(0) : std::nullopt, log);

    for (const RuleId rule : file.useful_rules()) {
        check_rule_expectation(file, table.table, rule, log);
    }
    for (const RuleId rule : table.beaten_rules) {
        log.warn(YaccWarning::other, file.locate(file.rules[rule].opening),
                 "the parser never reduces by this rule, because of how conflicts are resolved");
    }
    if (log.shows(YaccWarning::precedence)) {
        warn_of_idle_precedence(file, table.table, log);
    }
}

} // namespace sdtc
