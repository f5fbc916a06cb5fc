// The names and descriptors of classes, fields and methods.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <string>
#include <string_view>

namespace sdtc::jasmin {

/// Like quote(), but with room for a whole descriptor, which quote() would cut short.
std::string quote_member(std::string_view text);

/// The name of a class or member as the JVM writes it: `/` for `.`, and no quotes, escapes or
/// needless blanks.
std::string normalised(std::string_view written);

/// A method with no code, from text such as "gcd(II)I". Throws a WordError.
bytecode::Method read_signature(std::string_view written);

/// The same for a `signature` that is normalised already, and is part of the word `written`.
bytecode::Method signature_in(const std::string& signature, std::string_view written);

/// The type of a field, from its descriptor. A WordError names the word `written`.
bytecode::Type read_descriptor(std::string_view descriptor, std::string_view written);

/// The type that `checkcast` or `anewarray` names, such as "java/lang/String" or "[I".
bytecode::Type read_class_name(std::string_view written);

/// Throws a WordError unless the JVM would take `name` for a field or a method.
void check_member_name(std::string_view name, std::string_view written);

} // namespace sdtc::jasmin
