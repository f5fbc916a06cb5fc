// A run of a program, recorded for a page to play back.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <string>

namespace sdtc::report {

/// The JSON text of a Run, as assets/data.d.ts describes it. `input` is the standard input.
std::string record_run(const bytecode::Program& program, const std::string& input);

} // namespace sdtc::report
