// One instruction of Jasmin text, other than a switch.
#pragma once

#include "sdtc/translator/jasmin/reading.hpp"

namespace sdtc::jasmin {

struct SpeltInstruction {
    bytecode::Instruction instruction;

    /// The bytes that Jasmin 2.4 makes of it, which a target such as `$+4` counts.
    std::uint32_t size = 1;

    /// The word that says where a jump goes.
    std::string_view target;
};

/// Throws a WordError.
SpeltInstruction read_instruction(Reading& reading, Words& words);

} // namespace sdtc::jasmin
