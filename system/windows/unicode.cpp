#include "sdtc/system/windows/unicode.hpp"

#include "sdtc/system/windows/win32.hpp"

#include <bit>

namespace sdtc::os {

std::wstring to_wide(std::string_view utf8) {
    // No character has more units in UTF-16 than bytes in UTF-8.
    std::wstring wide(utf8.size(), L'\0');
    const int length = MultiByteToWideChar(CP_UTF8, 0, utf8.data(), static_cast<int>(utf8.size()),
                                           wide.data(), static_cast<int>(wide.size()));
    wide.resize(static_cast<std::size_t>(length));
    return wide;
}

std::string to_narrow(std::wstring_view utf16) {
    constexpr std::size_t max_bytes_per_unit = 3;

    std::string narrow(max_bytes_per_unit * utf16.size(), '\0');
    const int length =
        WideCharToMultiByte(CP_UTF8, 0, utf16.data(), static_cast<int>(utf16.size()), narrow.data(),
                            static_cast<int>(narrow.size()), nullptr, nullptr);
    narrow.resize(static_cast<std::size_t>(length));
    return narrow;
}

std::size_t whole_characters_length(std::string_view utf8) {
    for (int present = 1; present <= 3 && static_cast<std::size_t>(present) <= utf8.size();
         ++present) {
        const std::size_t start = utf8.size() - static_cast<std::size_t>(present);

        // A first byte starts with a 1 for each byte of its character, and a later byte with one.
        const int ones = std::countl_one(static_cast<unsigned char>(utf8[start]));
        if (ones != 1) {
            return ones > present && ones <= 4 ? start : utf8.size();
        }
    }
    return utf8.size();
}

} // namespace sdtc::os
