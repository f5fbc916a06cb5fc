// Runs single semantic rules, with dynamic values. The strategies decide when each one runs.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/kit/machine.hpp"
#include "sdtc/translator/kit/safeguards.hpp"
#include "sdtc/translator/sdd/definition.hpp"

#include <functional>

namespace sdtc::evaluate {

using kit::Value;

using Callable = std::function<Value(kit::Values)>;

/// By name: the functions that %host declares, and any that replace predefined ones.
using HostFunctions = std::map<std::string, Callable, std::less<>>;

/// One use of a production.
struct Activation {
    RuleId rule;

    /// As Production::first_variable lays it out.
    Value* frame = nullptr;

    /// Where its phrase starts in the input.
    std::uint32_t offset = 0;

    /// Where the next token starts, for a strategy that goes from left to right.
    std::uint32_t reached = 0;
};

class RuleRunner {
public:
    /// Throws an InputError if the definition declares a function that `host` lacks.
    RuleRunner(const sdd::Definition& definition, kit::Machine& machine, Source input,
               const HostFunctions& host = {});

    const sdd::Definition& definition() const { return definition_; }
    const Source& input() const { return input_; }

    Value lexeme(std::uint32_t offset, std::uint32_t length) const {
        return Value::of_string(input_->text().substr(offset, length));
    }

    /// Whether the name is one that newtemp() gives, and so not the input's own.
    bool is_temporary(std::string_view name) const;

    /// Throws an InputError that points at the rule and at the input.
    void run(const Activation& activation, const sdd::SemanticRule& rule);

    /// If set, it is called after each rule.
    std::function<void(const Activation&, const sdd::SemanticRule&)> observer;

private:
    void reserve_names();
    void execute(const std::vector<sdd::Statement>& statements);
    Value evaluate(const sdd::Expression& expression);
    Value variable(const sdd::Expression& reference) const;
    Value operate(const sdd::Expression& operation);
    Value apply(const sdd::Expression& whole);
    Value call(sdd::FunctionId function, kit::Values arguments);
    Value place_of(sdd::OccurrenceId terminal) const;
    InputError explain(const kit::RuleError& error) const;

    const sdd::Definition& definition_;
    kit::Machine& machine_;
    Source input_;

    IndexVector<sdd::FunctionId, Callable> functions_;
    std::vector<Value> globals_;
    kit::FreshNames fresh_names_;

    Activation activation_;

    /// The arguments of the calls that are being made.
    std::vector<Value> operands_;

    /// What an error now would be about.
    const sdd::Expression* current_ = nullptr;
};

} // namespace sdtc::evaluate
