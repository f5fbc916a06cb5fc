// What is wrong with a grammar, or stands in the way of some parsers.
#pragma once

#include "sdtc/frontend/grammar/sets.hpp"

namespace sdtc {

/// A way from a nonterminal back to itself.
struct Recursion {
    enum class Kind {
        direct,   ///< A → A α
        indirect, ///< by way of other nonterminals
        hidden,   ///< behind symbols that derive ε
    };

    Kind kind = Kind::direct;

    /// Each leads to the head of the next, and the last to the head of the first.
    std::vector<RuleId> rules;
};

/// Derivations A ⇒+ A α. Every left-recursive nonterminal is a head in at least one of them.
std::vector<Recursion> find_left_recursions(const Grammar& grammar);

/// The same for derivations A ⇒+ A.
std::vector<Recursion> find_cycles(const Grammar& grammar);

struct GrammarFaults {
    /// Nonterminals that derive no string of terminals.
    std::vector<SymbolId> unproductive;

    /// Nonterminals that are in no sentential form.
    std::vector<SymbolId> unreachable;

    /// The other nonterminals that no sentence needs: they occur only beside unproductive ones.
    std::vector<SymbolId> stranded;

    std::vector<Recursion> cycles;
    std::vector<Recursion> left_recursions;
    bool is_language_empty = false;
};

GrammarFaults find_faults(const Grammar& grammar);

/// "direct", "indirect" or "hidden".
std::string_view kind_name(Recursion::Kind kind);

/// The rules of a recursion, as in "A → B c, B → A d". A long one is cut short.
std::string recursion_text(const Grammar& grammar, const Recursion& recursion);

} // namespace sdtc
