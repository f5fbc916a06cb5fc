#include "sdtc/system/windows/paths.hpp"

#include "sdtc/system/system.hpp"
#include "sdtc/system/windows/streams.hpp"
#include "sdtc/system/windows/unicode.hpp"

#include <optional>
#include <tuple>

namespace sdtc::os {
namespace {

constexpr std::wstring_view device_prefix = LR"(\\.\)";
constexpr std::wstring_view long_prefix = LR"(\\?\)";
constexpr const wchar_t* console_path = LR"(\\.\CON)";
constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// The volume, and the number of a file on it.
using FileIdentity = std::tuple<DWORD, DWORD, DWORD>;

std::optional<FileIdentity> identity_of(HANDLE file) {
    BY_HANDLE_FILE_INFORMATION about{};
    if (!is_on_disk(file) || GetFileInformationByHandle(file, &about) == FALSE ||
        (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
        return std::nullopt;
    }
    return FileIdentity{about.dwVolumeSerialNumber, about.nFileIndexHigh, about.nFileIndexLow};
}

std::optional<FileIdentity> identity_of(const std::string& path) {
    if (path == "-") {
        return identity_of(GetStdHandle(STD_INPUT_HANDLE));
    }

    // Even to open a named pipe would use it up.
    if (names_a_stream(path)) {
        return std::nullopt;
    }
    const Handle file = open_existing(native_path(path));
    return file.is_open() ? identity_of(file.get()) : std::nullopt;
}

bool names_the_console(const std::wstring& path) {
    const auto is_spelled = [&path](const wchar_t* name) {
        return CompareStringOrdinal(path.c_str(), -1, name, -1, TRUE) == CSTR_EQUAL;
    };
    return is_spelled(console_path) || is_spelled(L"CONIN$") || is_spelled(L"CONOUT$");
}

} // namespace

std::wstring native_path(const std::string& path) {
    std::wstring given = to_wide(path);
    if (names_the_console(given)) {
        return console_path;
    }

    // This also turns NUL and CON into \\.\NUL and \\.\CON.
    std::wstring full = ask_for_text([&](wchar_t* buffer, DWORD size) {
        return GetFullPathNameW(given.c_str(), size, buffer, nullptr);
    });
    if (full.empty()) {
        return given;
    }

    // The margin leaves room for the name of a scratch file in the same folder.
    constexpr std::size_t max_plain_length = MAX_PATH - 40;
    if (full.size() <= max_plain_length || full.starts_with(device_prefix) ||
        full.starts_with(long_prefix)) {
        return full;
    }
    return std::wstring(long_prefix) +
           (full.starts_with(LR"(\\)") ? L"UNC" + full.substr(1) : full);
}

Handle open_existing(const std::wstring& path, DWORD access) {
    // Only a handle that may both read and write shows that it is a console's. CON has no such
    // handle, since there the access says which half of the console is meant.
    if (names_the_console(path)) {
        return Handle(CreateFileW(access == GENERIC_WRITE ? L"CONOUT$" : L"CONIN$",
                                  GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                                  nullptr, OPEN_EXISTING, 0, nullptr));
    }
    return Handle(CreateFileW(path.c_str(), access, share_all, nullptr, OPEN_EXISTING,
                              access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : 0, nullptr));
}

std::wstring final_path(const std::wstring& path) {
    const Handle file = open_existing(path);
    if (!file.is_open()) {
        return path;
    }

    const std::wstring found = ask_for_text([&](wchar_t* buffer, DWORD size) {
        return GetFinalPathNameByHandleW(file.get(), buffer, size, 0);
    });
    return found.empty() ? path : found;
}

bool is_folder(const std::wstring& path) {
    const DWORD attributes = GetFileAttributesW(path.c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

std::wstring scratch_path(const std::wstring& folder) {
    static unsigned count = 0;
    return folder + L".sdtc-" + std::to_wstring(GetCurrentProcessId()) + L'-' +
           std::to_wstring(++count);
}

std::wstring folder_for_temporary_files() {
    return ask_for_text([](wchar_t* buffer, DWORD size) { return GetTempPathW(size, buffer); });
}

NewFile create_scratch_file(const std::wstring& folder, DWORD flags) {
    while (true) {
        std::wstring path = scratch_path(folder);
        Handle file(CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE, share_all, nullptr,
                                CREATE_NEW, flags, nullptr));
        if (file.is_open()) {
            return {std::move(path), std::move(file)};
        }
        if (GetLastError() != ERROR_FILE_EXISTS) {
            fail();
        }
    }
}

bool exists(const std::string& path) {
    return GetFileAttributesW(native_path(path).c_str()) != INVALID_FILE_ATTRIBUTES;
}

std::string canonical_path(const std::string& path) {
    return names_a_stream(path) ? path : to_narrow(final_path(native_path(path)));
}

bool is_same_file(const std::string& left, const std::string& right) {
    const std::optional<FileIdentity> identity = identity_of(left);
    return identity && identity == identity_of(right);
}

bool names_a_stream(const std::string& path) {
    // \\.\C:\ is only another way to a disk.
    const std::wstring full = native_path(path);
    return path == "-" || (full.starts_with(device_prefix) && full.find(L":\\") == full.npos);
}

} // namespace sdtc::os
