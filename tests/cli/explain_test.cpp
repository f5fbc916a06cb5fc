// `table --explain` is short and narrow for people, and whole for scripts.
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "tests/support/process.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

std::string explained(const std::string& grammar, const std::string& format = "text") {
    return run_sdtc({"table", "-", "--explain", "--summary", "--format", format}, grammar).output;
}

TEST(ExplainedConflicts, ScriptsGetEachTokenFromTheStartSymbol) {
    const std::string grammar = "S -> x = E\nE -> E + E | E * E | n";
    EXPECT_THAT(explained(grammar), HasSubstr("Shift +:  E + E • + E\n  E → E + E\n"));

    const auto conflicts = nlohmann::json::parse(explained(grammar, "json"))["conflicts"];
    ASSERT_EQ(conflicts.size(), 4U);
    EXPECT_EQ(conflicts[1]["examples"][0]["symbols"], "x = E + E • * E");
    EXPECT_EQ(conflicts[1]["examples"][0]["derivation"][0], "S → x = E");
}

TEST(ExplainedConflicts, ADotAtTheEndOfAPhraseIsNotTheEndOfTheInput) {
    EXPECT_THAT(explained("S -> A x\nA -> B | C\nB -> n\nC -> n"),
                HasSubstr("Reduce by B → n:  n •\n  A → B → n •\n"));
}

TEST(ExplainedConflicts, LongRulesAndDeepTreesKeepToTheWidth) {
    std::string grammar = "Top -> Level0 | Other\nOther ->";
    for (int i = 0; i < 30; ++i) {
        grammar += fmt::format(" opening{}", i);
    }
    grammar += " Last\nLast -> x\nLevel30 -> x\n";
    for (int i = 0; i < 30; ++i) {
        grammar += fmt::format("Level{0} -> opening{0} Level{1}\n", i, i + 1);
    }

    const std::string text = explained(grammar);
    for (const std::string& line : split_lines(text)) {
        EXPECT_LE(display_width(line), 100U) << line;
    }
    for (int i = 0; i < 30; ++i) {
        EXPECT_THAT(text, HasSubstr(fmt::format("→ opening{} Level{}\n", i, i + 1)));
    }
    EXPECT_THAT(text, HasSubstr("└→ [1]\n  [1] Level"));
    EXPECT_THAT(text, HasSubstr(" opening29 Last\n"));
}

} // namespace
} // namespace sdtc::testing
