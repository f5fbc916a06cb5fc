// This is the textbook's translation of expressions into three-address code (Aho, Lam, Sethi and
// Ullman, "Compilers", 2nd edition, 6.4.1), with one saving: an expression is told where its value
// is wanted, so an assignment needs no copy. Only the last step of an expression writes there.
#include "sdtc/translator/compiled/statement_compiler.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/evaluate/rule_runner.hpp"

#include <algorithm>

namespace sdtc::compiled {
namespace {

using kit::Value;
using sdd::Expression;
using sdd::Statement;

bool is_empty_list(const Expression& expression) {
    return expression.is(Expression::Kind::list) && expression.operands.empty();
}

} // namespace

std::uint32_t StatementCompiler::next_step() const {
    return static_cast<std::uint32_t>(code_.steps.size());
}

std::uint32_t StatementCompiler::add(const Step& step) {
    code_.steps.push_back(step);
    return next_step() - 1;
}

void StatementCompiler::land_here(std::uint32_t jump) {
    code_.steps[jump].detail = next_step();
}

void StatementCompiler::copy(Operand from, Operand to) {
    if (from != to) {
        add({.operation = Operation::copy, .result = to, .first = from});
    }
}

Operand StatementCompiler::constant(const Value& value) {
    code_.constants.push_back(value);
    return -static_cast<Operand>(definition_.globals.size() + code_.constants.size());
}

Operand StatementCompiler::temporary() {
    code_.frame_size = std::max(code_.frame_size, static_cast<std::size_t>(free_slot_) + 1);
    return free_slot_++;
}

Operand StatementCompiler::slot_of(const Expression& variable) const {
    return variable.is(Expression::Kind::global) ? -1 - static_cast<Operand>(variable.variable)
                                                 : layout_.slots[variable.variable];
}

/// The index of the occurrence among the symbols and markers of the body; -1 for the head.
std::int32_t StatementCompiler::index_in_body(sdd::OccurrenceId occurrence) const {
    const auto markers_before = std::distance(markers_.begin(), markers_.lower_bound(occurrence));
    return static_cast<std::int32_t>(occurrence + static_cast<std::size_t>(markers_before)) - 1;
}

std::int32_t StatementCompiler::terminal_for(const Expression& whole) const {
    const sdd::OccurrenceId terminal = definition_.place_of_instruction(id_, whole.text);
    const bool is_known = terminal <= position_ || settings_.looks_ahead_for_places;
    return is_known ? index_in_body(terminal) : no_terminal;
}

void StatementCompiler::compile(const sdd::SemanticRule& rule) {
    position_ = rule.position;
    compile(rule.statements);
}

void StatementCompiler::compile(const std::vector<Statement>& statements) {
    for (const Statement& statement : statements) {
        free_slot_ = layout_.end;

        if (statement.kind == Statement::Kind::assignment) {
            compile_into(statement.value, slot_of(statement.target));
        } else if (statement.kind == Statement::Kind::branch) {
            choose(
                statement.value, [&] { compile(statement.then_part); },
                [&] { compile(statement.else_part); });
        } else if (statement.value.is(Expression::Kind::call)) {
            compile_call(statement.value, temporary());
        } else {
            operand_for(statement.value);
        }
    }
}

void StatementCompiler::choose(const Expression& condition, const Part& then_part,
                               const Part& else_part) {
    const std::uint32_t to_else = jump_on(Operation::jump_unless, condition);
    then_part();
    const std::uint32_t to_end = add({Operation::jump});

    land_here(to_else);
    else_part();
    land_here(to_end);
}

std::uint32_t StatementCompiler::jump_on(Operation jump, const Expression& condition) {
    return add({.operation = jump, .first = operand_for(condition)});
}

/// Where the value is. A variable or a literal needs no step to get there.
Operand StatementCompiler::operand_for(const Expression& expression) {
    if (const std::optional<Value> literal = evaluate::value_of_literal(expression)) {
        return constant(*literal);
    }
    if (is_empty_list(expression)) {
        return constant(Value(Value::Kind::list));
    }

    const bool is_in_slot =
        expression.is(Expression::Kind::attribute) || expression.is(Expression::Kind::local);
    if (is_in_slot && expression.is_checked) {
        add({.operation = Operation::check, .first = slot_of(expression)});
    }
    if (is_in_slot || expression.is(Expression::Kind::global)) {
        return slot_of(expression);
    }

    const Operand result = temporary();
    compile_into(expression, result);
    free_slot_ = result + 1;
    return result;
}

void StatementCompiler::compile_into(const Expression& expression, Operand result) {
    switch (expression.kind) {
    case Expression::Kind::lexeme:
    case Expression::Kind::lexval:
        add({.operation =
                 expression.is(Expression::Kind::lexeme) ? Operation::lexeme : Operation::lexval,
             .result = result,
             .terminal =
                 index_in_body(definition_.productions[id_].occurrence_of(expression.variable))});
        return;
    case Expression::Kind::choice:
        return choose(
            expression.operands[0], [&] { compile_into(expression.operands[1], result); },
            [&] { compile_into(expression.operands[2], result); });
    case Expression::Kind::operation:
        return compile_operation(expression, result);
    case Expression::Kind::list:
        return compile_list(expression, result);
    case Expression::Kind::join:
        return apply_to_list(Operation::join, 0, expression, result);
    case Expression::Kind::call:
        compile_call(expression, result);
        if (is_packed_call(expression, {"emit", "emitlabel", "backpatch"})) {
            copy(constant(Value(Value::Kind::none)), result);
        }
        return;
    default:
        return copy(operand_for(expression), result);
    }
}

void StatementCompiler::compile_operation(const Expression& operation, Operand result) {
    const Expression& left = operation.operands.front();
    const Expression& right = operation.operands.back();
    const bool is_either = operation.operation == sdd::Operator::either;

    if (!is_either && operation.operation != sdd::Operator::both) {
        const Operand first = operand_for(left);
        const Operand second = operation.operands.size() > 1 ? operand_for(right) : first;
        add({Operation::operate, false, static_cast<std::uint32_t>(operation.operation), result,
             first, second});
        return;
    }

    const Operation short_circuit = is_either ? Operation::jump_if : Operation::jump_unless;
    const std::uint32_t after_left = jump_on(short_circuit, left);
    const std::uint32_t after_right = jump_on(short_circuit, right);
    copy(constant(Value::of_boolean(!is_either)), result);
    const std::uint32_t to_end = add({Operation::jump});

    land_here(after_left);
    land_here(after_right);
    copy(constant(Value::of_boolean(is_either)), result);
    land_here(to_end);
}

/// For [a, b] and for makelist(a, b).
void StatementCompiler::compile_list(const Expression& list, Operand result) {
    if (list.operands.empty()) {
        copy(constant(Value(Value::Kind::list)), result);
    } else if (settings_.packs_code && list.operands.size() == 1) {
        apply(Operation::make_list, 0, list, result);
    } else {
        apply_to_list(Operation::list, 0, list, result);
    }
}

bool StatementCompiler::is_packed_call(const Expression& call,
                                       std::initializer_list<std::string_view> names) const {
    return settings_.packs_code && call.is(Expression::Kind::call) &&
           definition_.functions[call.function].kind == sdd::Function::Kind::standard &&
           is_one_of(definition_.functions[call.function].name, names);
}

/// A packed call that gives `none` leaves `result` as it is.
void StatementCompiler::compile_call(const Expression& call, Operand result) {
    const sdd::Function& function = definition_.functions[call.function];

    if (settings_.is_hosts(call.function)) {
        apply_to_list(Operation::call_host, call.function.value, call, result);
    } else if (settings_.packs_code && function.kind == sdd::Function::Kind::instruction &&
               call.operands.size() <= 1) {
        apply(call.operands.empty() ? Operation::bare_instruction : Operation::instruction,
              assembly::number_of(*assembly::find_mnemonic(function.name)), call, result);
    } else if (is_packed_call(call, {"emit"})) {
        compile_emit(call, result);
    } else if (is_packed_call(call, {"label", "emitlabel"})) {
        apply(Operation::label, 0, call, result);
        code_.steps.back().emits = function.name == "emitlabel";
    } else if (is_packed_call(call, {"gen"})) {
        apply_to_list(Operation::gen, 0, call, result);
    } else if (is_packed_call(call, {"newlabel"})) {
        apply(Operation::new_label, 0, call, result);
    } else if (is_packed_call(call, {"nextinstr"})) {
        apply(Operation::next_number, 0, call, result);
    } else if (is_packed_call(call, {"makelist"})) {
        compile_list(call, result);
    } else if (is_packed_call(call, {"merge"}) && call.operands.size() > 1) {
        compile_merge(call, result);
    } else if (is_packed_call(call, {"backpatch"})) {
        apply(Operation::backpatch, 0, call, result);
    } else {
        apply_to_list(Operation::call, call.function.value, call, result);
    }
}

/// emit(a, b) is emit(gen(a, b)). The step that makes an instruction can emit it too.
void StatementCompiler::compile_emit(const Expression& call, Operand result) {
    const Expression& first = call.operands.front();
    const bool is_made_by_step =
        first.is(Expression::Kind::call) && first.operands.size() <= 1 &&
        (definition_.functions[first.function].kind == sdd::Function::Kind::instruction ||
         settings_.is_hosts(first.function));

    if (call.operands.size() > 1) {
        apply_to_list(Operation::gen, 0, call, result);
    } else if (is_made_by_step) {
        compile_call(first, result);
    } else {
        apply(Operation::emit, 0, call, result);
    }
    code_.steps.back().emits = true;
}

/// merge(a, b, c) is merge(merge(a, b), c).
void StatementCompiler::compile_merge(const Expression& call, Operand result) {
    const Operand so_far = temporary();
    Operand left = operand_for(call.operands.front());

    for (const Expression& list : std::span(call.operands).subspan(1)) {
        const Operand right = operand_for(list);
        add({.operation = Operation::merge,
             .result = &list == &call.operands.back() ? result : so_far,
             .first = std::exchange(left, so_far),
             .second = right});
    }
}

/// For an operation that takes up to two operands.
void StatementCompiler::apply(Operation operation, std::uint32_t detail, const Expression& whole,
                              Operand result) {
    const Operand first = whole.operands.empty() ? 0 : operand_for(whole.operands[0]);
    const Operand second = whole.operands.size() < 2 ? 0 : operand_for(whole.operands[1]);
    add({operation, false, detail, result, first, second, terminal_for(whole)});
}

void StatementCompiler::apply_to_list(Operation operation, std::uint32_t detail,
                                      const Expression& whole, Operand result) {
    std::vector<Operand> operands;
    operands.reserve(whole.operands.size());
    for (const Expression& operand : whole.operands) {
        operands.push_back(operand_for(operand));
    }

    add({operation, false, detail, result, static_cast<Operand>(code_.operand_lists.size()),
         static_cast<Operand>(operands.size()), terminal_for(whole)});
    code_.operand_lists.insert(code_.operand_lists.end(), operands.begin(), operands.end());
}

} // namespace sdtc::compiled
