// Values as they are printed, and tokens as values.
#ifndef SDTC_KIT_VALUE_TEXT
#define SDTC_KIT_VALUE_TEXT

#include "sdtc/translator/kit/value.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

namespace sdtc::kit {

/// The shortest digits that read back as the same number, and never those of an integer.
inline std::string real_text(double number) {
    std::array<char, 32> digits{};
    const std::string text(digits.data(),
                           std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// For a value with no values inside it.
inline std::string simple_text(const Value& value) {
    switch (value.kind()) {
    case Value::Kind::hole:
        return "_";
    case Value::Kind::boolean:
        return value.boolean() ? "true" : "false";
    case Value::Kind::integer:
        return std::to_string(value.integer());
    case Value::Kind::real:
        return real_text(value.real());
    case Value::Kind::label:
        return "L" + std::to_string(value.label());
    case Value::Kind::symbol:
    case Value::Kind::string:
        return std::string(value.characters());
    default:
        return value.is(Value::Kind::none) ? "none" : "?";
    }
}

/// The texts and the inner values that a value is printed as; nothing for a simple one.
inline std::vector<Value> printed_parts(const Value& value) {
    std::vector<Value> parts;
    const auto add = [&parts](std::string_view text) {
        parts.push_back(Value::of_string(text));
    };
    const auto add_items = [&](const Value& list, std::string_view separator) {
        std::string_view before;
        for (const Value& item : list.items()) {
            add(std::exchange(before, separator));
            parts.push_back(item);
        }
    };

    if (value.is(Value::Kind::list)) {
        add("[");
        add_items(value, ", ");
        add("]");
    } else if (value.is(Value::Kind::term)) {
        parts.push_back(value.first());
        add("(");
        add_items(value.second(), ", ");
        add(")");
    } else if (value.is(Value::Kind::code)) {
        add("");
        for (const Value& line : value.items()) {
            if (line.is(Value::Kind::list)) {
                add_items(line, " ");
            } else {
                parts.push_back(line);
            }
            add(line.is(Value::Kind::list) ? "\n" : ":\n");
        }
    } else if (value.is_joined()) {
        parts = {value.first(), value.second()};
    }
    return parts;
}

/// Code has a line for each instruction. The text is cut off once it is longer than `enough`.
inline std::string to_text(const Value& value, std::size_t enough = SIZE_MAX) {
    std::string text;

    for (std::vector<Value> pending = {value}; !pending.empty() && text.size() <= enough;) {
        const Value next = pending.back();
        pending.pop_back();

        const std::vector<Value> parts = printed_parts(next);
        pending.insert(pending.end(), parts.rbegin(), parts.rend());
        if (parts.empty()) {
            text += simple_text(next);
        }
        if (text.size() > max_value_length) {
            throw RuleError("this value is too long to print");
        }
    }
    return text;
}

/// For the text of a real that is out of range: whether it is too close to 0, and not too large.
inline bool is_tiny(std::string_view number) {
    const std::string_view digits = number.substr(0, number.find_first_of("eE"));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    double magnitude =
        static_cast<double>(point) - static_cast<double>(digits.find_first_of("123456789"));

    double exponent = 0;
    for (const char character : number.substr(digits.size())) {
        exponent = character >= '0' && character <= '9' ? 10 * exponent + character - '0' : 0;
    }
    magnitude += number.find('-', 1) == std::string_view::npos ? exponent : -exponent;
    return magnitude < 0;
}

/// A terminal's `lexval`: the number that its text spells, or else the text. A real is rounded to
/// the nearest that there is, which may be 0.
inline Value lexval(std::string_view text) {
    const char* first = text.data();
    const char* end = first + text.size();
    const Value as_text = Value::of_string(text);
    if (text.find_first_of("0123456789") > 2) {
        return as_text;
    }

    std::int64_t integer = 0;
    double real = 0;
    const auto as_integer = std::from_chars(first, end, integer);
    const auto as_real = as_integer.ptr == end ? as_integer : std::from_chars(first, end, real);

    if (as_real.ptr != end) {
        return as_text;
    }
    if (as_real.ec != std::errc() && !is_tiny(text)) {
        throw RuleError("this number is too large");
    }
    return as_integer.ptr == end ? Value::of_integer(integer) : Value::of_real(real);
}

} // namespace sdtc::kit

#endif
