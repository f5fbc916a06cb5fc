// Jasmin text for tests.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sdtc::testing {

/// A class named Test, with `body` as its main method and `members` after that. A `|` in either
/// stands for a new line, and `PRINT` for code that prints an int and a blank.
///
/// The first line of the body is line 6.
std::string jasmin_class(std::string_view body, std::string_view members = "");

/// A class that verifies and ends, with all kinds of instruction in orders that no compiler would
/// choose: values wait on the stack across jumps, calls, and stores to the locals they came from.
std::string random_jasmin(std::uint32_t seed);

} // namespace sdtc::testing
