// The body of a rule in EBNF, as a tree.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc::ebnf {

/// How deep brackets and suffixes may nest, and how often "3 * a" may repeat.
constexpr std::size_t max_nesting = 100;
constexpr std::size_t max_count = 100;

struct Expression {
    enum class Form { symbol, sequence, choice, option, star, plus, exception };

    Form form = Form::sequence;

    /// The symbol or the character class; for any other form, its sign.
    PlainToken token;
    std::vector<Expression> parts;
};

/// Parses a body whose signs have been marked. Throws an InputError if it is over a limit.
Expression parse_body(const std::vector<PlainToken>& body);

} // namespace sdtc::ebnf
