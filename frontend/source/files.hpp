// Reading and writing files, with errors in words for the user.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sdtc {

constexpr std::size_t max_file_bytes = std::size_t{512} << 20U;

/// A file cannot be read or written.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What messages call the file at a path.
std::string source_name(const std::string& path);

/// The bytes of a file, or of standard input for "-".
std::string read_bytes(const std::string& path);

/// A text file, decoded as decode_source describes.
Source read_source(const std::string& path, Diagnostics& diagnostics);

enum class FileMode { data, executable };

/// Writes the whole file, or on failure leaves what was there. "-" is standard output. Standard
/// output, a path such as /dev/stdout, a pipe and a device are written to, and never replaced.
void write_file(const std::string& path, std::string_view bytes, FileMode mode = FileMode::data);

/// The same for bytes that come in stretches. An empty one is the end.
void write_file_in_stretches(const std::string& path, const std::function<std::string_view()>& next,
                             FileMode mode = FileMode::data);

/// Whether the path ends in `ending`, ignoring case as Windows does. Give `ending` in lower case.
bool has_ending(std::string_view path, std::string_view ending);

/// Whether both paths exist and lead to one regular file.
bool is_same_file(const std::string& left, const std::string& right);

} // namespace sdtc
