#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <string>

namespace sdtc::jvm {

/// An archive for `java -jar`, with the same bytes each time. It throws what write_class throws.
std::string write_jar(const bytecode::Program& program);

} // namespace sdtc::jvm
