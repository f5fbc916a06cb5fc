// Reading and writing through a handle, be it of a file, a pipe or a console. Only a console's
// bytes are translated.
#pragma once

#include "sdtc/system/windows/win32.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace sdtc::os {

bool is_on_disk(HANDLE handle);

/// 0 at the end of the file.
std::size_t read_some(HANDLE handle, std::span<char> buffer);

/// Nothing if there are more than `max_bytes`.
std::optional<std::string> read_all(HANDLE handle, std::size_t max_bytes);

/// If it cannot, GetLastError says why. A pipe that has no reader ends the process quietly.
[[nodiscard]] bool write_all(HANDLE handle, std::string_view bytes);

} // namespace sdtc::os
