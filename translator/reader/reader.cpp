// The front end for definitions, which is a small compiler of its own. DefinitionReader::read()
// lists its passes: parse the rules and resolve their names, infer the attributes, lay out the
// frames, check the rules, and put them in order. It stops after a pass with errors where the next
// would rely on its results.
#include "sdtc/translator/reader/reader.hpp"

#include "sdtc/frontend/notation/reader.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/reader/bare_terminals.hpp"
#include "sdtc/translator/reader/blocks.hpp"
#include "sdtc/translator/reader/definite_assignment.hpp"
#include "sdtc/translator/reader/disjunctions.hpp"
#include "sdtc/translator/reader/instruction_evidence.hpp"
#include "sdtc/translator/reader/library.hpp"
#include "sdtc/translator/reader/local_check.hpp"
#include "sdtc/translator/reader/name_binding.hpp"
#include "sdtc/translator/reader/omissions.hpp"
#include "sdtc/translator/reader/order_check.hpp"
#include "sdtc/translator/reader/rule_check.hpp"
#include "sdtc/translator/reader/rule_lints.hpp"
#include "sdtc/translator/reader/statement_parser.hpp"
#include "sdtc/translator/reader/sums.hpp"
#include "sdtc/translator/reader/terminal_attributes.hpp"
#include "sdtc/translator/reader/type_patterns.hpp"
#include "sdtc/translator/reader/unsubscripted.hpp"
#include "sdtc/translator/sdd/attributes.hpp"
#include "sdtc/translator/sdd/emits.hpp"
#include "sdtc/translator/sdd/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::sdd {
namespace {

PlainGrammar read_with_actions(const Source& source, Diagnostics& diagnostics) {
    return read_plain_grammar(source, {Braces::hold_actions, find_library_file}, diagnostics);
}

class DefinitionReader {
public:
    DefinitionReader(const Source& source, Diagnostics& diagnostics)
        : diagnostics_(diagnostics), plain_(read_with_actions(source, diagnostics)) {
        definition_.grammar = std::move(plain_.grammar);
    }

    Definition read() && {
        for (const WrittenDirective& directive : plain_.other_directives) {
            keep_going([&] { read_directive(directive); });
        }
        read_blocks(definition_, plain_.rules, defaults_, diagnostics_);
        find_further_instructions(definition_);
        bind_all_names();
        diagnostics_.throw_if_errors();

        expand_type_patterns(definition_, diagnostics_);
        look_names_up_as_themselves(definition_, diagnostics_);
        default_jump_lists(definition_, defaults_);
        wait_for_terminals(definition_);
        localise_attributes(definition_, defaults_, diagnostics_);
        if (defaults_.emitted.contains("code")) {
            replace_code_by_emits(definition_, diagnostics_);
        }
        find_attributes(definition_, defaults_, diagnostics_);
        diagnostics_.throw_if_errors();

        number_variables(definition_);
        check_locals(definition_, diagnostics_);
        find_joins(definition_, diagnostics_);
        find_disjunctions(definition_, diagnostics_);
        lint_rules(definition_, diagnostics_);
        if (definition_.is_scheme()) {
            place_final_blocks();
        }
        check_rules(definition_, diagnostics_);
        diagnostics_.throw_if_errors();

        if (!definition_.is_scheme()) {
            order_rules();
        }
        mark_checked_reads(definition_);
        return std::move(definition_);
    }

private:
    /// Runs `step`, and records its error, so that a syntax error in one directive does not hide
    /// those in the others.
    template <typename Step>
    void keep_going(const Step& step) {
        try {
            step();
        } catch (const InputError& error) {
            diagnostics_.add(error.diagnostics().front());
        }
    }

