#include "sdtc/runtime/bytecode/worklist.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace sdtc::testing {
namespace {

TEST(Worklist, GivesItsEarliestBlockAsAnOrderedSetDoes) {
    constexpr std::uint32_t block_count = 30;
    for (std::uint32_t seed = 0; seed < 50; ++seed) {
        std::mt19937 random(seed);
        bytecode::Worklist list(block_count);
        std::set<std::uint32_t> expected;

        for (int step = 0; step < 200; ++step) {
            if (random() % 2 == 0) {
                const auto block = static_cast<std::uint32_t>(random() % block_count);
                list.add(block);
                expected.insert(block);
            } else if (expected.empty()) {
                ASSERT_EQ(list.take(), std::nullopt);
            } else {
                ASSERT_EQ(list.take(), expected.extract(expected.begin()).value());
            }
        }
    }
}

} // namespace
} // namespace sdtc::testing
