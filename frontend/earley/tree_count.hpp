// How many parse trees a sentence has.
#pragma once

#include <cstdint>
#include <string>

namespace sdtc {

struct TreeCount {
    /// A count stops here, a little above 10^19.
    static constexpr std::uint64_t too_many = UINT64_MAX;

    std::uint64_t value = 0;
    bool is_infinite = false;

    bool is_exact() const { return value != too_many; }

    /// "1 parse tree", "more than 10^19 parse trees" or "infinitely many parse trees".
    std::string text() const {
        const std::string number = is_infinite  ? "infinitely many"
                                   : is_exact() ? std::to_string(value)
                                                : "more than 10^19";
        return number + (value == 1 ? " parse tree" : " parse trees");
    }
};

} // namespace sdtc
