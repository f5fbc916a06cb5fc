#include "sdtc/frontend/tables/conflict_check.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc {

std::string describe_conflict(const Grammar& grammar, const Conflict& conflict) {
    std::vector<std::string> choices;
    if (conflict.has_shift) {
        choices.emplace_back("shift");
    }
    for (const RuleId rule : conflict.rules) {
        choices.push_back("reduce by " + grammar.rule_text(rule));
    }

    const std::string& name = grammar.name(conflict.terminal);
    return fmt::format("on {} the parser can {}", name.starts_with('\'') ? name : quote(name),
                       join(choices, ", or "));
}

void check_conflicts(const Grammar& grammar, const LrTable& table, Diagnostics& diagnostics) {
    const GrammarSettings& settings = grammar.settings();
    const std::size_t shift_reduce = table.shift_reduce_count();
    const std::size_t reduce_reduce = table.reduce_reduce_count();
    const std::size_t expected_shift_reduce = settings.expected_shift_reduce.value_or(0);
    const std::size_t expected_reduce_reduce = settings.expected_reduce_reduce.value_or(0);

    if (shift_reduce == expected_shift_reduce && reduce_reduce == expected_reduce_reduce) {
        return;
    }

    const bool has_expectation = settings.expected_shift_reduce || settings.expected_reduce_reduce;
    Diagnostic report{
        has_expectation ? Severity::error : Severity::warning, Location(settings.source),
        fmt::format("the grammar has {} shift/reduce and {} reduce/reduce conflicts{}",
                    shift_reduce, reduce_reduce,
                    has_expectation ? fmt::format(", but expects {} and {}", expected_shift_reduce,
                                                  expected_reduce_reduce)
                                    : "; the parser takes the shift, or else the first rule")};

    constexpr std::size_t max_examples = 3;
    std::set<RuleId> shown;
    for (const Conflict& conflict : table.conflicts) {
        if (shown.size() < max_examples && shown.insert(conflict.rules.back()).second) {
            report.note(describe_conflict(grammar, conflict),
                        grammar.rule(conflict.rules.back()).location);
        }
    }
    report.note("'sdtc table --explain' gives an example of each");

    if (has_expectation) {
        throw InputError(std::move(report));
    }
    diagnostics.add(std::move(report));
}

} // namespace sdtc
