// Which parsing methods suit a grammar, precedence aside.
#pragma once

#include "sdtc/frontend/grammar/faults.hpp"
#include "sdtc/frontend/tables/ll1_table.hpp"
#include "sdtc/frontend/tables/llk.hpp"
#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

#include <array>

namespace sdtc {

/// For each method, a conflict that rules it out, if there is one.
struct GrammarClasses {
    std::optional<Ll1Conflict> ll1;

    /// Indexed by LrMethod. The states are those of the LR(0) automaton, for LR(1) too.
    std::array<std::optional<Conflict>, 4> lr;

    /// IELR(1) suits the same grammars as LR(1).
    const std::optional<Conflict>& of(LrMethod method) const {
        return lr[static_cast<std::size_t>(method == LrMethod::ielr ? LrMethod::lr1 : method)];
    }
};

/// Classifies the grammar without building the canonical LR(1) collection.
GrammarClasses classify(const Grammar& grammar, const Ll1Table& ll1,
                        const StateBudget& budget = {});

/// All that is known of a grammar without choosing a parsing method.
struct GrammarAnalysis {
    explicit GrammarAnalysis(const Grammar& grammar, const StateBudget& budget = {})
        : ll1(grammar), faults(find_faults(grammar)), classes(classify(grammar, ll1, budget)) {}

    /// The table also holds the nullable symbols, FIRST, FOLLOW and the guide sets.
    Ll1Table ll1;
    GrammarFaults faults;
    GrammarClasses classes;

    /// Costly, so the constructor leaves it empty. A caller fills it in with analyse_llk().
    std::optional<LlkAnalysis> llk;
};

} // namespace sdtc
