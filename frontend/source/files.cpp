#include "sdtc/frontend/source/files.hpp"

#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

namespace sdtc {
namespace {

using FileStatus = struct stat;

constexpr int max_link_depth = 40;

/// Closes a file descriptor on the way out.
class OpenFile {
public:
    explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    ~OpenFile() {
        if (is_open()) {
            close(descriptor_);
        }
    }

    bool is_open() const { return descriptor_ >= 0; }
    int descriptor() const { return descriptor_; }

private:
    int descriptor_;
};

[[noreturn]] void fail(std::string_view verb, const std::string& path, int error) {
    const std::string_view stream = verb == "read" ? "standard input" : "standard output";
    const std::string what = path == "-" ? std::string(stream) : "'" + printable(path) + "'";
    throw FileError(fmt::format("cannot {} {}: {}", verb, what, std::strerror(error)));
}

std::string source_name(const std::string& path) {
    return path == "-" ? "<stdin>" : path;
}

void check_size(std::size_t size, const std::string& path) {
    if (size > max_file_bytes) {
        throw InputError(
            Location(make_source(source_name(path), "")),
            fmt::format("this file is over the limit of {} MiB", max_file_bytes >> 20U));
    }
}

std::string read_all(int descriptor, const std::string& path) {
    FileStatus status{};
    const bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    const std::size_t expected = has_size ? static_cast<std::size_t>(status.st_size) : 0;
    check_size(expected, path);

    // One byte more than expected leaves room for the read that finds the end.
    std::string bytes(std::max<std::size_t>(expected + 1, 4096), '\0');
    std::size_t filled = 0;
    while (true) {
        const ssize_t count = read(descriptor, bytes.data() + filled, bytes.size() - filled);
        if (count == 0) {
            bytes.resize(filled);
            return bytes;
        }
        if (count < 0 && errno != EINTR) {
            fail("read", path, errno);
        }

        filled += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
        check_size(filled, path);
        if (filled == bytes.size()) {
            bytes.resize(std::min(2 * filled, max_file_bytes + 1));
        }
    }
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return true;
}

std::filesystem::path follow_links(std::filesystem::path path) {
    std::error_code error;
    for (int depth = 0; depth < max_link_depth && is_symlink(path, error); ++depth) {
        path = path.parent_path() / read_symlink(path, error);
    }
    return path;
}

mode_t new_file_permissions(FileMode mode) {
    const mode_t mask = umask(0);
    umask(mask);
    return (mode == FileMode::executable ? 0777U : 0666U) & ~mask;
}

/// Writes beside the target and then renames, which either happens or does not.
void replace_file(const std::string& path, std::string_view bytes, mode_t permissions) {
    const std::filesystem::path target = follow_links(path);
    std::string scratch = target.parent_path() / ".sdtc-XXXXXX";

    const int descriptor = mkstemp(scratch.data());
    if (descriptor < 0) {
        fail("write", path, errno);
    }
    const bool is_written = write_all(descriptor, bytes) && fchmod(descriptor, permissions) == 0;
    const int write_error = errno;

    if (close(descriptor) != 0 || !is_written || rename(scratch.c_str(), target.c_str()) != 0) {
        const int error = is_written ? errno : write_error;
        unlink(scratch.c_str());
        fail("write", path, error);
    }
}

} // namespace

std::string read_bytes(const std::string& path) {
    if (path == "-") {
        return read_all(STDIN_FILENO, path);
    }
    const OpenFile file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file.is_open()) {
        fail("read", path, errno);
    }
    return read_all(file.descriptor(), path);
}

Source read_source(const std::string& path, Diagnostics& diagnostics) {
    return decode_source(source_name(path), read_bytes(path), diagnostics);
}

void write_file(const std::string& path, std::string_view bytes, FileMode mode) {
    if (path == "-") {
        if (!write_all(STDOUT_FILENO, bytes)) {
            fail("write", path, errno);
        }
        return;
    }

    FileStatus old{};
    if (stat(path.c_str(), &old) != 0) {
        replace_file(path, bytes, new_file_permissions(mode));
        return;
    }

    // Opening it also finds out whether the user may write it.
    const OpenFile file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file.is_open() && errno != ETXTBSY) {
        fail("write", path, errno);
    }
    if (S_ISREG(old.st_mode)) {
        const bool keeps_permissions = mode == FileMode::data;
        replace_file(path, bytes,
                     keeps_permissions ? old.st_mode & 0777U : new_file_permissions(mode));
    } else if (!write_all(file.descriptor(), bytes)) {
        fail("write", path, errno); // A device or a pipe cannot be replaced.
    }
}

bool has_ending(std::string_view path, std::string_view ending) {
    return lower_case(path).ends_with(ending);
}

bool is_same_file(const std::string& left, const std::string& right) {
    std::error_code error;
    return std::filesystem::is_regular_file(left, error) &&
           std::filesystem::equivalent(left, right, error);
}

} // namespace sdtc
