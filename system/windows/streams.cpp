#include "sdtc/system/windows/streams.hpp"

#include "sdtc/system/windows/console.hpp"

#include <algorithm>

namespace sdtc::os {
namespace {

/// What a shell reports elsewhere, where the signal SIGPIPE ends the program.
constexpr UINT closed_pipe_status = 141;

/// A count has 32 bits, and a pipe or a network drive may refuse a much smaller one.
DWORD transfer_size(std::size_t bytes) {
    return static_cast<DWORD>(std::min(bytes, std::size_t{1} << 20U));
}

bool is_closed_pipe(DWORD error) {
    return error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA ||
           error == ERROR_PIPE_NOT_CONNECTED;
}

} // namespace

bool is_on_disk(HANDLE handle) {
    return GetFileType(handle) == FILE_TYPE_DISK;
}

std::size_t read_some(HANDLE handle, std::span<char> buffer) {
    if (is_console(handle)) {
        return read_console(handle, buffer);
    }

    DWORD count = 0;
    if (ReadFile(handle, buffer.data(), transfer_size(buffer.size()), &count, nullptr) != FALSE) {
        return count;
    }

    const DWORD error = GetLastError();
    if (!is_closed_pipe(error) && error != ERROR_HANDLE_EOF) {
        fail(error);
    }
    return 0;
}

std::optional<std::string> read_all(HANDLE handle, std::size_t max_bytes) {
    std::string bytes;

    LARGE_INTEGER size{};
    if (is_on_disk(handle) && GetFileSizeEx(handle, &size) != FALSE) {
        if (std::cmp_greater(size.QuadPart, max_bytes)) {
            return std::nullopt;
        }
        bytes.reserve(static_cast<std::size_t>(size.QuadPart));
    }

    std::string piece(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = read_some(handle, piece)) {
        if (count > max_bytes - bytes.size()) {
            return std::nullopt;
        }
        bytes.append(piece, 0, count);
    }
    return bytes;
}

bool write_all(HANDLE handle, std::string_view bytes) {
    if (is_console(handle)) {
        return write_console(handle, bytes);
    }

    while (!bytes.empty()) {
        DWORD count = 0;
        if (WriteFile(handle, bytes.data(), transfer_size(bytes.size()), &count, nullptr) ==
            FALSE) {
            if (is_closed_pipe(GetLastError())) {
                ExitProcess(closed_pipe_status);
            }
            return false;
        }
        bytes.remove_prefix(count);
    }
    return true;
}

} // namespace sdtc::os
