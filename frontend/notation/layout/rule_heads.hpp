// Finds where the rules of a grammar begin, whichever arrow it has.
#pragma once

#include "sdtc/frontend/notation/layout/sketch.hpp"

namespace sdtc::layout {

/// The beginning of a rule, as indices of marks.
struct RuleHead {
    std::size_t first; ///< of a number or a label, if there is one before the name
    std::size_t name;
    std::size_t arrow;
    std::size_t body;

    /// As in `other_arrows`; empty for a usual arrow.
    std::string_view sign;
};

struct RuleExtent {
    RuleHead head;
    std::size_t end;

    /// Where the next rule begins. What lies between is no part of either.
    std::size_t limit;

    /// Its last mark is a sign that only ends it.
    bool is_closed = false;
};

/// A name and an arrow, with nothing before them.
std::optional<RuleHead> head_at(const Sketch& marks, std::size_t name);

/// The lines that begin a rule, in order. They have the file's own arrow, or else they stand among
/// its rules and define a name that those use.
std::vector<RuleHead> find_rule_heads(const Sketch& marks);

/// The name, with one blank where its words are apart.
std::string name_of(const Sketch& marks, const RuleHead& head);

/// Whether the author quotes some sign that needs no quotes, and so is likely to quote them all.
bool has_quoted_sign(const Sketch& marks);

/// How many columns the mark's line is indented.
std::size_t indentation(const Sketch& marks, std::size_t line);

/// Whether an empty line or a comment's line comes before this line.
bool follows_break(const Sketch& marks, std::size_t line);

} // namespace sdtc::layout
