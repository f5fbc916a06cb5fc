// `sdtc grammar`: shows a grammar's FIRST and FOLLOW sets, its classes and its faults.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/input/state_limit.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/report/grammar/analysis_view.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"

namespace sdtc::cli {
namespace {

/// For a grammar with more rules than this, output to a terminal is only the summary.
constexpr std::size_t most_rules_on_terminal = 300;

class GrammarCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.number("--k", k_, "Add FIRST_k, FOLLOW_k and the LL(k) test, for k = N");
        options.flag("--summary", is_summary_, "Show only the classes and the faults");
        options.flag("--full", is_full_, "Show all the sets, even of a huge grammar on a terminal");
        limit_.declare(options);
        notation_.declare(options);
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        if (k_ == 0) {
            throw UsageError("--k must be 1 or more");
        }

        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method());
        GrammarAnalysis analysis(grammar, limit_.budget());
        if (k_) {
            analysis.llk = analyse_llk(grammar, as_size(*k_));
        }

        format_.print({.document = [&] { return document(grammar, analysis); },
                       .json =
                           [&] {
                               return report::analysis_json(grammar, analysis);
                           }});
        return Status::done;
    }

private:
    report::Document document(const Grammar& grammar, const GrammarAnalysis& analysis) const {
        const bool is_too_long =
            grammar.rule_count() > most_rules_on_terminal && output_is_terminal() && !is_full_;
        if (!is_summary_ && !is_too_long) {
            return report::analysis_document(grammar, analysis);
        }

        report::Document summary = report::analysis_summary(grammar, analysis);
        if (!is_summary_) {
            summary.emplace_back(report::Paragraph{"The sets are left out; --full shows them."});
        }
        return summary;
    }

    std::string path_;
    std::optional<std::uint64_t> k_;
    bool is_summary_ = false;
    bool is_full_ = false;
    StateLimit limit_;
    NotationOptions notation_;
    FormatOption format_;
};

} // namespace

CommandEntry grammar_entry() {
    return {"grammar", "Show a grammar's sets, classes and faults",
            "sdtc grammar samples/grammars/predictive.txt", make_command<GrammarCommand>};
}

} // namespace sdtc::cli
