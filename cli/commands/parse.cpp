// `sdtc parse`: parses a text by the chosen method, and shows the steps, the tree or a derivation.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/input/state_limit.hpp"
#include "sdtc/cli/input/text_input.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

using report::DerivationOrder;

class ParseCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        input_.declare(options);
        options.choice("--method", method_, {"ll1", "lr0", "slr", "lalr", "lr1", "backtrack"},
                       "The kind of parser");
        options.flag("--trace", parts_.trace,
                     "Show the stack, the input and the action of each step");
        options.flag("--tree", parts_.tree, "Show the parse tree");
        options.flag("--derivation", shows_derivation_,
                     "Show the derivation that the parser finds");
        options.flag("--leftmost", shows_leftmost_, "Show the leftmost derivation");
        options.flag("--rightmost", shows_rightmost_, "Show the rightmost derivation");
        options.choice("--recover", recovery_, recoveries_, "How to go on after a syntax error");
        limit_.declare(options);
        notation_.declare(options);
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        input_.check(path_);
        choose_derivation();
        if (method_ == "backtrack" && recovery_ == "panic") {
            throw UsageError("a backtracking parser has no panic mode; try --recover repair");
        }

        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method(method_));
        const auto recovery =
            static_cast<Recovery>(std::ranges::find(recoveries_, recovery_) - recoveries_.begin());
        const Parse parse = run_parser(
            {grammar, input_.load(grammar, diagnostics), diagnostics, recovery, parts_.trace});

        if (format_.is_picture() && parse.tree.empty()) {
            return Status::wrong_input;
        }
        format_.print(
            {[&] { return report::parse_document(grammar, parse, parts_); },
             [&] { return report::parse_json(grammar, parse, parts_, diagnostics.all()); },
             [&] {
                 return report::tree_graph(grammar, parse.tree, *parse.input);
             }});
        return parse.is_accepted ? Status::done : Status::wrong_input;
    }

private:
    void choose_derivation() {
        if (shows_leftmost_ && shows_rightmost_) {
            throw UsageError("give only one of --leftmost and --rightmost");
        }

        const bool is_top_down = !lr_method_named(method_);
        if (shows_derivation_ || shows_leftmost_ || shows_rightmost_) {
            const bool is_leftmost = shows_leftmost_ || (is_top_down && !shows_rightmost_);
            parts_.derivation =
                is_leftmost ? DerivationOrder::leftmost : DerivationOrder::rightmost;
        }
    }

    Parse run_parser(const ParseJob& job) const {
        const Grammar& grammar = job.grammar;
        const auto warn = [&](std::string_view title, std::size_t count, const std::string& first) {
            job.diagnostics
                .warning(Location(grammar.settings().source),
                         fmt::format("the {} table has {}, so the parser may reject a sentence",
                                     title, count_of(count, "conflicting cell")))
                .note(first);
        };

        if (method_ == "backtrack") {
            return parse_by_backtracking(job);
        }
        if (method_ == "ll1") {
            const Ll1Table table(grammar);
            if (!table.conflicts().empty()) {
                warn("LL(1)", table.conflicts().size(),
                     report::conflict_text(grammar, table.conflicts().front()));
            }
            return parse_predictively(job, table);
        }

        const LrMethod method = *lr_method_named(method_);
        LrAutomaton automaton =
            construct_lr(grammar, {.method = method, .budget = limit_.budget()}).automaton;
        const LrTable table = make_lr_table(grammar, std::move(automaton));

        if (!table.conflicts.empty() && !has_expected_conflicts(grammar, table)) {
            const Conflict& first = table.conflicts.front();
            warn(method_title(method), table.conflicts.size(),
                 fmt::format("state {} on {} takes the first of: {}", first.state.value,
                             grammar.name(first.terminal), choices_text(grammar, first)));
        }
        return parse_shift_reduce(job, table);
    }

    /// In the order of Recovery.
    const std::vector<std::string> recoveries_{"none", "productions", "panic", "repair"};

    std::string path_;
    TextInput input_;
    std::string method_ = "lalr";
    std::string recovery_ = "productions";
    report::ParseParts parts_;
    bool shows_derivation_ = false;
    bool shows_leftmost_ = false;
    bool shows_rightmost_ = false;
    StateLimit limit_;
    NotationOptions notation_;
    FormatOption format_;
};

} // namespace

CommandEntry parse_entry() {
    return {"parse", "Parse a text by a grammar, step by step",
            "sdtc parse samples/grammars/expressions.txt --input 'id + id * id' --trace",
            make_command<ParseCommand>};
}

} // namespace sdtc::cli
