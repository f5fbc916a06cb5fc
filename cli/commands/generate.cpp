// `sdtc generate`: writes a C++ header with a grammar's parser, or a definition's translator.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/utf8_path.hpp"
#include "sdtc/translator/generate/header.hpp"
#include "sdtc/translator/reader/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::cli {
namespace {

class Generate final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.file("-o,--output", output_, "The header to write; by default standard output");
        options.choice("--method", method_, methods_, "The kind of parser");
        options.text("--namespace", namespace_,
                     "Such as calc or my::calc; by default it is named after the header");
        division_.declare(options);
        notation_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        const std::string output = output_.value_or("-");
        const generate::HeaderOptions options{
            namespace_.value_or(os::as_text(os::as_path(output == "-" ? path_ : output).stem())),
            static_cast<generate::Method>(std::ranges::find(methods_, method_) - methods_.begin())};

        const std::string made = generate::namespace_for(options.namespace_name);
        if (namespace_ && *namespace_ != made && *namespace_ != "::" + made) {
            diagnostics.warning({}, fmt::format("the namespace is named {}, since {} is no name "
                                                "that C++ is sure to take",
                                                quote(made), quote(*namespace_)));
        }

        if (sdd::is_definition_file(path_)) {
            refuse_plain_options(notation_.for_method(), "a definition");
            const sdd::Definition definition = division_.load(path_, diagnostics);
            protect_grammar(definition.grammar.settings(), output);
            write_file(output, translator_header(definition, options, diagnostics));
            return Status::done;
        }

        division_.refuse();
        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method(method_));
        protect_grammar(grammar.settings(), output);
        write_file(output, parser_header(grammar, options, diagnostics));
        if (grammar.dialect() == Dialect::yacc) {
            diagnostics.note(
                Location(grammar.settings().source),
                "a Yacc file's own actions are not carried over; the parser calls back "
                "on each reduction. 'sdtc yacc' writes a parser in C that has them");
        }
        return Status::done;
    }

private:
    /// In the order of generate::Method.
    const std::vector<std::string> methods_{"lalr", "lr1", "recursive-descent", "ielr"};

    std::string path_;
    std::optional<std::string> output_;
    std::optional<std::string> namespace_;
    std::string method_ = "lalr";
    DivisionOption division_;
    NotationOptions notation_;
};

} // namespace

CommandEntry generate_entry() {
    return {"generate", "Write a parser or a translator as one C++ header",
            "sdtc generate samples/definitions/calculator.sdd -o calculator.hpp",
            make_command<Generate>};
}

} // namespace sdtc::cli
