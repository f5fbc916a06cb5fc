// In a browser there is no operating system. The page holds the files and the streams, and the only
// other program is the Graphviz that it carries.

#include "sdtc/system/browser/host.hpp"
#include "sdtc/system/system.hpp"

#include <filesystem>

namespace sdtc::os {
namespace {

constexpr int output_stream = 1;
constexpr int error_stream = 2;

[[noreturn]] void fail_with(std::errc reason) {
    throw std::system_error(std::make_error_code(reason));
}

std::string take_answer(int size) {
    std::string bytes(static_cast<std::size_t>(size), '\0');
    host_take_answer(bytes.data());
    return bytes;
}

} // namespace

std::optional<std::string> read_file(const std::string& path, std::size_t max_bytes) {
    const int size =
        path == "-" ? host_read_input(max_bytes + 1) : host_read_file(canonical_path(path).c_str());
    if (size < 0) {
        fail_with(std::errc::no_such_file_or_directory);
    }
    if (static_cast<std::size_t>(size) > max_bytes) {
        return std::nullopt;
    }
    return take_answer(size);
}

void write_file(const std::string& path, const Stretches& stretches, FileKind /*kind*/) {
    std::string bytes;
    for (std::string_view next = stretches(); !next.empty(); next = stretches()) {
        bytes += next;
    }

    if (path == "-") {
        host_write_stream(output_stream, bytes.data(), bytes.size());
    } else {
        host_write_file(canonical_path(path).c_str(), bytes.data(), bytes.size());
    }
}

bool exists(const std::string& path) {
    return host_read_file(canonical_path(path).c_str()) >= 0;
}

std::string canonical_path(const std::string& path) {
    return std::filesystem::path(path).lexically_normal().string();
}

bool is_same_file(const std::string& left, const std::string& right) {
    return canonical_path(left) == canonical_path(right) && exists(left);
}

bool names_a_stream(const std::string& path) {
    return path == "-";
}

bool is_terminal(StandardStream stream) {
    return stream == StandardStream::output && host_shows_output();
}

std::size_t read_standard_input(std::span<char> buffer) {
    const int size = host_read_input(buffer.size());
    host_take_answer(buffer.data());
    return static_cast<std::size_t>(size);
}

void write_standard_error(std::string_view text) {
    host_write_stream(error_stream, text.data(), text.size());
}

void set_up_process(char** /*arguments*/) {}

std::string environment(const char* /*name*/) {
    return "";
}

std::string own_path() {
    return "/bin/sdtc";
}

void restart_as(const std::string& /*program*/) {}

void prefer_huge_pages_for(const std::string& /*path*/, std::size_t /*expected_growth*/) {}

/// There is no time limit: the page ends the worker when its user no longer wants the result.
FilterResult run_filter(const std::vector<std::string>& command, std::string_view input,
                        int /*max_seconds*/) {
    std::string words;
    for (const std::string& word : command) {
        words.append(word).push_back('\0');
    }

    const int size = host_run_filter(words.data(), words.size(), input.data(), input.size());
    return size < 0 ? FilterResult{Exit::failure} : FilterResult{Exit::success, take_answer(size)};
}

} // namespace sdtc::os
