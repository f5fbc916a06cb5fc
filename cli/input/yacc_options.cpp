// Makefiles write `-dv`, `-Wall`, `--defines` with or without `=FILE`, and options after the file,
// and count on the last of two to win. That is the way of getopt_long, so it reads them here too.
#include "sdtc/cli/input/yacc_options.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/system.hpp"

#include <fmt/core.h>
#include <getopt.h>

#include <charconv>

namespace sdtc::cli {
namespace {

using Value = std::optional<std::string>;
using Task = YaccOptions::Task;

std::vector<std::string> comma_separated(std::string_view text) {
    std::string lines(text);
    std::ranges::replace(lines, ',', '\n');
    return split_lines(lines);
}

void choose_warnings(YaccOptions& options, const Value& value) {
    for (const std::string& word : comma_separated(value.value_or("all"))) {
        if (!options.warnings.apply(word)) {
            throw UsageError(fmt::format("-W takes {}, and not {}",
                                         list_in_words(YaccWarningOptions::category_names(), "or"),
                                         quote(word)));
        }
    }
}

void choose_report(YaccOptions& options, const Value& value) {
    for (const std::string& written : comma_separated(*value)) {
        const bool is_wanted = !written.starts_with("no-") && written != "none";
        const std::string word = written == "none" ? "all" : written.substr(is_wanted ? 0 : 3);

        bool is_known = false;
        const auto choose = [&](std::string_view name, bool& part) {
            if (!word.empty() && (name.starts_with(word) || word == "all")) {
                part = is_wanted;
                is_known = true;
            }
        };

        // Conflicts are always explained.
        bool explains = true;
        choose("counterexamples", explains);
        choose("cex", explains);
        choose("states", options.report.is_wanted);
        choose("itemsets", options.report_parts.has_closures);
        choose("lookaheads", options.report_parts.has_lookaheads);
        choose("look-ahead", options.report_parts.has_lookaheads);
        choose("solved", options.report_parts.has_resolutions);

        if (!is_known) {
            throw UsageError("--report takes state, itemset, lookahead, solved, counterexamples, "
                             "all or none, and not " +
                             quote(written));
        }
        options.report.is_wanted |= is_wanted;
    }
}

void choose_features(YaccOptions& options, const Value& value) {
    for (const std::string& word : comma_separated(value.value_or(""))) {
        const std::string feature = word.starts_with("no-") ? word.substr(3) : word;
        if (feature == "syntax-only") {
            options.task = feature == word ? Task::check : Task::write;
        } else if (!is_one_of(feature, {"caret", "diagnostics-show-caret", "fixit",
                                        "diagnostics-parseable-fixits", "all", "none"})) {
            throw UsageError("-f takes syntax-only, caret or fixit, and not " + quote(word));
        }
    }
}

void define_variable(YaccOptions& options, const std::string& text, bool is_forced) {
    const std::size_t equals = std::min(text.find('='), text.size());
    YaccVariable variable =
        YaccVariable::written_as(text.substr(std::min(equals + 1, text.size())));
    variable.is_forced = is_forced;
    options.settings.define(text.substr(0, equals), std::move(variable), StrictLog());
}

void imitate_yacc(YaccOptions& options, const Value& /*value*/) {
    options.settings.is_yacc = true;
    options.settings.is_posix = !os::environment("POSIXLY_CORRECT").empty();
    options.warnings.apply("yacc");
}

void ask_for_header(YaccOptions& options, const Value& value) {
    options.settings.has_header = true;
    options.settings.header_path = value ? value : options.settings.header_path;
}

void add_path_mapping(YaccOptions& options, const Value& value) {
    const std::size_t equals = value->find('=');
    if (equals == std::string::npos) {
        throw UsageError("--file-prefix-map takes OLD=NEW, and not " + quote(*value));
    }
    options.path_map.emplace_back(value->substr(0, equals), value->substr(equals + 1));
}

void limit_states(YaccOptions& options, const Value& value) {
    options.budget.max_states = as_size(parse_count("--max-states", *value));
}

struct YaccOption {
    /// As Options takes it: "-s", "--long" or "-s,--long".
    const char* names;

