#include "sdtc/cli/shell/terminal.hpp"

#include "sdtc/cli/shell/command.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iterator>

namespace sdtc::cli {
namespace {

bool shows_warnings = true;

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

Colour diagnostic_colour() {
    const bool is_wanted = environment("NO_COLOR").empty() && environment("TERM") != "dumb";
    return is_wanted && isatty(STDERR_FILENO) == 1 ? Colour::on : Colour::off;
}

} // namespace

void print(std::string_view text) {
    write_file("-", text);
}

void print_to_standard_error(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void show(const std::vector<Diagnostic>& diagnostics) {
    std::vector<Diagnostic> shown;
    std::ranges::copy_if(diagnostics, std::back_inserter(shown), [](const Diagnostic& diagnostic) {
        return shows_warnings || diagnostic.severity != Severity::warning;
    });

    if (!shown.empty()) {
        print_to_standard_error(render_diagnostics(shown, diagnostic_colour()));
    }
}

void hide_warnings() {
    shows_warnings = false;
}

bool output_is_terminal() {
    return isatty(STDOUT_FILENO) == 1;
}

void protect_input(const std::string& input, const std::string& output) {
    const bool is_standard_input = input == "-" || input == "<stdin>";
    if (output != "-" && is_same_file(is_standard_input ? "/dev/stdin" : input, output)) {
        throw UsageError(fmt::format("the output would overwrite the input {}", quote(input)));
    }
}

} // namespace sdtc::cli
