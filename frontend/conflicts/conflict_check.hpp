// What to tell the user about the conflicts of an LR table.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// "shift, or reduce by S → if E then S".
std::string choices_text(const Grammar& grammar, const Conflict& conflict);

/// "on 'else' the parser can shift, or reduce by S → if E then S".
std::string describe_conflict(const Grammar& grammar, const Conflict& conflict);

/// Notes that describe a few of the conflicts, each at a rule of its own.
std::vector<Note> conflict_examples(const Grammar& grammar, const std::vector<Conflict>& conflicts);

/// Whether there are as many of each kind as %expect and %expect-rr say; without those, none.
bool has_expected_conflicts(const Grammar& grammar, const LrTable& table);

/// The error for a grammar whose %expect or %expect-rr is wrong. As in Bison, with one of them
/// given the other counts as 0.
std::optional<Diagnostic> broken_expectation(const Grammar& grammar, const LrTable& table);

/// The check to make before parsing with a table. Unexpected conflicts are a warning, and a wrong
/// %expect or %expect-rr is thrown as an InputError.
void check_conflicts(const Grammar& grammar, const LrTable& table, Diagnostics& diagnostics);

} // namespace sdtc
