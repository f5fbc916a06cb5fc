// How input is cut into a grammar's terminals: by the longest match, with blanks optional.
#pragma once

#include "sdtc/frontend/automata/token_dfa.hpp"
#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc {

/// What a pattern's text is: a terminal, an error with a message, or else text to skip.
struct PatternMeaning {
    SymbolId terminal;
    std::string error;
};

struct Lexicon {
    TokenDfa dfa;
    IndexVector<PatternId, PatternMeaning> meanings;
};

/// Of matches that are equally long, a literal wins, then the %token patterns in their order, the
/// usual patterns of `id`, `num`, `relop` and the like, %skip, blanks, and last %error.
Lexicon build_lexicon(const Grammar& grammar);

constexpr std::string_view name_pattern = "[A-Za-z_][A-Za-z0-9_]*";

/// A grammar that has a '.' of its own needs to see the dot of 1.5, so its numbers are whole.
std::string_view number_pattern(const Grammar& grammar);

/// The pattern of `rel`, `relop`, `addop` or `mulop`, in any letter case; empty for other names.
std::string_view operator_pattern(std::string_view name);

/// Whether the terminal stands for many texts, as `id` does.
bool has_pattern(const Grammar& grammar, SymbolId terminal);

/// A terminal's name without the quotes around it, if it has any.
std::string without_quotes(const std::string& text);

/// The terminal as a message names it: "';'", "a number", "the end of the input".
std::string describe_terminal(const Grammar& grammar, SymbolId terminal);

} // namespace sdtc
