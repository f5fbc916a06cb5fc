// The language tests. Those in tests/translator/imp hold the native build to each program's
// comments, so here it is enough that the messages are those of that build.

#include "tests/support/language_case.hpp"
#include "tests/wine/wine.hpp"

namespace sdtc::testing {
namespace {

class LanguageOnWindows : public InFolder, public ::testing::WithParamInterface<LanguageCase> {};

INSTANTIATE_TEST_SUITE_P(Imp, LanguageOnWindows, ::testing::ValuesIn(language_cases()),
                         [](const auto& test) { return test.param.name(); });

std::string with_crlf(std::string_view text) {
    std::string changed;
    for (const char byte : text) {
        changed += byte == '\n' ? "\r\n" : std::string(1, byte);
    }
    return changed;
}

TEST_P(LanguageOnWindows, DoesWhatItsCommentsSayWithEitherLineEnd) {
    const LanguageCase& test = GetParam();
    folder.write("test.imp", test.text);
    const Finished finished = expect_as_native({"run", "test.imp", "--vars"}, test.input);

    EXPECT_THAT(finished.output, ::testing::StartsWith(test.output));
    EXPECT_THAT(finished.output, ::testing::EndsWith(test.variables));
    EXPECT_EQ(finished.status == 0, test.compiles() && test.stop.empty());

    // This run takes the other way through the optimiser, the schemes and the engines.
    folder.write("test.imp", with_crlf(test.text));
    const Finished again = on_windows(
        {"run", "test.imp", "--vars", "-O1", "--scheme", "attribute", "--engine", "stack"},
        with_crlf(test.input));

    EXPECT_EQ(again.status, finished.status);
    EXPECT_EQ(again.output, finished.output);
    EXPECT_EQ(again.errors, finished.errors);
}

} // namespace
} // namespace sdtc::testing
