// The program that `run` and `compile` work on.
#pragma once

#include "sdtc/cli/shell/command.hpp"
#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/translator/jasmin/reader.hpp"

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
};

class ProgramInput {
public:
    void declare(Options& options);

    const std::string& path() const { return path_; }
    bool is_jasmin() const { return path_.ends_with(".j") && !definition_; }

    LoadedProgram load(Diagnostics& diagnostics) const;

    /// The program's parse tree, or else its tokens.
    std::string syntax_text(bool as_tree, Diagnostics& diagnostics) const;

    /// Throws a UsageError if writing `output` would overwrite one of the files.
    void protect_from(const std::string& output) const;

private:
    std::string path_;
    std::string scheme_;
    std::optional<std::string> definition_;
};

} // namespace sdtc::cli
