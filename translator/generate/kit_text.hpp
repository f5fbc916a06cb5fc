// The kit's headers as text, to be copied into generated headers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sdtc::generate {

/// The headers of these names, such as "token.hpp", each after those that it includes.
std::string kit_text(const std::vector<std::string_view>& names);

} // namespace sdtc::generate
