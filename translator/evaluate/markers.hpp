// Markers let an LR parser run the actions inside a body: each place gets a nonterminal M → ε of
// its own, and the action runs when that is reduced. Dragon book, section 5.5.4.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::evaluate {

/// A place in a production of the definition: after `position` of its symbols.
struct Place {
    RuleId rule;
    std::uint32_t position = 0;
};

struct MarkedGrammar {
    /// The definition's symbols and rules keep their numbers, and the markers' come after them.
    Grammar grammar;

    /// For each rule of that grammar, where the parser is when it reduces by it, and how many
    /// entries of that production's body are then on the stack.
    IndexVector<RuleId, Place> places;
    IndexVector<RuleId, std::uint32_t> depths;

    bool is_marker(RuleId rule) const { return places[rule].rule != rule; }
};

/// For an L-attributed definition. A first symbol that only inherits its parent's attributes, under
/// the same names, needs no marker: it finds them where its parent does.
MarkedGrammar add_markers(const sdd::Definition& definition);

/// The first conflict of the marked grammar's table that a marker is part of.
std::optional<Note> marker_conflict(const sdd::Definition& definition, const MarkedGrammar& marked,
                                    const LrTable& table);

} // namespace sdtc::evaluate
