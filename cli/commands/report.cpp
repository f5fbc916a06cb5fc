// `sdtc report`: writes the HTML page for a program, a grammar, a definition or an automaton, or
// one of its pictures.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/automaton_input.hpp"
#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/automata/jflap_regex.hpp"
#include "sdtc/frontend/notation/jflap_grammar.hpp"
#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/page/pages.hpp"
#include "sdtc/translator/reader/reader.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

/// JFLAP gives the same ending to its grammars, so the file must be looked into.
bool names_jflap_automaton(const std::string& path) {
    if (!has_ending(path, ".jff")) {
        return false;
    }

    Diagnostics repeated_later;
    const Source source = read_source(path, repeated_later);
    return is_jflap_file(*source) &&
           source->text().find("<type>grammar<") == std::string_view::npos;
}

class Report final : public Command {
public:
    void declare(Options& options) override {
        options.file("FILE", path_,
                     "A program (.imp, .j), a definition (.sdd, .sdt), an automaton (.jff) or a "
                     "grammar");
        options.text("--regex", expression_, "A regular expression, in place of a file");
        options.text("--input", input_,
                     "The text to parse or to translate, the program's input, or the automaton's "
                     "word");
        options.file("-o,--output", output_, "The page to write; by default standard output");
        options.choice("--as", kind_,
                       {"program", "grammar", "definition", "jasmin", "automaton", "regex"},
                       "What FILE is, if its name does not say");
        options.choice("--method", method_, {"ll1", "lr0", "slr", "lalr", "lr1", "ielr"},
                       "The parser for a grammar");
        options.file("--definition", definition_,
                     "FILE is a program, to be translated by the rules of this definition");
        division_.declare(options);
        notation_.declare(options);
        syntax_.declare(options);
        options.texts("--leave-out", left_out_,
                      "A section that a program's page can do without: schemes, tree or run");
        options.choice("--format", format_, {"html", "svg"}, "The page, or one of its pictures");
        options.text("--picture", picture_, "The picture to write as SVG; by default the first");
    }

    Status run(Diagnostics& diagnostics) override {
        if (path_.has_value() == expression_.has_value()) {
            throw UsageError("give either a FILE or --regex R");
        }

        const std::string output = output_.value_or("-");
        if (path_) {
            protect_input(*path_, output);
        }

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
    /// As --as would name it.
    std::string choose_kind() const {
        if (definition_ && (expression_ || (!kind_.empty() && kind_ != "program"))) {
            throw UsageError("with --definition, FILE is a program");
        }
        if (expression_ && !kind_.empty() && kind_ != "regex") {
            throw UsageError("--regex gives a regular expression, and cannot go with --as " +
                             kind_);
        }

        if (definition_ || expression_) {
            return definition_ ? "program" : "regex";
        }
        if (has_ending(*path_, ".j") && (kind_.empty() || kind_ == "program")) {
            return "jasmin";
        }
        if (!kind_.empty()) {
            return kind_;
        }
        return has_ending(*path_, ".imp")        ? "program"
               : sdd::is_definition_file(*path_) ? "definition"
               : names_jflap_automaton(*path_)   ? "automaton"
                                                 : "grammar";
    }

    report::Page make_page(const std::string& output, Diagnostics& diagnostics) const {
        const std::string kind = choose_kind();
        if (syntax_.is_given() && kind != "regex" && kind != "automaton") {
            throw UsageError("--plus-is-union is about a regular expression, and none is given");
        }
        if (kind != "definition" && !definition_) {
            division_.refuse();
        }

        if (kind == "program" || kind == "jasmin") {
            return make_program_page(kind == "jasmin", output, diagnostics);
        }
        if (!left_out_.empty()) {
            throw UsageError("--leave-out is for the page of a program");
        }
        if (kind == "automaton" || kind == "regex") {
            return make_automaton_page(kind == "regex", diagnostics);
        }

        const auto input_for = [&](const Grammar& grammar) {
            return input_ ? without_markers(grammar, decode_source("<input>", *input_, diagnostics))
                          : nullptr;
        };
        if (kind == "definition") {
            refuse_plain_options(notation_.for_method(), "a definition");
            const sdd::Definition definition = division_.load(*path_, diagnostics);
            protect_grammar(definition.grammar.settings(), output);
            return report::definition_page(definition, input_for(definition.grammar), diagnostics);
        }

        const Grammar grammar = load_grammar(*path_, diagnostics, notation_.for_method(method_));
        protect_grammar(grammar.settings(), output);
        return report::grammar_page(grammar, lr_method_named(method_), input_for(grammar),
                                    diagnostics);
    }

    report::Page make_program_page(bool is_jasmin, const std::string& output,
                                   Diagnostics& diagnostics) const {
        refuse_plain_options(notation_.for_method(), "a program");
        const std::string input = input_.value_or("");

        const report::SectionIds left_out(left_out_.begin(), left_out_.end());
        for (const std::string& id : left_out) {
            if (std::ranges::count(report::long_sections, id) == 0) {
                throw UsageError("--leave-out takes schemes, tree or run, not " + quote(id));
            }
        }

        if (definition_) {
            const sdd::Definition definition = division_.load(*definition_, diagnostics);
            protect_grammar(definition.grammar.settings(), output);
            return report::program_page(read_source(*path_, diagnostics), definition, input,
                                        diagnostics, left_out);
        }

        const Source source = read_source(*path_, diagnostics);
        return is_jasmin ? report::jasmin_page(source, input, diagnostics, left_out)
                         : report::program_page(source, input, diagnostics, left_out);
    }

    report::Page make_automaton_page(bool is_regex, Diagnostics& diagnostics) const {
        refuse_plain_options(notation_.for_method(), "an automaton");
        if (expression_) {
            return report::regex_page(*expression_,
                                      syntax_.read_argument(*expression_, diagnostics), input_);
        }

        const Source source = read_source(*path_, diagnostics);
        std::optional<Regex> regex;
        if (is_regex && !is_jflap_file(*source)) {
            regex = syntax_.read_file(source, diagnostics);
        } else if (is_jflap_automaton(*source)) {
            regex = read_jflap_regex(source, diagnostics);
        }
        return regex ? report::regex_page(source->name(), *regex, input_)
                     : report::automaton_page(source->name(), read_automaton(source, diagnostics),
                                              input_);
    }

    const report::Picture& choose_picture(const report::Page& page) const {
        std::vector<std::string> names;
        for (const report::Picture& picture : page.pictures()) {
            if (picture.name == picture_.value_or(picture.name)) {
                return picture;
            }
            names.push_back(picture.name);
        }
        if (!names.empty()) {
            throw UsageError(fmt::format("this page has no picture {}; it has {}", quote(*picture_),
                                         list_in_words(names, "and")));
        }
        throw UsageError(is_one_of(choose_kind(), {"automaton", "regex"})
                             ? "this page has no picture, since the automaton is too big"
                             : "this page has no picture; with --input it has a tree");
    }

    std::optional<std::string> path_;
    std::optional<std::string> expression_;
    std::optional<std::string> input_;
    std::optional<std::string> output_;
    std::optional<std::string> picture_;
    std::optional<std::string> definition_;
    std::vector<std::string> left_out_;
    std::string kind_;
    std::string method_ = "lalr";
    std::string format_;
    DivisionOption division_;
    NotationOptions notation_;
    RegexOption syntax_;
};

} // namespace

CommandEntry report_entry() {
    return {"report", "Make a page that steps through a program, grammar, definition or automaton",
            "sdtc report samples/gcd.imp --input '12 18' -o gcd.html", make_command<Report>};
}

} // namespace sdtc::cli
