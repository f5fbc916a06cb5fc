// Runs a definition's rules as compiled code. This is the fast twin of translator/evaluate: it
// gives the same results, but it keeps no trace, and it can explain nothing that goes wrong.
#pragma once

#include "sdtc/frontend/tables/packed_table.hpp"
#include "sdtc/translator/compiled/packed_output.hpp"
#include "sdtc/translator/evaluate/markers.hpp"
#include "sdtc/translator/evaluate/rule_runner.hpp"

namespace sdtc::compiled {

/// Unlike a predefined function, it may give a packed instruction.
using HostFunction = std::function<Slot(kit::Values)>;
using HostFunctions = std::map<std::string, HostFunction, std::less<>>;

struct RunSettings {
    /// They take the place of the runner's functions of those names.
    HostFunctions host;

    /// If there is one, code and lists of jumps are packed, and what is emitted goes there.
    PackedOutput* output = nullptr;

    // As in CompilerSettings. With markers, the table must be that of the marked grammar.
    bool looks_ahead_for_places = false;
    const evaluate::MarkedGrammar* markers = nullptr;
};

/// The start symbol's attributes; or nothing, at a syntax error, a rule's error or a warning. The
/// evaluator must then start afresh, to say what it is.
///
/// `runner` has not run any rule, and its definition is L-attributed. It lends its input, its
/// globals and its functions.
std::optional<std::vector<Slot>> run_rules(evaluate::RuleRunner& runner, const PackedTable& table,
                                           kit::TokenSource& tokens, const RunSettings& settings);

} // namespace sdtc::compiled
