// Earley's parser, which takes any context-free grammar.
#pragma once

#include "sdtc/frontend/earley/earley_grammar.hpp"
#include "sdtc/frontend/parse/stepwise_parse.hpp"

namespace sdtc {

/// The result has the part `earley`, and its tree is a smallest one. The parser stops at the first
/// error, whatever recovery the job asks for.
Parse parse_by_earley(const ParseJob& job, const EarleyGrammar& grammar);

} // namespace sdtc
