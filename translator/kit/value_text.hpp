// Values as they are printed, and tokens as values.
#ifndef SDTC_KIT_VALUE_TEXT
#define SDTC_KIT_VALUE_TEXT

#include "sdtc/translator/kit/value.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>

namespace sdtc::kit {

/// The shortest text that reads back as the same real: "2.0" and not "2", which is an integer.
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

/// Whether this term's name is a sign that stands between its two arguments, as in 0..3.
inline bool is_infix_term(const Value& value) {
    return value.is(Value::Kind::term) && value.second().length() == 2 &&
           value.first().characters().find_first_of(".: ") == 0;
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
    } else if (is_infix_term(value)) {
        // An arrow groups to the right.
        const std::vector<Value> sides = value.second().items();
        const bool is_grouped =
            is_infix_term(sides[0]) && sides[0].first().characters() == value.first().characters();
        add(is_grouped ? "(" : "");
        parts.push_back(sides[0]);
        add(is_grouped ? ")" : "");
        parts.insert(parts.end(), {value.first(), sides[1]});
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

/// Appends the value if it has no values inside it, and tells whether that is so.
inline bool append_if_simple(const Value& value, std::string& text) {
    if (value.is_joined() || value.kind() > Value::Kind::string) {
        return false;
    }

    if (value.is_text()) {
        text += value.characters();
    } else {
        text += simple_text(value);
    }
    return true;
}

/// The same for one instruction whose parts are simple, which is what most code consists of.
inline bool append_if_simple_line(const Value& code, std::string& text) {
    if (!code.is(Value::Kind::code) || code.length() != 1 || !code.first().is(Value::Kind::list) ||
        code.first().length() == 0) {
        return false;
    }

    // A list that has been made in one go leans to the right.
    const std::size_t start = text.size();
    for (Value rest = code.first();; rest = rest.second()) {
        const Value& leaf = rest.is_joined() ? rest.first() : rest;
        if (leaf.is_joined() || !append_if_simple(leaf.first(), text)) {
            text.resize(start);
            return false;
        }

        text += rest.is_joined() ? ' ' : '\n';
        if (!rest.is_joined()) {
            return true;
        }
    }
}

/// Code has a line for each instruction. The text is cut off once it is longer than `enough`.
inline std::string to_text(const Value& value, std::size_t enough = SIZE_MAX) {
    std::string text;
    std::vector<Value> pending;

    for (Value next = value;; pending.pop_back()) {
        for (; next.is_joined() && !next.is(Value::Kind::list); next = next.first()) {
            pending.push_back(next.second());
        }

        if (!append_if_simple(next, text) &&
            (enough != SIZE_MAX || !append_if_simple_line(next, text))) {
            const std::vector<Value> parts = printed_parts(next);
            pending.insert(pending.end(), parts.rbegin(), parts.rend());
        }

        if (text.size() > max_value_length) {
            throw RuleError("this value is too long to print");
        }
        if (pending.empty() || text.size() > enough) {
            return text;
        }
        next = pending.back();
    }
}

/// The real that all of `text` spells, as "-1.5e3" does, rounded to the nearest that there is.
///
/// Not every library has from_chars for reals, and strtod wants the locale's own decimal point. So
/// strtod gets the digits without their point, and an exponent that makes up for it.
inline std::optional<double> read_real(std::string_view text) {
    const auto take = [&text](std::string_view allowed, std::size_t most = SIZE_MAX) {
        const std::string_view taken =
            text.substr(0, std::min(text.find_first_not_of(allowed), most));
        text.remove_prefix(taken.size());
        return std::string(taken);
    };
    constexpr std::string_view digits = "0123456789";

    const std::string sign = take("-", 1);
    const std::string whole = take(digits);
    const std::string fraction = take(".", 1).empty() ? "" : take(digits);
    const bool has_exponent = !take("eE", 1).empty();
    const std::string exponent_sign = has_exponent ? take("+-", 1) : "";
    const std::string exponent_digits = has_exponent ? take(digits) : "0";
    if (!text.empty() || (whole.empty() && fraction.empty()) || exponent_digits.empty()) {
        return std::nullopt;
    }

    // No text has enough digits to bring an exponent beyond this back into range.
    constexpr long long far_out = 1'000'000'000'000;
    const long long exponent = std::clamp(
        std::strtoll((exponent_sign + exponent_digits).c_str(), nullptr, 10), -far_out, far_out);

    const std::string shift = std::to_string(exponent - static_cast<long long>(fraction.size()));
    return std::strtod((sign + whole + fraction + "e" + shift).c_str(), nullptr);
}

/// A terminal's `lexval`: the number that its text spells, or else the text.
inline Value lexval(std::string_view text) {
    // A number has a digit among its first three characters, as in "-.5".
    if (text.find_first_of("0123456789") > 2) {
        return Value::of_string(text);
    }

    const char* begin = text.data();
    const char* end = begin + text.size();
    std::int64_t integer = 0;
    const std::from_chars_result as_integer = std::from_chars(begin, end, integer);
    if (as_integer.ptr == end && as_integer.ec == std::errc()) {
        return Value::of_integer(integer);
    }

    const std::optional<double> real = read_real(text);
    if (as_integer.ptr == end || (real && std::isinf(*real))) {
        throw RuleError("this number is too large");
    }
    return real ? Value::of_real(*real) : Value::of_string(text);
}

} // namespace sdtc::kit

#endif
