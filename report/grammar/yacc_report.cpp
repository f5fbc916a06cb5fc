// People and editors know their way around Bison's report, and courses teach from it. So this one
// has the same lines, with the same numbers. It is plain text, and not a Document.
#include "sdtc/report/grammar/yacc_report.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/line_breaks.hpp"
#include "sdtc/report/document/text.hpp"
#include "sdtc/report/grammar/explanation_view.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::report {
namespace {

/// The entries of a state that belong to it, from a list that is sorted by state.
template <typename Entry>
auto entries_of_state(const std::vector<Entry>& entries, StateId state) {
    return std::ranges::equal_range(entries, state, {}, &Entry::state);
}

/// What the two halves of the report share: the text so far, and how a rule is written.
class YaccReportText {
public:
    YaccReportText(const YaccFile& file, const YaccReportParts& parts)
        : file_(file), grammar_(file.grammar), parts_(parts) {}

    const std::string& tag(SymbolId id) const {
        static const std::string undefined = "$undefined";
        return id == yacc_undefined_token ? undefined : file_.symbols[id].tag;
    }

    /// A rule with the same head as the one before it begins with a bar.
    void add_rule(RuleId id, RuleId previous, std::optional<std::size_t> dot = {}) {
        const Rule& rule = grammar_.rule(id);
        const bool continues = previous.exists() && grammar_.rule(previous).head == rule.head;
        const std::string& head = tag(rule.head);
        const char* const dot_sign = parts_.is_unicode ? " •" : " .";

        text += fmt::format("  {:>3} {}", id.value,
                            continues ? std::string(head.size(), ' ') + "|" : head + ":");
        for (std::size_t i = 0; i < rule.body.size(); ++i) {
            text += (dot == i ? dot_sign : "") + (" " + tag(rule.body[i]));
        }
        if (rule.body.empty()) {
            text += parts_.is_unicode ? " ε" : " %empty";
        }
        text += dot == rule.body.size() ? dot_sign : "";
    }

    std::string text;

private:
    const YaccFile& file_;
    const Grammar& grammar_;
    const YaccReportParts& parts_;
};

class GrammarSections {
public:
    GrammarSections(const YaccFile& file, const YaccTable& table, YaccReportText& out)
        : file_(file), grammar_(file.grammar), table_(table), out_(out),
          on_right_(grammar_.symbol_count()) {
        for (const RuleId id : file.useful_rules()) {
            for (const SymbolId part : grammar_.rule(id).body) {
                if (on_right_[part].empty() || on_right_[part].back() != id) {
                    on_right_[part].push_back(id);
                }
            }
        }
    }

    void write() {
        add_useless_symbols();
        add_rules("Rules useless in grammar",
                  rules_between(file_.useful_rule_count, grammar_.rule_count()));
        add_rules("Rules useless in parser due to conflicts", table_.beaten_rules);
        add_conflict_counts();
        add_rules("Grammar", rules_between(0, file_.useful_rule_count));
        add_terminals();
        add_nonterminals();
    }

private:
    static std::vector<RuleId> rules_between(std::size_t first, std::size_t last) {
        std::vector<RuleId> rules;
        for (const RuleId id : IndexRange<RuleId>(first, last)) {
            rules.push_back(id);
        }
        return rules;
    }

    void add_section(std::string_view title, const std::string& lines) {
        if (!lines.empty()) {
            out_.text += fmt::format("{}\n\n{}\n\n", title, lines);
        }
    }

    void add_useless_symbols() {
        std::string lines;
        for (std::size_t id = file_.useful_symbol_count; id < grammar_.symbol_count(); ++id) {
            lines += fmt::format("    {}\n", out_.tag(SymbolId(id)));
        }
        add_section("Nonterminals useless in grammar", lines);

        TerminalSet used(grammar_.terminal_count());
        used.insert(yacc_error_token);
        used.insert(yacc_undefined_token);
        for (const RuleId id : grammar_.rules()) {
            if (file_.rules[id].has_prec) {
                used.insert(grammar_.rule(id).precedence_of);
            }
        }

        lines.clear();
        for (const SymbolId id : grammar_.terminals()) {
            if (!used.contains(id) && on_right_[id].empty()) {
                lines += fmt::format("    {}\n", out_.tag(id));
            }
        }
        add_section("Terminals unused in grammar", lines);
    }

    void add_rules(std::string_view title, const std::vector<RuleId>& rules) {
        if (rules.empty()) {
            return;
        }

        out_.text += fmt::format("{}\n", title);
        RuleId previous;
        for (const RuleId id : rules) {
            if (!previous.exists() || grammar_.rule(previous).head != grammar_.rule(id).head) {
                out_.text += '\n';
            }
            out_.add_rule(id, previous);
            out_.text += '\n';
            previous = id;
        }
        out_.text += "\n\n";
    }

