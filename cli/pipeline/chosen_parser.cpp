// Builds the parser for a method, warns of its conflicts, and runs it on one text or on many.
#include "sdtc/cli/pipeline/chosen_parser.hpp"

#include "sdtc/frontend/conflicts/conflict_check.hpp"
#include "sdtc/frontend/earley/chart.hpp"
#include "sdtc/frontend/parse/conflict_fallback.hpp"
#include "sdtc/frontend/parse/earley_parser.hpp"
#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::cli {
namespace {

/// Without the end of the input. Nothing if some of the text is no token.
std::optional<std::vector<SymbolId>> terminals_in(const Source& word, const Grammar& grammar,
                                                  const Lexicon& lexicon) {
    std::vector<SymbolId> terminals;
    try {
        Diagnostics errors;
        for (const kit::Token& token : scan(grammar, lexicon, word, errors)) {
            terminals.emplace_back(token.terminal);
        }
        errors.throw_if_errors();
    } catch (const InputError&) {
        return std::nullopt;
    }

    terminals.pop_back();
    return terminals;
}

std::optional<bool> accepts_by_earley(const EarleyGrammar& grammar,
                                      const std::vector<SymbolId>& terminals) {
    try {
        return EarleyChart(grammar).read_all(terminals);
    } catch (const ChartOverflow&) {
        return std::nullopt;
    }
}

} // namespace

ChosenParser::ChosenParser(const Grammar& grammar, const std::string& method,
                           const StateBudget& budget)
    : grammar_(grammar), method_(method.empty() ? "lalr" : method) {
    if (method_ == "ll1") {
        ll_table_.emplace(grammar);
    } else if (method_ == "earley") {
        earley_.emplace(grammar, budget);
    } else if (const std::optional<LrMethod> lr_method = lr_method_named(method_)) {
        lr_table_ = make_lr_table(
            grammar, construct_lr(grammar, {.method = *lr_method, .budget = budget}).automaton);
        has_fallback_ = method.empty() && needs_fallback(grammar, *lr_table_);
    }
}

Parse ChosenParser::parse(const ParseJob& job) const {
    if (!has_fallback_) {
        warn_of_conflicts(job.diagnostics);
        return parse_by_method(job);
    }

    // What the LALR(1) parser has to say is held back until its result is known to stand.
    Diagnostics from_lalr;
    warn_of_conflicts(from_lalr);
    Parse parse = parse_by_method({grammar_, job.input, from_lalr, job.recovery, job.keeps_steps});

    Diagnostics from_earley;
    if (!parse.is_accepted) {
        std::optional<Parse> better = fall_back_on_earley(
            {grammar_, job.input, from_earley, job.recovery, job.keeps_steps}, *lr_table_);
        if (better) {
            parse = std::move(*better);
            from_lalr = {};
        }
    }

    for (const Diagnostics* each : {&from_lalr, &from_earley}) {
        for (const Diagnostic& diagnostic : each->all()) {
            job.diagnostics.add(diagnostic);
        }
    }
    return parse;
}

std::vector<report::WordVerdict> ChosenParser::judge(const std::vector<std::string>& words,
                                                     Diagnostics& diagnostics) const {
    const Lexicon lexicon = build_lexicon(grammar_);
    std::optional<EarleyGrammar> fallback;
    if (has_fallback_) {
        fallback.emplace(grammar_, StateBudget{lr_table_->state_count()});
    } else {
        warn_of_conflicts(diagnostics);
    }

    std::vector<report::WordVerdict> verdicts;
    std::size_t rescued = 0;
    for (const std::string& word : words) {
        const Source text = without_markers(grammar_, decode_source("<input>", word, diagnostics));
        const auto terminals = terminals_in(text, grammar_, lexicon);

        std::optional<bool> is_accepted = false;
        if (terminals) {
            is_accepted = earley_ ? accepts_by_earley(*earley_, *terminals)
                                  : accepts_by_method(text, lexicon);
        }
        if (terminals && fallback && !is_accepted.value_or(false)) {
            is_accepted = accepts_by_earley(*fallback, *terminals);
            rescued += is_accepted.value_or(false) ? 1 : 0;
        }
        verdicts.push_back({word, is_accepted});
    }

    if (rescued > 0) {
        diagnostics.note(Location(grammar_.settings().source),
                         fmt::format("conflicts make the LALR(1) parser reject {}, so Earley's "
                                     "parser is used",
                                     count_of(rescued, "sentence")));
    }
    return verdicts;
}

Parse ChosenParser::parse_by_method(const ParseJob& job) const {
    if (ll_table_) {
        return parse_predictively(job, *ll_table_);
    }
    if (lr_table_) {
        return parse_shift_reduce(job, *lr_table_);
    }
    return earley_ ? parse_by_earley(job, *earley_) : parse_by_backtracking(job);
}

std::optional<bool> ChosenParser::accepts_by_method(const Source& word,
                                                    const Lexicon& lexicon) const {
    try {
        Diagnostics errors;
        return parse_by_method({grammar_, word, errors, Recovery::none, false, &lexicon})
            .is_accepted;
    } catch (const InputError& failure) {
        // A failure in the word is the limit on steps. One in the grammar concerns all words.
        if (failure.diagnostics().front().location.source != word) {
            throw;
        }
        return std::nullopt;
    }
}

void ChosenParser::warn_of_conflicts(Diagnostics& diagnostics) const {
    const auto warn = [&](std::string_view title, std::size_t count, const std::string& first) {
        diagnostics
            .warning(Location(grammar_.settings().source),
                     fmt::format("the {} table has {}, so the parser may reject a sentence", title,
                                 count_of(count, "conflicting cell")))
            .note(first);
    };

    if (ll_table_ && !ll_table_->conflicts().empty()) {
        warn("LL(1)", ll_table_->conflicts().size(),
             report::conflict_text(grammar_, ll_table_->conflicts().front()));
    }
    if (lr_table_ && !lr_table_->conflicts.empty() &&
        !has_expected_conflicts(grammar_, *lr_table_)) {
        const Conflict& first = lr_table_->conflicts.front();
        warn(method_title(*lr_method_named(method_)), lr_table_->conflicts.size(),
             fmt::format("state {} on {} takes the first of: {}", first.state.value,
                         grammar_.name(first.terminal), choices_text(grammar_, first)));
    }
}

} // namespace sdtc::cli
