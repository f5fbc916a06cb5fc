// DeRemer and Pennello's relations, written out just as their paper defines them. They are for
// showing, and for checking deremer_pennello.cpp, which takes short cuts.
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

struct LalrRelations {
    using GotoId = Index<struct GotoTag>;

    struct Goto {
        StateId state;
        SymbolId symbol;
        TerminalSet direct_reads;
        std::vector<GotoId> reads;
        TerminalSet read;
        std::vector<GotoId> includes;
        TerminalSet follow;
    };

    struct Lookback {
        RuleId rule;
        std::vector<GotoId> gotos;
        TerminalSet lookaheads;
    };

    IndexVector<GotoId, Goto> gotos;

    /// One for each reduction of each state.
    IndexVector<StateId, std::vector<Lookback>> lookbacks;
};

LalrRelations lalr_relations(const Grammar& grammar, const LrAutomaton& automaton);

} // namespace sdtc
