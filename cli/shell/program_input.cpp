#include "sdtc/cli/shell/program_input.hpp"

#include "sdtc/frontend/source/files.hpp"

namespace sdtc::cli {

InputError LoadedProgram::locate(const bytecode::ProgramError& error) const {
    return {locate_line(source, error.line), error.what()};
}

void ProgramInput::declare(Options& options) {
    options.required("FILE", path_, "Jasmin text, with a name that ends in .j");
}

LoadedProgram ProgramInput::load(Diagnostics& diagnostics) const {
    if (!is_jasmin()) {
        throw UsageError("the name of a Jasmin file must end in .j");
    }
    const Source source = read_source(path_, diagnostics);
    jasmin::Assembly assembly = jasmin::read_jasmin(source, diagnostics);
    return {source, std::move(assembly.program), std::move(assembly.origin)};
}

} // namespace sdtc::cli
