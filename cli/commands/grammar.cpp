// `sdtc grammar`: shows a grammar's FIRST and FOLLOW sets, its classes and its faults; or lists
// its sentences, or compares them with another grammar's.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/input/state_limit.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/report/grammar/analysis_view.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"
#include "sdtc/report/grammar/sentences_view.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

/// For a grammar with more rules than this, output to a terminal is only the summary.
constexpr std::size_t most_rules_on_terminal = 300;

constexpr std::size_t max_listed_sentences = 100'000;
constexpr std::size_t default_compared_length = 10;

class GrammarCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.number("--k", k_, "Add FIRST_k, FOLLOW_k and the LL(k) test, for k = N");
        options.flag("--summary", is_summary_, "Show only the classes and the faults");
        options.flag("--full", is_full_, "Show all the sets, even of a huge grammar on a terminal");
        options.number("--sentences", sentence_count_, "List the N shortest sentences instead");
        options.file("--compare", other_path_,
                     "Find a shortest sentence that only one of G and this grammar has");
        options.number("--max-length", max_length_,
                       "Compare sentences of up to N terminals; by default 10");
        limit_.declare(options);
        notation_.declare(options);
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        check_options();

        const Grammar grammar = load_grammar(path_, diagnostics, notation_.for_method());
        if (sentence_count_) {
            return list_sentences(grammar);
        }
        if (other_path_) {
            return compare(grammar,
                           load_grammar(*other_path_, diagnostics, notation_.for_method()));
        }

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
    void check_options() const {
        if (k_ == 0) {
            throw UsageError("--k must be 1 or more");
        }
        if (sentence_count_ == 0 || sentence_count_ > max_listed_sentences) {
            throw UsageError(fmt::format("--sentences must be from 1 to {}", max_listed_sentences));
        }
        if (max_length_ > max_sentence_length) {
            throw UsageError(fmt::format("--max-length must be {} or less", max_sentence_length));
        }
        if (max_length_ && !other_path_) {
            throw UsageError("--max-length is for --compare");
        }
        if (path_ == "-" && other_path_ == "-") {
            throw UsageError("standard input cannot be both grammars");
        }

        const std::vector<bool> asked{sentence_count_.has_value(), other_path_.has_value(),
                                      k_ || is_summary_ || is_full_};
        if (std::count(asked.begin(), asked.end(), true) > 1) {
            throw UsageError("--sentences and --compare do not go with each other, or with --k, "
                             "--summary or --full");
        }
    }

    Status list_sentences(const Grammar& grammar) const {
        const EarleyGrammar prepared(grammar, limit_.budget());
        const SentenceList list = shortest_sentences(prepared, as_size(*sentence_count_));
        return format_.print_answer(report::sentences_answer(grammar, list));
    }

    Status compare(const Grammar& first, const Grammar& second) const {
        const EarleyGrammar one(first, limit_.budget());
        const EarleyGrammar other(second, limit_.budget());
        const SentenceComparison comparison =
            compare_languages(one, other, as_size(max_length_.value_or(default_compared_length)));
        return format_.print_answer(report::comparison_answer(first, second, comparison));
    }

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
    std::optional<std::uint64_t> sentence_count_;
    std::optional<std::string> other_path_;
    std::optional<std::uint64_t> max_length_;
    StateLimit limit_;
    NotationOptions notation_;
    FormatOption format_;
};

} // namespace

CommandEntry grammar_entry() {
    return {"grammar", "Show a grammar's sets, classes, faults or sentences, or compare two",
            "sdtc grammar samples/grammars/predictive.txt", make_command<GrammarCommand>};
}

} // namespace sdtc::cli
