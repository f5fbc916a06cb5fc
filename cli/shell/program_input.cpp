#include "sdtc/cli/shell/program_input.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/translator/schemes/schemes.hpp"

namespace sdtc::cli {

InputError LoadedProgram::locate(const bytecode::ProgramError& error) const {
    return {locate_line(source, error.line), error.what()};
}

void ProgramInput::declare(Options& options) {
    options.required("FILE", path_, "An Imp program; or Jasmin text, if the name ends in .j");
    options.choice("--scheme", scheme_, {"attribute", "on-the-fly", "backpatch"},
                   "How to translate; the default is backpatch");
}

LoadedProgram ProgramInput::load(Diagnostics& diagnostics) const {
    const Source source = read_source(path_, diagnostics);
    if (!is_jasmin()) {
        const imp::Scheme scheme = imp::scheme_named(scheme_).value_or(imp::Scheme::backpatch);
        return {source, imp::translate(source, scheme, diagnostics).program};
    }

    jasmin::Assembly assembly = jasmin::read_jasmin(source, diagnostics);
    return {source, std::move(assembly.program), std::move(assembly.origin)};
}

} // namespace sdtc::cli
