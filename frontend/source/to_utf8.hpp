// Conversions to UTF-8. iconv would do them, but it loads its converters from shared libraries,
// which a statically linked program cannot count on.
#pragma once

#include <bit>
#include <optional>
#include <string>
#include <string_view>

namespace sdtc {

/// A form of UTF-16 or UTF-32.
struct WideEncoding {
    std::string_view name;
    std::string_view mark; ///< The byte-order mark, which is one code unit long.
    std::endian order;
};

/// Nothing if the text ends inside a character, or holds what is not a character.
std::optional<std::string> wide_to_utf8(std::string_view bytes, const WideEncoding& encoding);

/// Nothing if the text holds one of the five bytes that Windows-1252 leaves unused.
std::optional<std::string> windows_1252_to_utf8(std::string_view bytes);

} // namespace sdtc
