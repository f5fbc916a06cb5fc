// Character classes, as grammars write them: [a-z], [^"] and #x20.
#pragma once

#include "sdtc/frontend/automata/character_set.hpp"
#include "sdtc/frontend/notation/cursor.hpp"

namespace sdtc::ebnf {

/// The first character of the run that this one belongs to: '0', 'a' or 'A'; or else NUL.
char32_t run_of(char32_t character);

/// Whether the two are digits, or letters of one case, in their order.
bool is_usual_range(char32_t first, char32_t last);

/// Whether the text has something that can only be a character class.
bool has_character_class(const Source& source);

/// Takes a class if one comes next. One without a range, such as [+-], counts only `among_others`.
std::optional<CharacterSet> take_character_class(PlainCursor& cursor, bool among_others);

} // namespace sdtc::ebnf
