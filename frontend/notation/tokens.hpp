// The first step in reading a plain grammar: its text, cut into lines of tokens.
#pragma once

#include "sdtc/frontend/automata/character_set.hpp"
#include "sdtc/frontend/notation/cursor.hpp"

#include <string>
#include <vector>

namespace sdtc {

/// In a definition, braces hold semantic rules. In a grammar they are terminals.
enum class Braces { are_terminals, hold_actions };

struct PlainToken {
    enum class Kind {
        word,       ///< letters, digits and primes
        angled,     ///< <name>
        quoted,     ///< `text` has no quotes
        sign,       ///< a bracket, or a run of operator signs
        arrow,      ///< after a head
        bar,        ///< between bodies
        directive,  ///< `text` has no '%'
        pattern,    ///< `location` has no slashes
        action,     ///< `location` has no braces
        rest,       ///< what follows a directive that only definitions have
        characters, ///< a character class
        meta,       ///< a sign that is read as EBNF
    };

    Kind kind = Kind::word;
    std::string text;
    Location location;

    /// No blank stands between this token and the one before.
    bool is_glued = false;

    CharacterSet characters;

    bool is(Kind other) const { return kind == other; }
    bool is_symbol() const { return kind <= Kind::sign; }
};

/// The tokens of one line, of which there is at least one. An action with line breaks in it makes
/// several lines of the text into one of these.
struct TokenLine {
    std::vector<PlainToken> tokens;
    bool is_indented = false;
};

/// The directives that every plain grammar may have at the start of a line.
const std::vector<std::string>& grammar_directives();

bool is_arrow(std::string_view text);
bool take_arrow(PlainCursor& cursor);

std::vector<TokenLine> scan_plain_grammar(const Source& source, Braces braces);

} // namespace sdtc
