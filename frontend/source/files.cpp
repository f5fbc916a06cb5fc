// Calls the system layer for files, and turns its error codes into messages.
#include "sdtc/frontend/source/files.hpp"

#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/system.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

[[noreturn]] void fail_on_file(std::string_view verb, const std::string& path,
                               const std::system_error& error) {
    const std::string_view stream = verb == "read" ? "standard input" : "standard output";
    const std::string what = path == "-" ? std::string(stream) : "'" + printable(path) + "'";
    throw FileError(fmt::format("cannot {} {}: {}", verb, what, error.code().message()));
}

} // namespace

std::string source_name(const std::string& path) {
    return path == "-" ? "<stdin>" : path;
}

std::string read_bytes(const std::string& path) {
    try {
        if (std::optional<std::string> bytes = os::read_file(path, max_file_bytes)) {
            return std::move(*bytes);
        }
    } catch (const std::system_error& error) {
        fail_on_file("read", path, error);
    }
    throw InputError(Location(make_source(source_name(path), "")),
                     fmt::format("this file is over the limit of {} MiB", max_file_bytes >> 20U));
}

Source read_source(const std::string& path, Diagnostics& diagnostics) {
    return decode_source(source_name(path), read_bytes(path), diagnostics);
}

void write_file(const std::string& path, std::string_view bytes, FileMode mode) {
    write_file_in_stretches(path, os::one_stretch(bytes), mode);
}

void write_file_in_stretches(const std::string& path, const std::function<std::string_view()>& next,
                             FileMode mode) {
    try {
        os::write_file(path, next,
                       mode == FileMode::data ? os::FileKind::data : os::FileKind::executable);
    } catch (const std::system_error& error) {
        fail_on_file("write", path, error);
    }
}

bool has_ending(std::string_view path, std::string_view ending) {
    return lower_case(path).ends_with(ending);
}

bool is_same_file(const std::string& left, const std::string& right) {
    return os::is_same_file(left, right);
}

} // namespace sdtc
