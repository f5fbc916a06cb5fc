// From the bytes of a file to the one form of text that the rest of sdtc reads.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <string>

namespace sdtc {

/// Turns a file's bytes into a source, however an editor saved them.
///
/// It reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and lines that end in LF,
/// CRLF or CR. Any other text is read as Windows-1252, with a warning, since that is a guess.
/// Throws an InputError for bytes that are not text.
Source decode_source(std::string name, std::string bytes, Diagnostics& diagnostics);

/// The same for a file of code, whose strings must keep their bytes whatever they mean. If it is
/// not Unicode, each byte is read as the character of that number, and `is_latin_1` says so.
Source decode_code(std::string name, std::string bytes, bool& is_latin_1);

} // namespace sdtc
