// The lines of a grammar's file that are no rules: a start symbol, lists of symbols, and prose.
#pragma once

#include "sdtc/frontend/notation/layout/rule_heads.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/source/rewriting.hpp"

namespace sdtc::layout {

/// Erases the other `lines`, given by their first marks, and says so. One that names the start
/// symbol becomes %start. Throws an InputError for one that seems to be a faulty rule.
void strip_surroundings(const Sketch& marks, const std::vector<RuleExtent>& rules,
                        const std::vector<std::size_t>& lines, Rewriting& rewriting,
                        Diagnostics& diagnostics);

} // namespace sdtc::layout
