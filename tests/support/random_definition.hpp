// Seeded random definitions and schemes, with sentences to run them on.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sdtc::testing {

struct RandomDefinition {
    std::string text;

    /// The same, with `or` wherever `text` has || between conditions.
    std::string text_with_or;

    std::vector<std::string> inputs;
};

/// Its rules use numbers, strings, lists, code, labels, globals, the symbol table and conditions.
/// Some of them fail on some inputs, and a few definitions are not L-attributed.
RandomDefinition random_definition(std::uint32_t seed);

} // namespace sdtc::testing
