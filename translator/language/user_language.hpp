// A user's definition at work on one input. It may call Imp's host functions.
#pragma once

#include "sdtc/translator/evaluate/evaluator.hpp"
#include "sdtc/translator/imp/host.hpp"
#include "sdtc/translator/language/rule_origins.hpp"

namespace sdtc::imp {

/// All the state of one run. The values that the rules make are valid as long as this object is.
class DefinitionRun {
public:
    /// What the run is for. For bytecode, addr() is always Imp's, which makes a variable. For text
    /// it is so only if the definition declares a %host function.
    enum class Purpose { text, bytecode };

    DefinitionRun(const sdd::Definition& definition, const Source& input, Purpose purpose,
                  Diagnostics& diagnostics);

    kit::Machine& machine() { return machine_; }
    evaluate::RuleRunner& runner() { return runner_; }
    Host& host() { return host_; }
    bool has_errors() const { return diagnostics_.error_count() > 0; }

    /// Once the rules have run: the program that they have emitted, followed by the `code` among
    /// the start symbol's attributes. Throws an InputError.
    bytecode::Program assemble(const std::vector<kit::Value>& attributes);

    /// The index of `code` among those attributes, if it is one. Throws an InputError if the
    /// definition has no way to make bytecode.
    std::optional<std::size_t> find_code() const;

    /// The program, once the host has been given all of its code. Throws an InputError.
    bytecode::Program finish_program();

private:
    evaluate::HostFunctions host_functions(const sdd::Definition& definition, Purpose purpose);

    Diagnostics& diagnostics_;
    kit::Machine machine_;
    Host host_;
    evaluate::RuleRunner runner_;
    RuleOrigins origins_;
};

/// By the evaluator alone: the program that the definition's rules emit, followed by the start
/// symbol's `code`. Throws an InputError. What the rules print is a note in `diagnostics`.
bytecode::Program compile_plainly(const evaluate::Evaluator& evaluator, const Source& source,
                                  Diagnostics& diagnostics);

/// The same, by compiled rules where they can do it.
bytecode::Program translate_by_definition(const sdd::Definition& definition, const Source& source,
                                          Diagnostics& diagnostics);

/// The same, with those of Imp's warnings that hold for the definition's language.
bytecode::Program translate(const Source& source, const sdd::Definition& definition,
                            Diagnostics& diagnostics);

} // namespace sdtc::imp
