// A derivation as lines of text, with each body under the symbol that it replaces.
#pragma once

#include "sdtc/frontend/grammar/derivation.hpp"

namespace sdtc::report {

struct DrawingStyle {
    /// No line is wider, unless it has a name that is nearly so wide.
    std::size_t width;

    /// Whether rules with one nonterminal for a body share a line, as in E → T → F → id.
    bool joins_chains;
};

std::vector<std::string> draw_derivation(const Grammar& grammar, const Derivation& tree,
                                         Derivation::NodeId root, DrawingStyle style);

} // namespace sdtc::report
