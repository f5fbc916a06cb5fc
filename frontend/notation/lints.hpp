// Lints for plain grammars. A number after each rule, for one, is legal here as three terminals, so
// such a grammar is read without an error, but not as it was meant.
#pragma once

#include "sdtc/frontend/notation/words.hpp"

namespace sdtc {

/// Says how each such place was read. The bodies must have been separated by `words`.
void lint_notation(const Outline& outline, const WordReader& words, Braces braces,
                   Diagnostics& diagnostics);

} // namespace sdtc
