// Paths as Windows takes them.
#pragma once

#include "sdtc/system/windows/win32.hpp"

#include <string>

namespace sdtc::os {

/// The full path, with backslashes, in a form that may be longer than 260 characters.
std::wstring native_path(const std::string& path);

/// Opens what is there, and hinders no other program. With no `access`, a folder opens too.
Handle open_existing(const std::wstring& path, DWORD access = 0);

/// The path after all links, in the letters that the disk has; `path` itself if nothing is there.
std::wstring final_path(const std::wstring& path);

bool is_folder(const std::wstring& path);

/// A path for a new file or folder, in a `folder` that ends in a backslash. Each call gives
/// another.
std::wstring scratch_path(const std::wstring& folder);

/// It ends in a backslash.
std::wstring folder_for_temporary_files();

/// A file that is new, open to read and to write, and at a path that no other had.
struct NewFile {
    std::wstring path;
    Handle handle;
};

NewFile create_scratch_file(const std::wstring& folder, DWORD flags);

} // namespace sdtc::os
