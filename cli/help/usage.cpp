// Finds out a command's arguments by letting it declare them to a recorder.
#include "sdtc/cli/help/usage.hpp"

#include "sdtc/cli/support/installation.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/system/system.hpp"

#include <algorithm>

namespace sdtc::cli {
namespace {

/// Takes note of the declarations, where the real Options would bind them to a parser.
class ArgumentRecorder final : public Options {
public:
    void required(const char* name, std::string& /*value*/, const char* help) override {
        record(name, help, Argument::Takes::file).is_required = true;
    }

    void text(const char* name, std::optional<std::string>& /*value*/, const char* help) override {
        record(name, help, Argument::Takes::text);
    }

    void texts(const char* name, std::vector<std::string>& /*values*/, const char* help) override {
        record(name, help, Argument::Takes::text);
    }

    void file(const char* name, std::optional<std::string>& /*value*/, const char* help) override {
        record(name, help, Argument::Takes::file);
    }

    void number(const char* name, std::optional<std::uint64_t>& /*value*/,
                const char* help) override {
        record(name, help, Argument::Takes::number);
    }

    void flag(const char* name, bool& /*value*/, const char* help) override {
        record(name, help, Argument::Takes::nothing);
    }

    void choice(const char* name, std::string& value, const std::vector<std::string>& choices,
                const char* help) override {
        Argument& argument = record(name, help, Argument::Takes::choice);
        argument.choices = choices;
        argument.default_choice = value;
    }

    std::vector<Argument> take() { return std::move(arguments_); }

private:
    Argument& record(std::string_view names, const char* help, Argument::Takes takes) {
        Argument& argument = arguments_.emplace_back();
        argument.help = help;
        argument.takes = takes;

        if (const std::size_t comma = names.find(','); comma != std::string_view::npos) {
            argument.names.emplace_back(names.substr(0, comma));
            names.remove_prefix(comma + 1);
        }
        argument.names.emplace_back(names);
        return argument;
    }

    std::vector<Argument> arguments_;
};

/// The text as one word of a shell, in quotes only if it needs them.
std::string shell_word(const std::string& text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                          "0123456789/._-+";
    if (text.find_first_not_of(harmless) == std::string::npos) {
        return text;
    }

    std::string word = "'";
    for (const char character : text) {
        if (character == '\'') {
            word += R"('\'')";
        } else {
            word += character;
        }
    }
    return word + "'";
}

/// The Command Prompt knows only double quotes, and PowerShell wants them around a whole word.
std::string example_for_windows(const CommandEntry& entry, const std::string& folder) {
    std::string example(entry.example);
    std::ranges::replace(example, '\'', '"');

    if (const std::size_t blank = example.find(" samples/"); blank != std::string::npos) {
        const std::size_t length = example.substr(blank + 1).find(' ');
        std::string sample = example.substr(blank + 1, length);
        std::ranges::replace(sample, '/', '\\');
        example.replace(blank + 1, length, '"' + folder + '\\' + sample + '"');
    }
    return example;
}

} // namespace

void CommonOptions::declare(Options& options) {
    options.flag("-w", hides_warnings, "Show no warnings");
}

std::vector<Argument> arguments_of(const CommandEntry& entry) {
    ArgumentRecorder recorder;
    entry.make()->declare(recorder);
    return recorder.take();
}

std::vector<Argument> common_arguments() {
    ArgumentRecorder recorder;
    CommonOptions().declare(recorder);

    bool unused = false;
    recorder.flag(help_option, unused, help_option_help);
    return recorder.take();
}

std::string example_under(const CommandEntry& entry, std::string_view folder) {
    std::string example(entry.example);
    if (const std::size_t blank = example.find(" samples/"); blank != std::string::npos) {
        example.insert(blank + 1, std::string(folder) + "/");
    }
    return example;
}

std::string example_for_this_installation(const CommandEntry& entry) {
    try {
        return os::is_windows ? example_for_windows(entry, data_folder())
                              : example_under(entry, shell_word(data_folder()));
    } catch (const FileError&) {
        // The rest of the help is still of use where sdtc cannot find its own folder.
        return std::string(entry.example);
    }
}

} // namespace sdtc::cli
