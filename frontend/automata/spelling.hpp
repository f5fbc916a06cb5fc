// Characters, written so that they can be seen, and so that an expression reads them back.
#pragma once

#include "sdtc/frontend/automata/character_set.hpp"

#include <string_view>

namespace sdtc {

/// An escape for a character that cannot be seen, for a backslash, ε and ∅, and for any of `signs`.
std::string spell_character(char32_t character, std::string_view signs = "");

/// The ranges, with those of two characters taken apart.
std::vector<CharacterRange> shown_ranges(const CharacterSet& set);

/// As an edge is labelled: "a,b", "0-9,_", or "[^a]" for nearly all characters.
std::string spell_label(const CharacterSet& set);

/// As a part of an expression: "a", "[a-z_]" or "[^a]".
std::string spell_in_regex(const CharacterSet& set);

/// The characters one after another, or "ε".
std::string spell_word(std::u32string_view word);

} // namespace sdtc
