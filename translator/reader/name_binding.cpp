// Name resolution for semantic rules.
//
// In X.a, the X is looked for among the production's symbols, with or without a subscript. A bare
// name is tried in this order: a local, which is any name that the production assigns and that is
// no global; a global; a constant such as `true`; a function with no arguments. A nonterminal's
// name is then an error, and any other stands for itself, as `integer` does in T.type = integer.
#include "sdtc/translator/reader/name_binding.hpp"

#include "sdtc/frontend/notation/terminals.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/reader/occurrences.hpp"
#include "sdtc/translator/sdd/emits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace sdtc::sdd {
namespace {

using Kind = Expression::Kind;

std::string wanted_arguments(const Function& function) {
    if (function.is_variadic()) {
        return "at least " + count_of(function.min_arguments, "argument");
    }
    const std::string most = count_of(function.max_arguments, "argument");
    return function.min_arguments == function.max_arguments
               ? most
               : fmt::format("{} or {}", function.min_arguments, most);
}

/// Operators as some books write them, with their numbers of operands.
constexpr std::tuple<std::string_view, Operator, std::size_t> named_operators[] = {
    {"sum", Operator::add, 2},
    {"difference", Operator::subtract, 2},
    {"product", Operator::multiply, 2},
    {"quotient", Operator::divide, 2},
    {"pow", Operator::power, 2},
    {"power", Operator::power, 2},
    {"additive_inverse", Operator::negate, 1},
};

bool spell_as_operator(Expression& call) {
    if (is_one_of(lower_case(call.text), {"concat", "concatenate", "strcat"}) &&
        call.operands.size() > 1) {
        call = {Kind::join, call.location, "", std::move(call.operands)};
    }
    for (const auto& [name, operation, count] : named_operators) {
        if (call.text == name && call.operands.size() == count) {
            call = {.kind = Kind::operation,
                    .location = call.location,
                    .operands = std::move(call.operands),
                    .operation = operation};
        }
    }

    call.is_parenthesised = call.is_parenthesised || !call.is(Kind::call);
    return !call.is(Kind::call);
}

class NameBinder {
public:
    NameBinder(Definition& definition, RuleId rule, Diagnostics& diagnostics)
        : definition_(definition), rule_(rule), diagnostics_(diagnostics) {}

    void bind_rules() {
        std::vector<SemanticRule>& rules = definition_.productions[rule_].rules;
        for (const SemanticRule& rule : rules) {
            for_each_use(rule.statements, [this](const Expression& targets, Use use) {
                if (use == Use::write) {
                    collect_locals(targets);
                }
            });
        }

        std::vector<SemanticRule> bound;
        for (SemanticRule& rule : rules) {
            // A global of a chained assignment is set in the same step as the first target, since
            // no dependency would tie the two together.
            const std::size_t first = bound.size();
            for (Statement& statement : bind(std::move(rule.statements))) {
                if (bound.size() > first && statement.target.is(Kind::global)) {
                    bound[first].statements.push_back(std::move(statement));
                } else {
                    bound.push_back({{std::move(statement)}, rule.position});
                }
            }
        }
        rules = std::move(bound);
    }

    void bind(Expression& expression) {
        if (expression.is(Kind::attribute)) {
            return bind_attribute(expression);
        }
        if (expression.is(Kind::symbol)) {
            return bind_bare_name(expression);
        }

        for (Expression& operand : expression.operands) {
            bind(operand);
        }
        if (expression.is(Kind::call)) {
            bind_call(expression);
        }
    }

private:
    void collect_locals(const Expression& targets) {
        for (const Expression& target : targets.operands) {
            if (target.is(Kind::symbol) && !find_global(target.text)) {
                locals_.insert(target.text);
            } else if (target.is(Kind::attribute)) {
                assigned_attributes_.push_back(target.text);
            }
        }
    }

    std::optional<VariableId> find_global(const std::string& name) const {
        const std::vector<Global>& globals = definition_.globals;
        const auto found = std::ranges::find(globals, name, &Global::name);
        return found == globals.end()
                   ? std::nullopt
                   : std::optional(static_cast<VariableId>(found - globals.begin()));
    }

    std::vector<Statement> bind(std::vector<Statement> statements) {
        std::vector<Statement> bound;

        for (Statement& statement : statements) {
            whole_statement_ = statement.kind == Statement::Kind::call ? &statement.value : nullptr;
            bind(statement.value);
            if (statement.kind == Statement::Kind::assignment) {
                split_assignment(std::move(statement), bound);
            } else if (statement.kind == Statement::Kind::call) {
                bound.push_back(call_statement(std::move(statement)));
            } else {
                statement.then_part = bind(std::move(statement.then_part));
                statement.else_part = bind(std::move(statement.else_part));
                bound.push_back(std::move(statement));
            }
        }
        return bound;
    }