    /// no_argument, required_argument or optional_argument.
    int takes;

    /// Null for an option that the help leaves out.
    const char* help;

    void (*apply)(YaccOptions& options, const Value& value);

    char letter() const { return names[1] == '-' ? '\0' : names[1]; }

    const char* long_name() const {
        const std::size_t dashes = std::string_view(names).find("--");
        return dashes == std::string_view::npos ? nullptr : names + dashes + 2;
    }
};

// clang-format off
#define APPLY(statement) \
    []([[maybe_unused]] YaccOptions& options, [[maybe_unused]] const Value& value) { statement; }

constexpr YaccOption yacc_option_table[] = {
    {"-o,--output", required_argument, "The parser's file; by default NAME.tab.c",
     APPLY(options.settings.parser_path = value)},
    {"-b,--file-prefix", required_argument, "Name the files as if the grammar were TEXT.y",
     APPLY(options.settings.file_prefix = value)},
    {"-d", no_argument, "Write a header too", ask_for_header},
    {"-H,--header", optional_argument, "The same; --header=FILE names it", ask_for_header},
    {"--defines", optional_argument, "The same, by its older name", ask_for_header},
    {"-y,--yacc", no_argument, "Do as POSIX Yacc: write y.tab.c, with a macro for each token",
     imitate_yacc},
    {"-p,--name-prefix", required_argument, "Begin the external names with this, and not with yy",
     APPLY(options.settings.name_prefix = value)},
    {"-t,--debug", no_argument, "Compile in the trace that yydebug switches on",
     APPLY(define_variable(options, "parse.trace", false))},
    {"-l,--no-lines", no_argument, "Write no #line", APPLY(options.settings.has_lines = false)},
    {"-k,--token-table", no_argument, "Keep the symbols' names in yytname",
     APPLY(options.settings.has_token_table = true)},
    {"--locations", no_argument, "As %locations", APPLY(options.settings.has_locations = true)},
    {"-D,--define", required_argument, "NAME or NAME=VALUE, as %define",
     APPLY(define_variable(options, *value, false))},
    {"-F,--force-define", required_argument, "The same, whatever the file says",
     APPLY(define_variable(options, *value, true))},
    {"-W,--warnings", optional_argument,
     "Choose warnings, as in -Wall, -Wno-other, -Wcounterexamples or -Werror=conflicts-sr",
     choose_warnings},
    {"-v,--verbose", no_argument, "Write the states to NAME.output, and explain each conflict there",
     APPLY(options.report.is_wanted = true)},
    {"-r,--report", required_argument, "The same, with any of itemset, lookahead, solved or all",
     choose_report},
    {"--report-file", required_argument, "Another name for that file",
     APPLY(options.report.path = value)},
    {"-g,--graph", optional_argument, "Write the automaton in DOT, to NAME.gv or --graph=FILE",
     APPLY((options.graph = {true, value}))},
    {"--html", optional_argument, "Write the grammar's page, to NAME.html or --html=FILE",
     APPLY((options.page = {true, value}))},
    {"-M,--file-prefix-map", required_argument, "OLD=NEW, for the paths that are written into files",
     add_path_mapping},
    {"-f,--feature", optional_argument, "With -fsyntax-only, check the grammar and write nothing",
     choose_features},
    {"--max-states", required_argument, "Give up on an automaton with more states; by default 200000",
     limit_states},
    {"-V,--version", no_argument, "Print the version, in the form that configure scripts read",
     APPLY(options.task = Task::version)},

    {"-h,--help", no_argument, nullptr, APPLY(options.task = Task::help)},
    {"-w", no_argument, nullptr, APPLY(options.hides_warnings = true)},
    {"-L,--language", required_argument, nullptr, APPLY(require_c_language(*value, {}))},
    {"-S,--skeleton", required_argument, nullptr, APPLY(require_c_skeleton(*value, {}))},
    {"--print-localedir", no_argument, nullptr, APPLY(options.task = Task::locale_folder)},
    {"--print-datadir", no_argument, nullptr, APPLY(options.task = Task::data_folder)},
    {"--fixed-output-files", no_argument, nullptr, APPLY(options.settings.parser_path = "y.tab.c")},
    {"--color", optional_argument, nullptr, APPLY()},
    {"--style", required_argument, nullptr, APPLY()},
    {"-x,--xml", optional_argument, nullptr, APPLY(options.asks_for_xml = true)},
    {"-u,--update", no_argument, nullptr,
     APPLY(throw UsageError("sdtc does not rewrite a grammar's file; its warnings give the new forms"))},
};

#undef APPLY
// clang-format on

/// getopt_long knows an option that has no letter by a number from here on.
constexpr int first_long_only = 256;

int getopt_key(const YaccOption& option) {
    return option.letter() != '\0'
               ? option.letter()
               : first_long_only + static_cast<int>(&option - yacc_option_table);
}

[[noreturn]] void refuse_option(bool lacks_value, std::string_view word) {
    // For a letter in a group, `word` is not yet its own.
    const auto known = std::ranges::find(yacc_option_table, optopt, getopt_key);
    const std::string name = known != std::end(yacc_option_table) ? known->names
                             : optopt != 0 ? std::string{'-', static_cast<char>(optopt)}
                                           : std::string(word);

    const char* const fault = lacks_value                            ? "needs a value"
                              : known != std::end(yacc_option_table) ? "takes no value"
                                                                     : "is no option, or several";
    throw UsageError(fmt::format("{} {}; see 'sdtc yacc --help'", quote(name), fault));
}

} // namespace

YaccOptions read_yacc_options(const std::vector<std::string>& arguments) {
    // The "-" hands over the operands in their places, and the ":" tells of a missing value.
    std::string letters = "-:";
    std::vector<option> long_options;
    for (const YaccOption& each : yacc_option_table) {
        if (each.letter() != '\0') {
            letters += each.letter() + std::string(static_cast<std::size_t>(each.takes), ':');
        }
        if (each.long_name() != nullptr) {
            long_options.push_back({each.long_name(), each.takes, nullptr, getopt_key(each)});
        }
    }
    long_options.emplace_back();

    std::vector<std::string> words{"sdtc yacc"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
    const auto argc = static_cast<int>(words.size());

    YaccOptions options;
    std::vector<std::string> operands;
    optind = 0;
    opterr = 0;

    for (int key = 0; key != -1;) {
        optarg = nullptr;
        key = getopt_long(argc, argv.data(), letters.c_str(), long_options.data(), nullptr);
        if (key == '?' || key == ':') {
            refuse_option(key == ':', words[static_cast<std::size_t>(optind - 1)]);
        } else if (key == 1) {
            operands.emplace_back(optarg);
        } else if (key != -1) {
            std::ranges::find(yacc_option_table, key, getopt_key)
                ->apply(options, optarg != nullptr ? Value(optarg) : std::nullopt);
        }

        if (options.task != Task::write && options.task != Task::check) {
            return options;
        }
    }

    operands.insert(operands.end(), words.begin() + std::min(optind, argc), words.end());
    if (operands.size() != 1) {
        throw UsageError(operands.empty() ? "give a Yacc file; see 'sdtc yacc --help'"
                                          : fmt::format("give one Yacc file, and not {} as well",
                                                        quote(operands[1])));
    }
    options.grammar_path = operands.front();
    return options;
}

void describe_yacc_options(Options& options) {
    // Nothing is parsed into these.
    static std::string grammar;
    static std::optional<std::string> text;
    static bool flag = false;

    options.required("FILE", grammar, "A Yacc or Bison grammar");
    for (const YaccOption& option : yacc_option_table) {
        if (option.help == nullptr) {
            continue;
        }

        if (option.takes != required_argument) {
            options.flag(option.names, flag, option.help);
        } else if (is_one_of(option.long_name(), {"output", "report-file"})) {
            options.file(option.names, text, option.help);
        } else {
            options.text(option.names, text, option.help);
        }
    }
}

} // namespace sdtc::cli
