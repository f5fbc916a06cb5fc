// Every LR method starts from the LR(0) automaton. They differ in the lookaheads on which a
// completed item A → α • reduces:
//
//     LR(0)     every terminal
//     SLR(1)    those that can follow A anywhere
//     LALR(1)   those that can follow A when the parser is in this state
//     LR(1)     the same, after states have been split by their lookaheads
//     IELR(1)   the same, after only the splits that change what the parser does
//
// See Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 4.6 and 4.7, and for the last ielr.cpp.
#include "sdtc/frontend/tables/lr_methods.hpp"

#include "sdtc/frontend/tables/deremer_pennello.hpp"
#include "sdtc/frontend/tables/ielr.hpp"
#include "sdtc/frontend/tables/lr0.hpp"

namespace sdtc {
namespace {

void add_lookaheads_by(const LrOptions& options, const Grammar& grammar, LrConstruction& result) {
    switch (options.construction) {
    case LalrConstruction::merge:
        result.working = add_lookaheads_by_merging(grammar, result.automaton, options.budget);
        break;
    case LalrConstruction::incremental:
        result.working = add_lookaheads_incrementally(grammar, result.automaton);
        break;
    case LalrConstruction::propagate:
        result.working = add_lookaheads_by_propagation(grammar, result.automaton);
        break;
    case LalrConstruction::symbolic:
        result.working = add_lookaheads_symbolically(grammar, result.automaton);
        break;
    case LalrConstruction::deremer_pennello:
        add_lalr_lookaheads(grammar, result.automaton);
        break;
    }
}

} // namespace

std::string_view method_title(LrMethod method) {
    constexpr std::string_view titles[] = {"LR(0)", "SLR(1)", "LALR(1)", "LR(1)", "IELR(1)"};
    return titles[static_cast<std::size_t>(method)];
}

std::optional<LrMethod> lr_method_named(std::string_view name) {
    constexpr std::string_view names[] = {"lr0", "slr", "lalr", "lr1", "ielr"};

    const std::string_view* found = std::ranges::find(names, name);
    return found == std::end(names) ? std::nullopt
                                    : std::optional(static_cast<LrMethod>(found - names));
}

LrConstruction construct_lr(const Grammar& grammar, const LrOptions& options) {
    LrConstruction result{options.method, build_lr0_automaton(grammar, options.budget)};

    switch (options.method) {
    case LrMethod::lr0:
        add_lr0_lookaheads(grammar, result.automaton);
        break;
    case LrMethod::slr:
        add_slr_lookaheads(grammar, result.automaton);
        break;
    case LrMethod::lalr:
        add_lookaheads_by(options, grammar, result);
        break;
    case LrMethod::lr1:
        result.automaton =
            build_canonical_collection(grammar, result.automaton, options.budget).automaton;
        break;
    case LrMethod::ielr:
        result.automaton =
            build_ielr_automaton(grammar, std::move(result.automaton), options.budget);
        break;
    }
    return result;
}

} // namespace sdtc