    void read_directive(const WrittenDirective& directive) {
        const std::vector<std::string> known = {"global",    "term",     "host",
                                                "attribute", "copy",     "default",
                                                "emit",      "division", "instructions"};
        if (std::ranges::count(known, directive.name) == 0) {
            throw InputError(unknown_directive(directive, known));
        }

        std::vector<Declarator> names = parse_declarators(directive.arguments.front().location);
        const std::string first = names.front().name;
        if (directive.name == "attribute") {
            if (names.size() < 2) {
                throw InputError(directive.location, "this is written %attribute Type name…");
            }
            names.erase(names.begin());
        }

        for (Declarator& name : names) {
            const bool takes_value = directive.name == "global" || directive.name == "default";
            if (name.value && !takes_value) {
                throw InputError(name.value->location,
                                 fmt::format("%{} takes only names", directive.name));
            }
            if (name.value) {
                bind_names(definition_, *name.value, diagnostics_);
            }

            if (directive.name == "attribute") {
                definition_.types[name.name] = first;
            } else {
                declare(directive.name, std::move(name));
            }
        }
    }

    void declare(const std::string& directive, Declarator name) {
        if (directive == "global") {
            if (std::ranges::count(definition_.globals, name.name, &Global::name) > 0) {
                throw InputError(name.location, fmt::format("{} is declared twice", name.name));
            }
            const Expression zero{Expression::Kind::integer, name.location, "0"};
            definition_.globals.push_back({name.name, name.value.value_or(zero)});
        } else if (directive == "term" || directive == "host") {
            declare_function(name, directive == "host");
        } else if (directive == "copy") {
            defaults_.copied.insert(name.name);
        } else if (directive == "default") {
            if (!name.value) {
                throw InputError(name.location, "this is written %default name = value");
            }
            defaults_.values[name.name] = std::move(*name.value);
        } else if (directive == "division") {
            if (!is_one_of(name.name, {"real", "integer"})) {
                throw InputError(name.location, "this is written %division real, or integer");
            }
            definition_.division = name.name == "real" ? Division::real : Division::integer;
        } else if (directive == "instructions") {
            if (name.name != "all") {
                throw InputError(name.location, "this is written %instructions all");
            }
            definition_.has_all_instructions = true;
        } else if (name.name == "code") {
            defaults_.emitted.insert(name.name);
        } else {
            throw InputError(name.location, "this is written %emit code");
        }
    }

    void declare_function(const Declarator& name, bool is_host) {
        constexpr std::string_view reserved[] = {"emit", "emitlabel", "gen", "label", "print"};
        if (std::ranges::count(reserved, name.name) > 0) {
            throw InputError(name.location, fmt::format("{} cannot be redefined", name.name));
        }

        if (std::ranges::count(definition_.functions, name.name, &Function::name) == 0) {
            definition_.functions.add(
                {.name = name.name,
                 .kind = is_host ? Function::Kind::host : Function::Kind::term,
                 .has_effect = is_host,
                 .state = is_host ? State::host : State::none});
        }
    }

    void bind_all_names() {
        place_occurrences(definition_, plain_.rules, diagnostics_);

        for (const RuleId id : definition_.grammar.user_rules()) {
            bind_names(definition_, id, diagnostics_);
            if (definition_.productions[id].rules.size() > max_rules_per_production) {
                diagnostics_.error(definition_.grammar.rule(id).location,
                                   fmt::format("a production may have at most {} rules",
                                               max_rules_per_production));
            }
        }

        find_globals(definition_, diagnostics_);
        bind_bare_words(definition_);
        bind_bare_terminals(definition_, diagnostics_);
        for (const RuleId id : definition_.grammar.rules()) {
            add_subscripts(id);
        }
        bind_terminal_attributes(definition_, diagnostics_);
    }

