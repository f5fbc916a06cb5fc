// A program as a class file of version 52, which Java 8 and every later one runs.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <string>
#include <vector>

namespace sdtc::jvm {

/// Verifies the program as it goes. Throws a ProgramError if that fails, or if the program is over
/// one of the JVM's limits.
std::string write_class(const bytecode::Program& program);

/// Fails as write_class() would. It gives the greatest depth of each method's stack.
std::vector<std::uint32_t> check_class(const bytecode::Program& program);

} // namespace sdtc::jvm
