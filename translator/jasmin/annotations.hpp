// The directives that only describe a class, for a debugger, a compiler or a JVM's verifier.
#pragma once

#include "sdtc/translator/jasmin/lines.hpp"

namespace sdtc::jasmin {

/// Whether the line is an `.end` that closes a method, and not some block inside it.
bool ends_method(const Line& line);

/// If `words` go on with such a directive, skips it, with the lines of its block if it has one.
bool skip_annotation(Words& words, LineScanner& lines);

} // namespace sdtc::jasmin
