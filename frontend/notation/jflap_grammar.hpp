// Reads the grammar files of JFLAP, a teaching tool for automata and formal languages.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc {

/// Whether the source is JFLAP's XML, of any type, or an empty file named *.jff.
bool is_jflap_file(const SourceFile& source);

/// Throws an InputError if the file holds no context-free grammar.
Grammar read_jflap_grammar(const Source& source, Diagnostics& diagnostics);

/// Throws an InputError if the source is a JFLAP file. `wanted` is what it should have been.
void refuse_jflap_file(const Source& source, std::string_view wanted);

} // namespace sdtc
