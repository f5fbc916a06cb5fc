// The functions that semantic rules may call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::sdd {

struct Function {
    enum class Kind {
        standard,
        instruction, ///< makes the bytecode instruction of its name
        term,        ///< from %term
        host,        ///< from %host: the program that runs the definition supplies it
    };

    static constexpr std::size_t any_number = SIZE_MAX;

    std::string name;
    Kind kind = Kind::standard;
    std::size_t min_arguments = 0;
    std::size_t max_arguments = any_number;

    /// It changes or observes some state, so the order of calls matters.
    bool has_effect = false;

    bool is_variadic() const { return max_arguments == any_number; }
};

/// Those that need no declaration.
const std::vector<Function>& predefined_functions();

} // namespace sdtc::sdd
