// The library's functions for String. Indexes count units of UTF-16, as in Java.
#pragma once

#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/bytecode/utf16.hpp"
#include "sdtc/runtime/engine/library/call.hpp"
#include "sdtc/runtime/engine/library/characters.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::interpreter::library {

/// Of a String or a builder.
inline Text units_of(Object& object) {
    return object.is_string ? Text(object.units().data(), object.unit_count) : object.buffer();
}

// The text of a value. `print`, `append` and `String.valueOf` all give the same.

inline std::u16string text_of(Int value) {
    const std::string digits = std::to_string(value);
    return {digits.begin(), digits.end()};
}

inline std::u16string text_of(float value) {
    return bytecode::to_utf16(bytecode::float_text(value));
}

inline std::u16string text_of(bool value) {
    return value ? u"true" : u"false";
}

inline std::u16string text_of(Char value) {
    return {value};
}

inline std::u16string text_of(Chars chars) {
    check_length(chars.size());
    std::u16string text(chars.size(), 0);
    std::ranges::transform(chars, text.begin(), [](Int unit) { return static_cast<Char>(unit); });
    return text;
}

/// An array shows its class and a number, as in "[I@1f".
inline std::u16string text_of(Nullable object) {
    if (object->is_null()) {
        return u"null";
    }
    if (object->is_string || object->is_builder()) {
        return std::u16string(units_of(*object));
    }
    std::string name(class_name_of(object->type));
    std::ranges::replace(name, '/', '.');
    return bytecode::to_utf16(fmt::format("{}@{:x}", name, object->serial));
}

template <typename Value>
std::u16string value_of(Value value) {
    return text_of(value);
}

inline Object& boolean_text(Call& call, bool value) {
    return *to_object(call.truth_texts[value ? 1 : 0]);
}

inline Object& object_text(Call& call, Nullable object) {
    if (object->is_string) {
        return *object;
    }
    const std::u16string text = text_of(object);
    return checked(call.heap.make_from_units(text, call.frames), text.size());
}

inline Object& to_string(Call& call, Object& object) {
    return object_text(call, &object);
}

// Parts.

inline Int length(Text text) {
    return static_cast<Int>(text.size());
}

inline bool is_empty(Text text) {
    return text.empty();
}

inline std::size_t checked_index(Text text, Int index) {
    if (index < 0 || index >= length(text)) {
        fail(failure::string_index, index, text.size());
    }
    return static_cast<std::size_t>(index);
}

inline Text checked_range(Text text, Int begin, Int end) {
    if (begin < 0 || begin > end || end > length(text)) {
        fail(failure::string_range, begin, end, text.size());
    }
    return text.substr(static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin));
}

inline Char char_at(Text text, Int index) {
    return text[checked_index(text, index)];
}

inline std::u16string substring(Text text, Int begin, Int end) {
    return std::u16string(checked_range(text, begin, end));
}

inline std::u16string suffix(Text text, Int begin) {
    return substring(text, begin, length(text));
}

inline std::u16string trim(Text text) {
    while (!text.empty() && text.front() <= ' ') {
        text.remove_prefix(1);
    }
    while (!text.empty() && text.back() <= ' ') {
        text.remove_suffix(1);
    }
    return std::u16string(text);
}

inline Object& to_char_array(Call& call, Text text) {
    Object& array = checked(
        call.heap.make_object(array_of(Type::character), length(text), call.frames), text.size());
    std::ranges::copy(text, array.elements());
    return array;
}

// New strings.

inline std::u16string concat(Text first, Text second) {
    check_length(first.size() + second.size());
    return std::u16string(first).append(second);
}

inline std::u16string repeat(Text text, Int count) {
    if (count < 0) {
        fail(failure::negative_count, count);
    }
    const std::uint64_t total = text.size() * static_cast<std::uint64_t>(count);
    check_length(total);

    std::u16string result;
    while (result.size() < total) {
        result += text;
    }
    return result;
}

inline std::u16string replace_char(Text text, Char old_unit, Char new_unit) {
    std::u16string result(text);
    std::ranges::replace(result, old_unit, new_unit);
    return result;
}

/// An empty `old_text` is found before each unit, and at the end.
inline std::u16string replace(Text text, Text old_text, Text new_text) {
    std::u16string result;
    std::size_t copied = 0;
    for (std::size_t found = text.find(old_text); found != Text::npos;
         found = text.find(old_text, std::max(copied, found + 1))) {
        result.append(text.substr(copied, found - copied)).append(new_text);
        copied = found + old_text.size();
        check_length(result.size());
    }
    return concat(result, text.substr(copied));
}

// Comparing and searching.

/// Only strings are compared by their contents.
inline bool equals(Object& object, Nullable other) {
    return object.is_string && other->is_string ? units_of(object) == units_of(*other)
                                                : &object == other;
}

inline bool equals_ignore_case(Text text, Nullable other) {
    return !other->is_null() && without_case(text) == without_case(units_of(*other));
}

inline Int compare_to(Text first, Text second) {
    const auto [in_first, in_second] = std::ranges::mismatch(first, second);
    const bool is_prefix = in_first == first.end() || in_second == second.end();
    return is_prefix ? length(first) - length(second) : *in_first - *in_second;
}

inline Int hash_code(Text text) {
    std::uint32_t hash = 0;
    for (const Char unit : text) {
        hash = 31 * hash + unit;
    }
    return static_cast<Int>(hash);
}

inline Int as_index(std::size_t found) {
    return found == Text::npos ? -1 : static_cast<Int>(found);
}

inline Int index_from(Text text, Text part, Int start) {
    return as_index(text.find(part, static_cast<std::size_t>(std::clamp(start, 0, length(text)))));
}

inline Int index_of(Text text, Text part) {
    return index_from(text, part, 0);
}

inline Int last_index_of(Text text, Text part) {
    return as_index(text.rfind(part));
}

/// Empty if the number is no character's.
inline std::u16string character_text(Int character) {
    std::u16string units;
    if (character >= 0 && character <= 0x10FFFF) {
        bytecode::append_character(units, static_cast<char32_t>(character));
    }
    return units;
}

inline Int index_of_char(Text text, Int character) {
    const std::u16string part = character_text(character);
    return part.empty() ? -1 : index_of(text, part);
}

inline Int last_index_of_char(Text text, Int character) {
    const std::u16string part = character_text(character);
    return part.empty() ? -1 : last_index_of(text, part);
}

inline bool contains(Text text, Text part) {
    return index_of(text, part) >= 0;
}

inline bool starts_with(Text text, Text part) {
    return text.starts_with(part);
}

inline bool ends_with(Text text, Text part) {
    return text.ends_with(part);
}

} // namespace sdtc::interpreter::library
