// Random bytecode with every type, for tests.
#pragma once

#include <cstdint>
#include <string>

namespace sdtc::testing {

/// How much of Java's library a program may use.
enum class LibraryPart : std::uint8_t { numbers, all };

/// A class named Test that verifies and ends, though now and then in a run-time error. It has
/// floats, narrow ints, null, arrays, fields and switches, with values that wait on the stack while
/// paths part and join.
std::string random_typed_jasmin(std::uint32_t seed, LibraryPart part);

/// `text` with the names of Java's classes written out: `%String` becomes `java/lang/String`, and
/// `%S` becomes `Ljava/lang/String;`.
std::string with_java_names(std::string text);

} // namespace sdtc::testing
