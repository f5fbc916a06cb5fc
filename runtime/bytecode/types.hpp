// What the types of values are called, and which instruction takes which.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstddef>
#include <string_view>

namespace sdtc::bytecode {

constexpr std::size_t type_count = static_cast<std::size_t>(Type::unfinished_scanner) + 1;

/// The type that a capital letter of the opcode table stands for, or `none` if it is not just one.
constexpr Type type_of_letter(char letter) {
    constexpr std::string_view letters = " IAS PNCU";
    for (std::size_t type = 1; type < letters.size(); ++type) {
        if (letters[type] == letter) {
            return static_cast<Type>(type);
        }
    }
    return Type::none;
}

/// Whether `aload` and `astore` take it.
constexpr bool is_reference(Type type) {
    return type >= Type::int_array && type <= Type::scanner;
}

/// Whether its values point to memory that must be freed.
constexpr bool is_on_heap(Type type) {
    return type == Type::int_array || type == Type::string;
}

/// With its article: "an int".
constexpr std::string_view type_in_words(Type type) {
    constexpr std::string_view words[type_count] = {
        "nothing",        "an int",     "an int[]",
        "a String",       "a String[]", "a PrintStream",
        "an InputStream", "a Scanner",  "a Scanner whose <init> has not run",
    };
    return words[static_cast<std::size_t>(type)];
}

} // namespace sdtc::bytecode
