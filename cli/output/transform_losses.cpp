// Compares a grammar with its transformed version, for what is lost on the way.
#include "sdtc/cli/output/transform_losses.hpp"

#include "sdtc/frontend/grammar/faults.hpp"
#include "sdtc/frontend/grammar/sets.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lr_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace sdtc::cli {
namespace {

constexpr std::size_t most_hidden_prefixes_named = 5;

Location whole_file(const Grammar& grammar) {
    return Location(grammar.settings().source);
}

bool has_precedence(const Grammar& grammar) {
    for (const SymbolId terminal : grammar.terminals()) {
        if (grammar.symbol(terminal).precedence.level != 0) {
            return true;
        }
    }
    return false;
}

bool has_before(const Grammar& grammar) {
    for (const RuleId rule : grammar.user_rules()) {
        if (!grammar.rule(rule).only_before.empty()) {
            return true;
        }
    }
    return false;
}

bool expects_conflicts(const Grammar& grammar) {
    return grammar.settings().expected_shift_reduce || grammar.settings().expected_reduce_reduce;
}

std::vector<std::string> parts_left_out(const Grammar& grammar) {
    GrammarSettings settings = grammar.settings();
    if (grammar.dialect() != Dialect::yacc) {
        return settings.ignored_parts;
    }

    std::set<SymbolId> used;
    for (const RuleId rule : grammar.rules()) {
        used.insert(grammar.rule(rule).body.begin(), grammar.rule(rule).body.end());
    }
    for (const SymbolId terminal : grammar.terminals()) {
        const Symbol& symbol = grammar.symbol(terminal);
        if (!symbol.alias.empty() && symbol.name.find_first_of("'\"") != 0) {
            settings.ignore("aliases");
        }
        if (!used.contains(terminal) && symbol.precedence.level == 0) {
            settings.ignore("unused tokens");
        }
    }
    return settings.ignored_parts;
}

void warn_of_end_marker(const Grammar& grammar, Diagnostics& diagnostics) {
    if (grammar.symbol(end_of_input).precedence.level != 0) {
        diagnostics.warning(whole_file(grammar),
                            "in a plain grammar the end of the input cannot have a precedence, so "
                            "that goes to an ordinary terminal");
    }

    for (const RuleId id : grammar.user_rules()) {
        if (std::ranges::count(grammar.rule(id).body, end_of_input) > 0) {
            diagnostics.warning(grammar.rule(id).location,
                                "a plain grammar's rule cannot hold the end of the input, so there "
                                "it becomes an ordinary terminal");
            return;
        }
    }
}

/// A rule is the same in both grammars if it reads the same, and has the same %before.
using RuleKey = std::pair<std::string, std::vector<SymbolId>>;

RuleKey key_of(const Grammar& grammar, RuleId rule) {
    return {grammar.rule_text(rule), grammar.rule(rule).only_before};
}

/// The nonterminals whose bodies the removal of left recursion may copy into other rules.
SymbolSet substituted_symbols(const Grammar& grammar) {
    const std::vector<Recursion> recursions = find_left_recursions(grammar);
    SymbolSet symbols =
        recursions.empty() ? SymbolSet(grammar.symbol_count()) : nullable_symbols(grammar);
    for (const Recursion& recursion : recursions) {
        for (const RuleId rule : recursion.rules) {
            symbols.insert(grammar.rule(rule).head);
        }
    }
    return symbols;
}

void warn_of_lost_before(const Grammar& original, const Grammar& result, Diagnostics& diagnostics) {
    std::set<RuleKey> kept;
    for (const RuleId rule : result.user_rules()) {
        kept.insert(key_of(result, rule));
    }

    // Left factoring alone copies no body, and leaves the recursion.
    const SymbolSet substituted = find_left_recursions(result).empty()
                                      ? substituted_symbols(original)
                                      : SymbolSet(original.symbol_count());

    for (const RuleId id : original.user_rules()) {
        const Rule& rule = original.rule(id);
        if (rule.only_before.empty()) {
            continue;
        }
        if (!kept.contains(key_of(original, id))) {
            diagnostics.warning(rule.location,
                                "this rule does not stay as it is, so its %before is left out");
        } else if (substituted.contains(rule.head)) {
            diagnostics.warning(rule.location, "this rule keeps its %before, but a new rule that "
                                               "has this body substituted into it does not");
        }
    }
}

/// Two bodies of one nonterminal that can both begin with the terminal.
struct SharedBeginning {
    std::array<RuleId, 2> rules;
    SymbolId terminal;
};

std::optional<SharedBeginning> find_shared_beginning(const Grammar& grammar,
                                                     const GrammarSets& sets, SymbolId head) {
    std::map<SymbolId, RuleId> rule_for;
    for (const RuleId rule : grammar.rules_of(head)) {
        for (const SymbolId terminal : sets.first(grammar.rule(rule).body)) {
            if (const auto [earlier, is_new] = rule_for.emplace(terminal, rule); !is_new) {
                return SharedBeginning{{earlier->second, rule}, terminal};
            }
        }
    }
    return std::nullopt;
}

void note_hidden_prefix(const Grammar& grammar, const SharedBeginning& shared,
                        Diagnostics& diagnostics) {
    std::vector<std::string> hiders;
    for (const RuleId rule : shared.rules) {
        if (const SymbolId first = grammar.rule(rule).body.front(); !grammar.is_terminal(first)) {
            hiders.push_back(grammar.name(first));
        }
    }

    const auto [first, second] = shared.rules;
    diagnostics
        .note(grammar.rule(second).location,
              fmt::format("a common prefix is still hidden behind {}: {} and {} can both begin "
                          "with {}",
                          list_in_words(hiders, "and"), grammar.rule_text(first),
                          grammar.rule_text(second), grammar.name(shared.terminal)))
        .note(fmt::format("to bring it out, put the bodies of {} in place there, and factor again",
                          list_in_words(hiders, "and")));
}

} // namespace