    Statement call_statement(Statement statement) {
        const Expression& call = statement.value;
        if (!call.is(Kind::call)) {
            diagnostics_.error(statement.location,
                               fmt::format("{} alone is no rule; write an assignment or a call",
                                           quote(statement.location.text())));
            return statement;
        }

        // All that can be done for an unknown procedure is to show that it is called.
        if (call.function.exists() && definition_.functions[call.function].is_undeclared) {
            statement.value = {Kind::call, call.location, "println", {call}};
            bind_call(statement.value);
            return statement;
        }

        const bool makes_code =
            call.function.exists() && definition_.functions[call.function].makes_code();
        return makes_code ? emit_statement(definition_, call) : statement;
    }

    /// Splits X.a = Y.b = e, so that e is evaluated once. The target that is needed first in a walk
    /// gets the value, and the others copy it.
    void split_assignment(Statement statement, std::vector<Statement>& assignments) {
        std::vector<Expression> targets = std::move(statement.target.operands);
        for (Expression& target : targets) {
            bind(target);
        }

        std::ranges::stable_sort(targets, {}, [](const Expression& target) {
            return std::tuple(target.is(Kind::global), target.is(Kind::attribute),
                              target.occurrence == head_occurrence, target.occurrence);
        });

        // A literal or a variable of the frame can simply be repeated for each target.
        const bool is_simple = statement.value.operands.empty() &&
                               !statement.value.is(Kind::call) && !statement.value.is(Kind::global);
        for (Expression& target : targets) {
            statement.target = target;
            assignments.push_back(statement);
            if (!is_simple) {
                statement.value = targets.front();
            }
        }
    }

    void bind_call(Expression& call) {
        // As a value, emit(…) is the code that it would emit. call_statement() turns it back.
        if (call.text == "emit") {
            call.text = "gen";
        }

        if (call.text == "addType" && call.operands.size() > 2 &&
            definition_.functions[definition_.use_function(call.text)].kind ==
                Function::Kind::standard) {
            call.text = "put";
        }

        call.function = definition_.use_function(call.text);
        if (!call.function.exists()) {
            return bind_unknown_function(call);
        }

        const Function& function = definition_.functions[call.function];
        const std::size_t given = call.operands.size();
        if (given < function.min_arguments || given > function.max_arguments) {
            diagnostics_.error(
                call.location,
                fmt::format("{} takes {}, not {}",
                            quote(call.location.text().substr(0, call.location.text().find('('))),
                            wanted_arguments(function), given));
        }
    }

    /// A function that the book does not define stands for itself, and makes a term.
    void bind_unknown_function(Expression& call) {
        if (&call != whole_statement_ && spell_as_operator(call)) {
            return;
        }

        std::vector<std::string> names;
        for (const Function& function : definition_.functions) {
            names.push_back(function.name);
        }
        for (const Function& function : predefined_functions()) {
            names.push_back(function.name);
        }

        const std::optional<std::string> nearest = nearest_name(call.text, names);
        const bool is_instruction = find_builtin(call.text, true).has_value();
        const std::string way_to_instruction =
            fmt::format("'%instructions all' would make {} the JVM's instruction", call.text);

        if (!call.operands.empty() && (!nearest || call.text.size() < 4)) {
            call.function = definition_.functions.add(
                {.name = call.text, .kind = Function::Kind::term, .is_undeclared = true});
            Diagnostic& warning = diagnostics_.warning(
                call.location, fmt::format("there is no function {0}, so {1}(…) stands for itself",
                                           quote(call.text), call.text));
            warning.note(fmt::format("'%term {}' says that this is meant", call.text));
            if (is_instruction) {
                warning.note(way_to_instruction);
            }
            return;
        }

        const std::string suggestion =
            nearest && !is_instruction ? fmt::format("; did you mean '{}'?", *nearest) : "";
        Diagnostic& error = diagnostics_.error(
            call.location, fmt::format("there is no function {}{}", quote(call.text), suggestion));
        if (is_instruction) {
            error.note(way_to_instruction);
        }
        error.note(fmt::format("'%term {}' would make it a constructor of terms", call.text));
    }

