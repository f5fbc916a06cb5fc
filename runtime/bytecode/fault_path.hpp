// Finds a path through a method that shows how a fault comes about.
#pragma once

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/flow.hpp"

namespace sdtc::bytecode {

/// A shortest path from the start of the method to a block that is reached.
Path path_to_block(const Method& method, const Flow& flow, std::uint32_t block);

/// Explains why the local that `instruction` in `block` reads does not have the type it needs.
Fault explain_local(const Method& method, const Flow& flow, std::uint32_t block,
                    std::uint32_t instruction);

} // namespace sdtc::bytecode
