#pragma once

#include "sdtc/translator/jasmin/reader.hpp"
#include "tests/support/jasmin_text.hpp"

namespace sdtc::testing {

inline bytecode::Program assemble_text(const std::string& text) {
    Diagnostics diagnostics;
    return jasmin::read_jasmin(make_source("Test.j", text), diagnostics).program;
}

/// The arguments are those of jasmin_class.
inline bytecode::Program assemble(std::string_view body, std::string_view members = "") {
    return assemble_text(jasmin_class(body, members));
}

} // namespace sdtc::testing
