// From an automaton to a regular expression, by eliminating its states one by one.
#pragma once

#include "sdtc/frontend/automata/nfa.hpp"

namespace sdtc {

/// The expression can be exponentially long. This bounds the bytes of all those made on the way.
constexpr std::size_t max_elimination_bytes = 50'000'000;

struct Elimination {
    /// A new start and a new end come before and after the automaton's states.
    struct Edge {
        NfaStateId from; ///< none for the new start
        NfaStateId to;   ///< none for the new end
        std::string expression;
    };

    struct Step {
        NfaStateId eliminated; ///< none in the first step, which has the edges at the outset
        std::vector<Edge> changed;
    };

    std::vector<Step> steps;

    /// In the textbook syntax.
    std::string expression;
};

/// Throws an InputError past the limit.
Elimination eliminate_states(const Nfa& nfa);

} // namespace sdtc
