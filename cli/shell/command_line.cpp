// Finds the command, has CLI11 parse its arguments, and runs it. The errors that commands throw are
// caught here, and become messages and an exit status.
#include "sdtc/cli/shell/command_line.hpp"

#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/help/bash_completion.hpp"
#include "sdtc/cli/help/man_page.hpp"
#include "sdtc/cli/help/usage.hpp"
#include "sdtc/cli/support/installation.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/settings.hpp"
#include "sdtc/report/document/svg.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/system/utf8_path.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <new>

namespace sdtc::cli {
namespace {

class Cli11Options final : public Options {
public:
    explicit Cli11Options(CLI::App& app) : app_(app) {}

    void required(const char* name, std::string& value, const char* help) override {
        add(name, help, [&value](const std::string& given) { value = given; })->required();
    }

    void text(const char* name, std::optional<std::string>& value, const char* help) override {
        add(name, help, [&value](const std::string& given) { value = given; });
    }

    void texts(const char* name, std::vector<std::string>& values, const char* help) override {
        add(name, help, [&values](const std::string& given) {
            values.push_back(given);
        })->take_all();
    }

    void file(const char* name, std::optional<std::string>& value, const char* help) override {
        const auto store = [&value](const std::string& given) {
            value = given;
        };
        add(name, help, store)->type_name(name[0] == '-' ? "FILE" : "");
    }

    void number(const char* name, std::optional<std::uint64_t>& value, const char* help) override {
        const auto store = [&value, name](const std::string& given) {
            value = parse_count(name, given);
        };
        add(name, help, store)->type_name("N");
    }

    void flag(const char* name, bool& value, const char* help) override {
        app_.add_flag_callback(
            name, [&value] { value = true; }, help);
    }

    void choice(const char* name, std::string& value, const std::vector<std::string>& choices,
                const char* help) override {
        const auto store = [&value, name, choices](const std::string& given) {
            if (std::find(choices.begin(), choices.end(), given) == choices.end()) {
                throw UsageError(fmt::format("{} takes {}, not {}", name,
                                             list_in_words(choices, "or"), quote(given)));
            }
            value = given;
        };
        add(name, help, store)->type_name(join(choices, "|"))->default_str(value);
    }

private:
    CLI::Option* add(const char* name, const char* help,
                     const std::function<void(const std::string&)>& store) {
        const auto take = [store](const CLI::results_t& results) {
            std::ranges::for_each(results, store);
            return true;
        };
        return app_.add_option(name, take, help)->type_name(name[0] == '-' ? "TEXT" : "");
    }

    CLI::App& app_;
};

std::string general_help() {
    std::string help = "sdtc, a syntax-directed translation compiler\n\n"
                       "Usage: sdtc COMMAND [ARGUMENTS]\n\nCommands:\n";
    for (const CommandEntry& entry : all_commands()) {
        help += fmt::format("  {:<11}{}\n", entry.name, entry.summary);
    }

    help += fmt::format("\nOther uses:\n  sdtc {:<19}{}\n", "COMMAND --help", help_option_help);
    for (const ProgramOption& option : program_options) {
        help += fmt::format("  sdtc {:<19}{}\n", option.name, option.help);
    }
    return help;
}

CommandEntry find_command(std::string_view name) {
    std::vector<std::string> names;
    for (const CommandEntry& entry : all_commands()) {
        if (entry.name == name) {
            return entry;
        }
        names.emplace_back(entry.name);
    }

    const std::optional<std::string> nearest = nearest_name(name, names);
    throw UsageError(fmt::format("there is no command {}; {}", quote(name),
                                 nearest ? fmt::format("did you mean '{}'?", *nearest)
                                         : "'sdtc --help' lists the commands"));
}

Status run_command(const CommandEntry& entry, std::vector<std::string> arguments,
                   Diagnostics& diagnostics) {
    const std::unique_ptr<Command> command = entry.make();
    const Command::OwnReading reading = command->read_arguments(arguments);
    if (reading == Command::OwnReading::done) {
        return command->run(diagnostics);
    }
    if (reading == Command::OwnReading::wants_help) {
        arguments = {"--help"};
    }

    CLI::App app(std::string(entry.summary), fmt::format("sdtc {}", entry.name));

    // On Windows, CLI11 would take a path that starts with a slash for an option.
    app.allow_windows_style_options(false);
    app.set_help_flag(help_option, help_option_help);

    Cli11Options options(app);
    command->declare(options);

    CommonOptions common;
    common.declare(options);

    try {
        // CLI11 takes a vector of arguments in reverse order.
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        print(fmt::format("{}Example:\n  {}\n", app.help(), example_for_this_installation(entry)));
        return Status::done;
    } catch (const CLI::ParseError& error) {
        throw UsageError(fmt::format("{}; see 'sdtc {} --help'", error.what(), entry.name));
    }

    hide_warnings(common.hides_warnings);
    return command->run(diagnostics);
}

/// Under the name of a Yacc, the program is the command `yacc`.
std::vector<std::string> words_of_command_line(int argc, char** argv) {
    const std::string name = argc > 0 ? lower_case(os::as_text(os::as_path(argv[0]).stem())) : "";

    std::vector<std::string> words;
    if (name == "yacc") {
        words = {"yacc", "-y"};
    } else if (name == "sdtc-yacc" || name == "bison") {
        words = {"yacc"};
    }
    words.insert(words.end(), argv + std::min(argc, 1), argv + argc);
    return words;
}

Status dispatch(const std::vector<std::string>& words, Diagnostics& diagnostics) {
    if (words.empty()) {
        print_to_standard_error(general_help());
        return Status::wrong_usage;
    }

    const std::string& first = words.front();
    if (first == "--version") {
        print("sdtc " SDTC_VERSION "\n");
        return Status::done;
    }
    if (first == "--data-dir") {
        print(data_folder() + "\n");
        return Status::done;
    }
    if (first == "--man-page") {
        print(man_page(all_commands()));
        return Status::done;
    }
    if (first == "--bash-completion") {
        print(bash_completion(all_commands()));
        return Status::done;
    }
    if (first == "--help" || first == "-h" || first == "help") {
        if (words.size() > 1) {
            return run_command(find_command(words[1]), {"--help"}, diagnostics);
        }
        print(general_help());
        return Status::done;
    }
    return run_command(find_command(first), {words.begin() + 1, words.end()}, diagnostics);
}

} // namespace

Status run_command_line(int argc, char** argv) {
    os::set_up_process(argv);

    Diagnostics diagnostics;
    std::vector<Diagnostic> failure;
    Status status = Status::wrong_input;

    try {
        status = dispatch(words_of_command_line(argc, argv), diagnostics);
    } catch (const VersionError& error) {
        failure = error.diagnostics();
        status = Status::needs_later_bison;
    } catch (const InputError& error) {
        failure = error.diagnostics();
    } catch (const std::bad_alloc&) {
        failure = {{.message = "out of memory"}};
    } catch (const UsageError& error) {
        failure = {{.message = error.what()}};
        status = Status::wrong_usage;
    } catch (const report::LayoutError& error) {
        failure = {{.message = error.what()}};
        status = Status::wrong_usage;
    } catch (const FileError& error) {
        failure = {{.message = error.what()}};
        status = Status::wrong_usage;
    }

    show(diagnostics.take());
    show(failure);
    return status;
}

} // namespace sdtc::cli