    void add_conflict_counts() {
        const std::vector<Conflict>& conflicts = table_.table.conflicts;

        for (auto next = conflicts.begin(); next != conflicts.end();) {
            const StateId state = next->state;
            std::size_t with_shifts = 0;
            std::size_t with_rules = 0;
            for (; next != conflicts.end() && next->state == state; ++next) {
                with_shifts += next->has_shift ? 1U : 0U;
                with_rules += next->rules.size() - 1;
            }

            out_.text +=
                fmt::format("State {} conflicts: {}{}{}\n", state.value,
                            with_shifts > 0 ? fmt::format("{} shift/reduce", with_shifts) : "",
                            with_shifts > 0 && with_rules > 0 ? ", " : "",
                            with_rules > 0 ? fmt::format("{} reduce/reduce", with_rules) : "");
        }
        out_.text += conflicts.empty() ? "" : "\n\n";
    }

    std::string heading_of(SymbolId id, int number) const {
        const std::string_view type = file_.symbols[id].type;
        return fmt::format("    {}{} ({})", out_.tag(id),
                           type.empty() ? "" : fmt::format(" <{}>", type), number);
    }

    std::string numbers_of(const std::vector<RuleId>& rules) const {
        std::string numbers;
        for (const RuleId id : rules) {
            numbers += id.value < file_.useful_rule_count ? fmt::format(" {}", id.value) : "";
        }
        return numbers;
    }

    void add_terminals() {
        std::map<int, SymbolId> by_code;
        for (const SymbolId id : grammar_.terminals()) {
            if (id != yacc_undefined_token) {
                by_code[file_.symbols[id].code] = id;
            }
        }

        std::string lines;
        for (const auto& [code, id] : by_code) {
            lines += heading_of(id, code) + numbers_of(on_right_[id]) + "\n";
        }
        add_section("Terminals, with rules where they appear", lines);
    }

    void add_nonterminals() {
        out_.text += "Nonterminals, with rules where they appear\n\n";

        for (const SymbolId id :
             IndexRange<SymbolId>(grammar_.terminal_count(), file_.useful_symbol_count)) {
            out_.text +=
                fmt::format("{}\n        on left:{}\n", heading_of(id, static_cast<int>(id.value)),
                            numbers_of(grammar_.rules_of(id)));
            if (!on_right_[id].empty()) {
                out_.text += fmt::format("        on right:{}\n", numbers_of(on_right_[id]));
            }
        }
    }

    const YaccFile& file_;
    const Grammar& grammar_;
    const YaccTable& table_;
    YaccReportText& out_;
    IndexVector<SymbolId, std::vector<RuleId>> on_right_;
};

class StateSection {
public:
    StateSection(const YaccFile& file, const LrAutomaton& unresolved, const YaccTable& table,
                 StateId state, YaccReportText& out)
        : grammar_(file.grammar), table_(table.table), automaton_(table_.automaton), state_(state),
          has_lookaheads_(table.with_lookaheads.contains(state)),
          by_default_(table.defaults[state]), out_(out),
          reductions_(unresolved.states[table_.original_state[state]].reductions) {
        // Precedence takes lookaheads away. The losers of other conflicts are shown in brackets.
        for (const Resolution& resolution : entries_of_state(table_.resolutions, state)) {
            if (resolution.chosen != Action::Kind::reduce) {
                std::ranges::find(reductions_, resolution.rule, &Reduction::rule)
                    ->lookaheads.erase(resolution.terminal);
            }
        }
        if (state == automaton_.target(table_.accept_state, end_of_input)) {
            by_default_ = start_rule;
        }
    }

    void write(const YaccReportParts& parts) {
        out_.text += fmt::format("\n\nState {}\n\n", state_.value);
        add_items(parts);

        add_transitions(automaton_.shifts(state_), "shift, and go to state");
        for (const SymbolId token : table_.explicit_errors[state_]) {
            actions_.emplace_back(out_.tag(token), "error (nonassociative)");
        }
        end_actions();
        add_reductions();
        add_transitions(automaton_.states[state_].gotos, "go to state");

        if (parts.has_resolutions) {
            add_resolutions();
        }
    }

private:
    void add_items(const YaccReportParts& parts) {
        const Items& items = automaton_.items;
        const std::vector<ItemId>& kernel = automaton_.states[state_].kernel;
        std::vector<ItemId> shown = parts.has_closures ? items.closure(kernel) : kernel;
        std::ranges::sort(shown);

        RuleId previous;
        for (const ItemId item : shown) {
            out_.add_rule(items.rule(item), previous, items.dot(item));
            previous = items.rule(item);

            if (parts.has_lookaheads && has_lookaheads_ && !items.next_symbol(item).exists()) {
                std::vector<std::string> tags;
                for (const SymbolId token :
                     std::ranges::find(reductions_, previous, &Reduction::rule)->lookaheads) {
                    tags.push_back(out_.tag(token));
                }
                out_.text += fmt::format("  [{}]", join(tags, ", "));
            }
            out_.text += '\n';
        }
    }

