// Finds where the lines of a text start.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace sdtc {

/// 0, and the offset after each "\n".
std::vector<std::uint32_t> find_line_starts(std::string_view text);

} // namespace sdtc
