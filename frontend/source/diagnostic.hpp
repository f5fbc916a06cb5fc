// What sdtc tells the user about their input. Nothing here prints.
#pragma once

#include "sdtc/frontend/source/source_file.hpp"

#include <cstddef>
#include <exception>
#include <string>
#include <vector>

namespace sdtc {

enum class Severity { error, warning, note };

/// A remark under a diagnostic. It shows a source line of its own if it has a location.
struct Note {
    std::string message;
    Location location;
};

struct Diagnostic {
    Severity severity = Severity::error;
    Location location;
    std::string message;
    std::vector<Note> notes;

    Diagnostic& note(std::string text, Location place = {});
};

/// Collects the diagnostics of one job. Warnings stay here; errors leave in an InputError.
class Diagnostics {
public:
    /// The reference lasts until the next diagnostic is added.
    Diagnostic& add(Diagnostic diagnostic);
    Diagnostic& error(Location location, std::string message);
    Diagnostic& warning(Location location, std::string message);
    Diagnostic& note(Location location, std::string message);

    void add_all(std::vector<Diagnostic> diagnostics);

    std::size_t error_count() const { return error_count_; }
    const std::vector<Diagnostic>& all() const { return diagnostics_; }

    /// Hands over everything collected so far: file by file, in the order of the text.
    std::vector<Diagnostic> take();

    /// If there is an error, throws an InputError with everything collected so far.
    void throw_if_errors();

private:
    std::vector<Diagnostic> diagnostics_;
    std::size_t error_count_ = 0;
};

/// The input is wrong, rejected or over a limit.
class InputError : public std::exception {
public:
    explicit InputError(std::vector<Diagnostic> diagnostics);
    explicit InputError(Diagnostic diagnostic);
    InputError(Location location, std::string message);

    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

    /// The diagnostics as the user sees them.
    const char* what() const noexcept override { return text_.c_str(); }

private:
    std::vector<Diagnostic> diagnostics_;
    std::string text_;
};

} // namespace sdtc
