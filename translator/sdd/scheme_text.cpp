// Writes the directives, and then each production with its actions among the symbols of its body.
#include "sdtc/translator/sdd/scheme_text.hpp"

#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"
#include "sdtc/translator/sdd/rule_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sdtc::sdd {
namespace {

constexpr std::size_t line_width = 100;

class SchemeWriter {
public:
    SchemeWriter(const Definition& definition, bool places_actions)
        : definition_(definition), grammar_(definition.grammar), places_actions_(places_actions),
          spelling_(grammar_, WritePrecedence::yes), lines_(spelling_.directives()) {}

    std::vector<std::string> write() && {
        write_directives();
        if (!lines_.empty()) {
            lines_.emplace_back();
        }
        for (const RuleId id : grammar_.user_rules()) {
            write_production(id);
        }
        return std::move(lines_);
    }

private:
    /// Writes the words after `opening`, and repeats that on a new line whenever one is full.
    void write_list(const std::string& opening, const std::vector<std::string>& words) {
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (i == 0 || lines_.back().size() + words[i].size() >= line_width) {
                lines_.push_back(opening);
            }
            lines_.back() += ' ' + words[i];
        }
    }

    void write_directives() {
        std::set<std::string> subscripted_tokens;
        for (const RuleId id : grammar_.user_rules()) {
            for (std::size_t i = 0; i < grammar_.rule(id).body.size(); ++i) {
                const SymbolId symbol = grammar_.rule(id).body[i];
                if (grammar_.is_terminal(symbol) && !grammar_.symbol(symbol).pattern &&
                    !definition_.productions[id].subscripts[i].empty()) {
                    subscripted_tokens.insert(spelling_.of(symbol));
                }
            }
        }
        write_list("%token", {subscripted_tokens.begin(), subscripted_tokens.end()});

        if (const std::optional<std::size_t> count = grammar_.settings().expected_shift_reduce) {
            lines_.push_back(fmt::format("%expect {}", *count));
        }
        if (const std::optional<std::size_t> count = grammar_.settings().expected_reduce_reduce) {
            lines_.push_back(fmt::format("%expect-rr {}", *count));
        }

        if (definition_.division != Division::unsettled) {
            lines_.emplace_back(definition_.division == Division::real ? "%division real"
                                                                       : "%division integer");
        }

        if (definition_.has_all_instructions) {
            lines_.emplace_back("%instructions all");
        }

        std::map<Function::Kind, std::vector<std::string>> functions;
        for (const Function& function : definition_.functions) {
            functions[function.kind].push_back(function.name);
        }
        write_list("%term", functions[Function::Kind::term]);
        write_list("%host", functions[Function::Kind::host]);

        std::map<std::string, std::vector<std::string>> names_by_type;
        for (const auto& [name, type] : definition_.types) {
            names_by_type[type].push_back(name);
        }
        for (const auto& [type, names] : names_by_type) {
            write_list("%attribute " + type, names);
        }

        for (const Global& global : definition_.globals) {
            lines_.push_back(fmt::format("%global {} = {}", global.name,
                                         expression_text(definition_, {}, global.initial_value)));
        }
    }

    std::string symbol_text(RuleId id, OccurrenceId occurrence) const {
        if (!definition_.productions[id].subscripts[occurrence - 1].empty()) {
            return definition_.occurrence_name(id, occurrence);
        }
        return spelling_.of(definition_.symbol_at(id, occurrence));
    }

    void write_production(RuleId id) {
        const Rule& rule = grammar_.rule(id);
        const bool continues =
            id.value > 1 && grammar_.rule(RuleId(id.value - 1)).head == rule.head;

        margin_ = display_width(grammar_.name(rule.head)) + 3;
        lines_.push_back(continues ? std::string(margin_ - 1, ' ') + '|'
                                   : grammar_.name(rule.head) + " ->");
        if (rule.body.empty()) {
            add("ε", 0);
        }

        for (OccurrenceId position = 0; position < rule.body.size(); ++position) {
            write_action(id, position);
            add(symbol_text(id, position + 1), 0);
        }
        for (const std::string& word : spelling_.annotations(rule)) {
            add(word, 0);
        }
        write_action(id, rule.body.size());
    }

    /// The reader has sorted a definition's rules. What they do can depend on the order in which
    /// they were written, so they go back into that.
    std::vector<const SemanticRule*> rules_in_order(RuleId id) const {
        std::vector<const SemanticRule*> rules;
        for (const SemanticRule& rule : definition_.productions[id].rules) {
            rules.push_back(&rule);
        }
        if (!places_actions_) {
            std::ranges::stable_sort(rules, {}, &SemanticRule::written_number);
        }
        return rules;
    }

    /// X.a = count = e is one step. As two rules of a definition, its parts could be moved apart.
    std::string chained_text(RuleId id, const SemanticRule& rule) const {
        const Statement& first = rule.statements.front();
        std::string targets;

        for (const Statement& statement : rule.statements) {
            if (statement.kind != Statement::Kind::assignment ||
                statement.location.offset != first.location.offset) {
                return rule_text(definition_, id, rule);
            }
            targets += expression_text(definition_, id, statement.target) + " = ";
        }
        return targets + expression_text(definition_, id, first.value);
    }

    void write_action(RuleId id, std::size_t position) {
        std::vector<std::string> rules;
        for (const SemanticRule* each : rules_in_order(id)) {
            const SemanticRule& rule = *each;
            if ((places_actions_ ? rule.position : grammar_.rule(id).body.size()) == position) {
                rules.push_back(places_actions_ ? rule_text(definition_, id, rule)
                                                : chained_text(id, rule));
            }
        }
        if (rules.empty()) {
            return;
        }

        const std::string whole = "{ " + join(rules, "; ") + " }";
        if (!fits(whole) && display_width(lines_.back()) > margin_) {
            lines_.emplace_back(margin_, ' ');
        }
        for (std::size_t i = 0; i < rules.size(); ++i) {
            add((i == 0 ? "{ " : "") + rules[i] + (i + 1 == rules.size() ? " }" : ";"),
                i == 0 ? 0 : 2);
        }
    }

    bool fits(const std::string& text) const {
        return display_width(lines_.back()) + display_width(text) < line_width;
    }

    /// Appends `text` to the last line. Between the rules of an action, where `indent` is not 0, it
    /// starts a new line if the text does not fit.
    void add(const std::string& text, std::size_t indent) {
        if (indent > 0 && !fits(text)) {
            lines_.emplace_back(margin_ + indent, ' ');
        }
        lines_.back() += ' ' + text;
    }

    const Definition& definition_;
    const Grammar& grammar_;

    /// Otherwise all the rules stand at the end of the body.
    bool places_actions_;

    PlainSpelling spelling_;
    std::vector<std::string> lines_;
    std::size_t margin_ = 0;
};

} // namespace

std::vector<std::string> write_scheme(const Definition& definition) {
    if (const std::optional<Note> reason = why_not_one_pass(definition)) {
        throw InputError(reason->location, "there is no scheme for this: " + reason->message);
    }
    return SchemeWriter(definition, true).write();
}

std::vector<std::string> write_definition(const Definition& definition) {
    return SchemeWriter(definition, definition.is_scheme()).write();
}

} // namespace sdtc::sdd
