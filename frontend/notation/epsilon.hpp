// The ways in which people write the empty body.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc {

/// Whether the word, bare and as a whole body, may be read as ε.
bool spells_epsilon(std::string_view word);

/// Respells each empty body as ε, and warns of a symbol that may be one. `named` are the spellings
/// that the user has given.
void unify_empty_bodies(Outline& outline, const std::vector<PlainToken>& named, Braces braces,
                        Diagnostics& diagnostics);

} // namespace sdtc
