#include "sdtc/cli/input/notation_options.hpp"

#include "sdtc/frontend/tables/lr_methods.hpp"

namespace sdtc::cli {

void NotationOptions::declare(Options& options) {
    options.text("--epsilon", given_.epsilon, "The symbol that the grammar has for the empty body");
    options.text("--start", given_.start, "The start symbol, if it is not that of the first rule");
    options.flag("--ebnf", given_.is_ebnf, "Read * + ? and brackets in the grammar as EBNF");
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
