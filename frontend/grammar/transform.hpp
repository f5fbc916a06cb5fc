// Rewritings that keep a grammar's language. Each throws an InputError if the result would have no
// rule for the start symbol, or would be too large.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc {

/// Drops the unproductive nonterminals, and then those that cannot be reached.
Grammar remove_useless_symbols(const Grammar& grammar);

/// Afterwards no two bodies of a nonterminal begin with the same symbol.
Grammar left_factor(const Grammar& grammar);

/// Removes left recursion of every kind, and so cycles too. Nonterminals that derive nothing go as
/// well, with a warning.
Grammar remove_left_recursion(const Grammar& grammar, Diagnostics& diagnostics);

/// The grammar with only the rules whose symbols all derive something.
Grammar remove_unproductive_symbols(const Grammar& grammar);

} // namespace sdtc
