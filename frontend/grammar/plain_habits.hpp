// Habits from other notations, which read as a grammar here too, but not as the one that was meant.
#pragma once

#include "sdtc/frontend/grammar/plain_words.hpp"

namespace sdtc {

/// Says how each such place was read. The bodies must have been separated by `words`.
void remark_on_habits(const Outline& outline, const WordReader& words, Braces braces,
                      Diagnostics& diagnostics);

} // namespace sdtc
