// A search for each "\n" in turn spends its time on guessing wrong how long the line is. So this
// takes 64 bytes at once, gets a bit for each "\n" among them, and turns the first few bits into
// offsets whether or not there are so many. See Langdale and Lemire, "Parsing gigabytes of JSON per
// second" (The VLDB Journal, 2019), section 3.1.
#include "sdtc/frontend/source/line_starts.hpp"

#include <array>
#include <bit>
#include <cstring>

namespace sdtc {
namespace {

constexpr std::size_t block_bytes = 64;
constexpr int usual_lines_in_block = 4;

/// Bit i tells whether byte i ends a line. The processor must be little-endian.
std::uint64_t line_ends_in_block(const char* block) {
    std::array<std::uint8_t, block_bytes> flags;
    for (std::size_t i = 0; i < block_bytes; ++i) {
        flags[i] = block[i] == '\n' ? 1 : 0;
    }

    // The product gathers the low bit of each byte of a word in its top byte.
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < block_bytes; i += sizeof bits) {
        std::uint64_t word = 0;
        std::memcpy(&word, &flags[i], sizeof word);
        bits |= (word * 0x0102040810204080U) >> 56U << i;
    }
    return bits;
}

} // namespace

std::vector<std::uint32_t> find_line_starts(std::string_view text) {
    std::vector<std::uint32_t> starts = {0};
    std::size_t count = 1;
    std::size_t at = 0;

    for (; std::endian::native == std::endian::little && at + block_bytes <= text.size();
         at += block_bytes) {
        if (starts.size() < count + block_bytes) {
            starts.resize(count + 16 * block_bytes);
        }

        for (std::uint64_t ends = line_ends_in_block(&text[at]); ends != 0;) {
            for (int i = 0; i < usual_lines_in_block; ++i) {
                const auto place = static_cast<std::size_t>(std::countr_zero(ends | 1ULL << 63U));
                starts[count] = static_cast<std::uint32_t>(at + place + 1);
                count += ends != 0 ? 1 : 0;
                ends &= ends - 1;
            }
        }
    }
    starts.resize(count);

    for (; at < text.size(); ++at) {
        if (text[at] == '\n') {
            starts.push_back(static_cast<std::uint32_t>(at + 1));
        }
    }
    return starts;
}

} // namespace sdtc
