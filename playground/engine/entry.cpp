// The way into the WebAssembly build. It runs a command line just as the program sdtc does, and
// also tells an editor where the diagnostics are. engine.ts is the other side.

#include "sdtc/cli/shell/command_line.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/source/files.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <functional>

namespace {

using nlohmann::json;
using namespace sdtc;

json position_of(const SourceFile& source, std::size_t offset) {
    return {{"line", source.line_of(offset)}, {"column", source.column_of(offset)}};
}

json place_of(const Location& location) {
    if (!location.source) {
        return json::object();
    }

    const Location written = location.as_written();
    json place = {{"file", written.source->name()}};
    if (written.offset != Location::whole_file) {
        place["from"] = position_of(*written.source, written.offset);
        place["to"] = position_of(*written.source, written.offset + written.length);
    }
    return place;
}

json to_json(const Diagnostic& diagnostic) {
    constexpr std::array severities = {"error", "warning", "note"};

    json notes = json::array();
    for (const Note& note : diagnostic.notes) {
        notes.push_back({{"message", note.message}, {"place", place_of(note.location)}});
    }
    return {{"severity", severities.at(static_cast<std::size_t>(diagnostic.severity))},
            {"message", diagnostic.message},
            {"place", place_of(diagnostic.location)},
            {"notes", notes}};
}

/// Leaves the diagnostics that `work` shows in the file "<diagnostics>", as JSON.
int with_diagnostics(const std::function<cli::Status()>& work) {
    json diagnostics = json::array();
    std::array<std::size_t, 2> counts{};
    cli::watch_diagnostics([&](const Diagnostic& diagnostic) {
        if (++counts.at(diagnostic.severity == Severity::error ? 0 : 1) <= max_diagnostics_shown) {
            diagnostics.push_back(to_json(diagnostic));
        }
    });

    const cli::Status status = work();
    cli::watch_diagnostics(nullptr);

    write_file("<diagnostics>", diagnostics.dump(-1, ' ', false, json::error_handler_t::replace));
    return static_cast<int>(status);
}

} // namespace

/// Runs the command whose words are in the file "<command>", with a NUL byte after each.
extern "C" int sdtc_run() {
    std::string command = read_bytes("<command>");
    std::vector<char*> words;
    for (std::size_t start = 0; start < command.size(); start = command.find('\0', start) + 1) {
        words.push_back(&command[start]);
    }

    return with_diagnostics(
        [&] { return cli::run_command_line(static_cast<int>(words.size()), words.data()); });
}

/// Copies standard input to standard output as the text that a command would read from it. This
/// is how the editor opens a file in UTF-16 or Latin-1.
extern "C" int sdtc_decode() {
    return with_diagnostics([] {
        try {
            Diagnostics diagnostics;
            cli::print(read_source("-", diagnostics)->text());
            cli::show(diagnostics.take());
            return cli::Status::done;
        } catch (const InputError& error) {
            cli::show(error.diagnostics());
            return cli::Status::wrong_input;
        }
    });
}
