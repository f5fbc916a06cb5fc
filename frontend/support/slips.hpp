// Which names are safe to offer in place of another. In a program a wrong guess still compiles, so
// this is stricter than is_misspelling().
#pragma once

#include <string_view>

namespace sdtc {

/// Whether `written` is `meant` but for its capitals and one slip of the fingers. Names that people
/// tell apart on purpose are not: sum1 and sum2, posX and posY, num and sum.
bool is_slip_for(std::string_view written, std::string_view meant);

} // namespace sdtc
