// `sdtc yacc`: takes Bison's place in a build, and writes a Yacc file's parser in C.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/yacc_options.hpp"
#include "sdtc/cli/output/yacc_paths.hpp"
#include "sdtc/cli/support/installation.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/notation/foreign.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/dot.hpp"
#include "sdtc/report/grammar/lr_view.hpp"
#include "sdtc/report/page/pages.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/translator/yacc/parser.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

/// Scripts take the version from the first line, and some only if it has just these words.
std::string bison_style_version() {
    const auto [major, minor, patch] = followed_bison_version;
    return fmt::format("bison (GNU Bison) {}.{}.{}\n"
                       "This is sdtc " SDTC_VERSION ", which takes the place of that program, and "
                       "has none of its code.\n",
                       major, minor, patch);
}

bool locale_is_unicode() {
    for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (const std::string locale = lower_case(os::environment(name)); !locale.empty()) {
            return locale.find("utf") != std::string::npos;
        }
    }
    return false;
}

class YaccCommand final : public Command {
public:
    void declare(Options& options) override { describe_yacc_options(options); }

    OwnReading read_arguments(const std::vector<std::string>& arguments) override {
        options_ = read_yacc_options(arguments);
        hide_warnings(options_.hides_warnings);
        return options_.task == YaccOptions::Task::help ? OwnReading::wants_help : OwnReading::done;
    }

    Status run(Diagnostics& diagnostics) override {
        switch (options_.task) {
        case YaccOptions::Task::version:
            print(bison_style_version());
            return Status::done;
        case YaccOptions::Task::data_folder:
            print(data_folder() + "\n");
            return Status::done;
        case YaccOptions::Task::locale_folder:
            print(os::canonical_path(data_folder() + "/../locale") + "\n");
            return Status::done;
        default:
            return translate(diagnostics);
        }
    }

private:
    struct Output {
        std::string path;
        std::string text;
    };

    YaccFile read(Diagnostics& diagnostics) {
        const std::string& path = options_.grammar_path;
        bool& is_latin_1 = options_.settings.is_latin_1;
        const Source source = decode_code(source_name(path), read_bytes(path), is_latin_1);

        // What Bison takes is a Yacc file, however much it looks like another tool's.
        try {
            return read_yacc_file(source, options_.settings, diagnostics, options_.warnings);
        } catch (const InputError&) {
            refuse_foreign_grammar(source);
            throw;
        }
    }

    Status translate(Diagnostics& diagnostics) {
        const YaccFile file = read(diagnostics);
        const StrictLog log(diagnostics, options_.warnings);
        const YaccPaths paths = yacc_paths(options_.grammar_path, file.settings);
        options_.report.is_wanted |= file.settings.is_verbose;

        // Only the explanations and pictures need the automaton as it was before its conflicts
        // were resolved, and a big one takes a while to copy.
        LrConstruction construction = construct_yacc_automaton(file, options_.budget);
        const bool explains = log.shows(YaccWarning::counterexamples);
        const bool is_shown = explains || options_.report.is_wanted || options_.graph.is_wanted;
        const YaccTable table = is_shown ? make_yacc_table(file, construction.automaton)
                                         : make_yacc_table(file, std::move(construction.automaton));

        check_yacc_table(file, table, log);
        if (explains && !table.table.conflicts.empty()) {
            log.warn(YaccWarning::counterexamples, Location(file.grammar.settings().source),
                     "these are the reasons for the conflicts",
                     {{report::conflict_explanations(file.grammar, construction, table.table)}});
        }

        // The report is written even if the conflicts are wrong, since it tells why.
        if (options_.task == YaccOptions::Task::write) {
            add_parser(file, table, paths, log, diagnostics);
            add_reports(file, construction, table, paths.stem, log, diagnostics);
        }
        for (const Output& output : outputs_) {
            write_file(output.path, output.text);
        }
        return diagnostics.error_count() == 0 ? Status::done : Status::wrong_input;
    }

    /// False, with a warning, if another file is to have this name.
    bool claim(const std::string& path, const YaccFile& file, StrictLog log) {
        protect_input(file.grammar.settings().source->name(), path);

        const std::string place = os::canonical_path(path);
        if (std::ranges::count(claimed_, place) > 0 && !os::names_a_stream(path)) {
            log.warn(
                YaccWarning::other, Location(file.grammar.settings().source),
                fmt::format("two files would be named {}; only the first is written", quote(path)));
            return false;
        }
        claimed_.push_back(place);
        return true;
    }

    void add_parser(const YaccFile& file, const YaccTable& table, const YaccPaths& names,
                    StrictLog log, const Diagnostics& diagnostics) {
        yacc::ParserPaths paths{.parser = names.parser, .map = options_.path_map};
        claim(paths.parser, file, log);
        if (file.settings.has_header && claim(names.header, file, log)) {
            paths.header = names.header;
        }

        if (diagnostics.error_count() == 0) {
            if (paths.header) {
                outputs_.push_back({*paths.header, yacc::header_text(file, paths)});
            }
            outputs_.push_back({paths.parser, yacc::parser_text(file, table, paths)});
        }
    }

    void add_reports(const YaccFile& file, const LrConstruction& construction,
                     const YaccTable& table, const std::string& stem, StrictLog log,
                     Diagnostics& diagnostics) {
        const auto add = [&](const OptionalFile& wish, const char* ending, const auto& make_text) {
            const std::string path = wish.path.value_or(stem + ending);
            if (wish.is_wanted && claim(path, file, log)) {
                outputs_.push_back({path, make_text()});
            }
        };

        if (options_.asks_for_xml) {
            diagnostics.warning(
                {}, "sdtc writes no XML; 'sdtc table --format json' gives the automaton");
        }
        add(options_.report, ".output", [&] {
            options_.report_parts.is_unicode = locale_is_unicode();
            return report::yacc_report(file, construction, table, options_.report_parts);
        });
        add(options_.graph, ".gv", [&] {
            return report::to_dot(report::LrView(file.grammar, construction, table.table).graph());
        });
        add(options_.page, ".html", [&] {
            // The page's own remarks on the grammar would repeat those made already.
            Diagnostics repeated;
            std::vector<std::string> failures;
            std::string html =
                report::grammar_page(file.grammar, construction.method, nullptr, repeated)
                    .html(failures);
            for (const std::string& failure : failures) {
                diagnostics.note({}, "the page lacks some pictures: " + failure);
            }
            return html;
        });
    }

    YaccOptions options_;
    std::vector<std::string> claimed_;
    std::vector<Output> outputs_;
};

} // namespace

CommandEntry yacc_entry() {
    return {"yacc", "Write a Yacc file's parser in C, in Bison's place",
            "sdtc yacc -dv samples/yacc/calculator.y", make_command<YaccCommand>};
}

} // namespace sdtc::cli
