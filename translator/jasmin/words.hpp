// The words that mean something to Jasmin.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sdtc::jasmin {

/// The names of all the JVM's instructions, whether sdtc runs them or not.
std::vector<std::string> jvm_mnemonics();

/// Whether Jasmin would not take `word` as a name.
bool is_reserved(std::string_view word);

/// `name` with the least change that makes it one word to Jasmin, and not a reserved one.
std::string as_jasmin_word(std::string_view name);

/// The same for a class, a member or a variable. Jasmin writes classes of so old a version that a
/// JVM takes only Java's identifiers in them.
std::string as_identifier(std::string_view name);

} // namespace sdtc::jasmin
