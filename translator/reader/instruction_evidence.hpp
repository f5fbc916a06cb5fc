// Decides whether names such as `fadd` and `case` are instructions in a definition.
#pragma once

#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::sdd {

/// Sets `has_all_instructions` if some rule can only mean one of the instructions that are not
/// predefined. The names must not be bound yet.
void find_further_instructions(Definition& definition);

} // namespace sdtc::sdd
