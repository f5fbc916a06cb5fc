// The grammar or the definition that a command works on.
#pragma once

#include "sdtc/cli/input/notation_options.hpp"
#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::cli {

/// The grammar in a source, whichever notation it is in.
Grammar read_grammar(const Source& source, Diagnostics& diagnostics,
                     const PlainOptions& options = {});

/// The same for a file, or for standard input if the path is "-".
Grammar load_grammar(const std::string& path, Diagnostics& diagnostics,
                     const PlainOptions& options = {});

/// A file is taken for a definition whatever its name ends in, unless it is a Yacc grammar.
sdd::Definition load_definition(const std::string& path, Diagnostics& diagnostics);

/// Throws a UsageError if writing `output` would overwrite a file that the grammar was read from.
void protect_grammar(const GrammarSettings& settings, const std::string& output);

} // namespace sdtc::cli
