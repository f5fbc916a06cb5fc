// Look-ups in a definition, and the names by which messages refer to its parts.
#include "sdtc/translator/sdd/definition.hpp"

#include <algorithm>

namespace sdtc::sdd {

OccurrenceId Production::occurrence_of(VariableId variable) const {
    const auto next = std::ranges::upper_bound(first_variable, variable);
    return static_cast<OccurrenceId>(next - first_variable.begin() - 1);
}

bool Definition::makes_names() const {
    return std::ranges::any_of(functions, &Function::makes_name);
}

SymbolId Definition::symbol_at(RuleId rule, OccurrenceId occurrence) const {
    const Rule& written = grammar.rule(rule);
    return occurrence == head_occurrence ? written.head : written.body[occurrence - 1];
}

std::optional<std::size_t> Definition::find_attribute(SymbolId symbol,
                                                      std::string_view name) const {
    const std::vector<Attribute>& all = attributes[symbol];
    const auto found = std::ranges::find(all, name, &Attribute::name);
    return found == all.end() ? std::nullopt : std::optional<std::size_t>(found - all.begin());
}

const Attribute* Definition::attribute_of(RuleId rule, VariableId variable) const {
    const Production& production = productions[rule];
    if (production.is_local(variable)) {
        return nullptr;
    }

    const OccurrenceId occurrence = production.occurrence_of(variable);
    const SymbolId symbol = symbol_at(rule, occurrence);
    return grammar.is_terminal(symbol)
               ? nullptr
               : &attributes[symbol][variable - production.first_variable[occurrence]];
}

bool Definition::is_set_by(RuleId rule, VariableId variable) const {
    const Attribute* attribute = attribute_of(rule, variable);
    const bool is_of_head = productions[rule].occurrence_of(variable) == head_occurrence;
    return productions[rule].is_local(variable) ||
           (attribute != nullptr && attribute->is_inherited != is_of_head);
}

bool Definition::passes_down(RuleId rule, const Statement& statement) const {
    const Expression& from = statement.value;
    const Expression& to = statement.target;

    return to.is(Expression::Kind::attribute) && from.is(Expression::Kind::attribute) &&
           from.occurrence == head_occurrence && from.text == to.text &&
           attribute_of(rule, from.variable)->is_inherited;
}

OccurrenceId Definition::first_terminal(RuleId rule) const {
    const std::vector<SymbolId>& body = grammar.rule(rule).body;
    for (OccurrenceId occurrence = 1; occurrence <= body.size(); ++occurrence) {
        if (grammar.is_terminal(body[occurrence - 1])) {
            return occurrence;
        }
    }
    return head_occurrence;
}

OccurrenceId Definition::place_of_instruction(RuleId rule, std::string_view mnemonic) const {
    const auto is_terminal = [this](SymbolId symbol) {
        return grammar.is_terminal(symbol);
    };
    const bool is_link =
        mnemonic == "goto" && !std::ranges::all_of(grammar.rule(rule).body, is_terminal);
    return is_link ? head_occurrence : first_terminal(rule);
}

std::string Definition::occurrence_name(RuleId rule, OccurrenceId occurrence) const {
    const std::string& name = grammar.name(symbol_at(rule, occurrence));
    if (occurrence == head_occurrence || productions[rule].subscripts[occurrence - 1].empty()) {
        return name;
    }

    const std::string& subscript = productions[rule].subscripts[occurrence - 1];
    const bool is_angled = name.back() == '>';
    const std::string stem = is_angled ? name.substr(0, name.size() - 1) : name;
    const std::string end = is_angled ? ">" : "";

    const bool ends_in_digit = stem.back() >= '0' && stem.back() <= '9';
    const bool needs_underscore = ends_in_digit || grammar.find(stem + subscript + end).exists();
    return stem + (needs_underscore ? "_" : "") + subscript + end;
}

std::string Definition::variable_name(RuleId rule, VariableId variable) const {
    const Production& production = productions[rule];
    if (production.is_local(variable)) {
        return production.locals[variable - production.first_local()];
    }

    const Attribute* attribute = attribute_of(rule, variable);
    return name_in_rules(occurrence_name(rule, production.occurrence_of(variable))) + '.' +
           (attribute != nullptr ? attribute->name : "lexeme");
}

std::string Definition::production_text(RuleId rule) const {
    const std::size_t length = grammar.rule(rule).body.size();

    std::string text = occurrence_name(rule, head_occurrence) + " →";
    for (OccurrenceId occurrence = 1; occurrence <= length; ++occurrence) {
        text += ' ' + occurrence_name(rule, occurrence);
    }
    return length == 0 ? text + " ε" : text;
}

FunctionId Definition::use_function(std::string_view name) {
    for (const FunctionId id : functions.ids()) {
        if (functions[id].name == name) {
            return id;
        }
    }

    const std::optional<Function> found = find_builtin(name, has_all_instructions);
    return found ? functions.add(*found) : FunctionId();
}

std::string name_in_rules(std::string_view symbol_name) {
    if (symbol_name.size() > 2 && symbol_name.front() == '<' && symbol_name.back() == '>') {
        symbol_name = symbol_name.substr(1, symbol_name.size() - 2);
    }

    std::string name(symbol_name);
    std::ranges::replace_if(
        name, [](char character) { return character == '-' || character == ' '; }, '_');
    return name;
}

} // namespace sdtc::sdd
