// Builds the JSON of the grammar commands. Scripts rely on its keys, so they must not change.
#include "sdtc/report/grammar/grammar_json.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/json.hpp"
#include "sdtc/report/grammar/analysis_view.hpp"
#include "sdtc/report/grammar/explanation_view.hpp"
#include "sdtc/report/grammar/wording.hpp"

namespace sdtc::report {
namespace {

/// Scripts know the end of the input as "$" in every notation.
std::string key_of(const Grammar& grammar, SymbolId symbol) {
    return symbol == end_of_input ? "$" : grammar.name(symbol);
}

Json set_json(const Grammar& grammar, const TerminalSet& terminals) {
    std::vector<std::string> names = names_of(grammar, terminals);
    if (terminals.contains(end_of_input)) {
        names.back() = "$";
    }
    return names;
}

Json rule_texts(const Grammar& grammar, const std::vector<RuleId>& rules) {
    Json texts = Json::array();
    for (const RuleId rule : rules) {
        texts.push_back(grammar.rule_text(rule));
    }
    return texts;
}

Json rule_list(const Grammar& grammar, IndexRange<RuleId> rules) {
    Json list = Json::array();
    for (const RuleId id : rules) {
        list.push_back({{"number", id.value},
                        {"head", grammar.name(grammar.rule(id).head)},
                        {"body", names_of(grammar, grammar.rule(id).body)}});
    }
    return list;
}

Json recursions_json(const Grammar& grammar, const std::vector<Recursion>& recursions) {
    Json list = Json::array();
    for (const Recursion& recursion : recursions) {
        list.push_back({{"symbol", grammar.name(grammar.rule(recursion.rules.front()).head)},
                        {"kind", kind_name(recursion.kind)},
                        {"rules", rule_texts(grammar, recursion.rules)}});
    }
    return list;
}

/// An object with a key for each nonterminal.
template <typename ValueOf>
Json by_nonterminal(const Grammar& grammar, ValueOf value_of) {
    Json object = Json::object();
    for (const SymbolId symbol : grammar.nonterminals()) {
        add_key(object, grammar.name(symbol), value_of(symbol));
    }
    return object;
}

void add_llk(Json& json, const Grammar& grammar, const LlkAnalysis& llk) {
    const auto words_by_nonterminal = [&grammar](const IndexVector<SymbolId, WordSet>& sets) {
        return by_nonterminal(grammar,
                              [&](SymbolId symbol) { return word_texts(grammar, sets[symbol]); });
    };

    json["k"] = llk.k;
    json["first_k"] = words_by_nonterminal(llk.first);
    json["follow_k"] = words_by_nonterminal(llk.follow);
    json["llk"] = !llk.conflict;
    json["strong_llk"] = !llk.strong_conflict;
}

Json lr_counts_json(LrMethod method, const LrTable& table) {
    return {{"method", method_title(method)},
            {"states", table.state_count()},
            {"shift_reduce", table.shift_reduce_count()},
            {"reduce_reduce", table.reduce_reduce_count()},
            {"resolved_by_precedence", table.resolutions.size()}};
}

Json conflict_json(const LrView& view, const Conflict& conflict) {
    return {{"state", view.name(conflict.state)},
            {"terminal", key_of(view.grammar(), conflict.terminal)},
            {"shift", conflict.has_shift},
            {"reduce", rule_texts(view.grammar(), conflict.rules)}};
}

Json explanation_json(const LrView& view, const Explanation& explanation) {
    constexpr const char* causes[] = {"ambiguity", "lookahead", "merging", "follow"};
    const Grammar& grammar = view.grammar();

    Json json = conflict_json(view, explanation.conflict);
    json["cause"] = causes[static_cast<std::size_t>(explanation.cause)];
    if (!explanation.sentence.empty()) {
        json["sentence"] = example_text(grammar, explanation.sentence);
    }
    for (const Explanation::Example& example : explanation.examples) {
        json["examples"].push_back(
            {{"action", example.rule.exists() ? grammar.rule_text(example.rule) : "shift"},
             {"symbols", example_text(grammar, example.tree.frontier())},
             {"derivation", derivation_lines(grammar, example.tree)}});
    }
    return json;
}

Json state_json(const LrView& view, StateId state) {
    const Grammar& grammar = view.grammar();
    const LrAutomaton& automaton = view.table().automaton;

    Json kernel = Json::array();
    for (const ItemId item : automaton.states[state].kernel) {
        kernel.push_back(item_text(grammar, automaton.items, item));
    }

    Json actions = Json::object();
    for (const SymbolId terminal : shown_terminals(grammar)) {
        if (std::string cell = view.cell(state, terminal); !cell.empty()) {
            add_key(actions, key_of(grammar, terminal), std::move(cell));
        }
    }

    Json gotos = Json::object();
    for (const auto [symbol, target] : automaton.states[state].gotos) {
        add_key(gotos, grammar.name(symbol), view.name(target));
    }
    return {{"state", view.name(state)}, {"kernel", kernel}, {"action", actions}, {"goto", gotos}};
}

/// A flat list, since a tree may be too deep for a reader of JSON. The root is node 0.
Json tree_json(const Grammar& grammar, const kit::ParseTree& tree, const SourceFile& input) {
    const std::vector<SymbolId> symbols = node_symbols(grammar, tree);

    Json nodes = Json::array();
    for (std::vector<std::size_t> queue{tree.size() - 1}; nodes.size() < queue.size();) {
        const std::size_t index = queue[nodes.size()];
        const kit::TreeNode& node = tree[index];

        Json json{{"symbol", grammar.name(symbols[index])}};
        if (node.is_leaf()) {
            json["text"] = input.text().substr(node.offset, node.length);
        } else {
            json["children"] = Json::array();
            for (std::size_t child = 0; child < node.length; ++child) {
                json["children"].push_back(queue.size());
                queue.push_back(node.offset + child);
            }
        }
        nodes.push_back(std::move(json));
    }
    return nodes;
}

Json trace_json(const Table& trace) {
    Json steps = Json::array();
    for (const std::vector<std::string>& row : trace.rows) {
        const std::size_t stack = row.size() - 3;
        steps.push_back({{"stack", row[stack]}, {"input", row[stack + 1]}, {"action", row.back()}});
        if (stack > 0) {
            steps.back()["states"] = row.front();
        }
    }
    return steps;
}

Json item_sets_json(const Grammar& grammar, const Parse& parse) {
    const Table table = trace_table(grammar, parse);

    Json items = Json::array();
    for (const EarleyItem& item : parse.earley->items) {
        const std::vector<std::string>& row = table.rows[items.size()];
        items.push_back(
            {{"set", item.set}, {"item", row[1]}, {"origin", item.origin}, {"action", row.back()}});
    }
    return items;
}

} // namespace

std::string analysis_json(const Grammar& grammar, const GrammarAnalysis& analysis) {
    const GrammarSets& sets = analysis.ll1.sets();
    const GrammarClasses& classes = analysis.classes;
    const GrammarFaults& faults = analysis.faults;

    std::vector<SymbolId> terminals = shown_terminals(grammar);
    terminals.pop_back();

    Json json{{"start", grammar.name(grammar.start())},
              {"nonterminals", Json::array()},
              {"terminals", names_of(grammar, terminals)},
              {"nullable", Json::array()}};
    for (const SymbolId symbol : grammar.nonterminals()) {
        json["nonterminals"].push_back(grammar.name(symbol));
        if (sets.is_nullable(symbol)) {
            json["nullable"].push_back(grammar.name(symbol));
        }
    }

    json["first"] = by_nonterminal(grammar, [&](SymbolId symbol) {
        Json first = set_json(grammar, sets.first(symbol));
        if (sets.is_nullable(symbol)) {
            first.push_back("ε");
        }
        return first;
    });
    json["follow"] = by_nonterminal(
        grammar, [&](SymbolId symbol) { return set_json(grammar, sets.follow(symbol)); });

    json["rules"] = rule_list(grammar, grammar.user_rules());
    for (const RuleId rule : grammar.user_rules()) {
        json["rules"][rule.value - 1]["guide"] = set_json(grammar, analysis.ll1.guide(rule));
    }

    json["classes"] = {{"ll1", !classes.ll1},
                       {"lr0", !classes.of(LrMethod::lr0)},
                       {"slr", !classes.of(LrMethod::slr)},
                       {"lalr", !classes.of(LrMethod::lalr)},
                       {"lr1", !classes.of(LrMethod::lr1)}};
    json["empty_language"] = faults.is_language_empty;
    json["unproductive"] = names_of(grammar, faults.unproductive);
    json["unreachable"] = names_of(grammar, faults.unreachable);
    json["stranded"] = names_of(grammar, faults.stranded);
    json["cycles"] = recursions_json(grammar, faults.cycles);
    json["left_recursion"] = recursions_json(grammar, faults.left_recursions);

    if (analysis.llk) {
        add_llk(json, grammar, *analysis.llk);
    }
    return json_text(json);
}

std::string rules_json(const Grammar& grammar, const std::vector<std::string>& lines) {
    return json_text({{"start", grammar.name(grammar.start())},
                      {"rules", rule_list(grammar, grammar.user_rules())},
                      {"text", join(lines, "\n") + "\n"}});
}

std::string ll1_json(const Grammar& grammar, const Ll1Table& table, bool is_summary) {
    Json json{
        {"method", "LL(1)"}, {"ll1", table.conflicts().empty()}, {"conflicts", Json::array()}};
    for (const Ll1Conflict& conflict : table.conflicts()) {
        json["conflicts"].push_back({{"nonterminal", grammar.name(conflict.nonterminal)},
                                     {"terminal", key_of(grammar, conflict.terminal)},
                                     {"rules", rule_texts(grammar, conflict.rules)}});
    }

    if (!is_summary) {
        json["table"] = by_nonterminal(grammar, [&](SymbolId nonterminal) {
            Json row = Json::object();
            for (const SymbolId terminal : shown_terminals(grammar)) {
                if (table.choice(nonterminal, terminal).exists()) {
                    add_key(row, key_of(grammar, terminal),
                            rule_texts(grammar, table.rules(nonterminal, terminal)));
                }
            }
            return row;
        });
    }
    return json_text(json);
}

std::string lr_summary_json(LrMethod method, const LrTable& table) {
    return json_text(lr_counts_json(method, table));
}

std::string lr_json(const LrView& view, const LrParts& parts) {
    Json json = lr_counts_json(view.construction().method, view.table());

    Json conflicts = Json::array();
    for (const Conflict& conflict : parts.conflicts) {
        conflicts.push_back(conflicts.size() < parts.explanations.size()
                                ? explanation_json(view, parts.explanations[conflicts.size()])
                                : conflict_json(view, conflict));
    }
    json["conflicts"] = std::move(conflicts);

    if (!parts.states.empty()) {
        json["rules"] = rule_list(view.grammar(), view.grammar().rules());
    }
    if (!parts.working.empty()) {
        json["steps"] = tables_json(parts.working);
    }
    for (const StateId state : parts.states) {
        json["table"].push_back(state_json(view, state));
    }
    return json_text(json);
}

std::string parse_json(const Grammar& grammar, const Parse& parse, const ParseParts& parts,
                       const std::vector<Diagnostic>& diagnostics) {
    Json json{{"accepted", parse.is_accepted}, {"errors", Json::array()}};
    for (const Diagnostic& diagnostic : diagnostics) {
        if (diagnostic.severity == Severity::error && diagnostic.location.source == parse.input) {
            json["errors"].push_back(
                {{"line", parse.input->line_of(diagnostic.location.offset)},
                 {"column", parse.input->column_of(diagnostic.location.offset)},
                 {"message", diagnostic.message}});
        }
    }

    if (parse.earley) {
        const TreeCount& count = parse.earley->tree_count;
        json["method"] = "earley";
        json["tree_count"] = count.is_exact() ? Json(count.value) : Json();
        json["infinitely_many_trees"] = count.is_infinite;
    }
    if (parts.trace) {
        json["trace"] =
            parse.earley ? item_sets_json(grammar, parse) : trace_json(trace_table(grammar, parse));
    }

    const auto add_tree = [&](const std::string& prefix, const kit::ParseTree& tree) {
        if (parts.tree && !tree.empty()) {
            json[prefix + "tree"] = tree_json(grammar, tree, *parse.input);
        }
        if (parts.derivation && !tree.empty()) {
            json[prefix + "derivation"] = derivation_forms(grammar, tree, *parts.derivation);
        }
    };
    add_tree("", parse.tree);
    if (parse.earley) {
        add_tree("second_", parse.earley->second_tree);
    }
    return json_text(json);
}

} // namespace sdtc::report
