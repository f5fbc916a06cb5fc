// `sdtc table`: builds an LL(1) or LR table, and shows it with its construction and its conflicts.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/input/state_limit.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/line_breaks.hpp"
#include "sdtc/report/grammar/analysis_view.hpp"
#include "sdtc/report/grammar/explanation_view.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"
#include "sdtc/report/grammar/wording.hpp"
#include "sdtc/report/grammar/working_view.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

using report::append;
using report::Document;
using report::LrView;

/// For a table with more rows than this, output to a terminal is only the summary.
constexpr std::size_t most_rows_on_terminal = 200;

class TableCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.choice("--method", method_, {"ll1", "lr0", "slr", "lalr", "lr1", "ielr"},
                       "The kind of table");
        options.choice("--construction", construction_, constructions_,
                       "How to find LALR(1) lookaheads; by default deremer-pennello");
        options.flag("--summary", is_summary_, "Show only the numbers of states and conflicts");
        options.flag("--steps", shows_steps_, "Show the working too, step by step");
        options.flag("--explain", explains_, "Give an example and a cause for each conflict");
        options.text("--state", state_, "Show only this state");
        options.flag("--full", is_full_, "Show the whole table, even a huge one on a terminal");
        limit_.declare(options);
        notation_.declare(options);
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        const std::optional<LrMethod> method = lr_method_named(method_);
        if (!construction_.empty() && method != LrMethod::lalr) {
            throw UsageError("--construction is for --method lalr");
        }
        if (state_ && !method) {
            throw UsageError("an LL(1) table has no states");
        }

        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method(method_));
        if (!productive_symbols(grammar).contains(grammar.start())) {
            diagnostics.warning(grammar.symbol(grammar.start()).location,
                                "the start symbol derives nothing, so the language is empty");
        }
        if (!method) {
            show_ll1(grammar, Ll1Table(grammar));
            return Status::done;
        }

        const LrTable table = show_lr(grammar, *method);
        const std::optional<Diagnostic> error = broken_expectation(grammar, table);
        if (error && method == LrMethod::lalr) {
            diagnostics.add(*error);
            return Status::wrong_input;
        }
        return Status::done;
    }