    /// Gives subscripts to the symbols that occur more than once in a production and have none, so
    /// that messages and printed rules can tell them apart.
    void add_subscripts(RuleId id) {
        const Rule& rule = definition_.grammar.rule(id);
        Production& production = definition_.productions[id];

        std::set<SymbolId> named;
        for (const SemanticRule& semantic_rule : production.rules) {
            for_each_use(semantic_rule.statements, [&](const Expression& part, Use) {
                if (part.is(Expression::Kind::lexeme) || part.is(Expression::Kind::lexval)) {
                    named.insert(rule.body[part.occurrence - 1]);
                }
            });
        }

        std::map<SymbolId, std::set<std::string>> taken;
        std::map<SymbolId, std::size_t> count = {{rule.head, 1}};
        for (std::size_t i = 0; i < rule.body.size(); ++i) {
            taken[rule.body[i]].insert(production.subscripts[i]);
            ++count[rule.body[i]];
        }

        std::map<SymbolId, std::size_t> last_number;
        for (std::size_t i = 0; i < rule.body.size(); ++i) {
            const SymbolId symbol = rule.body[i];
            const bool needs_name =
                !definition_.grammar.is_terminal(symbol) || named.contains(symbol);

            while (needs_name && count[symbol] > 1 && production.subscripts[i].empty()) {
                const std::string number = std::to_string(++last_number[symbol]);
                production.subscripts[i] = taken[symbol].contains(number) ? "" : number;
            }
        }
    }

    /// Notes mix a scheme's productions with a definition's. A block at the end that sets an
    /// inherited attribute cannot run there, so if the production has no other, its rules are
    /// placed for it.
    void place_final_blocks() {
        std::vector<RuleId> placed;

        for (const RuleId id : definition_.grammar.user_rules()) {
            Production& production = definition_.productions[id];
            const std::size_t length = definition_.grammar.rule(id).body.size();
            const auto is_inner = [length](const WrittenAction& action) {
                return action.position < length;
            };
            const auto is_late = [&](const SemanticRule& rule) {
                return rule.position == length &&
                       std::ranges::any_of(rule.writes, [&](VariableId variable) {
                           return !production.is_local(variable) &&
                                  production.occurrence_of(variable) != head_occurrence;
                       });
            };

            const auto late = std::ranges::find_if(production.rules, is_late);
            if (late != production.rules.end() &&
                std::ranges::none_of(plain_.rules[id].actions, is_inner)) {
                diagnostics_.note(late->location(), "this rule sets an inherited attribute, so it "
                                                    "runs before its symbol, as in a definition");
                group_sequential_rules(production);
                placed.push_back(id);
            }
        }

        if (!placed.empty()) {
            number_variables(definition_);
        }
        for (const RuleId id : placed) {
            place_rules(definition_, id, definition_.productions[id]);
        }
    }

    void order_rules() {
        std::ranges::for_each(definition_.productions, group_sequential_rules);
        number_variables(definition_);

        for (const RuleId id : definition_.grammar.user_rules()) {
            std::uint32_t count = 0;
            for (SemanticRule& rule : definition_.productions[id].rules) {
                rule.written_number = count++;
            }
            place_rules(definition_, id, definition_.productions[id]);
        }
        check_order(definition_, diagnostics_);
    }

    Diagnostics& diagnostics_;
    PlainGrammar plain_;
    Definition definition_;
    DefaultRules defaults_;
};

} // namespace

bool is_definition_file(std::string_view path) {
    return has_ending(path, ".sdd") || has_ending(path, ".sdt");
}

Definition read_definition(const Source& source, Diagnostics& diagnostics) {
    return DefinitionReader(source, diagnostics).read();
}

Grammar read_grammar_of_definition(const Source& source, Diagnostics& diagnostics) {
    return read_with_actions(source, diagnostics).grammar;
}

Definition definition_without_rules(Grammar grammar) {
    Definition definition{std::move(grammar)};
    definition.attributes =
        IndexVector<SymbolId, std::vector<Attribute>>(definition.grammar.symbol_count());
    for (const RuleId id : definition.grammar.rules()) {
        definition.productions.add(
            {std::vector<std::string>(definition.grammar.rule(id).body.size())});
    }
    number_variables(definition);
    return definition;
}

} // namespace sdtc::sdd
