#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// Holds a table to the grammar's %expect and %expect-rr, as Bison does: with either one given,
/// any other number of conflicts of each kind is an error. Tells whether all is well.
bool check_expected_conflicts(const Grammar& grammar, const LrTable& table,
                              Diagnostics& diagnostics);

} // namespace sdtc
