// Tells the signs of EBNF from terminals that look the same, and decides whether a file is in EBNF.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc::ebnf {

/// Gives the kind `meta` to the signs that are read as EBNF, and rejoins the bodies that a bar
/// inside such brackets has cut. If the file only may be EBNF, it warns and changes nothing.
void mark_signs(Outline& outline, bool is_asked_for, Diagnostics& diagnostics);

} // namespace sdtc::ebnf
