// JFLAP's files of regular expressions.
#pragma once

#include "sdtc/frontend/automata/regex.hpp"

#include <optional>

namespace sdtc {

/// Whether an automaton's file is in JFLAP's format, and not a list of transitions.
bool is_jflap_automaton(const SourceFile& source);

/// The expression in a JFLAP file, or nothing if the file holds something else. Throws an
/// InputError if it is faulty.
std::optional<Regex> read_jflap_regex(const Source& source, Diagnostics& diagnostics);

} // namespace sdtc
