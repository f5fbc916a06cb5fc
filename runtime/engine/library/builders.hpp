// The library's functions that make or change a StringBuilder. Those that only read one are
// String's.
#pragma once

#include "sdtc/runtime/engine/library/strings.hpp"

namespace sdtc::interpreter::library {

template <typename Value>
Object& insert(Object& builder, Int index, Value value) {
    std::u16string& buffer = builder.buffer();
    if (index < 0 || index > length(buffer)) {
        fail(failure::string_index, index, buffer.size());
    }

    const std::u16string text = text_of(value);
    check_length(buffer.size() + text.size());
    buffer.insert(static_cast<std::size_t>(index), text);
    return builder;
}

template <typename Value>
Object& append(Object& builder, Value value) {
    return insert(builder, length(builder.buffer()), value);
}

inline void init_builder(Object& /*builder*/) {}

inline void init_builder_size(Object& /*builder*/, Int capacity) {
    if (capacity < 0) {
        fail(failure::negative_size, capacity);
    }
}

inline void init_builder_text(Object& builder, Text text) {
    builder.buffer() = text;
}

/// `end` may lie past the end.
inline Object& delete_range(Object& builder, Int begin, Int end) {
    std::u16string& buffer = builder.buffer();
    const Text deleted = checked_range(buffer, begin, std::min(end, length(buffer)));
    buffer.erase(static_cast<std::size_t>(begin), deleted.size());
    return builder;
}

inline Object& delete_char_at(Object& builder, Int index) {
    builder.buffer().erase(checked_index(builder.buffer(), index), 1);
    return builder;
}

inline void set_char_at(Object& builder, Int index, Char unit) {
    builder.buffer()[checked_index(builder.buffer(), index)] = unit;
}

inline void set_length(Object& builder, Int new_length) {
    if (new_length < 0) {
        fail(failure::negative_count, new_length);
    }
    check_length(static_cast<std::uint64_t>(new_length));
    builder.buffer().resize(static_cast<std::size_t>(new_length));
}

/// The two halves of a character keep their order.
inline Object& reverse(Object& builder) {
    std::u16string& buffer = builder.buffer();
    std::ranges::reverse(buffer);
    for (std::size_t i = 1; i < buffer.size(); ++i) {
        if (bytecode::is_low_surrogate(buffer[i - 1]) && bytecode::is_high_surrogate(buffer[i])) {
            std::swap(buffer[i - 1], buffer[i]);
            ++i;
        }
    }
    return builder;
}

} // namespace sdtc::interpreter::library
