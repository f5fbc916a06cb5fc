#include "sdtc/frontend/source/files.hpp"
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/imp_tree.hpp"
#include "tests/support/jasmin_text.hpp"
#include "tests/support/language_case.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace sdtc::testing {
namespace {

class EveryTarget : public ::testing::TestWithParam<Target> {};

INSTANTIATE_TEST_SUITE_P(Differential, EveryTarget, ::testing::ValuesIn(all_targets()),
                         [](const auto& test) { return name_of(test.param); });

TEST_P(EveryTarget, LanguageTests) {
    std::vector<Trial> trials;
    for (const LanguageCase& test : language_cases()) {
        if (test.compiles()) {
            trials.push_back({test.name() + ".imp", test.text, test.input});
        }
    }
    expect_same_as_interpreter(GetParam(), trials);
}

TEST_P(EveryTarget, RandomPrograms) {
    std::vector<Trial> trials(16);
    for (std::uint32_t seed = 0; seed < trials.size(); ++seed) {
        trials[seed] = {fmt::format("random{}.imp", seed), imp_text(random_imp_program(seed))};
    }
    expect_same_as_interpreter(GetParam(), trials);
}

TEST_P(EveryTarget, JasminPrograms) {
    const std::string library = read_bytes(project_path("tests/translator/jasmin/files/library.j"));
    std::vector<Trial> trials = {
        {"lab_style.j", read_bytes(project_path("tests/translator/jasmin/files/lab_style.j")), "3"},
        {"library.j", library, "<word\n+16"},
        {"library.j", library, "< x -2147483648 "},
        {"library.j", library, "<word"},
        {"library.j", library, "<"},
    };
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        trials.push_back({fmt::format("random{}.j", seed), random_jasmin(seed)});
    }
    expect_same_as_interpreter(GetParam(), trials);
}

TEST_P(EveryTarget, RandomTypedBytecode) {
    const bool is_machine_code = GetParam() >= Target::jit;

    std::vector<Trial> trials(is_machine_code ? 10 : 40);
    for (std::uint32_t seed = 0; seed < trials.size(); ++seed) {
        const LibraryPart part = seed < 10 ? LibraryPart::numbers : LibraryPart::all;
        trials[seed] = {fmt::format("typed{}.j", seed), random_typed_jasmin(seed, part)};
    }
    expect_same_as_interpreter(GetParam(), trials);
}

} // namespace
} // namespace sdtc::testing
