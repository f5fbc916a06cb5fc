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

    /// The first rule that defines it.
    Location location;
};

/// What runs as one step: a statement, or several that must keep their order.
struct SemanticRule {
    std::vector<Statement> statements;

    /// How many symbols of the body come before it. In a scheme that is as written; in a definition
    /// it is the place that the rule would have in a scheme.
    std::uint32_t position = 0;

    /// `reads` leaves out what the rule itself has written by then.
    std::vector<VariableId> reads;
    std::vector<VariableId> writes;
    bool has_effect = false;

    const Location& location() const { return statements.front().location; }
};

struct Production {
    /// For each symbol of the body, what tells it from others of its name: "1" in S1, or nothing.
    std::vector<std::string> subscripts;

    /// In the order in which a depth-first, left-to-right walk runs them.
    std::vector<SemanticRule> rules;

    /// A frame has the attributes of each occurrence in turn, and then the locals. A terminal has
    /// one variable, its text. This has where each occurrence starts, and last where the locals do.
    std::vector<VariableId> first_variable;
    std::vector<std::string> locals;

    VariableId first_local() const { return first_variable.back(); }
    std::size_t frame_size() const { return first_local() + locals.size(); }
    bool is_local(VariableId variable) const { return variable >= first_local(); }

    /// One past the last occurrence for a local.
    OccurrenceId occurrence_of(VariableId variable) const;
};

struct Global {
    std::string name;
    Expression initial_value;
};

struct Definition {
    Grammar grammar;

    /// If some action stands inside a body, the first that does. The whole is then a scheme.
    std::optional<Location> inner_action;

    /// A terminal has none here.
    IndexVector<SymbolId, std::vector<Attribute>> attributes;

    /// Rule 0 has a frame but no semantic rules.
    IndexVector<RuleId, Production> productions;

    std::vector<Global> globals;

    /// Those declared, and the predefined ones that are used.
    IndexVector<FunctionId, Function> functions;

    /// From %attribute: the C++ type of each attribute and local of some name.
    std::map<std::string, std::string> types;

    bool is_scheme() const { return inner_action.has_value(); }

    /// Whether any rule calls newtemp() or newlabel().
    bool makes_names() const;

    SymbolId symbol_at(RuleId rule, OccurrenceId occurrence) const;

    /// Its index among the symbol's attributes.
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

    /// The terminal where an instruction that the rule makes stands in the source; else 0, and then
    /// it stands where the one before it does. So does a `goto` that only links the body's parts.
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

/// A symbol's name as a semantic rule writes it: <if-stmt> is if_stmt.
std::string name_in_rules(std::string_view symbol_name);

} // namespace sdtc::sdd
