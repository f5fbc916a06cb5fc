#pragma once

#include <string>
#include <string_view>

namespace sdtc::native {

/// The bytes of an executable, from those of an object file. The system's C compiler does the
/// linking, since it knows where the C library is. Throws a ToolError.
std::string link_executable(std::string_view object);

} // namespace sdtc::native
