// The table that a Yacc file asks for, and what Bison says of its conflicts.
#pragma once

#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/frontend/tables/sparse_table.hpp"
#include "sdtc/frontend/yacc/file.hpp"

namespace sdtc {

struct YaccTable {
    LrTable table;
    DefaultReductions defaults;

    /// The states that Bison works out lookaheads for. Each other state has at most one thing to
    /// do: to shift, or to reduce by its one rule.
    IndexSet<StateId> with_lookaheads;

    /// The rules that no state reduces by, since they have lost all their conflicts.
    std::vector<RuleId> beaten_rules;
};

/// The automaton of lr.type, with its states numbered as Bison numbers them.
LrConstruction construct_yacc_automaton(const YaccFile& file, const StateBudget& budget);

/// Follows lr.default-reduction and lr.keep-unreachable-state.
YaccTable make_yacc_table(const YaccFile& file, LrAutomaton automaton);

/// Reports conflicts that are not expected, rules that they have beaten, and idle precedence.
void check_yacc_table(const YaccFile& file, const YaccTable& table, StrictLog log);

} // namespace sdtc
