// `sdtc parse`: parses a text by the chosen method, and shows the steps, the tree or a derivation.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/input/state_limit.hpp"
#include "sdtc/cli/input/text_input.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/pipeline/chosen_parser.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"

namespace sdtc::cli {
namespace {

using report::DerivationOrder;

class ParseCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        input_.declare_many(options);
        options.choice(
            "--method", method_,
            {"ll1", "lr0", "slr", "lalr", "lr1", "ielr", "backtrack", "earley"},
            "The kind of parser; by default lalr, and earley where its conflicts call for it");
        options.flag(
            "--trace", parts_.trace,
            "Show the stack, the input and the action of each step, or Earley's item sets");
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
        check_options();

        const Grammar grammar = load_grammar(
            path_, diagnostics, notation_.for_method(method_.empty() ? "lalr" : method_));
        if (input_.words().is_many()) {
            const std::vector<std::string> words = input_.words().load(diagnostics);
            const ChosenParser parser(grammar, method_, limit_.budget());
            return format_.print_answer(report::verdicts_answer(parser.judge(words, diagnostics)));
        }

        const Source input = input_.load(grammar, diagnostics);
        const auto recovery =
            static_cast<Recovery>(std::ranges::find(recoveries_, recovery_) - recoveries_.begin());
        const ChosenParser parser(grammar, method_, limit_.budget());
        const Parse parse = parser.parse({grammar, input, diagnostics, recovery, parts_.trace});

        if (format_.is_picture() && parse.tree.empty()) {
            return Status::wrong_input;
        }
        format_.print(
            {[&] { return report::parse_document(grammar, parse, parts_); },
             [&] { return report::parse_json(grammar, parse, parts_, diagnostics.all()); },
             [&] {
                 return report::parse_graph(grammar, parse);
             }});
        return parse.is_accepted ? Status::done : Status::wrong_input;
    }

private:
    void choose_derivation() {
        if (shows_leftmost_ && shows_rightmost_) {
            throw UsageError("give only one of --leftmost and --rightmost");
        }

        const bool is_top_down = method_ == "ll1" || method_ == "backtrack";
        if (shows_derivation_ || shows_leftmost_ || shows_rightmost_) {
            const bool is_leftmost = shows_leftmost_ || (is_top_down && !shows_rightmost_);
            parts_.derivation =
                is_leftmost ? DerivationOrder::leftmost : DerivationOrder::rightmost;
        }
    }

    void check_options() const {
        if (method_ == "backtrack" && recovery_ == "panic") {
            throw UsageError("a backtracking parser has no panic mode; try --recover repair");
        }

        const bool recovers = recovery_ == "panic" || recovery_ == "repair";
        if (method_ == "earley" && recovers) {
            throw UsageError("Earley's parser stops at the first error, so it has no --recover " +
                             recovery_);
        }
        if (input_.words().is_many() &&
            (parts_.trace || parts_.tree || parts_.derivation || recovers)) {
            throw UsageError("a trace, a tree, a derivation or a recovery needs a single input");
        }
    }

    /// In the order of Recovery.
    const std::vector<std::string> recoveries_{"none", "productions", "panic", "repair"};

    std::string path_;
    TextInput input_;
    std::string method_;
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
