// An assignment to a name that is not visible makes a variable. Sometimes another one was meant.
#pragma once

#include "sdtc/translator/imp/variables.hpp"

namespace sdtc::imp {

/// For when the whole text has been read.
void warn_of_implicit_variables(const Variables& variables, const NameTable& names, ErrorLog& log);

} // namespace sdtc::imp
