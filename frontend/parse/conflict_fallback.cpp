// An LR parser takes one action of each conflict. If that was the wrong one, it rejects a sentence,
// or reports an error in a part of the input that is right. Earley's parser takes them all.
#include "sdtc/frontend/parse/conflict_fallback.hpp"

#include "sdtc/frontend/parse/earley_parser.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

/// With no error, a place after all others.
std::uint32_t offset_of_first_error(const Diagnostics& diagnostics) {
    std::uint32_t offset = UINT32_MAX;
    for (const Diagnostic& error : diagnostics.all()) {
        offset = std::min(offset, error.location.offset);
    }
    return offset;
}

} // namespace

bool needs_fallback(const Grammar& grammar, const LrTable& table) {
    return grammar.dialect() != Dialect::yacc && !table.conflicts.empty();
}

std::optional<Parse> fall_back_on_earley(const ParseJob& job, const LrTable& table) {
    const Grammar& grammar = job.grammar;
    const Location whole_grammar(grammar.settings().source);

    // A repair may blame an earlier token, so the place where the parser stops is found without.
    Diagnostics lr_errors;
    Diagnostics errors;
    Parse parse;
    try {
        parse_shift_reduce({grammar, job.input, lr_errors, Recovery::none, false, job.lexicon},
                           table);
        parse = parse_by_earley(
            {grammar, job.input, errors, Recovery::none, job.keeps_steps, job.lexicon},
            EarleyGrammar(grammar, {.max_states = table.state_count()}));
    } catch (const InputError& failure) {
        job.diagnostics
            .note(whole_grammar, "the input may be a sentence all the same: the LALR(1) parser has "
                                 "conflicts, and Earley's could not check it")
            .note(failure.diagnostics().front().message);
        return std::nullopt;
    }

    if (!parse.is_accepted && offset_of_first_error(errors) <= offset_of_first_error(lr_errors)) {
        job.diagnostics.note(whole_grammar, "Earley's parser rejects the input too, so the "
                                            "conflicts are not the cause");
        return std::nullopt;
    }

    job.diagnostics.note(whole_grammar,
                         fmt::format("conflicts make the LALR(1) parser {}, so Earley's parser is "
                                     "used",
                                     parse.is_accepted ? "reject this sentence" : "stop too soon"));
    job.diagnostics.add_all(errors.take());
    return parse;
}

} // namespace sdtc
