#include "sdtc/frontend/source/files.hpp"

#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <optional>

namespace sdtc {
namespace {

namespace fs = std::filesystem;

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

/// After a read or a write has failed. Another program may have made a shared pipe or terminal
/// non-blocking, and then this waits until it is ready.
bool can_retry(int descriptor, short event) {
    if (errno != EAGAIN) {
        return errno == EINTR;
    }
    pollfd wanted{.fd = descriptor, .events = event};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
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
        if (count < 0 && !can_retry(descriptor, POLLIN)) {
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
        if (count < 0 && !can_retry(descriptor, POLLOUT)) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return true;
}

/// A path such as /dev/fd/1 or /proc/self/fd/1, which stands for a file that a process has open.
struct DescriptorPath {
    int descriptor = 0;
    bool is_of_this_process = false;
};

std::optional<DescriptorPath> as_descriptor_path(const fs::path& path) {
    const std::string name = path.filename();
    int descriptor = 0;
    const auto [end, failure] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
    if (failure != std::errc() || end != name.data() + name.size()) {
        return std::nullopt;
    }

    std::error_code error;
    const fs::path folder = canonical(absolute(path, error).parent_path(), error);
    if (folder == "/dev/fd") {
        return DescriptorPath{descriptor, true};
    }
    if (folder.filename() != "fd" || !folder.string().starts_with("/proc/")) {
        return std::nullopt;
    }
    const std::string own_folder = fs::canonical("/proc/self", error) / "";
    return DescriptorPath{descriptor, folder.string().starts_with(own_folder)};
}

/// It stops at the path of a descriptor, which only looks like a link.
fs::path follow_links(fs::path path) {
    std::error_code error;
    for (int depth = 0;
         depth < max_link_depth && is_symlink(path, error) && !as_descriptor_path(path); ++depth) {
        path = path.parent_path() / read_symlink(path, error);
    }
    return path;
}

mode_t new_file_permissions(FileMode mode) {
    const mode_t mask = umask(0);
    umask(mask);
    return (mode == FileMode::executable ? 0777U : 0666U) & ~mask;
}

/// Writes where the descriptor stands, so that what others write to it before and after is kept.
void write_to_descriptor(int descriptor, const std::string& path, std::string_view bytes,
                         FileMode mode) {
    FileStatus old{};
    const bool is_new_file = mode == FileMode::executable && fstat(descriptor, &old) == 0 &&
                             S_ISREG(old.st_mode) && old.st_size == 0;
    if (!write_all(descriptor, bytes)) {
        fail("write", path, errno);
    }
    if (is_new_file) {
        fchmod(descriptor, new_file_permissions(mode));
    }
}

/// Writes beside the target and then renames, which either happens or does not.
void replace_file(const std::string& path, std::string_view bytes, mode_t permissions) {
    const fs::path target = follow_links(path);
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

    const std::optional<DescriptorPath> stream = as_descriptor_path(follow_links(path));
    if (stream && stream->is_of_this_process) {
        write_to_descriptor(stream->descriptor, path, bytes, mode);
        return;
    }

    FileStatus old{};
    if (stat(path.c_str(), &old) != 0) {
        if (errno != ENOENT) {
            fail("write", path, errno);
        }
        replace_file(path, bytes, new_file_permissions(mode));
        return;
    }

    // Opening it also finds out whether the user may write it.
    const OpenFile file(open(path.c_str(), O_WRONLY | O_CLOEXEC | (stream ? O_APPEND : 0)));
    if (!file.is_open() && errno != ETXTBSY) {
        fail("write", path, errno);
    }

    // A device, a pipe or another process's stream cannot be replaced.
    if (stream || !S_ISREG(old.st_mode)) {
        write_to_descriptor(file.descriptor(), path, bytes, mode);
        return;
    }
    const bool keeps_permissions = mode == FileMode::data;
    replace_file(path, bytes, keeps_permissions ? old.st_mode & 0777U : new_file_permissions(mode));
}

bool has_ending(std::string_view path, std::string_view ending) {
    return lower_case(path).ends_with(ending);
}

bool is_same_file(const std::string& left, const std::string& right) {
    std::error_code error;
    return fs::is_regular_file(left, error) && fs::equivalent(left, right, error);
}

} // namespace sdtc
