// `sdtc compare`: translates a program by all three schemes, or by a definition and its on-the-fly
// scheme, and checks that their code agrees.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/division_option.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/report/program/comparison_view.hpp"
#include "sdtc/translator/language/language_comparison.hpp"

namespace sdtc::cli {
namespace {

class Compare final : public Command {
public:
    void declare(Options& options) override {
        options.required("FILE", path_, "An Imp program, or one in the language of --definition");
        options.file("--definition", definition_,
                     "Compare this definition with the on-the-fly scheme derived from it");
        division_.declare(options);
        options.flag("--steps", shows_steps_,
                     "Show the order in which each scheme produces the code");
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        const Source source = read_source(path_, diagnostics);
        const report::Comparison comparison = definition_
                                                  ? of_definition(*definition_, source, diagnostics)
                                                  : of_imp(source, diagnostics);

        format_.print({[&] { return report::comparison_document(comparison); },
                       [&] {
                           return report::comparison_json(comparison);
                       }});
        return comparison.differences.empty() ? Status::done : Status::wrong_input;
    }

private:
    report::Comparison of_imp(const Source& source, Diagnostics& diagnostics) const {
        division_.refuse();
        if (has_ending(path_, ".j")) {
            throw UsageError("Jasmin text is bytecode already, so there are no schemes to compare");
        }

        report::Comparison comparison{imp::run_all_schemes(source, diagnostics)};
        comparison.differences = imp::differences(comparison.results);
        if (shows_steps_) {
            for (const imp::Scheme scheme : imp::all_schemes) {
                comparison.steps.push_back(imp::record_steps(source, scheme));
            }
        }
        return comparison;
    }

    report::Comparison of_definition(const std::string& path, const Source& source,
                                     Diagnostics& diagnostics) const {
        imp::LanguageComparison both =
            imp::compare_language(division_.load(path, diagnostics), source, diagnostics);
        if (both.obstacle) {
            throw InputError(both.obstacle->note(
                "so there is no second scheme to compare with; 'sdtc report --definition' shows "
                "the one"));
        }

        report::Comparison comparison{.results = std::move(both.results),
                                      .differences = std::move(both.differences),
                                      .is_of_definition = true};
        for (std::size_t i = 0; shows_steps_ && i < both.definitions.size(); ++i) {
            comparison.steps.push_back(
                imp::record_steps(source, both.definitions[i], comparison.results[i].scheme));
        }
        return comparison;
    }

    std::string path_;
    std::optional<std::string> definition_;
    DivisionOption division_;
    bool shows_steps_ = false;
    FormatOption format_;
};

} // namespace

CommandEntry compare_entry() {
    return {"compare", "Translate a program by all three schemes, side by side",
            "sdtc compare samples/countdown.imp --steps", make_command<Compare>};
}

} // namespace sdtc::cli
