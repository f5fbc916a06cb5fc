// `sdtc compile`: writes a program out for the JVM or through LLVM, or shows its tokens or tree.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/program_input.hpp"
#include "sdtc/cli/output/targets.hpp"
#include "sdtc/cli/pipeline/llvm_part.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/jvm/class_file.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/runtime/jvm/jar.hpp"
#include "sdtc/translator/jasmin/class_text.hpp"

namespace sdtc::cli {
namespace {

/// A program that is over a limit of class files gets a warning. Its Jasmin text is still written,
/// since `sdtc run` takes it, though no assembler could make a working class of it.
void write_jasmin_text(const LoadedProgram& loaded, const std::string& output,
                       Diagnostics& diagnostics) {
    std::vector<std::uint32_t> max_stacks;
    std::optional<Diagnostic> over_limit;
    try {
        max_stacks = jvm::check_class(loaded.program);
    } catch (const bytecode::ProgramError& error) {
        over_limit = {Severity::warning, locate_line(loaded.source, error.line), error.what()};
    }

    // If that was no limit but a fault in the code, this throws it again.
    jasmin::ClassText text(loaded.program, std::move(max_stacks));
    if (over_limit) {
        diagnostics.add(std::move(*over_limit));
    }
    write_file_in_stretches(output, [&text] { return text.next_stretch(); });
}

class Compile final : public Command {
public:
    void declare(Options& options) override {
        input_.declare(options);
        options.choice("--emit", target_,
                       {"jasmin", "class", "jar", "llvm", "exe", "tokens", "tree"},
                       "What to make; by default what the name after -o suggests, or else jasmin");
        options.file("-o,--output", output_,
                     "The file to write; by default text goes to standard output, and a binary "
                     "is named after FILE");
        options.choice("-O", level_, {"0", "1"}, "Whether to optimise the bytecode");
    }

    Status run(Diagnostics& diagnostics) override {
        if (target_.empty()) {
            target_ = target_for(output_);
        }
        if (target_ == "tokens" || target_ == "tree") {
            const std::string text = input_.syntax_text(target_ == "tree", diagnostics);
            input_.protect_from(output_.value_or("-"));
            write_file(output_.value_or("-"), text);
            return Status::done;
        }

        const native::BackEnd* llvm =
            target_ == "llvm" || target_ == "exe" ? &require_llvm() : nullptr;

        LoadedProgram loaded = input_.translate(input_.read(diagnostics), diagnostics);

        const std::string output = choose_output(loaded.program);
        input_.protect_from(output);

        try {
            if (level_ == "1" || target_ == "exe") {
                optimise(loaded.program);
            }
            if (llvm == nullptr) {
                write_for_jvm(loaded, output, diagnostics);
            } else {
                write_file(output, for_llvm(*llvm, loaded),
                           target_ == "exe" ? FileMode::executable : FileMode::data);
            }
        } catch (const bytecode::ProgramError& error) {
            throw loaded.locate(error);
        } catch (const native::ToolError& error) {
            throw UsageError(error.what());
        }
        return Status::done;
    }

private:
    /// Gives the output's path, and names the class after that file. Without -o, a class that was
    /// read from Jasmin text keeps its own name.
    std::string choose_output(bytecode::Program& program) const {
        if (!output_ && input_.is_jasmin()) {
            return default_output(target_, jvm::file_name(program.class_name));
        }

        std::string output =
            output_ ? *output_ : default_output(target_, class_name_for("jar", input_.path()));
        if (output != "-") {
            program.class_name = class_name_for(target_, output);
        }
        return output;
    }

    void write_for_jvm(LoadedProgram& loaded, const std::string& output,
                       Diagnostics& diagnostics) const {
        adopt_origin(loaded.program, loaded.origin);
        jvm::split_long_strings(loaded.program);

        if (target_ == "jasmin") {
            write_jasmin_text(loaded, output, diagnostics);
        } else {
            write_file(output, target_ == "jar" ? jvm::write_jar(loaded.program)
                                                : jvm::write_class(loaded.program));
        }
    }

    std::string for_llvm(const native::BackEnd& llvm, const LoadedProgram& loaded) const {
        const native::Settings settings = native_settings(loaded);
        return target_ == "exe" ? llvm.write_executable(loaded.program, settings)
                                : llvm.write_ir(loaded.program, settings);
    }

    ProgramInput input_;
    std::string target_;
    std::optional<std::string> output_;
    std::string level_ = "0";
};

} // namespace

CommandEntry compile_entry() {
    return {"compile", "Translate a program for the JVM or for this machine",
            "sdtc compile samples/primes.imp -o Primes.class", make_command<Compile>};
}

} // namespace sdtc::cli
