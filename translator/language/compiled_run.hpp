// The quick way through a user's definition, by compiled rules. It gives nothing if there is an
// error, or a warning about a rule; the evaluator then runs the definition, and explains.
#pragma once

#include "sdtc/translator/language/user_language.hpp"

namespace sdtc::imp {

/// What the evaluator's definition makes of the source. Only a success adds to `diagnostics`.
std::optional<bytecode::Program> compile_quickly(const evaluate::Evaluator& evaluator,
                                                 const Source& source, Diagnostics& diagnostics);

/// Takes a finished run and the start symbol's attributes, which last as long as the run does.
using UseResult = std::function<void(DefinitionRun&, std::vector<kit::Value>)>;

/// The same for a run whose purpose is text. It tells whether it has called `use`.
bool translate_quickly(const evaluate::Evaluator& evaluator, const Source& input,
                       Diagnostics& diagnostics, const UseResult& use);

} // namespace sdtc::imp
