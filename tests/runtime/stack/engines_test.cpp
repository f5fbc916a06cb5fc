// Holds the tuned interpreter, and the optimiser, to the stack engine.
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/stack/stack_engine.hpp"
#include "sdtc/translator/imp/schemes/schemes.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/imp_tree.hpp"
#include "tests/support/language_case.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using namespace interpreter;

/// All that can be seen of a run.
template <typename Engine>
std::string account_of(Engine engine, const bytecode::Program& program, const std::string& input,
                       const Settings& settings) {
    MemoryStream stream(input);
    const Outcome outcome = engine(program, stream, settings);

    std::string text =
        fmt::format("{}\ninside a line: {}\nvariables:", stream.output(), outcome.ends_inside_line);
    for (const std::int32_t value : outcome.variables) {
        text += fmt::format(" {}", value);
    }
    if (outcome.failure) {
        text += fmt::format("\nfailure on {}: {}", outcome.failure->line, outcome.failure->message);
    }
    return text;
}

/// Runs both engines on the code as it is and optimised. Gives what they all must have done.
std::string agreed_account(bytecode::Program program, const std::string& input = "",
                           const Settings& settings = {}) {
    std::string expected = account_of(run_stack_engine, program, input, settings);
    EXPECT_EQ(account_of(run, program, input, settings), expected);

    optimise(program);
    EXPECT_EQ(account_of(run_stack_engine, program, input, settings), expected) << "optimised";
    EXPECT_EQ(account_of(run, program, input, settings), expected) << "optimised";
    return expected;
}

bytecode::Program compile_imp(const std::string& text) {
    Diagnostics diagnostics;
    return imp::translate(make_source("test.imp", text), imp::Scheme::backpatch, diagnostics)
        .program;
}

int count_of(const std::string& account, std::string_view words) {
    return account.find(words) == std::string::npos ? 0 : 1;
}

TEST(EnginesAgree, OnTheLanguageTests) {
    int failures = 0;
    for (const LanguageCase& test : language_cases()) {
        if (test.compiles()) {
            SCOPED_TRACE(test.path);
            failures += count_of(agreed_account(compile_imp(test.text), test.input), "\nfailure");
        }
    }
    EXPECT_GT(failures, 5);
}

TEST(EnginesAgree, OnRandomImpPrograms) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bytecode::Program program = compile_imp(imp_text(random_imp_program(seed)));
        failures += count_of(agreed_account(program), "\nfailure");
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 200);
}

TEST(EnginesAgree, OnRandomJasmin) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        failures += count_of(agreed_account(assemble_text(random_jasmin(seed))), "\nfailure");
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 200);
}

TEST(EnginesAgree, OnRandomTypedBytecode) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bytecode::Program program =
            assemble_text(random_typed_jasmin(seed, LibraryPart::all));
        const std::string account = agreed_account(program);
        failures += count_of(account, "\nfailure");

        // In a small heap the collector runs all the time, and must free nothing that is in use.
        EXPECT_EQ(agreed_account(program, "", {.max_heap_bytes = 4000}), account);
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 130);
}

/// Each array here counts for 64 bytes, so one stale address in a frame changes the outcome.
TEST(EnginesAgree, OnWhenTheHeapIsFull) {
    int runs = 0;
    int full = 0;
    for (std::uint32_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
        const bytecode::Program program = assemble_text(random_jasmin(seed));
        for (std::uint64_t arrays = 2; arrays <= 10; ++arrays, ++runs) {
            SCOPED_TRACE(fmt::format("seed {}, room for {} arrays", seed, arrays));
            full += count_of(agreed_account(program, "", {.max_heap_bytes = 64 * arrays}),
                             "out of memory");
        }
    }
    EXPECT_GT(full, runs / 5);
    EXPECT_LT(full, runs * 4 / 5);
}

TEST(EnginesAgree, OnJavasLibraryAndBadInput) {
    const bytecode::Program program =
        assemble_text(read_bytes(project_path("tests/translator/jasmin/files/library.j")));

    EXPECT_EQ(count_of(agreed_account(program, "<word\n+16"), "\nfailure"), 0);
    EXPECT_THAT(agreed_account(program, "<"), HasSubstr("expected a word"));
    EXPECT_THAT(agreed_account(program, "<word"), HasSubstr("the input has ended"));
    EXPECT_THAT(agreed_account(program, "<word 1x"), HasSubstr("but found '1x'"));
    EXPECT_THAT(agreed_account(program, "<word 2147483648"), HasSubstr("does not fit"));
    EXPECT_THAT(agreed_account(program, "<" + std::string(bytecode::max_word_bytes + 1, 'w')),
                HasSubstr("over the limit"));
}

} // namespace
} // namespace sdtc::testing
