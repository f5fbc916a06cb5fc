#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc::cli {

/// The grammar in a source, whichever notation it is in.
Grammar read_grammar(const Source& source, Diagnostics& diagnostics);

/// The same for a file, or for standard input if the path is "-".
Grammar load_grammar(const std::string& path, Diagnostics& diagnostics);

} // namespace sdtc::cli