    /// A function with no arguments needs no parentheses.
    bool is_bare_call(const std::string& name) const {
        const std::optional<Function> found = find_builtin(name, definition_.has_all_instructions);
        return found && found->min_arguments == 0 &&
               (found->max_arguments == 0 || found->kind == Function::Kind::instruction) &&
               std::ranges::none_of(definition_.functions, [&name](const Function& function) {
                   return function.name == name && function.is_variadic();
               });
    }

    void bind_bare_name(Expression& name) {
        if (locals_.contains(name.text)) {
            name.kind = Kind::local;
        } else if (const std::optional<VariableId> global = find_global(name.text)) {
            name.kind = Kind::global;
            name.variable = *global;
        } else if (name.text == "true" || name.text == "false") {
            name.kind = Kind::boolean;
            name.integer = name.text == "true" ? 1 : 0;
        } else if (name.text == "_") {
            name.kind = Kind::hole;
        } else if (is_one_of(name.text, {"none", "null", "nil"})) {
            name.kind = Kind::none;
        } else if (is_bare_call(name.text)) {
            name.kind = Kind::call;
            bind_call(name);
        } else if (rule_.exists() && names_a_nonterminal(name.text)) {
            diagnostics_.error(name.location,
                               fmt::format("{0} is a nonterminal; name one of its attributes, as "
                                           "in {0}.val, or quote it to make a string",
                                           name.text));
        }
    }

    bool names_a_nonterminal(const std::string& name) const {
        const std::vector<OccurrenceId> found = Occurrences(definition_, rule_).named(name);
        return !found.empty() &&
               !definition_.grammar.is_terminal(definition_.symbol_at(rule_, found.front()));
    }

    void bind_attribute(Expression& reference) {
        const Expression owner = std::move(reference.operands.front());
        reference.operands.clear();

        const std::vector<OccurrenceId> found =
            rule_.exists() ? Occurrences(definition_, rule_).named(owner.text)
                           : std::vector<OccurrenceId>();
        if (found.size() != 1) {
            report_occurrence(owner, found.size());
            reference.kind = Kind::none;
            return;
        }

        reference.occurrence = found.front();
        if (is_text_of_head(reference)) {
            reference.occurrence = 1;
        }
        if (!definition_.grammar.is_terminal(definition_.symbol_at(rule_, reference.occurrence))) {
            return;
        }

        const bool is_value = terminal_attribute(reference.text) == TerminalAttribute::value;
        reference.kind = is_value ? Kind::lexval : Kind::lexeme;
    }

    /// Sebesta's <var>.string is the text of the one terminal in the body.
    bool is_text_of_head(const Expression& reference) const {
        const std::vector<SymbolId>& body = definition_.grammar.rule(rule_).body;
        return reference.occurrence == head_occurrence && reference.text == "string" &&
               body.size() == 1 && definition_.grammar.is_terminal(body.front()) &&
               !sets_attribute(reference.text);
    }

    bool sets_attribute(const std::string& name) const {
        bool found = std::ranges::count(assigned_attributes_, name) > 0;
        for_each_use_in(definition_, [&](RuleId, const Expression& target, Use use) {
            found = found || (use == Use::write &&
                              (target.text == name ||
                               std::ranges::count(target.operands, name, &Expression::text) > 0));
        });
        return found;
    }

    void report_occurrence(const Expression& owner, std::size_t count) {
        if (!rule_.exists()) {
            diagnostics_.error(owner.location, "a directive cannot use attributes");
        } else if (count == 0) {
            diagnostics_.error(owner.location, fmt::format("there is no {} in {}", owner.text,
                                                           definition_.production_text(rule_)));
        } else {
            diagnostics_.error(owner.location,
                               fmt::format("{0} has more than one {1}; tell them apart by "
                                           "subscripts, as in {2}1 and {2}2",
                                           definition_.production_text(rule_), owner.text,
                                           split_subscript(owner.text).name));
        }
    }

    Definition& definition_;
    RuleId rule_;
    Diagnostics& diagnostics_;

    /// The call that is being bound, if it is a statement and its value is not used.
    const Expression* whole_statement_ = nullptr;

    std::set<std::string> locals_;
    std::vector<std::string> assigned_attributes_;
};

} // namespace

void bind_names(Definition& definition, RuleId rule, Diagnostics& diagnostics) {
    NameBinder(definition, rule, diagnostics).bind_rules();
}

void bind_names(Definition& definition, Expression& expression, Diagnostics& diagnostics) {
    NameBinder(definition, {}, diagnostics).bind(expression);
}

} // namespace sdtc::sdd
