// The words that head the parts of a grammar's file, in the languages that courses are taught in.
#pragma once

#include <string_view>

namespace sdtc::layout {

/// "Start symbol", "axiom".
bool labels_start(std::string_view text);

/// "Terminals", "productions". Unlike "terminal", no grammar has these as nonterminals.
bool labels_symbols(std::string_view word);

/// Either of those, or a letter of the formal definition G = (N, T, P, S).
bool labels_list(std::string_view word);

} // namespace sdtc::layout
