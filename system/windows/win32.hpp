// The Windows API, with its handles, its errors and its way of giving back a text.
#pragma once

#include <string>
#include <utility>

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace sdtc::os {

/// Throws a std::system_error. A common error has the words that it has on other systems.
[[noreturn]] void fail(DWORD error = GetLastError());

/// Closes a handle on the way out.
class Handle {
public:
    explicit Handle(HANDLE handle) : handle_(handle) {}
    Handle(Handle&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
    ~Handle() { close(); }

    /// Some functions fail with one value, and some with the other.
    bool is_open() const { return handle_ != nullptr && handle_ != INVALID_HANDLE_VALUE; }

    HANDLE get() const { return handle_; }
    void close();

private:
    HANDLE handle_;
};

/// Calls `ask(buffer, size)` until the text fits. Like most of the API, `ask` returns the length of
/// the text, or at least `size` if that is too small, or 0 if it fails. The text is then empty.
template <typename Ask>
std::wstring ask_for_text(const Ask& ask) {
    for (DWORD size = MAX_PATH;; size *= 2) {
        std::wstring text(size, L'\0');
        const DWORD length = ask(text.data(), size);
        if (length < size) {
            text.resize(length);
            return text;
        }
    }
}

} // namespace sdtc::os
