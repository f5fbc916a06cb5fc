// Warns of what sdtc takes, but Jasmin or a JVM would refuse. A student will hand the file in.
#pragma once

#include "sdtc/translator/jasmin/reading.hpp"

#include <vector>

namespace sdtc::jasmin {

/// For a class that has been read with no errors.
void lint_text(Reading& reading);

struct Constructor {
    std::string_view signature;
    std::uint32_t line = 0;
    LineScanner body;
};

/// sdtc never runs a constructor, but a JVM verifies it. The declarations must have been read.
void lint_constructors(Reading& reading, const std::vector<Constructor>& constructors);

} // namespace sdtc::jasmin
