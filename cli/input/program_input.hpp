// The program that `run` and `compile` work on.
#pragma once

#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/support/command.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/translator/jasmin/reader.hpp"
#include "sdtc/translator/sdd/definition.hpp"

#include <string>

namespace sdtc::cli {

struct LoadedProgram {
    /// The file that the program's lines are lines of.
    Source source;

    bytecode::Program program;

    /// Empty unless the source is Jasmin text.
    jasmin::Origin origin;

    /// For code that the verifier or a back end has refused.
    InputError locate(const bytecode::ProgramError& error) const;

    Diagnostic run_time_error(std::uint32_t line, std::string cause) const;
};

class ProgramInput {
public:
    void declare(Options& options);

    const std::string& path() const { return path_; }
    bool is_jasmin() const { return has_ending(path_, ".j") && !definition_; }

    Source read(Diagnostics& diagnostics) const;

    /// By one of Imp's schemes or by the user's definition; Jasmin text is only assembled.
    LoadedProgram translate(const Source& source, Diagnostics& diagnostics);

    /// The program's parse tree, or else its tokens.
    std::string syntax_text(bool as_tree, Diagnostics& diagnostics);

    /// Throws a UsageError if writing `output` would overwrite a file that has been read.
    void protect_from(const std::string& output) const;

private:
    std::size_t expected_growth() const;
    sdd::Definition read_definition(Diagnostics& diagnostics);

    std::string path_;
    std::string scheme_;
    std::optional<std::string> definition_;
    DivisionOption division_;
    std::optional<GrammarSettings> definition_read_;
};

} // namespace sdtc::cli
