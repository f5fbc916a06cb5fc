// What a command is. Only command_line.cpp knows the library that parses the arguments.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::cli {

enum class Status {
    done = 0,
    wrong_input = 1,
    wrong_usage = 2,
    runtime_error = 3,
    needs_later_bison = 63, ///< Bison's own status for a %require that is not met
};

/// The arguments do not make sense together.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Binds a command's arguments to its variables. A variable's value so far is the default.
///
/// A name is "--long", "-s,--long", or a word in capitals for a positional argument. A required
/// argument is a file. A file differs from a text only in the help and in what a shell offers.
/// Only an option for texts may be repeated.
class Options {
public:
    virtual ~Options() = default;

    virtual void required(const char* name, std::string& value, const char* help) = 0;
    virtual void text(const char* name, std::optional<std::string>& value, const char* help) = 0;
    virtual void texts(const char* name, std::vector<std::string>& values, const char* help) = 0;
    virtual void file(const char* name, std::optional<std::string>& value, const char* help) = 0;
    virtual void number(const char* name, std::optional<std::uint64_t>& value,
                        const char* help) = 0;
    virtual void flag(const char* name, bool& value, const char* help) = 0;
    virtual void choice(const char* name, std::string& value,
                        const std::vector<std::string>& choices, const char* help) = 0;
};

/// An option's number as a size. Where size_t has 32 bits a greater number becomes the greatest
/// size, and so is over any limit, where its low bits alone might not be.
inline std::size_t as_size(std::uint64_t number) {
    return static_cast<std::size_t>(std::min<std::uint64_t>(number, SIZE_MAX));
}

/// Throws a UsageError, which names the option, unless the text is a whole number.
std::uint64_t parse_count(const char* option, const std::string& text);

/// A command reports failure by throwing InputError, FileError or UsageError. Whatever it leaves
/// in `diagnostics` is shown when it ends.
class Command {
public:
    virtual ~Command() = default;

    virtual void declare(Options& options) = 0;

    /// A command that stands in for another program reads its arguments in that program's way.
    /// What it declares is then only for the help.
    enum class OwnReading { none, done, wants_help };
    virtual OwnReading read_arguments(const std::vector<std::string>& /*arguments*/) {
        return OwnReading::none;
    }

    virtual Status run(Diagnostics& diagnostics) = 0;
};

struct CommandEntry {
    std::string_view name;
    std::string_view summary;
    std::string_view example; ///< its samples/ is shown as the folder of the installed samples
    std::unique_ptr<Command> (*make)();
};

template <typename SomeCommand>
std::unique_ptr<Command> make_command() {
    return std::make_unique<SomeCommand>();
}

} // namespace sdtc::cli
