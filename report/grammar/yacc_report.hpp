// The .output file of `sdtc yacc -v`.
#pragma once

#include "sdtc/frontend/yacc/table.hpp"

namespace sdtc::report {

/// What --report adds to the states.
struct YaccReportParts {
    bool has_closures = false;
    bool has_lookaheads = false;
    bool has_resolutions = false;

    /// Without it, items have "." and "%empty" in place of "•" and "ε".
    bool is_unicode = true;
};

/// The grammar and its states in Bison's layout, and then an explanation of each conflict.
/// `table` is made from the automaton of `construction`.
std::string yacc_report(const YaccFile& file, const LrConstruction& construction,
                        const YaccTable& table, const YaccReportParts& parts);

/// The explanations alone.
std::string conflict_explanations(const Grammar& grammar, const LrConstruction& construction,
                                  const LrTable& table);

} // namespace sdtc::report
