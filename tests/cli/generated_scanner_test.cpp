#include "tests/support/hard_scanning.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gtest/gtest.h>

#include <iterator>
#include <sstream>

namespace sdtc::testing {
namespace {

/// Prints where each token ends, and then how many basic blocks have run.
constexpr std::string_view driver = R"(#include "hard.hpp"
#include <cstdio>

extern "C" unsigned long block_count;

int main() {
    static char text[1 << 16];
    hard::Scanner scanner(text, std::fread(text, 1, sizeof text - 1, stdin));
    for (sdtc::kit::TokenCursor tokens(scanner); tokens.current().terminal != 0; tokens.advance()) {
        std::printf("%u ", tokens.current().offset + tokens.current().length);
    }
    std::printf("%lu", block_count);
}
)";

constexpr std::string_view counter = R"(unsigned long block_count;
void __sanitizer_cov_trace_pc(void) { ++block_count; }
)";

TEST(GeneratedScanner, CutsHardTextsRightlyAndInLinearTime) {
    const ScratchFolder folder;
    const std::string program = folder.path("scan");
    for (const Finished& step : {
             run_sdtc({"generate", folder.write("hard.txt", hard_grammar()), "-o",
                       folder.path("hard.hpp")}),
             run_process(
                 {"cc", "-c", folder.write("counter.c", counter), "-o", folder.path("counter.o")}),
             run_process({"c++", "-std=c++20", "-Wall", "-Wextra", "-Werror",
                          "-fsanitize-coverage=trace-pc", folder.write("scan.cpp", driver),
                          folder.path("counter.o"), "-o", program}),
         }) {
        ASSERT_EQ(step.status, 0) << step.errors;
    }

    const TokenDfa dfa = hard_dfa();
    const auto work_for = [&](const std::string& text) {
        std::istringstream output(run_process({program}, text).output);
        std::vector<std::size_t> numbers(std::istream_iterator<std::size_t>(output), {});

        const std::size_t work = numbers.at(numbers.size() - 1);
        numbers.pop_back();
        EXPECT_EQ(numbers, token_ends_by_brute_force(dfa, text));
        return work;
    };

    for (std::size_t kind = 0; kind < hard_text_count; ++kind) {
        SCOPED_TRACE(kind);
        EXPECT_LT(work_for(hard_text(kind, 8000)), 6 * work_for(hard_text(kind, 2000)));
    }
}

} // namespace
} // namespace sdtc::testing
