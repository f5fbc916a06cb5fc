// Patterns and texts on which a scanner that backs up naively takes quadratic time.
#pragma once

#include "sdtc/frontend/automata/token_dfa.hpp"

#include <string>
#include <vector>

namespace sdtc::testing {

/// A grammar that takes any sequence of the tokens.
std::string hard_grammar();

/// The automaton of its scanner.
TokenDfa hard_dfa();

constexpr std::size_t hard_text_count = 7;

/// A text of about `length` bytes, with no blanks. Some are not all tokens.
std::string hard_text(std::size_t kind, std::size_t length);

/// Where each longest match ends. A byte at which none starts stands alone.
std::vector<std::size_t> token_ends_by_brute_force(const TokenDfa& dfa, std::string_view text);

} // namespace sdtc::testing
