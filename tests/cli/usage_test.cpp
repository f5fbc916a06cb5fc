#include "tests/support/process.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

TEST(Usage, HelpIsAResultButNoCommandIsAnError) {
    const Finished asked = run_sdtc({"--help"});
    EXPECT_EQ(asked.status, 0);
    EXPECT_THAT(asked.output, HasSubstr("Usage: sdtc COMMAND"));

    const Finished bare = run_sdtc({});
    EXPECT_EQ(bare.status, 2);
    EXPECT_EQ(bare.errors, asked.output);
}

TEST(Usage, AnUnknownCommandIsNamed) {
    const Finished finished = run_sdtc({"frobnicate"});
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.errors, HasSubstr("there is no command 'frobnicate'"));
}

} // namespace
} // namespace sdtc::testing
