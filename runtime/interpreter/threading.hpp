#pragma once

#include "sdtc/runtime/interpreter/register_code.hpp"

#include <span>

namespace sdtc::interpreter {

/// Replaces the form of each Op by the address of a handler: that of the sequence from that Op on
/// which leaves the fewest dispatches. Every Op gets its own, so a jump may land anywhere.
///
/// `handlers` has one address for each of `sequences`.
void thread(RegisterCode& code, std::span<const void* const> handlers, const void* stop);

} // namespace sdtc::interpreter
