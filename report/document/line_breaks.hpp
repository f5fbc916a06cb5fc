// Breaks long lines, for plain text. The other formats leave that to their viewers.
#pragma once

#include "sdtc/report/document/document.hpp"

#include <string_view>

namespace sdtc::report {

/// Lines of at most `width` columns, broken at blanks, of which all but the first begin with
/// `indent`. A word that is too long for a line stays whole.
std::vector<std::string> break_line(std::string_view text, std::size_t width,
                                    std::string_view indent = "");

/// The document with its headings and paragraphs as listings of such lines.
Document with_lines_broken(Document document, std::size_t width);

} // namespace sdtc::report
