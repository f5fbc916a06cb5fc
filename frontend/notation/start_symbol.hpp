// The first rule is not always the start symbol's: some files define their tokens first.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc {

/// Warns if the first rule leads to a part of the grammar, and another nonterminal to much more.
void lint_start_symbol(const Outline& outline, Diagnostics& diagnostics);

} // namespace sdtc
