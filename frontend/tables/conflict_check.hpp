// For those who use a table to parse, rather than to look at it.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// "on 'else' the parser can shift, or reduce by S → if E then S".
std::string describe_conflict(const Grammar& grammar, const Conflict& conflict);

/// Conflicts are a warning. If the grammar has %expect, other counts than it gives are an error,
/// which is thrown as an InputError.
void check_conflicts(const Grammar& grammar, const LrTable& table, Diagnostics& diagnostics);

} // namespace sdtc
