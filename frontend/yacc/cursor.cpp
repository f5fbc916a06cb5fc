// Takes tokens for the reader of Yacc files.
#include "sdtc/frontend/yacc/cursor.hpp"

#include <charconv>
#include <climits>

namespace sdtc {

std::optional<std::string_view> YaccCursor::take_ignored(Kind kind, std::string_view part) {
    if (is_at(kind)) {
        outline_.grammar_settings.ignore(part);
    }
    return take_if(kind);
}

std::size_t YaccCursor::take_number() {
    const bool is_hexadecimal = token_.text.starts_with("0x") || token_.text.starts_with("0X");
    const std::string_view digits = token_.text.substr(is_hexadecimal ? 2 : 0);

    std::size_t number = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number,
                                               is_hexadecimal ? 16 : 10);
    if (error != std::errc() || stop != digits.data() + digits.size()) {
        fail("expected a number here");
    }
    if (number >= INT_MAX) {
        fail_if_strict("this number is too large");
    }
    if (is_hexadecimal) {
        outline_.log.warn_of_extension(outline_.locate(token_.text), "hexadecimal numbers");
    }

    take();
    return number;
}

void YaccCursor::fail(std::string message) const {
    throw InputError(outline_.locate(token_.text), std::move(message));
}

void YaccCursor::fail_if_strict(std::string message) const {
    if (outline_.log.is_on()) {
        fail(std::move(message));
    }
}

} // namespace sdtc
