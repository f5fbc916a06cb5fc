// Type expressions, as in Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 6.3.1 and 6.5.2.
// A basic type is a name, and any other is a term.
#ifndef SDTC_KIT_TYPES
#define SDTC_KIT_TYPES

#include "sdtc/translator/kit/operators.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <string>
#include <vector>

namespace sdtc::kit {

/// The names of the terms that are printed between their two arguments. No %term can have them.
constexpr std::string_view range_sign = "..";
constexpr std::string_view arrow_sign = " → ";
constexpr std::string_view field_sign = ": ";

constexpr std::int64_t pointer_width = 4;

struct BasicType {
    std::string_view name;
    std::int64_t width;

    /// A type widens to any of a higher rank. One that is no number has rank 0.
    int rank;
};

/// Null unless the value names a basic type, in any letter case.
inline const BasicType* basic_type(const Value& value) {
    static constexpr BasicType types[] = {
        {"void", 0, 0},  {"bool", 1, 0}, {"boolean", 1, 0}, {"char", 1, 1},
        {"short", 2, 1}, {"int", 4, 2},  {"integer", 4, 2}, {"long", 8, 3},
        {"float", 8, 4}, {"real", 8, 4}, {"double", 8, 5},
    };
    if (!value.is_text() || value.length() > std::string_view("boolean").size()) {
        return nullptr;
    }

    const std::string joined = value.is_joined() ? to_text(value) : "";
    const std::string_view name = value.is_joined() ? joined : value.characters();

    // An ASCII capital lacks one bit of its small letter.
    const auto is_letter = [](char given, char small) {
        return (given | ('a' ^ 'A')) == small;
    };
    for (const BasicType& type : types) {
        if (std::equal(name.begin(), name.end(), type.name.begin(), type.name.end(), is_letter)) {
            return &type;
        }
    }
    return nullptr;
}

inline int widening_rank(const Value& type) {
    const BasicType* basic = basic_type(type);
    return basic == nullptr ? 0 : basic->rank;
}

/// `int` and `integer` are one type, and so are `float` and `real`.
inline bool are_one_type(const Value& first, const Value& second) {
    if (widening_rank(first) == 0 || widening_rank(first) != widening_rank(second)) {
        return first == second;
    }
    return basic_type(first)->width == basic_type(second)->width;
}

inline bool is_term_named(const Value& value, std::string_view name) {
    return value.is(Value::Kind::term) && value.first().characters() == name;
}

/// The start of a value's text, in quotes, for a message.
inline std::string quoted_text(const Value& value) {
    constexpr std::size_t longest = 60;
    std::string text = to_text(value, longest);

    if (text.size() > longest) {
        std::size_t end = longest;
        while (end > 0 && (text[end] & 0xC0) == 0x80) {
            --end;
        }
        text = text.substr(0, end) + "…";
    }
    return '\'' + text + '\'';
}

/// The integer that the value is or spells. Rules often put a `lexeme` where they mean a number.
inline std::optional<Value> spelt_integer(const Value& value) {
    const std::string text = value.is_text() ? to_text(value) : "";
    const Value number = value.is_text() ? lexval(text) : value;
    return number.is(Value::Kind::integer) ? std::optional(number) : std::nullopt;
}

struct Bounds {
    Value low;
    Value high;

    Value length() const {
        return high < low ? Value::of_integer(0) : high - low + Value::of_integer(1);
    }
};

/// The indices that a range allows. A number n allows those from 0 to n - 1.
inline std::optional<Bounds> bounds_of(const Value& index) {
    if (const std::optional<Value> count = spelt_integer(index)) {
        return Bounds{Value::of_integer(0), *count - Value::of_integer(1)};
    }
    if ((!is_term_named(index, range_sign) && !is_term_named(index, "range")) ||
        index.second().length() != 2) {
        return std::nullopt;
    }

    const std::vector<Value> ends = index.second().items();
    const std::optional<Value> low = spelt_integer(ends[0]);
    const std::optional<Value> high = spelt_integer(ends[1]);
    return low && high ? std::optional(Bounds{*low, *high}) : std::nullopt;
}

struct ArrayType {
    Value element;
    std::optional<Bounds> bounds;
};

/// The parts of array(index, element). The index may also come second, or be left out.
inline std::optional<ArrayType> array_type(const Value& type) {
    if (!is_term_named(type, "array") || type.second().length() == 0 ||
        type.second().length() > 2) {
        return std::nullopt;
    }

    const std::vector<Value> parts = type.second().items();
    if (parts.size() == 1) {
        return ArrayType{parts[0], std::nullopt};
    }
    if (!bounds_of(parts[0]) && bounds_of(parts[1])) {
        return ArrayType{parts[0], bounds_of(parts[1])};
    }
    return ArrayType{parts[1], bounds_of(parts[0])};
}

/// Equality, but a hole in the pattern matches anything.
inline bool matches_pattern(const Value& whole, const Value& whole_pattern) {
    std::vector<std::pair<Value, Value>> pending = {{whole, whole_pattern}};

    for (std::size_t steps = 0; !pending.empty(); ++steps) {
        const auto [value, pattern] = pending.back();
        pending.pop_back();
        if (steps > max_value_length) {
            throw RuleError("these values are too long to compare");
        }

        // A record is made from one table, though it shows an argument for each field.
        const bool is_any_record =
            is_term_named(value, "record") && is_term_named(pattern, "record") &&
            pattern.second().length() == 1 && pattern.second().first().is(Value::Kind::hole);
        if (pattern.is(Value::Kind::hole) || is_any_record) {
            continue;
        }

        if (value.is(Value::Kind::term) && pattern.is(Value::Kind::term)) {
            pending.emplace_back(value.second(), pattern.second());
            pending.emplace_back(value.first(), pattern.first());
        } else if (value.is(Value::Kind::list) && pattern.is(Value::Kind::list) &&
                   value.length() == pattern.length()) {
            const std::vector<Value> patterns = pattern.items();
            auto next = patterns.begin();
            for (const Value& item : value.items()) {
                pending.emplace_back(item, *next++);
            }
        } else if (value != pattern) {
            return false;
        }
    }
    return true;
}

} // namespace sdtc::kit

#endif
