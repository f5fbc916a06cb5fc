#include "sdtc/system/windows/win32.hpp"

#include "sdtc/system/windows/unicode.hpp"

#include <array>
#include <system_error>

namespace sdtc::os {
namespace {

struct CommonError {
    DWORD code;
    std::errc meaning;
};

constexpr CommonError common_errors[] = {
    {ERROR_FILE_NOT_FOUND, std::errc::no_such_file_or_directory},
    {ERROR_PATH_NOT_FOUND, std::errc::no_such_file_or_directory},
    {ERROR_ACCESS_DENIED, std::errc::permission_denied},
    {ERROR_DISK_FULL, std::errc::no_space_on_device},
    {ERROR_HANDLE_DISK_FULL, std::errc::no_space_on_device},
};

/// The standard library's own category gives its messages in the system's code page, not in UTF-8.
class WindowsErrors final : public std::error_category {
public:
    const char* name() const noexcept override { return "Windows"; }

    std::string message(int code) const override {
        constexpr DWORD in_one_line = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                                      FORMAT_MESSAGE_MAX_WIDTH_MASK;

        std::array<wchar_t, 1024> words{};
        const DWORD length = FormatMessageW(in_one_line, nullptr, static_cast<DWORD>(code), 0,
                                            words.data(), words.size(), nullptr);

        std::string text = to_narrow({words.data(), length});
        text.erase(text.find_last_not_of(". \r\n") + 1);
        return text.empty() ? "error " + std::to_string(code) + " of Windows" : text;
    }
};

} // namespace

void fail(DWORD error) {
    for (const CommonError& common : common_errors) {
        if (common.code == error) {
            throw std::system_error(std::make_error_code(common.meaning));
        }
    }

    static const WindowsErrors category;
    throw std::system_error(static_cast<int>(error), category);
}

void Handle::close() {
    if (is_open()) {
        CloseHandle(std::exchange(handle_, nullptr));
    }
}

} // namespace sdtc::os
