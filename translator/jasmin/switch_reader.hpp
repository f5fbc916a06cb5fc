// The lines of a `tableswitch` or a `lookupswitch`, down to its `default`.
#pragma once

#include "sdtc/translator/jasmin/reading.hpp"

#include <vector>

namespace sdtc::jasmin {

struct SpeltCase {
    std::int32_t key = 0;
    std::string_view target;
    std::uint32_t line = 0;
};

struct SpeltSwitch {
    bytecode::Opcode opcode;
    std::vector<SpeltCase> cases; ///< by rising keys
    SpeltCase otherwise;

    /// In bytes, for a switch at this offset of a class file's code.
    std::uint32_t size_at(std::uint32_t offset) const;
};

/// `words` stand at the mnemonic. It takes all the switch's lines, even if it throws a WordError.
SpeltSwitch read_switch(Reading& reading, Words& words, LineScanner& lines);

} // namespace sdtc::jasmin
