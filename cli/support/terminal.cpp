// Prints results and diagnostics, and keeps a command from overwriting its input.
#include "sdtc/cli/support/terminal.hpp"

#include "sdtc/cli/support/command.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/system.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace sdtc::cli {
namespace {

bool shows_warnings = true;
std::function<void(const Diagnostic&)> diagnostic_watcher;

Colour diagnostic_colour() {
    const bool is_wanted = os::environment("NO_COLOR").empty() && os::environment("TERM") != "dumb";
    return is_wanted && os::is_terminal(os::StandardStream::error) ? Colour::on : Colour::off;
}

} // namespace

void print(std::string_view text) {
    write_file("-", text);
}

void print_to_standard_error(std::string_view text) {
    os::write_standard_error(text);
}

void show(const std::vector<Diagnostic>& diagnostics) {
    std::vector<Diagnostic> shown;
    std::ranges::copy_if(diagnostics, std::back_inserter(shown), [](const Diagnostic& diagnostic) {
        return shows_warnings || diagnostic.severity != Severity::warning;
    });

    if (!shown.empty()) {
        print_to_standard_error(render_diagnostics(shown, diagnostic_colour()));
    }
    if (diagnostic_watcher) {
        std::ranges::for_each(shown, diagnostic_watcher);
    }
}

void hide_warnings(bool hidden) {
    shows_warnings = !hidden;
}

void watch_diagnostics(std::function<void(const Diagnostic&)> watcher) {
    diagnostic_watcher = std::move(watcher);
}

bool output_is_terminal() {
    return os::is_terminal(os::StandardStream::output);
}

void protect_input(const std::string& input, const std::string& output) {
    if (output != "-" && is_same_file(input == "<stdin>" ? "-" : input, output)) {
        throw UsageError(fmt::format("the output would overwrite the input {}", quote(input)));
    }
}

} // namespace sdtc::cli
