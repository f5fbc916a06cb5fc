// A syntax-directed definition, or a translation scheme: a grammar with attributes and rules.
//
// The evaluator and the generator of C++ both work from this one model.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/translator/sdd/functions.hpp"
#include "sdtc/translator/sdd/syntax.hpp"

#include <map>

namespace sdtc::sdd {

struct Attribute {
    std::string name;
    bool is_inherited = false;

    /// Where the first rule that defines the attribute is written.
    Location location;
};

/// What runs as one step: a statement, or several that must keep their order.
struct SemanticRule {
    std::vector<Statement> statements;

    /// How many symbols of the body come before the rule. In a scheme that is as written; in a
    /// definition it is the place that the rule would have in a scheme.
    std::uint32_t position = 0;

    /// The variables of the frame that the rule uses. `reads` leaves out a variable that the rule
    /// itself has written before it reads it.
    std::vector<VariableId> reads;
    std::vector<VariableId> writes;
    bool has_effect = false;

    /// In a definition, how many of the production's rules come before this one in the text.
    std::uint32_t written_number = 0;

    const Location& location() const { return statements.front().location; }
};

struct Production {
    /// For each symbol of the body, what tells it from others of its name: "1" in S1, or nothing.
    std::vector<std::string> subscripts;

    /// In the order in which a depth-first, left-to-right walk runs them.
    std::vector<SemanticRule> rules;

    /// The layout of a frame, which holds the variables of one use of the production: the
    /// attributes of each occurrence in turn, and then the locals. A terminal has one variable, its
    /// text. Entry i is the first variable of occurrence i, and the last entry is the first local.
    std::vector<VariableId> first_variable;
    std::vector<std::string> locals;

    VariableId first_local() const { return first_variable.back(); }
    std::size_t frame_size() const { return first_local() + locals.size(); }
    bool is_local(VariableId variable) const { return variable >= first_local(); }

    /// The occurrence that the variable belongs to; for a local, one past the last occurrence.
    OccurrenceId occurrence_of(VariableId variable) const;
};

struct Global {
    std::string name;
    Expression initial_value;
};

/// What / gives for two integers. Until that is settled it truncates, and warns if that matters.
enum class Division { unsettled, integer, real };

struct Definition {
    Grammar grammar;

    /// The first action that stands inside a body. If there is one, the definition is a scheme.
    std::optional<Location> inner_action;

    /// The attributes of each nonterminal. A terminal's list is empty.
    IndexVector<SymbolId, std::vector<Attribute>> attributes;

    /// Rule 0, the added start rule, has a frame but no semantic rules.
    IndexVector<RuleId, Production> productions;

    std::vector<Global> globals;

    /// The declared functions, and the predefined ones that are used.
    IndexVector<FunctionId, Function> functions;

    /// From %attribute: the C++ type of the attributes and locals of each name.
    std::map<std::string, std::string> types;

    /// From %division.
    Division division = Division::unsettled;

    /// Whether every instruction is a function, and not just the predefined ones. The rules show
    /// it, or `%instructions all` says it.
    bool has_all_instructions = false;

    bool is_scheme() const { return inner_action.has_value(); }

    /// Whether any rule calls newtemp() or newlabel().
    bool makes_names() const;

    SymbolId symbol_at(RuleId rule, OccurrenceId occurrence) const;

    /// The index of the named attribute among those of the symbol.
    std::optional<std::size_t> find_attribute(SymbolId symbol, std::string_view name) const;

    /// Null for a local or a terminal's text.
    const Attribute* attribute_of(RuleId rule, VariableId variable) const;

    /// Whether it is this production's job to give the variable its value.
    bool is_set_by(RuleId rule, VariableId variable) const;

    /// Whether the statement only copies an inherited attribute of the head to a symbol of the
    /// body, under the same name.
    bool passes_down(RuleId rule, const Statement& statement) const;

    /// The first terminal of the body, which gives instructions and errors their place; else 0.
    OccurrenceId first_terminal(RuleId rule) const;

    /// The terminal whose source position an instruction of this production gets. The result is 0
    /// if there is none, and then the instruction gets the position of the one before it. It is 0
    /// also for a `goto` in a body with nonterminals, such as the jump back at the end of a loop.
    OccurrenceId place_of_instruction(RuleId rule, std::string_view mnemonic) const;

    /// "S1".
    std::string occurrence_name(RuleId rule, OccurrenceId occurrence) const;

    /// "S1.next", or a local's name.
    std::string variable_name(RuleId rule, VariableId variable) const;

    /// "S → while ( B ) S1".
    std::string production_text(RuleId rule) const;

    /// The function of this name, which is added if it is predefined; or nothing.
    FunctionId use_function(std::string_view name);
};

/// Calls `visit(rule, expression, use)` on each expression in the rules of each production.
template <typename Visit>
void for_each_use_in(Definition& definition, const Visit& visit) {
    for (const RuleId id : definition.productions.ids()) {
        for (SemanticRule& rule : definition.productions[id].rules) {
            for_each_use(rule.statements, [&](Expression& part, Use use) { visit(id, part, use); });
        }
    }
}

/// A symbol's name as a semantic rule writes it: <if-stmt> is if_stmt.
std::string name_in_rules(std::string_view symbol_name);

} // namespace sdtc::sdd
