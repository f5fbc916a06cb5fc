// The ';', '.' or ',' with which some files close every rule.
#pragma once

#include "sdtc/frontend/notation/layout/rule_heads.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc::layout {

/// A ';', or a '.' that is not the last of three.
bool is_closing_sign(const Sketch& marks, std::size_t index);

/// If the file closes its rules, makes each end with its sign and sets its `is_closed`.
void find_closing_signs(const Sketch& marks, std::vector<RuleExtent>& rules,
                        Diagnostics& diagnostics);

} // namespace sdtc::layout
