// Floats as text.
//
// Java prints as many digits as it takes to tell a float from its neighbours: it stops as soon as
// the digits so far, or those with 1 added to the last, lie within half a step of the value. That
// is the free-format method of Steele and White, "How to print floating-point numbers accurately"
// (PLDI 1990). The value and both ends of that interval are exact as doubles, so here they are
// written out in full, and the numerals are compared as text.
//
// Up to version 18 Java sometimes prints more digits than it must: 2.14748365E9 for 2.1474836E9.
// So a library's shortest form will not do, and the places where Java departs from it are marked.
#include "sdtc/runtime/bytecode/floats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace sdtc::bytecode {
namespace {

/// A numeral of a fixed width, with no point. These places hold any float, and a quarter of the
/// least one.
using Numeral = std::string;
constexpr int whole_places = 40;
constexpr int fraction_places = 151;

Numeral numeral_of(double value) {
    Numeral numeral =
        fmt::format("{:0{}.{}f}", value, whole_places + 1 + fraction_places, fraction_places);
    return numeral.erase(whole_places, 1);
}

/// With only its first `count` places, and zeros after them.
Numeral cut(Numeral numeral, std::size_t count) {
    std::fill(numeral.begin() + static_cast<std::ptrdiff_t>(count), numeral.end(), '0');
    return numeral;
}

/// The same with 1 added in the last of those places.
Numeral cut_upwards(const Numeral& numeral, std::size_t count) {
    const std::size_t last = numeral.find_last_not_of('9', count - 1);
    Numeral result = cut(numeral, last + 1);
    ++result[last];
    return result;
}

/// Of the two numerals of `count` places round `exact`, the nearer, or else the even one.
Numeral nearest(const Numeral& exact, std::size_t count) {
    const bool is_tie =
        exact[count] == '5' && exact.find_first_not_of('0', count + 1) == Numeral::npos;
    const bool goes_up = is_tie ? exact[count - 1] % 2 == 1 : exact[count] >= '5';
    return goes_up ? cut_upwards(exact, count) : cut(exact, count);
}

int exponent_at(std::size_t place) {
    return whole_places - 1 - static_cast<int>(place);
}

/// Java keeps all digits of a whole number, but for the places that a quarter of a step covers.
Numeral round_whole(const Numeral& exact, double step) {
    std::size_t count = whole_places;
    for (auto blur = static_cast<std::uint64_t>(step / 4); blur >= 10; blur /= 10) {
        --count;
    }
    return exact[count] >= '5' ? cut_upwards(exact, count) : cut(exact, count);
}

/// Java's first guess at the decimal exponent, from the tangent of log10 at 1.5. It may be 1 too
/// high.
int guessed_exponent(double value) {
    int exponent = 0;
    const double mantissa = 2 * std::frexp(value, &exponent);
    return static_cast<int>(std::floor((mantissa - 1.5) * 0.289529654 + 0.176091259 +
                                       (exponent - 1) * 0.301029995663981));
}

/// For one exponent, Java's test for going up can overflow its 64 bits, and fail. It does if what
/// is cut off and the margin, in units of the last place, come to 2^62 / 5^26 or more.
bool overflows_in_java(double value, double margin, const Numeral& exact, std::size_t count) {
    constexpr double limit = 0x1p62 / 1490116119384765625.0;
    if (guessed_exponent(value) != 25) {
        return false;
    }
    const double units = margin / std::pow(10.0, exponent_at(count - 1));
    const double cut_off = std::strtod(("0." + exact.substr(count)).c_str(), nullptr);
    return units < limit && units + cut_off >= limit;
}

/// `value` must be above 0.
Numeral significant_digits(double value) {
    int exponent = 0;
    const bool is_power_of_two = std::frexp(value, &exponent) == 0.5;
    const double step = std::ldexp(1.0, std::max(exponent - 24, -149));

    const Numeral exact = numeral_of(value);
    if (value == std::floor(value) && value < 0x1p63) {
        return round_whole(exact, step);
    }

    // Below a power of two the step is half as long. Java takes that on both sides.
    const double margin = step / (is_power_of_two ? 4 : 2);
    const Numeral low = numeral_of(value - margin);
    const Numeral high = numeral_of(value + margin);

    // Beside an exponent Java wants two digits.
    const std::size_t first =
        std::max(high.find_first_not_of('0'),
                 static_cast<std::size_t>(whole_places - 1 - guessed_exponent(value)));
    const bool has_exponent = exponent_at(first) < -3 || exponent_at(first) >= 8;
    for (std::size_t count = first + (has_exponent ? 2 : 1);; ++count) {
        const bool may_go_down = cut(exact, count) > low;
        const bool may_go_up =
            cut_upwards(exact, count) < high && !overflows_in_java(value, margin, exact, count);
        if (may_go_down && may_go_up) {
            return nearest(exact, count);
        }
        if (may_go_down || may_go_up) {
            return may_go_up ? cut_upwards(exact, count) : cut(exact, count);
        }
    }
}

std::string_view without_sign(std::string_view text) {
    return text.substr(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
}

} // namespace

std::string float_text(float value) {
    if (std::isnan(value)) {
        return "NaN";
    }
    const std::string sign = std::signbit(value) ? "-" : "";
    if (std::isinf(value) || value == 0) {
        return sign + (value == 0 ? "0.0" : "Infinity");
    }

    const Numeral numeral = significant_digits(std::fabs(value));
    const std::size_t first = numeral.find_first_not_of('0');
    const int exponent = exponent_at(first);
    const bool is_plain = exponent >= -3 && exponent < 7;

    // There is at least one digit on each side of the point.
    const std::size_t point = is_plain ? std::size_t{whole_places} : first + 1;
    const std::size_t start = std::min(first, point - 1);
    const std::size_t end = std::max(numeral.find_last_not_of('0'), point) + 1;
    return fmt::format("{}{}.{}{}", sign, numeral.substr(start, point - start),
                       numeral.substr(point, end - point),
                       is_plain ? "" : fmt::format("E{}", exponent));
}

bool is_decimal(std::string_view text) {
    const auto is_digits = [](std::string_view digits) {
        return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
    };

    const std::size_t mark = text.find_first_of("eE");
    std::string digits(without_sign(text.substr(0, mark)));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
    }
    return is_digits(digits) &&
           (mark == std::string_view::npos || is_digits(without_sign(text.substr(mark + 1))));
}

std::optional<float> parse_float(std::string_view text) {
    if (!is_decimal(text) && without_sign(text) != "NaN" && without_sign(text) != "Infinity") {
        return std::nullopt;
    }
    return std::strtof(std::string(text).c_str(), nullptr);
}

} // namespace sdtc::bytecode
