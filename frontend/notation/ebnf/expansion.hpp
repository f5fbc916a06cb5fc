// Turns the bodies of an EBNF grammar into plain ones, with helper rules.
#pragma once

#include "sdtc/frontend/notation/words.hpp"

namespace sdtc::ebnf {

/// The words of the bodies must have been separated by `words`, which learns the helpers' names.
/// An outline without EBNF stays as it is.
void expand(Outline& outline, Repetition repetition, WordReader& words, Diagnostics& diagnostics);

} // namespace sdtc::ebnf
