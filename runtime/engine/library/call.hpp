// What the functions of the library are written with.
//
// A function takes the receiver, if any, and the arguments, as the types below or as `float` and
// `bool`. It may take a Call before them. It returns nothing, a number, an Object, or a
// std::u16string for a new String.
#pragma once

#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/engine/console.hpp"
#include "sdtc/runtime/engine/fail.hpp"
#include "sdtc/runtime/engine/heap.hpp"

namespace sdtc::interpreter::library {

using bytecode::Type;
namespace failure = bytecode::failure;

using Int = std::int32_t;
using Char = char16_t;

/// A reference that may be null. For any of the others, null is a run-time error.
using Nullable = Object*;

/// The characters of a String or of a builder.
using Text = std::u16string_view;

/// A char[].
using Chars = std::span<const std::int32_t>;

struct Call {
    Console& console;
    ObjectHeap& heap;
    std::span<const Slot> frames;
    Object& system_out;
    Object& system_in;

    /// "false" and "true", which Java makes only once.
    std::span<const Slot> truth_texts;
};

/// Whoever calls the function adds the line.
template <typename... Values>
[[noreturn]] void fail(std::string_view cause, const Values&... values) {
    fail_at(0, cause, values...);
}

/// A function calls this before it makes a string that is longer than its arguments.
inline void check_length(std::uint64_t length) {
    if (length > bytecode::max_string_length) {
        fail(failure::string_too_long, bytecode::max_string_length);
    }
}

/// For the result of the heap's functions.
inline Object& checked(Object* made, std::size_t size) {
    if (made == nullptr) {
        fail(failure::out_of_memory, size);
    }
    return *made;
}

} // namespace sdtc::interpreter::library
