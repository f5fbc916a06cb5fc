// This process: its surroundings and its standard streams.

#include "sdtc/system/system.hpp"
#include "sdtc/system/windows/console.hpp"
#include "sdtc/system/windows/streams.hpp"
#include "sdtc/system/windows/unicode.hpp"

#include <tuple>

namespace sdtc::os {

void set_up_process(char** /*arguments*/) {
    // A drive with no disk in it is then an ordinary error, and brings up no dialogue.
    SetErrorMode(GetErrorMode() | SEM_FAILCRITICALERRORS);
}

std::string environment(const char* name) {
    return to_narrow(ask_for_text([wide_name = to_wide(name)](wchar_t* buffer, DWORD size) {
        return GetEnvironmentVariableW(wide_name.c_str(), buffer, size);
    }));
}

std::string own_path() {
    const std::wstring path = ask_for_text(
        [](wchar_t* buffer, DWORD size) { return GetModuleFileNameW(nullptr, buffer, size); });
    if (path.empty()) {
        fail();
    }
    return to_narrow(path);
}

/// Only a privileged user can have large pages.
void prefer_huge_pages_for(const std::string& /*path*/, std::size_t /*expected_growth*/) {}

bool is_terminal(StandardStream stream) {
    return stream == StandardStream::output
               ? is_console(GetStdHandle(STD_OUTPUT_HANDLE))
               : enable_escape_sequences(GetStdHandle(STD_ERROR_HANDLE));
}

std::size_t read_standard_input(std::span<char> buffer) {
    return read_some(GetStdHandle(STD_INPUT_HANDLE), buffer);
}

void write_standard_error(std::string_view text) {
    std::ignore = write_all(GetStdHandle(STD_ERROR_HANDLE), text);
}

} // namespace sdtc::os
