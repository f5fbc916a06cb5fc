// What a shell does elsewhere before it starts a program.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace sdtc::os {

/// Unlike Windows's own search, it never looks in the current folder. That may hold a student's
/// files, and so a dot.exe of any kind.
std::optional<std::wstring> find_program(const std::string& name);

/// A program gets one line, which its C library splits. This is the line that gives these words.
std::wstring join_command_line(const std::vector<std::string>& words);

} // namespace sdtc::os
