// Windows speaks UTF-16, and sdtc UTF-8. What is not valid in one becomes U+FFFD in the other.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sdtc::os {

std::wstring to_wide(std::string_view utf8);
std::string to_narrow(std::wstring_view utf16);

/// The length of the text without a last character that still lacks some of its bytes.
std::size_t whole_characters_length(std::string_view utf8);

} // namespace sdtc::os
