#include "sdtc/system/windows/commands.hpp"

#include "sdtc/system/system.hpp"
#include "sdtc/system/windows/paths.hpp"
#include "sdtc/system/windows/unicode.hpp"

#include <filesystem>

namespace sdtc::os {
namespace {

/// An entry may stand in quotes, and then hold a semicolon.
std::vector<std::string> folders_on_path() {
    std::vector<std::string> folders(1);
    bool is_in_quotes = false;

    for (const char byte : environment("PATH")) {
        if (byte == '"') {
            is_in_quotes = !is_in_quotes;
        } else if (byte == ';' && !is_in_quotes) {
            folders.emplace_back();
        } else {
            folders.back() += byte;
        }
    }

    // An empty entry, or any that has no root, depends on the current folder.
    std::erase_if(folders, [](const std::string& folder) {
        return !std::filesystem::path(to_wide(folder)).has_root_directory();
    });
    return folders;
}

std::optional<std::wstring> program_at(const std::filesystem::path& path) {
    const std::string file = to_narrow(path.native()) + (path.has_extension() ? "" : ".exe");
    if (!exists(file) || is_folder(native_path(file))) {
        return std::nullopt;
    }
    return native_path(file);
}

/// Backslashes stand for themselves, except before a quote. There each has to be doubled.
std::string as_one_word(const std::string& word) {
    if (!word.empty() && word.find_first_of(" \t\n\v\"") == std::string::npos) {
        return word;
    }

    std::string quoted = "\"";
    std::size_t backslashes = 0;
    for (const char byte : word) {
        if (byte == '"') {
            quoted.append(backslashes + 1, '\\');
        }
        backslashes = byte == '\\' ? backslashes + 1 : 0;
        quoted += byte;
    }
    return quoted.append(backslashes, '\\') + '"';
}

} // namespace

std::optional<std::wstring> find_program(const std::string& name) {
    const std::filesystem::path program = to_wide(name);
    if (program.has_parent_path()) {
        return program_at(program);
    }

    for (const std::string& folder : folders_on_path()) {
        if (std::optional<std::wstring> found = program_at(to_wide(folder) / program)) {
            return found;
        }
    }
    return std::nullopt;
}

std::wstring join_command_line(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) {
        line += (line.empty() ? "" : " ") + as_one_word(word);
    }
    return to_wide(line);
}

} // namespace sdtc::os
