#include "sdtc/cli/input/program_input.hpp"

#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/notation/jflap_grammar.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/program/syntax_view.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/translator/imp/schemes/scheme_steps.hpp"
#include "sdtc/translator/imp/schemes/schemes.hpp"
#include "sdtc/translator/language/user_language.hpp"

#include <fmt/core.h>

namespace sdtc::cli {

InputError LoadedProgram::locate(const bytecode::ProgramError& error) const {
    return {locate_line(source, error.line), error.what()};
}

Diagnostic LoadedProgram::run_time_error(std::uint32_t line, std::string cause) const {
    Diagnostic error{.location = locate_line(source, line), .message = std::move(cause)};
    if (const std::uint32_t original = origin.line_at(line); original != 0) {
        const std::string& name = origin.source_name;
        error.note(fmt::format("this was compiled from {}{}",
                               name.empty() ? "line " : printable(name) + ":", original));
    }
    return error;
}

void ProgramInput::declare(Options& options) {
    options.required("FILE", path_, "An Imp program; or Jasmin text, if the name ends in .j");
    options.choice("--scheme", scheme_, {"attribute", "on-the-fly", "backpatch"},
                   "How to translate; the default is backpatch");
    options.file("--definition", definition_,
                 "Translate by the rules of this definition, and not by Imp's own");
    division_.declare(options);
}

Source ProgramInput::read(Diagnostics& diagnostics) const {
    if (definition_ && !scheme_.empty()) {
        throw UsageError(
            "--scheme chooses among Imp's built-in translators, and cannot go with --definition");
    }
    if (!definition_) {
        division_.refuse();
    }

    os::prefer_huge_pages_for(path_, expected_growth());
    Source source = read_source(path_, diagnostics);
    if (!definition_ && has_ending(path_, ".jff")) {
        refuse_jflap_file(source, "a program");
    }
    return source;
}

/// Bytes of memory for a byte of the program, as `scripts/bench paths` finds them at the least.
std::size_t ProgramInput::expected_growth() const {
    if (definition_) {
        return 8;
    }
    if (is_jasmin()) {
        return 1;
    }
    return scheme_.empty() || scheme_ == "backpatch" ? 6 : 13;
}

LoadedProgram ProgramInput::translate(const Source& source, Diagnostics& diagnostics) {
    if (definition_) {
        const sdd::Definition definition = read_definition(diagnostics);
        return {source, imp::translate(source, definition, diagnostics)};
    }
    if (!is_jasmin()) {
        const imp::Scheme scheme = imp::scheme_named(scheme_).value_or(imp::Scheme::backpatch);
        return {source, imp::translate(source, scheme, diagnostics).program};
    }

    jasmin::Assembly assembly = jasmin::read_jasmin(source, diagnostics);
    return {source, std::move(assembly.program), std::move(assembly.origin)};
}

std::string ProgramInput::syntax_text(bool as_tree, Diagnostics& diagnostics) {
    if (is_jasmin()) {
        throw UsageError("Jasmin text has no tokens or tree to show");
    }

    // Unless a scheme is named, the tree is that of imp.sdd, which has no markers.
    const sdd::Definition definition =
        definition_
            ? read_definition(diagnostics)
            : imp::definition_of(imp::scheme_named(scheme_).value_or(imp::Scheme::attribute));
    const Source source = read_source(path_, diagnostics);

    return as_tree ? report::parse_tree_text(definition, source, diagnostics)
                   : report::tokens_text(definition.grammar, source, diagnostics);
}

void ProgramInput::protect_from(const std::string& output) const {
    protect_input(path_, output);
    if (definition_read_) {
        protect_grammar(*definition_read_, output);
    }
}

sdd::Definition ProgramInput::read_definition(Diagnostics& diagnostics) {
    sdd::Definition definition = division_.load(*definition_, diagnostics);
    definition_read_ = definition.grammar.settings();
    return definition;
}

} // namespace sdtc::cli
