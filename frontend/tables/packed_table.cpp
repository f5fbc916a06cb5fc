// Compresses an LR table in two steps. sparse_table.cpp keeps only the cells that differ from a
// default, and row_overlay.cpp fits those rows into one array.
#include "sdtc/frontend/tables/packed_table.hpp"

#include "sdtc/frontend/tables/sparse_table.hpp"

#include <algorithm>

namespace sdtc {
namespace {

/// Whether precedence chose a reduction that does not shorten the stack. None of its other choices
/// can make the parser reduce for ever.
bool has_resolved_empty_or_unit_rule(const Grammar& grammar, const LrTable& table) {
    return std::ranges::any_of(table.resolutions, [&grammar](const Resolution& resolution) {
        return resolution.chosen == Action::Kind::reduce &&
               grammar.rule(resolution.rule).body.size() < 2;
    });
}

} // namespace

PackedTable pack_table(const Grammar& grammar, const LrTable& table) {
    SparseTable sparse = make_sparse_table(grammar, table, commonest_reductions(grammar, table),
                                           Fidelity::to_the_parse, grammar.rule_count());

    // The one extra column is for text that is no token.
    Overlay overlay = place_rows(sparse, grammar.terminal_count() + 1);
    PackedTable packed{std::move(sparse.states), std::move(sparse.nonterminals),
                       std::move(overlay.cells)};

    for (const RuleId id : grammar.rules()) {
        const Rule& rule = grammar.rule(id);
        packed.rules.push_back({rule.head.value - grammar.added_start().value,
                                static_cast<std::uint32_t>(rule.body.size())});
    }
    packed.may_loop = !table.conflicts.empty() || has_resolved_empty_or_unit_rule(grammar, table);
    return packed;
}

} // namespace sdtc
