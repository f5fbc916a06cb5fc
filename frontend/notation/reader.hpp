// Reads a grammar as slides and textbooks write it: E -> E + T | T.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc {

/// A block in braces, which the grammar's reader does not look into.
struct WrittenAction {
    std::size_t position = 0; ///< how many symbols of the body come before it
    Location text;
};

/// What a definition needs to know of a rule, beyond the grammar.
struct WrittenRule {
    /// For each symbol of the body: "1" for S₁, or nothing.
    std::vector<std::string> subscripts;
    std::vector<WrittenAction> actions;
    std::string head_subscript;

    /// It follows a bar, and has no head of its own.
    bool is_alternative = false;
};

struct PlainGrammar {
    Grammar grammar;
    IndexVector<RuleId, WrittenRule> rules;

    /// Directives that grammars do not have. Each has one argument, the rest of its line.
    std::vector<WrittenDirective> other_directives;
};

/// Throws an InputError if the text is no grammar. Uncertain readings go to `diagnostics`.
Grammar read_plain_grammar(const Source& source, Diagnostics& diagnostics);

/// The same, for a definition's reader to build on.
PlainGrammar read_plain_grammar(const Source& source, const PlainOptions& options,
                                Diagnostics& diagnostics);

/// The grammar alone. Throws an InputError if there is a directive that grammars do not have.
Grammar only_grammar(PlainGrammar plain, Diagnostics& diagnostics);

/// The error for a directive that is neither a grammar's nor among `also_known`.
Diagnostic unknown_directive(const WrittenDirective& directive,
                             std::vector<std::string> also_known);

} // namespace sdtc
