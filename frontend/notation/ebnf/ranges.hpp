// Runs of characters that a grammar abbreviates outside a class: "0".."9" and a | ... | z.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc::ebnf {

/// A range becomes a class, and dots between bars become the bodies that they stand for.
void read_ranges(Outline& outline, Diagnostics& diagnostics);

} // namespace sdtc::ebnf
