// Operators that C has too, where Imp reads them in another way: --x, x++ + 1 and !x < 3.
//
// What misleads is how they are spelt and spaced, which no attribute holds. So this reads the text.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc::imp {

/// The program must be correct.
void warn_of_operators(const Source& source, Diagnostics& diagnostics);

/// Whether a user's grammar reads signs and '!' as Imp's does, so that those warnings are true.
bool has_operators_of_imp(const Grammar& grammar);

} // namespace sdtc::imp
