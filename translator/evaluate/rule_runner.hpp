// Runs single semantic rules, with dynamic values. The strategies decide when each one runs.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/kit/library.hpp"
#include "sdtc/translator/sdd/definition.hpp"

#include <functional>
#include <memory>

namespace sdtc::evaluate {

using kit::Value;

using Library = kit::Library<kit::Machine>;

/// A run stops once error() has been called this often.
constexpr std::size_t max_reported_errors = 50;

using Callable = std::function<Value(kit::Values)>;

/// By name: the functions that %host declares, and any that replace predefined ones.
using HostFunctions = std::map<std::string, Callable, std::less<>>;

/// One use of a production, at one node of the parse tree. Like a procedure's activation, it has a
/// frame of its own.
struct Activation {
    RuleId rule;

    /// The attributes of the head and of the body's symbols, and then the locals.
    /// Production::first_variable says where each starts.
    Value* frame = nullptr;

    /// Where the text that the production derives starts in the input.
    std::uint32_t offset = 0;

    /// Where the next token starts, for a strategy that goes from left to right.
    std::uint32_t reached = 0;
};

/// Nothing if the expression is no literal. A text is a view into the expression.
std::optional<Value> value_of_literal(const sdd::Expression& expression);

/// For any operator but `and` and `or`. One with a single operand ignores `right`.
Value apply_operator(sdd::Operator operation, const Value& left, const Value& right,
                     sdd::Division division);

/// Whether that application truncates a quotient in a definition that has not said if it should.
bool drops_remainder_unasked(sdd::Operator operation, const Value& left, const Value& right,
                             sdd::Division division);

class RuleRunner {
public:
    /// Throws an InputError if the definition declares a function that `host` lacks.
    ///
    /// With `diagnostics`, warnings go there, and so does each call of error(), after which the run
    /// goes on. Without, there are no warnings, and error() fails as any other rule does.
    RuleRunner(const sdd::Definition& definition, kit::Machine& machine, Source input,
               const HostFunctions& host = {}, Diagnostics* diagnostics = nullptr);

    const sdd::Definition& definition() const { return definition_; }
    const Source& input() const { return input_; }
    const Library& library() const { return *library_; }
    Library& library() { return *library_; }
    const std::vector<Value>& globals() const { return globals_; }

    /// The start symbol's attributes before any rule runs. An inherited one stands for itself.
    const std::vector<Value>& root_attributes() const { return root_attributes_; }

    Value lexeme(std::uint32_t offset, std::uint32_t length) const {
        return Value::of_string(input_->text().substr(offset, length));
    }

    /// Whether the name looks like one from newtemp(), and is no token of the input.
    bool is_temporary(std::string_view name) const;

    /// Runs one rule. If that fails, it throws an InputError that points at the rule and at the
    /// input.
    void run(const Activation& activation, const sdd::SemanticRule& rule);

    /// Calls one of the definition's functions. Throws a kit::RuleError, for error() too.
    Value invoke(sdd::FunctionId function, kit::Values arguments);

    /// Ends a run. Throws an InputError with all the diagnostics if error() has been called.
    void finish() const;

    /// A function to call after each rule; it may be empty.
    std::function<void(const Activation&, const sdd::SemanticRule&)> observer;

    /// The same for each call, join and list, with its operands and its result.
    std::function<void(const sdd::Expression&, kit::Values, const Value&)> call_observer;

private:
    void reserve_names();
    void execute(const std::vector<sdd::Statement>& statements);
    Value evaluate(const sdd::Expression& expression);
    Value compute(const sdd::Expression& expression);
    Value variable(const sdd::Expression& reference) const;
    Value operate(const sdd::Expression& operation);
    Value apply(const sdd::Expression& whole);
    Value call(sdd::FunctionId function, kit::Values arguments);
    Value place_of(sdd::OccurrenceId terminal) const;
    bool is_skipped(const sdd::Expression& whole, kit::Values operands) const;
    void report(const kit::RuleError& error);
    Diagnostic explain(std::string message, Severity severity) const;
    bool has_failed() const { return error_count_ > 0; }

    const sdd::Definition& definition_;
    kit::Machine& machine_;
    Source input_;

    /// The callables point at it, so it stays where it is if the runner is copied.
    std::shared_ptr<Library> library_;

    IndexVector<sdd::FunctionId, Callable> functions_;
    std::vector<Value> globals_;
    std::vector<Value> root_attributes_;

    Diagnostics* diagnostics_;
    std::size_t error_count_ = 0;
    std::size_t library_warning_count_ = 0;
    bool has_dropped_remainder_ = false;

    Activation activation_;

    /// A stack of the arguments of the calls that are being evaluated.
    std::vector<Value> operands_;

    /// The expression that is being evaluated, for an error to point at.
    const sdd::Expression* current_ = nullptr;
};

} // namespace sdtc::evaluate
