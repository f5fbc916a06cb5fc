#include "sdtc/system/system.hpp"
#include "sdtc/system/windows/paths.hpp"
#include "sdtc/system/windows/streams.hpp"
#include "sdtc/system/windows/unicode.hpp"

#include <filesystem>

namespace sdtc::os {
namespace {

/// Of a folder, Windows itself only says that access is denied.
[[noreturn]] void fail_to_open(const std::wstring& path, DWORD error = GetLastError()) {
    if (is_folder(path)) {
        throw std::system_error(std::make_error_code(std::errc::is_a_directory));
    }
    fail(error);
}

void write_or_fail(HANDLE handle, const Stretches& bytes) {
    for (std::string_view next = bytes(); !next.empty(); next = bytes()) {
        if (!write_all(handle, next)) {
            fail();
        }
    }
}

/// A virus scanner or an indexer may hold either file for a moment.
void rename_patiently(const std::wstring& from, const std::wstring& to) {
    constexpr int max_attempts = 20;
    constexpr DWORD pause_milliseconds = 25;

    for (int attempt = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == FALSE;
         ++attempt) {
        const DWORD error = GetLastError();
        if (attempt == max_attempts ||
            (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
            fail(error);
        }
        Sleep(pause_milliseconds);
    }
}

/// The target is never half written, since a rename either happens or does not.
void write_and_rename(const std::wstring& target, const Stretches& bytes) {
    NewFile scratch =
        create_scratch_file(target.substr(0, target.rfind(L'\\') + 1), FILE_ATTRIBUTE_NORMAL);
    try {
        write_or_fail(scratch.handle.get(), bytes);
        scratch.handle.close();
        rename_patiently(scratch.path, target);
    } catch (...) {
        scratch.handle.close();
        DeleteFileW(scratch.path.c_str());
        throw;
    }
}

} // namespace

std::optional<std::string> read_file(const std::string& path, std::size_t max_bytes) {
    if (path == "-") {
        return read_all(GetStdHandle(STD_INPUT_HANDLE), max_bytes);
    }

    const std::wstring native = native_path(path);
    const Handle file = open_existing(native, GENERIC_READ);
    if (!file.is_open()) {
        fail_to_open(native);
    }
    return read_all(file.get(), max_bytes);
}

/// Here only its ending makes a file executable.
void write_file(const std::string& path, const Stretches& bytes, FileKind /*kind*/) {
    if (path == "-") {
        write_or_fail(GetStdHandle(STD_OUTPUT_HANDLE), bytes);
        return;
    }

    // Opening it also finds out whether the user may write it.
    const bool is_stream = names_a_stream(path);
    const std::wstring native = native_path(path);
    Handle old = open_existing(native, GENERIC_WRITE);
    if (!old.is_open() && (GetLastError() != ERROR_FILE_NOT_FOUND || is_stream)) {
        fail_to_open(native);
    }

    // A device or a pipe cannot be replaced.
    if (is_stream || (old.is_open() && !is_on_disk(old.get()))) {
        write_or_fail(old.get(), bytes);
        return;
    }
    old.close();
    write_and_rename(final_path(native), bytes);
}

TemporaryFolder::TemporaryFolder() {
    while (true) {
        const std::wstring path = scratch_path(folder_for_temporary_files());
        if (CreateDirectoryW(path.c_str(), nullptr) != FALSE) {
            path_ = to_narrow(path);
            return;
        }
        if (GetLastError() != ERROR_ALREADY_EXISTS) {
            fail();
        }
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(to_wide(path_), ignored);
}

std::string TemporaryFolder::path_of(const std::string& name) const {
    return path_ + '\\' + name;
}

} // namespace sdtc::os