private:
    bool is_too_long(std::size_t rows) const {
        return rows > most_rows_on_terminal && output_is_terminal() && !is_full_;
    }

    void show_ll1(const Grammar& grammar, const Ll1Table& table) const {
        const auto document = [&] {
            const bool is_wide = grammar.terminal_count() > report::max_grid_columns;

            Document parts;
            if (shows_steps_) {
                parts.emplace_back(report::sets_table(grammar, table.sets()));
            }
            if (shows_steps_ || (is_wide && !is_summary_ && !is_too_long(grammar.rule_count()))) {
                parts.emplace_back(report::guide_table(grammar, table));
            } else if (is_wide && !is_summary_) {
                parts.emplace_back(report::Paragraph{"The table is left out; --full shows it."});
            }
            if (!is_wide && !is_summary_) {
                parts.emplace_back(report::ll1_grid(grammar, table));
            }
            append(parts, report::ll1_summary(grammar, table, explains_));
            return parts;
        };
        format_.print({document, [&] {
                           return report::ll1_json(grammar, table, is_summary_);
                       }});
    }

    LrConstruction construct(const Grammar& grammar, LrMethod method) const {
        LrOptions options{.method = method, .budget = limit_.budget()};
        if (!construction_.empty()) {
            options.construction = static_cast<LalrConstruction>(
                std::ranges::find(constructions_, construction_) - constructions_.begin());
        }
        return construct_lr(grammar, options);
    }

    LrTable show_lr(const Grammar& grammar, LrMethod method) const {
        LrConstruction construction = construct(grammar, method);

        if (is_summary_ && !shows_steps_ && !explains_ && !state_) {
            LrTable table = make_lr_table(grammar, std::move(construction.automaton));
            format_.print({[&] { return Document{report::lr_counts(method, table)}; },
                           [&] {
                               return report::lr_summary_json(method, table);
                           }});
            return table;
        }

        LrTable table = make_lr_table(grammar, construction.automaton);
        const LrView view(grammar, construction, table);
        const report::LrParts parts = choose_parts(view);
        format_.print({[&] { return document(view, parts); },
                       [&] { return report::lr_json(view, parts); },
                       [&] {
                           return graph(view, parts);
                       }});
        return table;
    }

    report::LrParts choose_parts(const LrView& view) const {
        const std::size_t state_count = view.table().state_count();

        // With --explain a huge table is left out even in a file, where it would bury the
        // explanations.
        const bool shows_all = !is_summary_ && !(format_.is("text") && is_too_long(state_count)) &&
                               !(explains_ && state_count > most_rows_on_terminal && !is_full_);

        report::LrParts parts;
        for (const StateId state : view.table().automaton.states.ids()) {
            if (state_ ? view.name(state) == *state_ || "I" + view.name(state) == *state_
                       : shows_all) {
                parts.states.push_back(state);
            }
        }
        if (state_ && parts.states.empty()) {
            throw UsageError(fmt::format("there is no state {}; the table has {}", quote(*state_),
                                         count_of(state_count, "state")));
        }

        for (const Conflict& conflict : view.table().conflicts) {
            if (!state_ || conflict.state == parts.states.front()) {
                parts.conflicts.push_back(conflict);
            }
        }
        if (explains_) {
            parts.explanations = explain_conflicts(view.grammar(), view.construction(),
                                                   view.table(), parts.conflicts);
        }
        if (shows_steps_) {
            parts.working = report::working_document(view.grammar(), view.construction());
        }
        if (shows_steps_ && state_count < view.construction().automaton.states.size()) {
            parts.working.emplace_back(report::Paragraph{
                "Precedence leaves some of these states unreachable. The table drops them, and "
                "closes the gaps in its numbers."});
        }
        return parts;
    }

    Document document(const LrView& view, const report::LrParts& parts) const {
        Document document = parts.working;
        if (state_) {
            append(document, view.state_document(parts.states.front(), true));
        } else if (!parts.states.empty()) {
            document.insert(document.begin(),
                            report::rule_table(view.grammar(), view.grammar().rules()));
            append(document, view.document());
        }

        if (explains_) {
            append(document,
                   report::explanations_document(view, parts.explanations, parts.conflicts.size()));
        } else if (!state_ && !parts.conflicts.empty() && !is_too_long(parts.conflicts.size())) {
            document.emplace_back(view.conflict_table());
        }

        document.emplace_back(report::lr_counts(view.construction().method, view.table()));
        if (parts.states.empty() && !is_summary_) {
            document.emplace_back(report::Paragraph{
                "The table is left out; --state N shows one state, and --full all of them."});
        }
        if (explains_ && format_.is("text")) {
            return report::with_lines_broken(std::move(document), report::explanation_width);
        }
        return document;
    }

    report::Graph graph(const LrView& view, const report::LrParts& parts) const {
        const auto* equations = std::get_if<LookaheadEquations>(&view.construction().working);
        if (shows_steps_ && equations != nullptr) {
            return report::dependency_graph(view.grammar(), *equations);
        }
        return explains_ ? report::explanations_graph(view, parts.explanations) : view.graph();
    }

    /// In the order of LalrConstruction.
    const std::vector<std::string> constructions_{"merge", "incremental", "propagate", "symbolic",
                                                  "deremer-pennello"};

    std::string path_;
    std::string method_ = "lalr";
    std::string construction_;
    std::optional<std::string> state_;
    bool is_summary_ = false;
    bool shows_steps_ = false;
    bool explains_ = false;
    bool is_full_ = false;
    StateLimit limit_;
    NotationOptions notation_;
    FormatOption format_;
};

} // namespace

CommandEntry table_entry() {
    return {"table", "Build an LL or LR parsing table, and explain its conflicts",
            "sdtc table samples/grammars/dangling_else.txt --explain", make_command<TableCommand>};
}

} // namespace sdtc::cli
