#pragma once

#include "sdtc/frontend/grammar/faults.hpp"
#include "sdtc/frontend/tables/classes.hpp"
#include "sdtc/frontend/tables/llk.hpp"

namespace sdtc {

/// All that is known of a grammar without choosing a parsing method.
struct GrammarAnalysis {
    explicit GrammarAnalysis(const Grammar& grammar, const StateBudget& budget = {})
        : ll1(grammar), faults(find_faults(grammar)), classes(classify(grammar, ll1, budget)) {}

    /// It also has the nullable symbols, FIRST, FOLLOW and the guide sets.
    Ll1Table ll1;
    GrammarFaults faults;
    GrammarClasses classes;

    /// Left to those who want it.
    std::optional<LlkAnalysis> llk;
};

} // namespace sdtc
