// Shortens the rows of a table that are nearly equal, by storing one as a model for the others.
#pragma once

#include "sdtc/frontend/tables/sparse_table.hpp"

namespace sdtc {

/// Leaves in each state's row only what differs from its model, and gives for each state the number
/// of that row. A look-up then tries the state's row, its model, and last its default. A state
/// keeps an empty row only if it had one.
///
/// If this would save little, the table stays as it is and the result is empty.
std::vector<std::uint32_t> share_row_models(SparseTable& table, std::size_t column_count);

} // namespace sdtc
