// A tree-walking interpreter for the language of semantic rules: execute() runs statements, and
// evaluate() recurses over an expression. The reader has already resolved each variable to an index
// into the frame or the globals, so none is looked up by name here.
//
// After error() the run goes on only to find more errors. What the call gives, and whatever a rule
// then fails to compute, is unset. Anything made from an unset value is unset too, and a test of
// one takes neither branch. So no error is reported that merely follows from another.
#include "sdtc/translator/evaluate/rule_runner.hpp"

#include "sdtc/frontend/scan/token_stream.hpp"
#include "sdtc/translator/evaluate/standard_functions.hpp"
#include "sdtc/translator/sdd/effects.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"

#include <fmt/core.h>

namespace sdtc::evaluate {

using sdd::Expression;
using sdd::Operator;
using sdd::Statement;
using Kind = Expression::Kind;

std::optional<Value> value_of_literal(const Expression& expression) {
    switch (expression.kind) {
    case Kind::none:
        return Value(Value::Kind::none);
    case Kind::hole:
        return Value(Value::Kind::hole);
    case Kind::boolean:
        return Value::of_boolean(expression.integer != 0);
    case Kind::integer:
        return Value::of_integer(expression.integer);
    case Kind::real:
        return Value::of_real(expression.real);
    case Kind::string:
        return Value::of_string(expression.text);
    case Kind::symbol:
        return Value::of_symbol(expression.text);
    default:
        return std::nullopt;
    }
}

Value apply_operator(Operator operation, const Value& left, const Value& right,
                     sdd::Division division) {
    switch (operation) {
    case Operator::opposite:
        return Value::of_boolean(!left.boolean());
    case Operator::equal:
        return Value::of_boolean(left == right);
    case Operator::unequal:
        return Value::of_boolean(left != right);
    case Operator::less:
        return Value::of_boolean(left < right);
    case Operator::at_most:
        return Value::of_boolean(left <= right);
    case Operator::greater:
        return Value::of_boolean(left > right);
    case Operator::at_least:
        return Value::of_boolean(left >= right);
    case Operator::add:
        return left + right;
    case Operator::subtract:
        return left - right;
    case Operator::multiply:
        return left * right;
    case Operator::divide:
        return division == sdd::Division::real ? kit::real_quotient(left, right) : left / right;
    case Operator::remainder:
        return left % right;
    case Operator::negate:
        return -left;
    default:
        return kit::power(left, right);
    }
}

bool drops_remainder_unasked(Operator operation, const Value& left, const Value& right,
                             sdd::Division division) {
    return operation == Operator::divide && division == sdd::Division::unsettled &&
           kit::are_integers(left, "/", right) && (left % right).integer() != 0;
}

RuleRunner::RuleRunner(const sdd::Definition& definition, kit::Machine& machine, Source input,
                       const HostFunctions& host, Diagnostics* diagnostics)
    : definition_(definition), machine_(machine), input_(std::move(input)),
      library_(std::make_shared<Library>(machine)), diagnostics_(diagnostics) {
    for (const sdd::Function& function : definition.functions) {
        const auto supplied = host.find(function.name);
        const bool is_supplied =
            supplied != host.end() && function.kind != sdd::Function::Kind::term;
        const sdd::FunctionId id =
            functions_.add(is_supplied ? supplied->second : bind_function(*library_, function));

        if (!functions_[id]) {
            throw InputError(Location(definition.grammar.settings().source),
                             fmt::format("sdtc has no host function '{}'; only a program that "
                                         "includes the generated translator can supply it",
                                         function.name));
        }
    }

    for (const sdd::Attribute& attribute : definition.attributes[definition.grammar.start()]) {
        const Value name = machine.string(sdd::name_at_root(definition, attribute.name));
        root_attributes_.push_back(attribute.is_inherited ? Value::of_symbol(name.characters())
                                                          : Value());
    }

    reserve_names();
    try {
        for (const sdd::Global& global : definition.globals) {
            globals_.push_back(evaluate(global.initial_value));
        }
    } catch (const kit::RuleError& error) {
        throw InputError(current_->location, error.what());
    }
}

/// If the input has a variable t1 of its own, newtemp() must not give that name too.
void RuleRunner::reserve_names() {
    const bool makes_names =
        definition_.makes_names() ||
        std::ranges::any_of(definition_.functions, &sdd::Function::may_make_temporary);
    if (!makes_names || !kit::FreshNames::may_clash_with(input_->text())) {
        return;
    }

    const Lexicon lexicon = build_lexicon(definition_.grammar);
    TokenStream stream(definition_.grammar, lexicon, input_->text());
    for (kit::TokenCursor tokens(stream); tokens.current().length > 0; tokens.advance()) {
        library_->fresh_names().reserve(
            lexeme(tokens.current().offset, tokens.current().length).characters());
    }
}

bool RuleRunner::is_temporary(std::string_view name) const {
    return std::ranges::count(definition_.functions, sdd::State::temporaries,
                              &sdd::Function::state) > 0 &&
           name.starts_with('t') && kit::FreshNames::may_clash_with(name) &&
           name.find_first_not_of("0123456789", 1) == std::string_view::npos &&
           !library_->fresh_names().is_reserved(name);
}

void RuleRunner::run(const Activation& activation, const sdd::SemanticRule& rule) {
    activation_ = activation;
    try {
        execute(rule.statements);
    } catch (const kit::RuleError& error) {
        throw InputError(explain(error.what(), Severity::error));
    }

    if (observer) {
        observer(activation, rule);
    }
}

void RuleRunner::finish() const {
    if (has_failed()) {
        diagnostics_->throw_if_errors();
    }
}

void RuleRunner::report(const kit::RuleError& error) {
    Diagnostic& added = diagnostics_->add(explain(error.what(), Severity::error));
    if (++error_count_ == max_reported_errors) {
        added.note(fmt::format("the translation stops after {} errors", max_reported_errors));
        finish();
    }
}

/// Makes the message for a failed rule. A call of error() blames the input, so the message points
/// there; any other failure is the rule's fault, and the message points at the rule.
Diagnostic RuleRunner::explain(std::string message, Severity severity) const {
    Diagnostic diagnostic{severity, current_->location, std::move(message)};
    if (!activation_.rule.exists()) {
        return diagnostic;
    }

    Location phrase(input_, activation_.offset, 0);

    const sdd::OccurrenceId terminal = definition_.first_terminal(activation_.rule);
    if (const Value place = place_of(terminal); place.is(Value::Kind::integer)) {
        const Value& text =
            activation_.frame[definition_.productions[activation_.rule].first_variable[terminal]];
        phrase = {input_, static_cast<std::size_t>(place.integer()), text.length()};
    }

    const std::string production = definition_.production_text(activation_.rule);
    if (current_->is_call_of("error")) {
        diagnostic.location = phrase;
        diagnostic.note("reported by this rule of " + production, current_->location);
    } else {
        diagnostic.note("while translating this part of the input by " + production, phrase);
    }
    return diagnostic;
}

void RuleRunner::execute(const std::vector<Statement>& statements) {
    for (const Statement& statement : statements) {
        const Value value = evaluate(statement.value);
        current_ = &statement.value;

        if (statement.kind == Statement::Kind::branch) {
            if (!has_failed() || value.is(Value::Kind::boolean)) {
                execute(value.boolean() ? statement.then_part : statement.else_part);
            }
        } else if (statement.kind == Statement::Kind::assignment) {
            Value* variables =
                statement.target.is(Kind::global) ? globals_.data() : activation_.frame;
            variables[statement.target.variable] = value;
        }
    }
}

Value RuleRunner::evaluate(const Expression& expression) {
    const std::size_t operand_count = operands_.size();
    try {
        return compute(expression);
    } catch (const kit::RuleError&) {
        if (!has_failed()) {
            throw;
        }
        operands_.resize(operand_count);
        return {};
    }
}

Value RuleRunner::compute(const Expression& expression) {
    current_ = &expression;

    switch (expression.kind) {
    case Kind::global:
        return globals_[expression.variable];
    case Kind::attribute:
    case Kind::lexeme:
    case Kind::local:
        return variable(expression);
    case Kind::lexval:
        return kit::lexval(variable(expression).characters());
    case Kind::choice:
        return evaluate(expression.operands[evaluate(expression.operands[0]).boolean() ? 1 : 2]);
    case Kind::operation:
        return operate(expression);
    case Kind::list:
    case Kind::join:
    case Kind::call:
        return apply(expression);
    default:
        return value_of_literal(expression).value_or(Value());
    }
}

Value RuleRunner::variable(const Expression& reference) const {
    const Value& value = activation_.frame[reference.variable];
    if (reference.is_checked && value.is(Value::Kind::unset) && !has_failed()) {
        kit::report_unset(definition_.variable_name(activation_.rule, reference.variable));
    }
    return value;
}

Value RuleRunner::operate(const Expression& operation) {
    const Value left = evaluate(operation.operands.front());

    if (operation.operation == Operator::either || operation.operation == Operator::both) {
        const bool short_circuits = left.boolean() == (operation.operation == Operator::either);
        return short_circuits ? left
                              : evaluate(operation.operands.back()).require(Value::Kind::boolean);
    }

    const Value right = operation.operands.size() > 1 ? evaluate(operation.operands.back()) : left;
    current_ = &operation;
    if (has_failed() && (left.is(Value::Kind::unset) || right.is(Value::Kind::unset))) {
        return {};
    }

    const Value result = apply_operator(operation.operation, left, right, definition_.division);
    if (diagnostics_ != nullptr && !has_dropped_remainder_ &&
        drops_remainder_unasked(operation.operation, left, right, definition_.division)) {
        has_dropped_remainder_ = true;
        diagnostics_
            ->add(explain(fmt::format("{} / {} gives {}, since '/' on integers drops the remainder",
                                      left.integer(), right.integer(), result.integer()),
                          Severity::warning))
            .note("write '%division real' or '%division integer' in the definition, or give "
                  "--division real|integer");
    }
    return result;
}

/// The terminal's offset in the input; unset if there is no terminal, or it has not been read yet.
Value RuleRunner::place_of(sdd::OccurrenceId terminal) const {
    if (terminal == sdd::head_occurrence) {
        return {};
    }

    const Value& text =
        activation_.frame[definition_.productions[activation_.rule].first_variable[terminal]];
    return text.is(Value::Kind::string)
               ? Value::of_integer(text.characters().data() - input_->text().data())
               : Value();
}

/// Evaluates a list, a join or a call: first the operands from left to right, and then the whole.
Value RuleRunner::apply(const Expression& whole) {
    const std::size_t first = operands_.size();
    for (const Expression& operand : whole.operands) {
        const Value value = evaluate(operand);
        operands_.push_back(value);
    }

    current_ = &whole;
    if (activation_.rule.exists()) {
        machine_.set_place(
            place_of(definition_.place_of_instruction(activation_.rule, whole.text)));
    }

    const kit::Values operands = std::span<const Value>(operands_).subspan(first);
    const Value result = is_skipped(whole, operands) ? Value()
                         : whole.is(Kind::list)      ? machine_.list(operands)
                         : whole.is(Kind::join)      ? machine_.join(operands)
                                                     : call(whole.function, operands);
    if (call_observer) {
        call_observer(whole, operands, result);
    }
    operands_.resize(first);
    return result;
}

/// After an error nothing is written. A name still enters its table if its type is unset, or each
/// use of it would be reported as undeclared; and a push must still match its pop.
bool RuleRunner::is_skipped(const Expression& whole, kit::Values operands) const {
    if (!has_failed()) {
        return false;
    }

    if (whole.is(Kind::call)) {
        const sdd::Function& function = definition_.functions[whole.function];
        if (function.state == sdd::State::output) {
            return true;
        }
        if (sdd::Resource{function.state}.is_store() && !function.only_observes) {
            return false;
        }
    }
    return std::ranges::count(operands, Value::Kind::unset, &Value::kind) > 0;
}

Value RuleRunner::invoke(sdd::FunctionId function, kit::Values arguments) {
    const auto make = [&] {
        return functions_[function](arguments);
    };
    return definition_.functions[function].makes_name() ? library_->fresh_names().next(make)
                                                        : make();
}

Value RuleRunner::call(sdd::FunctionId function, kit::Values arguments) {
    Value result;
    try {
        result = invoke(function, arguments);
    } catch (const kit::RuleError& error) {
        if (diagnostics_ == nullptr || definition_.functions[function].name != "error") {
            throw;
        }
        report(error);
    }

    const std::vector<std::string>& warnings = library_->warnings();
    while (diagnostics_ != nullptr && library_warning_count_ < warnings.size()) {
        diagnostics_->add(explain(warnings[library_warning_count_++], Severity::warning));
    }
    return result;
}

} // namespace sdtc::evaluate
