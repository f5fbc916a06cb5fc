// Grammar files of other parser generators, which sdtc knows only well enough to refuse them.
#pragma once

#include "sdtc/frontend/source/source_file.hpp"

namespace sdtc {

/// Throws an InputError that names the tool, if the source is written for ANTLR, Menhir or
/// ocamlyacc, Lemon or CUP. Such a file looks enough like BNF or Yacc to be misread.
void refuse_foreign_grammar(const Source& source);

} // namespace sdtc
