// How the author of a grammar writes terminals, which tells what its bare signs are.
#pragma once

#include "sdtc/frontend/notation/ebnf/rule_text.hpp"

#include <set>

namespace sdtc::ebnf {

/// A file may have one bare terminal sign, as a slip, for this many quoted ones.
constexpr std::size_t quoted_signs_per_slip = 5;

struct Style {
    std::set<std::string> heads;
    std::set<std::string> quoted;

    /// Those that a plain grammar could have left bare, with their repeats.
    std::size_t quoted_signs = 0;
    bool quotes_terminals = false;

    /// There are signs that EBNF has no use for, so brackets too may be bare terminals.
    bool has_bare_signs = false;

    /// Apart from numbers before stars, the terminals are quoted. So 3 * a may be ISO's count.
    bool allows_counts = false;

    /// Commas stand between the parts of a body, as in ISO 14977.
    bool joins_by_commas = false;
};

Style style_of(const std::vector<RuleText>& rules);

} // namespace sdtc::ebnf
