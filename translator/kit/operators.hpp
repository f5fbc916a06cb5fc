// Arithmetic and comparison on values. Integers have 64 bits, and an overflow is an error.
#ifndef SDTC_KIT_OPERATORS
#define SDTC_KIT_OPERATORS

#include "sdtc/translator/kit/value_text.hpp"

#include <cmath>
#include <cstdint>

namespace sdtc::kit {

/// Whether both are integers. Throws unless both are numbers.
inline bool are_integers(const Value& left, std::string_view sign, const Value& right) {
    for (const Value& operand : {left, right}) {
        if (!operand.is_number()) {
            throw RuleError("'" + std::string(sign) + "' takes numbers, but got " +
                            Value::describe(operand.kind()) +
                            (operand.is_text() ? ", '" + to_text(operand, 40) + "'" : ""));
        }
    }
    return left.is(Value::Kind::integer) && right.is(Value::Kind::integer);
}

/// Unsigned arithmetic wraps round where signed arithmetic would be undefined, so a result is
/// worked out on the bits, and then checked.
inline std::uint64_t bits_of(const Value& integer) {
    return static_cast<std::uint64_t>(integer.integer());
}

inline Value checked_integer(bool has_overflowed, std::int64_t result) {
    if (has_overflowed) {
        throw RuleError("the result does not fit in a 64-bit integer");
    }
    return Value::of_integer(result);
}

inline Value checked_real(double result) {
    if (!std::isfinite(result)) {
        throw RuleError(std::isnan(result) ? "the result is no real number"
                                           : "the result is too large");
    }
    return Value::of_real(result);
}

inline Value operator+(const Value& left, const Value& right) {
    if (!are_integers(left, "+", right)) {
        return checked_real(left.real() + right.real());
    }

    const auto sum = static_cast<std::int64_t>(bits_of(left) + bits_of(right));
    return checked_integer((sum < left.integer()) != (right.integer() < 0), sum);
}

inline Value operator-(const Value& left, const Value& right) {
    if (!are_integers(left, "-", right)) {
        return checked_real(left.real() - right.real());
    }

    const auto rest = static_cast<std::int64_t>(bits_of(left) - bits_of(right));
    return checked_integer((rest > left.integer()) != (right.integer() < 0), rest);
}

inline Value operator-(const Value& operand) {
    return Value::of_integer(0) - operand;
}

inline Value operator*(const Value& left, const Value& right) {
    if (!are_integers(left, "*", right)) {
        return checked_real(left.real() * right.real());
    }

    // The product has wrapped if dividing it by `left` does not give `right`. -1 is tested apart,
    // since that division could itself overflow.
    const auto product = static_cast<std::int64_t>(bits_of(left) * bits_of(right));
    const bool has_overflowed =
        left.integer() == -1 ? right.integer() == INT64_MIN
                             : left.integer() != 0 && product / left.integer() != right.integer();
    return checked_integer(has_overflowed, product);
}

inline void check_divisor(const Value& divisor) {
    if (divisor.real() == 0) {
        throw RuleError("division by zero");
    }
}

inline Value operator/(const Value& left, const Value& right) {
    const bool is_whole = are_integers(left, "/", right);
    check_divisor(right);

    if (!is_whole) {
        return checked_real(left.real() / right.real());
    }
    return right.integer() == -1 ? -left : Value::of_integer(left.integer() / right.integer());
}

inline Value operator%(const Value& left, const Value& right) {
    const bool is_whole = are_integers(left, "%", right);
    check_divisor(right);

    if (!is_whole) {
        return checked_real(std::fmod(left.real(), right.real()));
    }
    return Value::of_integer(right.integer() == -1 ? 0 : left.integer() % right.integer());
}

/// By repeated squaring, for integers. A negative exponent gives a real.
inline Value power(Value base, const Value& exponent) {
    if (!are_integers(base, "^", exponent) || exponent.integer() < 0) {
        return checked_real(std::pow(base.real(), exponent.real()));
    }

    Value result = Value::of_integer(1);
    for (std::int64_t bits = exponent.integer(); bits > 0; bits /= 2) {
        result = bits % 2 == 1 ? result * base : result;
        base = bits > 1 ? base * base : base;
    }
    return result;
}

/// Numbers are equal by value, and a symbol equals the string of its name.
inline bool operator==(const Value& first, const Value& second) {
    // The commonest comparisons need no memory.
    if (first.is_text() && second.is_text() && !first.is_joined() && !second.is_joined()) {
        return first.characters() == second.characters();
    }
    if (first.is(Value::Kind::integer) && second.is(Value::Kind::integer)) {
        return first.integer() == second.integer();
    }
    if (first.is(Value::Kind::none) || second.is(Value::Kind::none)) {
        return first.kind() == second.kind();
    }

    std::vector<std::pair<Value, Value>> pending = {{first, second}};

    for (std::size_t steps = 0; !pending.empty(); ++steps) {
        const auto [left, right] = pending.back();
        pending.pop_back();
        if (steps > max_value_length) {
            throw RuleError("these values are too long to compare");
        }

        bool are_alike = left.kind() == right.kind() && left.length() == right.length();
        if (left.is_text() && right.is_text()) {
            are_alike = to_text(left) == to_text(right);
        } else if (left.is_number() && right.is_number() && !are_integers(left, "==", right)) {
            are_alike = left.real() == right.real();
        } else if (are_alike && left.is(Value::Kind::term)) {
            pending.emplace_back(left.first(), right.first());
            pending.emplace_back(left.second(), right.second());
        } else if (are_alike && (left.is(Value::Kind::list) || left.is(Value::Kind::code))) {
            const std::vector<Value> others = right.items();
            auto other = others.begin();
            for (const Value& item : left.items()) {
                pending.emplace_back(item, *other++);
            }
        } else if (are_alike) {
            are_alike = simple_text(left) == simple_text(right);
        }

        if (!are_alike) {
            return false;
        }
    }
    return true;
}

/// For two numbers, or two texts.
inline bool operator<(const Value& left, const Value& right) {
    if (left.is_text() && right.is_text()) {
        return to_text(left) < to_text(right);
    }
    return are_integers(left, "<", right) ? left.integer() < right.integer()
                                          : left.real() < right.real();
}

inline bool operator>(const Value& left, const Value& right) {
    return right < left;
}

inline bool operator<=(const Value& left, const Value& right) {
    return !(right < left);
}

inline bool operator>=(const Value& left, const Value& right) {
    return !(left < right);
}

} // namespace sdtc::kit

#endif
