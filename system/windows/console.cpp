#include "sdtc/system/windows/console.hpp"

#include "sdtc/system/windows/unicode.hpp"

#include <array>
#include <map>

namespace sdtc::os {
namespace {

constexpr wchar_t control_z = 0x1A;

/// Older consoles refuse a write of more than about 64 KB.
constexpr std::size_t max_console_bytes = 8192;

/// What has been typed, and not yet handed on.
struct Typed {
    std::string bytes;
    bool has_ended = false;
};

/// Without a line end only if the input has ended.
std::wstring read_typed_line(HANDLE console) {
    std::wstring line;
    while (!line.ends_with(L'\n')) {
        std::array<wchar_t, 4096> units{};
        DWORD count = 0;

        SetLastError(ERROR_SUCCESS);
        if (ReadConsoleW(console, units.data(), units.size(), &count, nullptr) == FALSE) {
            fail();
        }

        // Ctrl-C also cuts the read short, just before another thread ends the process.
        if (count == 0 && GetLastError() != ERROR_OPERATION_ABORTED) {
            break;
        }
        line.append(units.data(), count);
    }
    return line;
}

Typed wait_for_typing(HANDLE console) {
    std::wstring line = read_typed_line(console);
    line = line.substr(0, line.find(control_z));
    std::erase(line, L'\r');
    return {to_narrow(line), !line.ends_with(L'\n')};
}

bool write_characters(HANDLE console, std::wstring_view text) {
    while (!text.empty()) {
        DWORD count = 0;
        if (WriteConsoleW(console, text.data(), static_cast<DWORD>(text.size()), &count, nullptr) ==
            FALSE) {
            return false;
        }
        text.remove_prefix(count);
    }
    return true;
}

} // namespace

bool is_console(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != FALSE;
}

bool enable_escape_sequences(HANDLE console) {
    // They stay on afterwards, since another program of the same pipeline may still need them.
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) != FALSE &&
           SetConsoleMode(console, mode | ENABLE_PROCESSED_OUTPUT |
                                       ENABLE_VIRTUAL_TERMINAL_PROCESSING) != FALSE;
}

std::size_t read_console(HANDLE console, std::span<char> buffer) {
    static Typed typed;
    if (typed.bytes.empty() && !typed.has_ended) {
        typed = wait_for_typing(console);
    }

    const std::size_t count = typed.bytes.copy(buffer.data(), buffer.size());
    typed.bytes.erase(0, count);

    // As at a terminal, more can be typed after the end has been read.
    typed.has_ended = typed.has_ended && count > 0;
    return count;
}

bool write_console(HANDLE console, std::string_view bytes) {
    static std::map<HANDLE, std::string> unwritten;
    std::string& text = unwritten[console];

    for (std::size_t first = 0; first < bytes.size(); first += max_console_bytes) {
        text += bytes.substr(first, max_console_bytes);

        const std::size_t length = whole_characters_length(text);
        const std::wstring characters = to_wide({text.data(), length});
        text.erase(0, length);

        if (!write_characters(console, characters)) {
            return false;
        }
    }
    return true;
}

} // namespace sdtc::os
