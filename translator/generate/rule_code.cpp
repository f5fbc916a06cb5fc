// Translates the statements and expressions of semantic rules into C++, by recursion over their
// syntax trees. Most forms have a direct counterpart. The care goes into the order of evaluation: a
// rule's operands run from left to right, but C++ leaves the order of most operands open.
#include "sdtc/translator/generate/rule_code.hpp"

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/assembly/mnemonics.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::generate {
namespace {

using sdd::Expression;
using sdd::Function;
using sdd::Operator;
using sdd::Statement;

/// Whether InstructionMaker can make it. The others need the assembler of lines.
bool fits_typed_instruction(const assembly::Mnemonic& mnemonic, std::size_t operand_count) {
    using bytecode::Operand;
    const Operand operand = info(mnemonic.opcode).operand;

    if (operand == Operand::none) {
        return operand_count == 0;
    }
    return mnemonic.is_predefined || mnemonic.built_in_operand.has_value() ||
           operand == Operand::local || is_conditional_jump(mnemonic.opcode);
}
using Kind = Expression::Kind;

/// A literal with a NUL in it must say how long it is.
std::string text_literal(const std::string& text) {
    return text.find('\0') == std::string::npos
               ? string_literal(text)
               : fmt::format("std::string_view({}, {})", string_literal(text), text.size());
}

} // namespace

RuleWriter::RuleWriter(const sdd::Definition& definition, RuleId rule, FrameNames names,
                       CppText& out)
    : definition_(definition), rule_(rule), names_(std::move(names)), out_(out),
      is_typed_(!definition.types.empty()) {}

void RuleWriter::write_rules_at(std::size_t position) {
    std::size_t count = 0;
    for (const sdd::SemanticRule& rule : definition_.productions[rule_].rules) {
        if (rule.position == position) {
            write(rule.statements);
            ++count;
        }
    }
    if (count > 0) {
        out_.line(fmt::format("rules_run_ += {};", count));
    }
}

void RuleWriter::write(const std::vector<Statement>& statements) {
    for (const Statement& statement : statements) {
        const Expression& right = statement.value;

        if (statement.kind == Statement::Kind::call) {
            out_.line(value(right) + ';');
        } else if (statement.kind == Statement::Kind::assignment) {
            // With declared types a call gives a single instruction, and `code` holds a list of
            // them. A join of one operand converts it.
            const bool needs_join =
                is_typed_ && statement.target.text == "code" && right.is(Kind::call);
            out_.line(
                fmt::format("{} = {};", value(statement.target),
                            needs_join ? "host_.join({" + value(right) + "})" : value(right)));
        } else {
            out_.open(fmt::format("if ({})", condition(right)));
            write(statement.then_part);
            if (!statement.else_part.empty()) {
                out_.outdented("} else {");
                write(statement.else_part);
            }
            out_.close();
        }
    }
}

std::string RuleWriter::value(const Expression& expression) const {
    switch (expression.kind) {
    case Kind::attribute:
    case Kind::local:
        return variable(expression);
    case Kind::global:
        return names_.globals[expression.variable];
    case Kind::lexeme:
    case Kind::lexval:
        return terminal_text(expression);
    case Kind::list:
        return is_typed_ ? '{' + arguments(expression) + '}'
                         : "host_.list({" + arguments(expression) + "})";
    case Kind::join:
        return "host_.join({" + arguments(expression) + "})";
    case Kind::operation:
        return expression.is_test() && !is_typed_
                   ? "Value::of_boolean(" + operation(expression) + ')'
                   : operation(expression);
    case Kind::choice:
        return fmt::format("({} ? {} : {})", condition(expression.operands[0]),
                           value(expression.operands[1]), value(expression.operands[2]));
    case Kind::call:
        return call(expression);
    default:
        return literal(expression);
    }
}

std::string RuleWriter::variable(const Expression& reference) const {
    const std::string& name = names_.variables[reference.variable];
    if (is_typed_ || !reference.is_checked) {
        return name;
    }
    return fmt::format("kit::require_set({}, {})", name,
                       string_literal(definition_.variable_name(rule_, reference.variable)));
}

std::string RuleWriter::literal(const Expression& expression) const {
    const auto make = [this](std::string_view kind, const std::string& plain) {
        return is_typed_ ? plain : fmt::format("Value::of_{}({})", kind, plain);
    };

    switch (expression.kind) {
    case Kind::hole:
        return is_typed_ ? "Host::hole" : "Value(Value::Kind::hole)";
    case Kind::boolean:
        return make("boolean", expression.text);
    case Kind::integer:
        return make("integer", std::to_string(expression.integer));
    case Kind::real:
        return make("real", expression.text);
    case Kind::string:
        return is_typed_ && expression.text.empty() ? "{}"
                                                    : make("string", text_literal(expression.text));
    case Kind::symbol:
        return make("symbol", text_literal(expression.text));
    default:
        return is_typed_ ? "{}" : "Value(Value::Kind::none)";
    }
}

std::string RuleWriter::terminal_text(const Expression& expression) const {
    const std::string& token = names_.variables[expression.variable];
    const std::string text =
        names_.has_lexemes ? token + ".characters()" : "text_of(" + token + ')';

    if (expression.is(Kind::lexval)) {
        return fmt::format("{}lexval({})", is_typed_ ? "host_." : "kit::", text);
    }
    return is_typed_ ? text : "Value::of_string(" + text + ')';
}

std::string RuleWriter::condition(const Expression& expression) const {
    if (expression.is_test()) {
        return operation(expression);
    }
    return is_typed_ ? value(expression) : operand(expression) + ".boolean()";
}

std::string RuleWriter::operand(const Expression& expression) const {
    return expression.is(Kind::operation) ? '(' + value(expression) + ')' : value(expression);
}

std::string RuleWriter::operation(const Expression& expression) const {
    const Expression& first = expression.operands.front();

    switch (expression.operation) {
    case Operator::opposite:
        return "!(" + condition(first) + ')';
    case Operator::negate:
        return '-' + operand(first);
    case Operator::either:
    case Operator::both:
        return fmt::format("({}) {} ({})", condition(first),
                           expression.operation == Operator::both ? "&&" : "||",
                           condition(expression.operands.back()));
    case Operator::power:
        return in_order(expression, is_typed_ ? "host_.power(" : "kit::power(", ", ", ")");
    case Operator::divide:
        if (definition_.division == sdd::Division::real) {
            return is_typed_ ? in_order(expression, "static_cast<double>(", ") / (", ")")
                             : in_order(expression, "kit::real_quotient(", ", ", ")");
        }
        [[fallthrough]];
    default:
        return in_order(expression, "", fmt::format(" {} ", info(expression.operation).spelling),
                        "");
    }
}

std::string RuleWriter::arguments(const Expression& expression) const {
    std::vector<std::string> texts;
    texts.reserve(expression.operands.size());
    for (const Expression& argument : expression.operands) {
        texts.push_back(value(argument));
    }
    return join(texts, ", ");
}

/// Whether it can be noticed when the expression runs. With declared types that takes a call with
/// an effect. On dynamic values any operation may fail, and the first failure is the one reported.
bool RuleWriter::must_keep_order(const Expression& expression) const {
    bool found = false;
    for_each_part(expression, [&](const Expression& part) {
        const bool is_call = part.is(Kind::call);
        const bool may_fail = is_call || part.is(Kind::lexval) || !part.operands.empty() ||
                              (part.is_in_frame() && part.is_checked);
        found = found ||
                (is_typed_ ? is_call && definition_.functions[part.function].has_effect : may_fail);
    });
    return found;
}

/// The operands, with the three texts before, between and after them. If the order of two or more
/// matters, a lambda first evaluates those into constants, from left to right.
std::string RuleWriter::in_order(const Expression& expression, std::string_view before,
                                 std::string_view between, std::string_view after) const {
    const auto ordered = std::ranges::count_if(
        expression.operands, [this](const Expression& part) { return must_keep_order(part); });

    std::string preparation;
    std::vector<std::string> texts;
    for (const Expression& part : expression.operands) {
        texts.push_back(before.empty() ? operand(part) : value(part));

        if (ordered > 1 && must_keep_order(part)) {
            const std::string name =
                fmt::format("operand_{}_{}", part.location.offset, texts.size());
            preparation +=
                fmt::format("const auto {} = {}; ", name, std::exchange(texts.back(), name));
        }
    }

    const std::string whole = fmt::format("{}{}{}", before, join(texts, between), after);
    return preparation.empty() ? whole
                               : fmt::format("[&] {{ {}return {}; }}()", preparation, whole);
}

std::string RuleWriter::call(const Expression& expression) const {
    const Function& function = definition_.functions[expression.function];

    if (function.kind == Function::Kind::instruction) {
        return instruction(expression);
    }
    if (!function.library_member.empty() && !is_typed_) {
        return member_call(expression, "library_." + function.library_member);
    }
    if (function.kind == Function::Kind::term) {
        return fmt::format("host_.term({}, {{{}}})", string_literal(function.name),
                           arguments(expression));
    }
    if (function.makes_name() && !is_typed_) {
        return fmt::format("fresh_names_.next([&] {{ return host_.{}(); }})", function.name);
    }
    return member_call(expression, "host_." + NameScope().claim(identifier_for(function.name)));
}

std::string RuleWriter::member_call(const Expression& expression, const std::string& member) const {
    if (definition_.functions[expression.function].takes_list && expression.operands.size() != 1) {
        return fmt::format("{}({{{}}})", member, arguments(expression));
    }
    return in_order(expression, member + '(', ", ", ")");
}

std::string RuleWriter::instruction(const Expression& expression) const {
    std::string operands = arguments(expression);
    if (!is_typed_) {
        return fmt::format("host_.instruction({}, {{{}}})", string_literal(expression.text),
                           operands);
    }

    const assembly::Mnemonic& mnemonic = *assembly::find_mnemonic(expression.text);
    if (!fits_typed_instruction(mnemonic, expression.operands.size())) {
        throw InputError(expression.location,
                         fmt::format("with %attribute, an instruction's operand is an int or a "
                                     "label, so this {} cannot be generated",
                                     quote(expression.text)));
    }
    if (mnemonic.built_in_operand) {
        operands = std::to_string(*mnemonic.built_in_operand);
    }

    const sdd::OccurrenceId place = definition_.place_of_instruction(rule_, expression.text);
    const sdd::VariableId token = definition_.productions[rule_].first_variable[place];
    return fmt::format("host_.instruction(Host::Opcode::{}, {}{}{})",
                       info(mnemonic.opcode).identifier,
                       place == 0 ? "Host::nowhere" : names_.variables[token] + ".offset",
                       operands.empty() ? "" : ", ", operands);
}

} // namespace sdtc::generate
