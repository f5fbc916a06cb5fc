// A second opinion on an input that an LR parser has rejected, perhaps only for its conflicts.
#pragma once

#include "sdtc/frontend/parse/stepwise_parse.hpp"

namespace sdtc {

/// Whether Earley's parser should check the table's rejections. A Yacc file stands for the parser
/// that Bison makes of it, so its rejections are final.
bool needs_fallback(const Grammar& grammar, const LrTable& table);

/// Earley's parse, if it accepts the input or finds the error later than the table's parser does.
/// Then its errors go to the job's diagnostics. In any case a note there says what it found.
std::optional<Parse> fall_back_on_earley(const ParseJob& job, const LrTable& table);

} // namespace sdtc
