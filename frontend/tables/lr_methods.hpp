// Builds the LR automaton of a grammar by any of the methods.
#pragma once

#include "sdtc/frontend/tables/lalr_constructions.hpp"

#include <variant>

namespace sdtc {

enum class LrMethod { lr0, slr, lalr, lr1, ielr };
enum class LalrConstruction { merge, incremental, propagate, symbolic, deremer_pennello };

/// "LR(0)", "SLR(1)", "LALR(1)", "LR(1)" or "IELR(1)".
std::string_view method_title(LrMethod method);

/// The method that the command line calls "lr0", "slr", "lalr", "lr1" or "ielr".
std::optional<LrMethod> lr_method_named(std::string_view name);

struct LrOptions {
    LrMethod method = LrMethod::lalr;
    LalrConstruction construction = LalrConstruction::deremer_pennello;
    StateBudget budget;
};

struct LrConstruction {
    LrMethod method;
    LrAutomaton automaton;

    /// The intermediate results of a textbook construction of LALR(1), for showing its steps.
    std::variant<std::monostate, CanonicalCollection, std::vector<MergeStep>, Propagation,
                 LookaheadEquations>
        working;
};

LrConstruction construct_lr(const Grammar& grammar, const LrOptions& options);

} // namespace sdtc
