// The lines between `.method` and `.end method`.
#pragma once

#include "sdtc/translator/jasmin/class_scope.hpp"
#include "sdtc/translator/jasmin/lines.hpp"
#include "sdtc/translator/jasmin/reader.hpp"

#include <unordered_map>

namespace sdtc::jasmin {

/// More than a JVM allows, since sdtc's own text for a long program may need more.
constexpr std::int32_t max_locals = 1 << 24;

/// What the readers of a class's methods share.
struct Reading {
    Source source;
    Diagnostics& diagnostics;
    Assembly assembly;
    ClassScope scope;
    std::unordered_map<std::string, std::int32_t> string_indices;

    void report(const WordError& error) {
        diagnostics.error(locate_word(source, error.word), error.message);
    }
};

/// Fills in and verifies one of the program's methods. `lines` stands just after its `.method`.
void read_method_body(Reading& reading, std::uint32_t index, LineScanner lines);

} // namespace sdtc::jasmin
