// The files of driver/, which the build has embedded.
#pragma once

#include <string_view>

namespace sdtc::yacc {

/// `name` is one of them, such as "parser.c".
std::string_view driver_text(std::string_view name);

} // namespace sdtc::yacc
