#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"

namespace sdtc {

enum class WritePrecedence { no, yes };

/// The lines of a plain grammar that reads back as this one. Names from a Yacc grammar that the
/// plain notation has no way to write, such as $@1, are respelled.
std::vector<std::string> write_plain_grammar(const Grammar& grammar, WritePrecedence precedence);

} // namespace sdtc
