// The warning for a grammar that is read as a plain one, though it may be EBNF.
#pragma once

#include "sdtc/frontend/notation/ebnf/style.hpp"

namespace sdtc::ebnf {

/// Warns of the first sign in `rules` that stands where EBNF would have it.
void warn_of_doubtful_signs(const std::vector<RuleText>& rules, const Style& style,
                            Diagnostics& diagnostics);

} // namespace sdtc::ebnf
