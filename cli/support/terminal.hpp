// Results go to standard output, and diagnostics to standard error.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::cli {

/// Writes at once, unbuffered. Throws a FileError if it cannot.
void print(std::string_view text);

void print_to_standard_error(std::string_view text);

/// In colour if standard error is a terminal and NO_COLOR is not set.
void show(const std::vector<Diagnostic>& diagnostics);

/// From now on show() leaves out warnings, or shows them again.
void hide_warnings(bool hidden);

/// From now on show() also hands each diagnostic to `watcher`. An editor marks them in its text.
void watch_diagnostics(std::function<void(const Diagnostic&)> watcher);

bool output_is_terminal();

/// Throws a UsageError if writing `output` would overwrite `input`.
void protect_input(const std::string& input, const std::string& output);

} // namespace sdtc::cli
