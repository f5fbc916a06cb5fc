// A console takes and gives characters, not bytes. Through these functions it looks like a terminal
// that speaks UTF-8, whatever its code page is.
#pragma once

#include "sdtc/system/windows/win32.hpp"

#include <span>
#include <string_view>

namespace sdtc::os {

bool is_console(HANDLE handle);

/// Turns on the console's escape sequences, which it has from Windows 10. False if it has none.
bool enable_escape_sequences(HANDLE console);

/// A line ends in LF alone. Ctrl-Z ends the input, and then this gives 0.
std::size_t read_console(HANDLE console, std::span<char> buffer);

/// The first bytes of a character are kept until a later call brings the rest.
[[nodiscard]] bool write_console(HANDLE console, std::string_view bytes);

} // namespace sdtc::os
