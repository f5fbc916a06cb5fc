// `sdtc translate`: runs a definition's rules on a text, and shows what they compute.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/input/text_input.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/report/definition/translation_view.hpp"
#include "sdtc/report/document/text.hpp"
#include "sdtc/translator/language/compiled_run.hpp"

namespace sdtc::cli {
namespace {

using imp::DefinitionRun;

class Translate final : public Command {
public:
    void declare(Options& options) override {
        options.required("D", path_, "A definition or a scheme");
        input_.declare(options);
        options.choice(
            "--strategy", strategy_, {"graph", "walk", "ll", "lr"},
            "When the rules run; by default the first of lr, ll, walk and graph that applies");
        division_.declare(options);
        options.flag("--tree", shows_tree_, "Show the parse tree with its attributes");
        options.flag("--dependencies", shows_dependencies_,
                     "Show the dependency graph, in the order of evaluation");
        options.flag("--trace", traces_, "Show the attribute stack at each step");
        options.flag("--symbols", shows_symbols_, "Show the symbol tables that the rules fill");
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        input_.check(path_);
        const sdd::Definition definition = division_.load(path_, diagnostics);
        const evaluate::Evaluator evaluator(definition, evaluate::strategy_named(strategy_),
                                            diagnostics);

        const Source input = input_.load(definition.grammar, diagnostics);
        const bool shows_work = !strategy_.empty() || traces_ || shows_tree_ || shows_dependencies_;
        if (!shows_work && !format_.is_picture() && run_quickly(evaluator, input, diagnostics)) {
            return Status::done;
        }

        const evaluate::ParsedInput sentence = evaluator.read_any_sentence(input, diagnostics);
        DefinitionRun run(definition, input, DefinitionRun::Purpose::text, diagnostics);
        evaluate::Trace trace;
        report::TranslationResult result{definition, *input, evaluator.strategy_for(sentence),
                                         run.machine()};
        result.trace = traces_ ? &trace : nullptr;
        result.shows_symbols = shows_symbols_;
        result.tables = &run.runner().library().tables();

        try {
            result.attributes =
                evaluator.run_on(run.runner(), sentence, traces_ ? &trace : nullptr);
        } catch (const InputError&) {
            // What the rules did before the error helps to find it.
            if (format_.is("text")) {
                show_result(result);
            }
            throw;
        }
        diagnostics.throw_if_errors();

        if (!shows_tree_ && !shows_dependencies_ && !format_.is_picture()) {
            show_result(result);
            return Status::done;
        }

        // Showing the tree needs every attribute, and only the strategy `graph` keeps them. So the
        // rules run again by that one; all strategies give the same values.
        Diagnostics repeated;
        DefinitionRun second_run(definition, input, DefinitionRun::Purpose::text, repeated);
        evaluate::AnnotatedTree tree(definition, evaluator.tree_of(sentence));
        tree.evaluate(second_run.runner(), nullptr);

        const report::TreeView view(tree, input.get());
        result.tree = &view;
        result.shows_dependencies = shows_dependencies_;
        show_result(result);
        return Status::done;
    }

private:
    /// False if the evaluator must run, since there is something to explain.
    bool run_quickly(const evaluate::Evaluator& evaluator, const Source& input,
                     Diagnostics& diagnostics) const {
        return imp::translate_quickly(evaluator, input, diagnostics,
                                      [&](DefinitionRun& run, std::vector<kit::Value> values) {
                                          show_result({.definition = evaluator.definition(),
                                                       .input = *input,
                                                       .strategy = evaluator.strategy(),
                                                       .machine = run.machine(),
                                                       .attributes = std::move(values),
                                                       .shows_symbols = shows_symbols_,
                                                       .tables = &run.runner().library().tables()});
                                      });
    }

    void show_result(const report::TranslationResult& result) const {
        try {
            if (format_.is("text")) {
                const std::string text = report::result_text(result);
                const std::string details = report::to_text(report::details_document(result));
                print(text + (text.empty() || details.empty() ? "" : "\n") + details);
                return;
            }

            format_.print({[&] { return report::translation_document(result); },
                           [&] { return report::translation_json(result); },
                           [&] {
                               return shows_dependencies_ ? result.tree->dependencies()
                                                          : result.tree->annotated(false);
                           }});
        } catch (const kit::RuleError& error) {
            throw InputError(Location(result.definition.grammar.settings().source), error.what());
        }
    }

    std::string path_;
    TextInput input_;
    std::string strategy_;
    DivisionOption division_;
    bool shows_tree_ = false;
    bool shows_dependencies_ = false;
    bool traces_ = false;
    bool shows_symbols_ = false;
    FormatOption format_;
};

} // namespace

CommandEntry translate_entry() {
    return {"translate", "Run a definition on a text",
            "sdtc translate samples/definitions/calculator.sdd --input '2 * (3 + 4)' --tree",
            make_command<Translate>};
}

} // namespace sdtc::cli
