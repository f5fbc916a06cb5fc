#include "sdtc/system/posix/descriptor.hpp"
#include "sdtc/system/system.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace sdtc::os {
namespace {

namespace fs = std::filesystem;

constexpr int max_link_depth = 40;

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

mode_t new_file_permissions(FileKind kind) {
    const mode_t mask = umask(0);
    umask(mask);
    return (kind == FileKind::executable ? 0777U : 0666U) & ~mask;
}

void write_stretches(int descriptor, const Stretches& bytes) {
    for (std::string_view next = bytes(); !next.empty(); next = bytes()) {
        if (!write_all(descriptor, next)) {
            fail();
        }
    }
}

/// Writes where the descriptor stands, so that what others write to it before and after is kept.
void write_to_descriptor(int descriptor, const Stretches& bytes, FileKind kind) {
    struct stat old {};
    const bool is_new_file = kind == FileKind::executable && fstat(descriptor, &old) == 0 &&
                             S_ISREG(old.st_mode) && old.st_size == 0;
    write_stretches(descriptor, bytes);
    if (is_new_file) {
        fchmod(descriptor, new_file_permissions(kind));
    }
}

/// Writes beside the target and then renames, which either happens or does not.
void replace_file(const std::string& path, const Stretches& bytes, mode_t permissions) {
    const fs::path target = follow_links(path);
    std::string scratch = target.parent_path() / ".sdtc-XXXXXX";

    int descriptor = mkstemp(scratch.data());
    if (descriptor < 0) {
        fail();
    }

    try {
        write_stretches(descriptor, bytes);
        if (fchmod(descriptor, permissions) != 0 || close(std::exchange(descriptor, -1)) != 0 ||
            rename(scratch.c_str(), target.c_str()) != 0) {
            fail();
        }
    } catch (...) {
        if (descriptor >= 0) {
            close(descriptor);
        }
        unlink(scratch.c_str());
        throw;
    }
}

} // namespace

std::optional<std::string> read_file(const std::string& path, std::size_t max_bytes) {
    if (path == "-") {
        return read_all(STDIN_FILENO, max_bytes);
    }
    const OpenFile file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file.is_open()) {
        fail();
    }
    return read_all(file.descriptor(), max_bytes);
}

void write_file(const std::string& path, const Stretches& bytes, FileKind kind) {
    if (path == "-") {
        write_stretches(STDOUT_FILENO, bytes);
        return;
    }

    const std::optional<DescriptorPath> stream = as_descriptor_path(follow_links(path));
    if (stream && stream->is_of_this_process) {
        write_to_descriptor(stream->descriptor, bytes, kind);
        return;
    }

    struct stat old {};
    if (stat(path.c_str(), &old) != 0) {
        if (errno != ENOENT) {
            fail();
        }
        replace_file(path, bytes, new_file_permissions(kind));
        return;
    }

    // Opening it also finds out whether the user may write it.
    const OpenFile file(open(path.c_str(), O_WRONLY | O_CLOEXEC | (stream ? O_APPEND : 0)));
    if (!file.is_open() && errno != ETXTBSY) {
        fail();
    }

    // A device, a pipe or another process's stream cannot be replaced.
    if (stream || !S_ISREG(old.st_mode)) {
        write_to_descriptor(file.descriptor(), bytes, kind);
        return;
    }
    const bool keeps_permissions = kind == FileKind::data;
    replace_file(path, bytes, keeps_permissions ? old.st_mode & 0777U : new_file_permissions(kind));
}

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

std::string canonical_path(const std::string& path) {
    std::error_code error;
    const fs::path canonical = fs::weakly_canonical(path, error);
    return error ? path : canonical.string();
}

bool is_same_file(const std::string& left, const std::string& right) {
    const auto file_of = [](const std::string& path) {
        return fs::path(path == "-" ? "/dev/stdin" : path);
    };

    std::error_code error;
    return is_regular_file(file_of(left), error) &&
           equivalent(file_of(left), file_of(right), error);
}

bool names_a_stream(const std::string& path) {
    const std::string normal = fs::path(path).lexically_normal();
    return path == "-" || (normal.starts_with("/dev/") && !normal.starts_with("/dev/shm/")) ||
           (normal.starts_with("/proc/") && normal.find("/fd/") != std::string::npos);
}

TemporaryFolder::TemporaryFolder() : path_(fs::temp_directory_path() / "sdtc-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
        fail();
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

std::string TemporaryFolder::path_of(const std::string& name) const {
    return path_ + '/' + name;
}

} // namespace sdtc::os
