// `sdtc report`: writes the HTML page for a program, grammar or definition, or one of its pictures.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/page/pages.hpp"
#include "sdtc/translator/reader/reader.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

class Report final : public Command {
public:
    void declare(Options& options) override {
        options.required("FILE", path_, "A program (.imp), a definition (.sdd, .sdt) or a grammar");
        options.text("--input", input_,
                     "The text to parse or to translate, or the program's input");
        options.file("-o,--output", output_, "The page to write; by default standard output");
        options.choice("--as", kind_, {"program", "grammar", "definition"},
                       "What FILE is, if its name does not say");
        options.choice("--method", method_, {"ll1", "lr0", "slr", "lalr", "lr1"},
                       "The parser for a grammar");
        options.file("--definition", definition_,
                     "FILE is a program, to be translated by the rules of this definition");
        division_.declare(options);
        notation_.declare(options);
        options.choice("--format", format_, {"html", "svg"}, "The page, or one of its pictures");
        options.text("--picture", picture_, "The picture to write as SVG; by default the first");
    }

    Status run(Diagnostics& diagnostics) override {
        const std::string output = output_.value_or("-");
        protect_input(path_, output);

        const report::Page page = make_page(output, diagnostics);
        if (format_ == "svg" || picture_ || (format_.empty() && has_ending(output, ".svg"))) {
            const report::Picture& picture = choose_picture(page);
            write_file(output, to_svg(picture.graph, picture.edges));
            return Status::done;
        }

        std::vector<std::string> failures;
        write_file(output, page.html(failures));
        for (const std::string& failure : failures) {
            diagnostics.warning({}, "the page lacks some pictures: " + failure);
        }
        return Status::done;
    }

private:
    report::Page make_page(const std::string& output, Diagnostics& diagnostics) const {
        if (definition_) {
            if (!kind_.empty() && kind_ != "program") {
                throw UsageError("with --definition, FILE is a program");
            }

            refuse_plain_options(notation_.for_method(), "a program");
            const sdd::Definition definition = division_.load(*definition_, diagnostics);
            protect_grammar(definition.grammar.settings(), output);
            return report::program_page(read_source(path_, diagnostics), definition,
                                        input_.value_or(""), diagnostics);
        }
        const bool is_jasmin = has_ending(path_, ".j");
        if (kind_.empty() ? is_jasmin || has_ending(path_, ".imp") : kind_ == "program") {
            refuse_plain_options(notation_.for_method(), "a program");
            division_.refuse();

            const Source source = read_source(path_, diagnostics);
            return is_jasmin ? report::jasmin_page(source, input_.value_or(""), diagnostics)
                             : report::program_page(source, input_.value_or(""), diagnostics);
        }

        const auto input_for = [&](const Grammar& grammar) {
            return input_ ? without_markers(grammar, decode_source("<input>", *input_, diagnostics))
                          : nullptr;
        };
        if (kind_.empty() ? sdd::is_definition_file(path_) : kind_ == "definition") {
            refuse_plain_options(notation_.for_method(), "a definition");
            const sdd::Definition definition = division_.load(path_, diagnostics);
            protect_grammar(definition.grammar.settings(), output);
            return report::definition_page(definition, input_for(definition.grammar), diagnostics);
        }

        division_.refuse();
        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method(method_));
        protect_grammar(grammar.settings(), output);
        return report::grammar_page(grammar, lr_method_named(method_), input_for(grammar),
                                    diagnostics);
    }

    const report::Picture& choose_picture(const report::Page& page) const {
        std::vector<std::string> names;
        for (const report::Picture& picture : page.pictures()) {
            if (picture.name == picture_.value_or(picture.name)) {
                return picture;
            }
            names.push_back(picture.name);
        }
        throw UsageError(names.empty()
                             ? "this page has no picture; with --input it has a tree"
                             : fmt::format("this page has no picture {}; it has {}",
                                           quote(*picture_), list_in_words(names, "and")));
    }

    std::string path_;
    std::optional<std::string> input_;
    std::optional<std::string> output_;
    std::optional<std::string> picture_;
    std::optional<std::string> definition_;
    std::string kind_;
    std::string method_ = "lalr";
    std::string format_;
    DivisionOption division_;
    NotationOptions notation_;
};

} // namespace

CommandEntry report_entry() {
    return {"report", "Make a page that steps through a program, a grammar or a definition",
            "sdtc report samples/gcd.imp --input '12 18' -o gcd.html", make_command<Report>};
}

} // namespace sdtc::cli
