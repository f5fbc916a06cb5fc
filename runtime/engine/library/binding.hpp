// Calls a function of the library with values from the stack.
#pragma once

#include "sdtc/runtime/engine/library/call.hpp"

namespace sdtc::interpreter::library {

/// `row` is one of bytecode::library_members(), and its arguments are the last of `call.frames`.
Slot call_member(std::size_t row, Call& call);

/// Imp's `read`.
Int read_int(Console& console);

} // namespace sdtc::interpreter::library
