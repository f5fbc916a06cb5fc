#include "sdtc/frontend/grammar/transform.hpp"

#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/shell/format_option.hpp"
#include "sdtc/cli/shell/grammar_input.hpp"
#include "sdtc/frontend/grammar/notation_writer.hpp"
#include "sdtc/report/grammar/grammar_json.hpp"

namespace sdtc::cli {
namespace {

bool has_precedence(const Grammar& grammar) {
    for (const SymbolId terminal : grammar.terminals()) {
        if (grammar.symbol(terminal).precedence.level != 0) {
            return true;
        }
    }
    return false;
}

void warn_of_end_in_rules(const Grammar& grammar, Diagnostics& diagnostics) {
    for (const RuleId id : grammar.user_rules()) {
        if (std::ranges::count(grammar.rule(id).body, end_of_input) > 0) {
            diagnostics.warning(grammar.rule(id).location,
                                "a plain grammar's rule cannot hold the end of the input, so there "
                                "it becomes an ordinary terminal");
            return;
        }
    }
}

class TransformCommand final : public Command {
public:
    void declare(Options& options) override {
        options.required("G", path_, "A plain grammar, a Yacc grammar or a definition");
        options.flag("--left-recursion", removes_recursion_, "Remove left recursion and cycles");
        options.flag("--left-factor", factors_, "Factor out the common prefixes of bodies");
        options.flag("--useless", removes_useless_, "Remove unproductive and unreachable symbols");
        format_.declare(options);
    }

    Status run(Diagnostics& diagnostics) override {
        Grammar grammar = load_grammar(path_, diagnostics);
        warn_of_end_in_rules(grammar, diagnostics);

        if (removes_useless_) {
            grammar = remove_useless_symbols(grammar);
        }
        if (removes_recursion_) {
            grammar = remove_left_recursion(grammar, diagnostics);
        }
        if (removes_recursion_ && removes_useless_) {
            grammar = remove_useless_symbols(grammar);
        }
        if (factors_) {
            grammar = left_factor(grammar);
        }

        const bool reshapes_rules = removes_recursion_ || factors_;
        if (reshapes_rules && has_precedence(grammar)) {
            diagnostics.warning(
                Location(grammar.settings().source),
                "precedence is left out, since it does not carry over to new rules");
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
    FormatOption format_;
};

} // namespace

CommandEntry transform_entry() {
    return {"transform", "Rewrite a grammar, keeping its language",
            "sdtc transform samples/grammars/expressions.txt --left-recursion",
            make_command<TransformCommand>};
}

} // namespace sdtc::cli
