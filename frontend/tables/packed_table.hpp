// The compressed form of an LR table, which generated parsers and error repair run on.
#pragma once

#include "sdtc/frontend/kit/lr_parser.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

namespace sdtc {

/// An LR table in the form that kit::LrParser runs, which its header describes.
struct PackedTable {
    /// The index of a cell that belongs to no row.
    static constexpr std::uint32_t unused = UINT32_MAX;

    std::vector<kit::Row> states;
    std::vector<kit::Row> nonterminals;
    std::vector<kit::Cell<std::uint32_t>> cells;
    std::vector<kit::RuleShape> rules;
    bool may_loop = false;

    template <typename Function>
    SDTC_ALWAYS_INLINE static std::uint32_t with_rule(std::uint32_t rule,
                                                      const Function& function) {
        return function(rule);
    }

    std::uint32_t first_fused_action() const { return static_cast<std::uint32_t>(states.size()); }

    std::uint32_t accept_action() const {
        return static_cast<std::uint32_t>(states.size() + rules.size());
    }

    std::uint32_t error_action() const {
        return static_cast<std::uint32_t>(states.size() + 2 * rules.size());
    }
};

/// A state's commonest reduction becomes its default action, and so replaces its errors too. The
/// parser then stops at the same token as with the full table, but may make some reductions first.
PackedTable pack_table(const Grammar& grammar, const LrTable& table);

} // namespace sdtc
