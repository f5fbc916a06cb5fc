// Proves that code is safe to run with no checks of types or of the stack.
//
// This is verification by type inference (The Java Virtual Machine Specification, 4.10.2). As
// there, the types in code that cannot be reached are not checked.
#pragma once

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/flow.hpp"

#include <cstdint>

namespace sdtc::bytecode {

/// How many times over the verifier may check a method's code before the types have settled.
/// A compiler's output needs two or three.
constexpr std::uint64_t max_verifier_rounds = 64;

/// Throws a VerifyError for the first fault that it finds.
Flow verify(const Program& program, const Method& method, std::uint32_t stack_limit = UINT32_MAX);

/// The same for each method, in order.
std::vector<Flow> verify(const Program& program);

} // namespace sdtc::bytecode
