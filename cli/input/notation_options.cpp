#include "sdtc/cli/input/notation_options.hpp"

#include "sdtc/frontend/tables/lr_methods.hpp"

namespace sdtc::cli {

void refuse_plain_options(const PlainOptions& options, const std::string& kind) {
    if (options.epsilon || options.start || options.is_ebnf || options.has_no_arrows) {
        throw UsageError(
            "--epsilon, --start, --ebnf and --no-arrow are for plain grammars, and this is " +
            kind);
    }
}

void NotationOptions::declare(Options& options) {
    options.text("--epsilon", given_.epsilon, "The symbol that the grammar has for the empty body");
    options.text("--start", given_.start, "The start symbol, if it is not that of the first rule");
    options.flag("--ebnf", given_.is_ebnf, "Read * + ? and brackets in the grammar as EBNF");
    options.flag("--no-arrow", given_.has_no_arrows,
                 "Each line of the grammar is a nonterminal and then its body");
    options.choice("--repetition", repetition_, {"right", "left"},
                   "Expand EBNF by right recursion, as for LL, or by left, as for LR");
}

PlainOptions NotationOptions::for_method(const std::string& method) const {
    PlainOptions options = given_;
    const bool is_left =
        repetition_.empty() ? lr_method_named(method).has_value() : repetition_ == "left";
    options.repetition = is_left ? Repetition::left : Repetition::right;
    return options;
}

} // namespace sdtc::cli
