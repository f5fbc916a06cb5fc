// The notes and warnings by which `transform` says what its output does not keep of a grammar.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc::cli {

/// Reports what the file of `original` has, and the plain notation of `result` leaves out.
void remark_on_plain_notation(const Grammar& original, const Grammar& result,
                              Diagnostics& diagnostics);

/// Warns of the precedence and the %before that do not carry over when rules are reshaped.
void remark_on_new_rules(const Grammar& original, const Grammar& result, Diagnostics& diagnostics);

/// Left factoring compares only the symbols of bodies. This notes where two bodies of its result
/// can still begin with the same terminal, by way of a nonterminal.
void remark_on_hidden_prefixes(const Grammar& factored, Diagnostics& diagnostics);

/// The output groups the rules by their heads, and the earlier rule wins a reduce/reduce conflict.
/// This warns if the new order gives some conflict another winner.
void remark_on_order_of_rules(const Grammar& grammar, Diagnostics& diagnostics);

} // namespace sdtc::cli
