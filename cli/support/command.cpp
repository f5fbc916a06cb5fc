// What the commands share in reading their arguments.
#include "sdtc/cli/support/command.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <charconv>

namespace sdtc::cli {

std::uint64_t parse_count(const char* option, const std::string& text) {
    std::uint64_t count = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, count);
    if (error != std::errc() || stop != end) {
        throw UsageError(fmt::format("{} takes a whole number, not {}", option, quote(text)));
    }
    return count;
}

} // namespace sdtc::cli
