// Finite automata, and the working of their conversions.
#pragma once

#include "sdtc/frontend/automata/elimination.hpp"
#include "sdtc/frontend/automata/named_dfa.hpp"
#include "sdtc/frontend/automata/questions.hpp"
#include "sdtc/report/document/document.hpp"

namespace sdtc::report {

/// The most states for which the steps of a conversion are shown. The table of words that tell
/// states apart has a cell for each pair, and so has a lower limit.
constexpr std::size_t max_states_in_working = 500;
constexpr std::size_t max_states_in_word_table = 40;

/// A row for each state; → marks the start, and * those that accept.
Table transition_table(const Nfa& nfa);

/// Node n is state n. The last node is where the arrow to the start comes from. The edges are each
/// state's edges_by_target() and then its ε-moves, and last that arrow.
Graph automaton_graph(const Nfa& nfa);

Document thompson_working(const Regex& regex);
Document subset_working(const Nfa& nfa, const SubsetConstruction& construction,
                        const NamedDfa& named);
Document minimisation_working(const NamedDfa& named);
Document elimination_working(const Nfa& nfa, const Elimination& elimination);

/// The word that a user means by `text`: "ε" is the empty one, unless it is a letter of the
/// automaton.
std::u32string word_for(const Nfa& nfa, std::string_view text);

Table run_table(const Nfa& nfa, std::u32string_view word, const FiniteRun& run);

} // namespace sdtc::report
