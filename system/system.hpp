// All that sdtc asks of the operating system. Everything above this layer is standard C++, so a
// port is one more folder beside posix/, windows/ and browser/.
//
// A function that fails throws a std::system_error, and its caller puts that into words. Paths and
// all other texts are UTF-8, and so are the arguments of main.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace sdtc::os {

/// For a message that says what to install, and how.
#ifdef _WIN32
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

// Files. To read_file and write_file, the path "-" is standard input or standard output.

/// Nothing if the file has more than `max_bytes`.
std::optional<std::string> read_file(const std::string& path, std::size_t max_bytes);

enum class FileKind { data, executable };

/// Gives the next stretch of a file's bytes at each call, and an empty one at the end.
using Stretches = std::function<std::string_view()>;

inline Stretches one_stretch(std::string_view bytes) {
    return [bytes]() mutable {
        return std::exchange(bytes, {});
    };
}

/// Writes the whole file, or leaves what was there. A stream is written to, and never replaced.
void write_file(const std::string& path, const Stretches& bytes, FileKind kind = FileKind::data);

inline void write_file(const std::string& path, std::string_view bytes,
                       FileKind kind = FileKind::data) {
    write_file(path, one_stretch(bytes), kind);
}

bool exists(const std::string& path);

/// One spelling for all the paths that lead to a place, as far as the system can tell.
std::string canonical_path(const std::string& path);

/// Whether both paths lead to one regular file. Here "-" is always standard input.
bool is_same_file(const std::string& left, const std::string& right);

/// Whether the path is "-", or is spelled like that of a device or an open file: /dev/stdout, NUL.
bool names_a_stream(const std::string& path);

/// A new folder, which is removed with all that it holds.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    std::string path_of(const std::string& name) const;

private:
    std::string path_;
};

// The terminal.

enum class StandardStream { output, error };

/// Standard error gets colours, so it counts only if the terminal can show them.
bool is_terminal(StandardStream stream);

/// Waits for some bytes and tells how many there are: 0 at the end of the input.
std::size_t read_standard_input(std::span<char> buffer);

/// It never fails, since there would be nowhere to say so.
void write_standard_error(std::string_view text);

// This process.

/// For the start of main, with its `argv`.
void set_up_process(char** arguments);

/// Empty if the variable is not set.
std::string environment(const char* name);

/// The file of the running program.
std::string own_path();

/// Starts `program` in place of this one, with the same arguments. It returns only if it cannot.
void restart_as(const std::string& program);

/// If the file is big, asks that the memory for working on it come in huge pages. Faults on small
/// pages are a sixth of the time that compiling a million lines takes. It is only advice.
/// `expected_growth` is how many times the file's size the work usually takes.
void prefer_huge_pages_for(const std::string& path, std::size_t expected_growth = 1);

// Other programs. The first word of a command is looked up on the PATH.

enum class Exit { success, failure, not_found, out_of_time };

/// The program shares this one's standard streams.
Exit run_program(const std::vector<std::string>& command);

struct FilterResult {
    Exit exit = Exit::failure;
    std::string output;
};

/// Gives the program `input` and collects its output. What it writes to standard error is dropped.
FilterResult run_filter(const std::vector<std::string>& command, std::string_view input,
                        int max_seconds);

// Threads.

/// At least 1.
std::size_t processor_count();

class Thread {
public:
    /// Null if no thread can be had; the caller then does the work itself.
    static std::unique_ptr<Thread> start(std::function<void()> work);

    /// Waits for the work to end.
    virtual ~Thread() = default;

    /// Waits too, and throws what the work has thrown. It may be called once.
    virtual void join() = 0;
};

} // namespace sdtc::os
