// Compares a table's conflicts with %expect and %expect-rr, and words the warning or the error.
#include "sdtc/frontend/conflicts/conflict_check.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc {
namespace {

Diagnostic count_conflicts(const Grammar& grammar, const LrTable& table, Severity severity,
                           std::string_view consequence) {
    return {severity, Location(grammar.settings().source),
            fmt::format("the grammar has {} shift/reduce and {} reduce/reduce conflicts{}",
                        table.shift_reduce_count(), table.reduce_reduce_count(), consequence)};
}

Diagnostic with_examples(Diagnostic report, const Grammar& grammar, const LrTable& table) {
    report.notes = conflict_examples(grammar, table.conflicts);
    if (!report.notes.empty()) {
        report.note("'sdtc table --explain' gives an example of each");
    }
    return report;
}

} // namespace

std::string choices_text(const Grammar& grammar, const Conflict& conflict) {
    std::vector<std::string> choices;
    if (conflict.has_shift) {
        choices.emplace_back(conflict.terminal == end_of_input ? "accept" : "shift");
    }
    for (const RuleId rule : conflict.rules) {
        choices.push_back("reduce by " + grammar.rule_text(rule));
    }
    return join(choices, ", or ");
}

std::string describe_conflict(const Grammar& grammar, const Conflict& conflict) {
    const std::string& name = grammar.name(conflict.terminal);
    return fmt::format("on {} the parser can {}", name.starts_with('\'') ? name : quote(name),
                       choices_text(grammar, conflict));
}

std::vector<Note> conflict_examples(const Grammar& grammar,
                                    const std::vector<Conflict>& conflicts) {
    constexpr std::size_t max_examples = 3;

    std::vector<Note> notes;
    std::set<RuleId> shown;
    for (const Conflict& conflict : conflicts) {
        if (shown.size() < max_examples && shown.insert(conflict.rules.back()).second) {
            notes.push_back({describe_conflict(grammar, conflict),
                             grammar.rule(conflict.rules.back()).location.as_written()});
        }
    }
    return notes;
}

bool has_expected_conflicts(const Grammar& grammar, const LrTable& table) {
    const GrammarSettings& settings = grammar.settings();
    return table.shift_reduce_count() == settings.expected_shift_reduce.value_or(0) &&
           table.reduce_reduce_count() == settings.expected_reduce_reduce.value_or(0);
}

std::optional<Diagnostic> broken_expectation(const Grammar& grammar, const LrTable& table) {
    const GrammarSettings& settings = grammar.settings();
    const bool has_expectation = settings.expected_shift_reduce || settings.expected_reduce_reduce;
    if (!has_expectation || has_expected_conflicts(grammar, table)) {
        return std::nullopt;
    }

    return count_conflicts(grammar, table, Severity::error,
                           fmt::format(", but expects {} and {}",
                                       settings.expected_shift_reduce.value_or(0),
                                       settings.expected_reduce_reduce.value_or(0)));
}

void check_conflicts(const Grammar& grammar, const LrTable& table, Diagnostics& diagnostics) {
    if (const std::optional<Diagnostic> error = broken_expectation(grammar, table)) {
        throw InputError(with_examples(*error, grammar, table));
    }
    if (!has_expected_conflicts(grammar, table)) {
        const Diagnostic warning =
            count_conflicts(grammar, table, Severity::warning,
                            "; the parser takes the shift, or else the first rule");
        diagnostics.add(with_examples(warning, grammar, table));
    }
}

} // namespace sdtc
