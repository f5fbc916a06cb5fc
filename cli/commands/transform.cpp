// `sdtc transform`: prints a grammar without useless symbols or left recursion, or left-factored.
#include "sdtc/frontend/grammar/transform.hpp"

#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/output/transform_losses.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"

namespace sdtc::cli {
namespace {

class TransformCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.flag("--left-recursion", removes_recursion_, "Remove left recursion and cycles");
        options.flag("--left-factor", factors_, "Factor out the common prefixes of bodies");
        options.flag("--useless", removes_useless_, "Remove unproductive and unreachable symbols");
        notation_.declare(options);
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        const Grammar original = load_grammar(path_, diagnostics, notation_.for_method());
        const Grammar wanted = removes_useless_ ? remove_useless_symbols(original) : original;

        Grammar grammar = wanted;
        if (removes_recursion_) {
            grammar = remove_left_recursion(grammar, diagnostics);
        }
        if (removes_recursion_ && removes_useless_) {
            grammar = remove_useless_symbols(grammar);
        }
        if (factors_) {
            grammar = left_factor(grammar);
            remark_on_hidden_prefixes(grammar, diagnostics);
        }

        const bool reshapes_rules = removes_recursion_ || factors_;
        remark_on_plain_notation(original, grammar, diagnostics);
        if (reshapes_rules) {
            remark_on_new_rules(wanted, grammar, diagnostics);
        } else {
            remark_on_order_of_rules(original, diagnostics);
        }

        const std::vector<std::string> lines = write_plain_grammar(
            grammar, reshapes_rules ? WritePrecedence::no : WritePrecedence::yes);
        format_.print({[&] { return report::Document{report::Listing{lines}}; },
                       [&] {
                           return report::rules_json(grammar, lines);
                       }});
        return Status::done;
    }

private:
    std::string path_;
    bool removes_recursion_ = false;
    bool factors_ = false;
    bool removes_useless_ = false;
    NotationOptions notation_;
    FormatOption format_;
};

} // namespace

CommandEntry transform_entry() {
    return {"transform", "Rewrite a grammar, keeping its language",
            "sdtc transform samples/grammars/expressions.txt --left-recursion",
            make_command<TransformCommand>};
}

} // namespace sdtc::cli
