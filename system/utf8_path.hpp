// Between std::filesystem's paths and sdtc's, which are UTF-8. On Windows, a path that is made
// straight from a std::string takes its bytes for those of some code page.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace sdtc::os {

inline std::filesystem::path as_path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

inline std::string as_text(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

/// Where `name` leads from the folder of `file`. Both keep their own kind of slashes.
inline std::string path_beside(std::string_view file, std::string_view name) {
    return as_text(as_path(file).remove_filename() / as_path(name));
}

} // namespace sdtc::os
