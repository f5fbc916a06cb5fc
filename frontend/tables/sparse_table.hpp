// An LR table reduced to its exceptions, which is the first half of packing it.
#pragma once

#include "sdtc/frontend/tables/lr_table.hpp"
#include "sdtc/frontend/tables/row_overlay.hpp"

namespace sdtc {

/// The actions are numbered as kit/lr_parser.hpp describes. The base of a Row is its place in
/// `rows`, which states may share.
struct SparseTable {
    std::vector<SparseRow> rows;
    std::vector<kit::Row> states;
    std::vector<kit::Row> nonterminals;

    /// The action that enters each state of the full table.
    IndexVector<StateId, std::uint32_t> entering;
};

/// The rule that a state reduces by in place of its errors, if any.
using DefaultReductions = IndexVector<StateId, RuleId>;

/// For each state, the reduction with the most lookaheads. A rule with %before is never the
/// default, since it would then be reduced before other terminals too.
DefaultReductions commonest_reductions(const Grammar& grammar, const LrTable& table);

enum class Fidelity {
    /// The parser must accept the same sentences, by the same reductions.
    to_the_parse,

    /// It must also go through the same states: each has an action of its own, and the parser
    /// accepts only in the state after the end of the input, as Yacc's does.
    to_the_states,
};

/// No rule from `rule_count` on may have a part in the table.
SparseTable make_sparse_table(const Grammar& grammar, const LrTable& table,
                              const DefaultReductions& defaults, Fidelity fidelity,
                              std::size_t rule_count);

/// Lays the rows over one another, and turns the numbers of rows into their bases. Every column of
/// every row then lies inside the cells, so that a look-up needs no check.
Overlay place_rows(SparseTable& table, std::size_t action_columns);

} // namespace sdtc
