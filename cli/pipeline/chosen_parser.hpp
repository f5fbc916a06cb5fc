// The parser that `sdtc parse` runs, with its table built once for any number of inputs.
#pragma once

#include "sdtc/frontend/earley/earley_grammar.hpp"
#include "sdtc/frontend/parse/stepwise_parse.hpp"
#include "sdtc/report/grammar/verdict_view.hpp"

namespace sdtc::cli {

class ChosenParser {
public:
    /// `method` is a value of --method. With none the parser is LALR(1), and Earley's checks what
    /// that rejects if it has conflicts.
    ChosenParser(const Grammar& grammar, const std::string& method, const StateBudget& budget);

    Parse parse(const ParseJob& job) const;

    /// The words' syntax errors are not reported.
    std::vector<report::WordVerdict> judge(const std::vector<std::string>& words,
                                           Diagnostics& diagnostics) const;

private:
    Parse parse_by_method(const ParseJob& job) const;
    std::optional<bool> accepts_by_method(const Source& word, const Lexicon& lexicon) const;
    void warn_of_conflicts(Diagnostics& diagnostics) const;

    const Grammar& grammar_;
    std::string method_;
    bool has_fallback_ = false;

    /// At most one of these is there, and none for backtracking.
    std::optional<Ll1Table> ll_table_;
    std::optional<LrTable> lr_table_;
    std::optional<EarleyGrammar> earley_;
};

} // namespace sdtc::cli
