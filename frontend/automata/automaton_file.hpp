// Automata in files: a plain list of transitions, or JFLAP's XML. docs/automata.md has the formats.
#pragma once

#include "sdtc/frontend/automata/nfa.hpp"
#include "sdtc/frontend/automata/pda.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

#include <variant>

namespace sdtc {

using Automaton = std::variant<Nfa, Pda>;

/// Reads either format. Throws an InputError with the place and the cause of a fault.
Automaton read_automaton(const Source& source, Diagnostics& diagnostics);

Automaton read_jflap(const Source& source, Diagnostics& diagnostics);

/// Characters and ranges, as in "ab", "a,b" or "0-9", or a class in brackets.
CharacterSet read_label(const Location& text);

/// The same, with or without braces around it, as in "{a, b}".
CharacterSet read_alphabet(const Location& text);

/// The lines of a file that reads back as the automaton.
std::vector<std::string> write_transitions(const Nfa& nfa);
std::vector<std::string> write_transitions(const Pda& pda);

/// JFLAP has a transition for each character, and this is the most that one edge may have.
constexpr std::size_t max_jflap_edge_characters = 1000;

std::string write_jflap(const Nfa& nfa);

/// JFLAP's stack symbols are single characters, and its bottom is Z, so symbols may be renamed.
std::string write_jflap(const Pda& pda);

} // namespace sdtc
