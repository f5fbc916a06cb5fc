// The operations under which regular languages are closed. Each result has its operands' alphabets.
#pragma once

#include "sdtc/frontend/automata/dfa.hpp"

namespace sdtc {

/// A power is made of copies of an automaton, with at most so many states and edges in all.
constexpr std::size_t max_power_size = 1'000'000;

Nfa unite(const Nfa& left, const Nfa& right);
Nfa concatenate(const Nfa& left, const Nfa& right);
Nfa star(const Nfa& nfa);
Nfa power(const Nfa& nfa, std::size_t exponent);
Nfa reverse(const Nfa& nfa);

Nfa intersect(const Nfa& left, const Nfa& right);
Nfa subtract(const Nfa& left, const Nfa& right);

/// The words over `alphabet` that are not in the language.
Nfa complement(const Nfa& nfa, const CharacterSet& alphabet);

} // namespace sdtc