    /// Writes the actions so far as one block, with its second column aligned.
    void end_actions() {
        std::size_t width = 0;
        for (const auto& [symbol, action] : actions_) {
            width = std::max(width, display_width(symbol));
        }

        out_.text += actions_.empty() ? "" : "\n";
        for (const auto& [symbol, action] : actions_) {
            out_.text.append("    ").append(symbol).append(width + 2 - display_width(symbol), ' ');
            out_.text.append(action).append("\n");
        }
        actions_.clear();
    }

    void add_transitions(const Transitions& transitions, std::string_view words) {
        for (const auto& [symbol, target] : transitions) {
            actions_.emplace_back(out_.tag(symbol), fmt::format("{} {}", words, target.value));
        }
        end_actions();
    }

    std::string reduction_text(RuleId rule) const {
        return rule == start_rule ? "accept"
                                  : fmt::format("reduce using rule {} ({})", rule.value,
                                                out_.tag(grammar_.rule(rule).head));
    }

    void add_reductions() {
        TerminalSet tokens(grammar_.terminal_count());
        for (const Reduction& reduction : reductions_) {
            if (has_lookaheads_) {
                tokens.insert_all(reduction.lookaheads);
            }
        }
        for (const SymbolId token : tokens) {
            add_reductions_on(token);
        }

        if (by_default_.exists()) {
            actions_.emplace_back("$default", reduction_text(by_default_));
        }
        end_actions();
    }

    /// The default is named for a token only if it has beaten another reduction there.
    void add_reductions_on(SymbolId token) {
        bool is_taken = automaton_.target(state_, token).exists() ||
                        std::ranges::count(table_.explicit_errors[state_], token) > 0;
        const auto count = std::ranges::count_if(reductions_, [token](const Reduction& reduction) {
            return reduction.lookaheads.contains(token);
        });

        for (const Reduction& reduction : reductions_) {
            if (reduction.lookaheads.contains(token) &&
                (is_taken || count > 1 || reduction.rule != by_default_)) {
                const std::string text = reduction_text(reduction.rule);
                actions_.emplace_back(out_.tag(token), is_taken ? "[" + text + "]" : text);
                is_taken = true;
            }
        }
    }

    void add_resolutions() {
        const auto resolutions = entries_of_state(table_.resolutions, state_);
        out_.text += resolutions.empty() ? "" : "\n";

        for (const auto& [state, terminal, rule, chosen] : resolutions) {
            const std::string& token = out_.tag(terminal);
            const std::string& of_rule = out_.tag(grammar_.rule(rule).precedence_of);
            const bool is_tie =
                grammar_.precedence(rule).level == grammar_.symbol(terminal).precedence.level;

            std::string outcome = fmt::format("an error (%nonassoc {})", token);
            if (chosen == Action::Kind::shift) {
                outcome = fmt::format("shift ({} {})", is_tie ? "%right" : of_rule + " <", token);
            } else if (chosen == Action::Kind::reduce) {
                outcome = is_tie ? fmt::format("reduce (%left {})", token)
                                 : fmt::format("reduce ({} < {})", token, of_rule);
            }
            out_.text += fmt::format("    Conflict between rule {} and token {} resolved as {}.\n",
                                     rule.value, token, outcome);
        }
    }

    const Grammar& grammar_;
    const LrTable& table_;
    const LrAutomaton& automaton_;
    StateId state_;
    bool has_lookaheads_;
    RuleId by_default_;
    YaccReportText& out_;

    std::vector<Reduction> reductions_;
    std::vector<std::pair<std::string, std::string>> actions_;
};

} // namespace

std::string conflict_explanations(const Grammar& grammar, const LrConstruction& construction,
                                  const LrTable& table) {
    const Document document = explanations_document(
        LrView(grammar, construction, table),
        explain_conflicts(grammar, construction, table, table.conflicts), table.conflicts.size());
    return to_text(with_lines_broken(document, explanation_width));
}

std::string yacc_report(const YaccFile& file, const LrConstruction& construction,
                        const YaccTable& table, const YaccReportParts& parts) {
    YaccReportText out(file, parts);
    GrammarSections(file, table, out).write();
    for (const StateId state : table.table.automaton.states.ids()) {
        StateSection(file, construction.automaton, table, state, out).write(parts);
    }

    // Indented, so that no line of it can be taken for the start of a state.
    if (!table.table.conflicts.empty()) {
        out.text += "\n\nConflicts, explained\n\n";
        for (const std::string& line :
             split_lines(conflict_explanations(file.grammar, construction, table.table))) {
            out.text += line.empty() ? "\n" : "    " + line + "\n";
        }
    }
    return std::move(out.text);
}

} // namespace sdtc::report
