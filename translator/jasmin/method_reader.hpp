// The lines between `.method` and `.end method`.
#pragma once

#include "sdtc/translator/jasmin/reading.hpp"

namespace sdtc::jasmin {

/// Fills in and verifies one of the program's methods. `lines` stands just after its `.method`.
void read_method_body(Reading& reading, std::uint32_t index, LineScanner lines);

} // namespace sdtc::jasmin