void remark_on_plain_notation(const Grammar& original, const Grammar& result,
                              Diagnostics& diagnostics) {
    if (const std::vector<std::string> parts = parts_left_out(original); !parts.empty()) {
        diagnostics.note(whole_file(original), "only the grammar is written, without the file's " +
                                                   list_in_words(parts, "and"));
    }
    warn_of_end_marker(original, diagnostics);

    const bool is_yacc = original.dialect() == Dialect::yacc;
    if (expects_conflicts(original) && (is_yacc || !expects_conflicts(result))) {
        diagnostics.warning(
            whole_file(original),
            fmt::format("%expect is left out, since {} may have another number of conflicts",
                        is_yacc ? "a plain grammar" : "the new grammar"));
    }
}

void remark_on_new_rules(const Grammar& original, const Grammar& result, Diagnostics& diagnostics) {
    if (has_precedence(original)) {
        diagnostics.warning(whole_file(original),
                            "precedence is left out, since it does not carry over to new rules");
    }
    if (has_before(original)) {
        warn_of_lost_before(original, result, diagnostics);
    }
}

void remark_on_hidden_prefixes(const Grammar& factored, Diagnostics& diagnostics) {
    // The bodies of a left-recursive nonterminal begin alike too, but no factoring cures that.
    SymbolSet recursive(factored.symbol_count());
    for (const Recursion& recursion : find_left_recursions(factored)) {
        for (const RuleId rule : recursion.rules) {
            recursive.insert(factored.rule(rule).head);
        }
    }

    const GrammarSets sets(factored);
    std::size_t count = 0;
    for (const SymbolId head : factored.nonterminals()) {
        const auto shared = find_shared_beginning(factored, sets, head);
        if (shared && !recursive.contains(head) && ++count <= most_hidden_prefixes_named) {
            note_hidden_prefix(factored, *shared, diagnostics);
        }
    }

    if (count > most_hidden_prefixes_named) {
        diagnostics.note(whole_file(factored),
                         fmt::format("{} nonterminals have a hidden common prefix, and only {} are "
                                     "named; 'sdtc table --method ll1' lists every conflict",
                                     count, most_hidden_prefixes_named));
    }
}

void remark_on_order_of_rules(const Grammar& grammar, Diagnostics& diagnostics) {
    const auto head_of = [&](RuleId rule) {
        return grammar.rule(rule).head;
    };

    bool keeps_order = true;
    for (const RuleId rule : grammar.user_rules()) {
        keeps_order = keeps_order && head_of(RuleId(rule.value - 1)) <= head_of(rule);
    }
    if (keeps_order) {
        return;
    }

    std::vector<Conflict> conflicts;
    try {
        conflicts = build_lalr_table(grammar).conflicts;
    } catch (const InputError&) {
        return; // A grammar that has no table has no winners to change.
    }

    for (const Conflict& conflict : conflicts) {
        const RuleId winner = *std::ranges::min_element(conflict.rules, {}, head_of);
        if (!conflict.has_shift && winner != conflict.rules.front()) {
            diagnostics.warning(
                grammar.rule(winner).location,
                fmt::format("the rules of a nonterminal are written together, so {} now wins its "
                            "reduce/reduce conflict with {}",
                            grammar.rule_text(winner), grammar.rule_text(conflict.rules.front())));
            return;
        }
    }
}

} // namespace sdtc::cli
