#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/translator/schemes/comparison.hpp"
#include "sdtc/translator/schemes/user_language.hpp"
#include "sdtc/translator/sdd/library.hpp"
#include "sdtc/translator/sdd/on_the_fly.hpp"
#include "sdtc/translator/sdd/reader.hpp"
#include "tests/support/imp_tree.hpp"
#include "tests/support/language_case.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

struct Compiled {
    std::optional<bytecode::Program> program;
    std::vector<Diagnostic> diagnostics;

    std::string messages() const { return render_diagnostics(diagnostics, Colour::off); }
};

template <typename Translate>
Compiled compile_with(const Translate& translate) {
    Diagnostics diagnostics;
    try {
        return {translate(diagnostics), diagnostics.take()};
    } catch (const InputError& error) {
        return {std::nullopt, error.diagnostics()};
    }
}

/// By all three schemes, which must agree.
Compiled compile(const Source& source) {
    std::vector<Compiled> results;
    for (const imp::Scheme scheme : imp::all_schemes) {
        results.push_back(compile_with([&](Diagnostics& diagnostics) {
            return imp::translate(source, scheme, diagnostics).program;
        }));

        EXPECT_TRUE(results.back().program == results.front().program) << scheme_name(scheme);
        EXPECT_EQ(results.back().messages(), results.front().messages()) << scheme_name(scheme);
    }
    return results.front();
}

/// The evaluator, with each of Imp's definitions, must make what the generated translators make.
void expect_same_from_definitions(const Source& source, const Compiled& generated) {
    static const std::vector<sdd::Definition> definitions = [] {
        Diagnostics diagnostics;
        const sdd::Definition imp =
            sdd::read_definition(sdd::find_library_file("imp.sdd"), diagnostics);
        return std::vector{
            imp, sdd::to_on_the_fly(imp),
            sdd::read_definition(sdd::find_library_file("imp_backpatch.sdt"), diagnostics)};
    }();

    for (const sdd::Definition& definition : definitions) {
        const Compiled evaluated = compile_with([&](Diagnostics& diagnostics) {
            return imp::translate_by_definition(definition, source, diagnostics);
        });
        EXPECT_TRUE(evaluated.program == generated.program) << evaluated.messages();
    }
}

void expect_diagnostics(const Compiled& compiled, const std::vector<std::string>& expected) {
    ASSERT_EQ(compiled.diagnostics.size(), expected.size()) << compiled.messages();

    for (std::size_t i = 0; i < expected.size(); ++i) {
        const std::size_t place = expected[i].find(' ') + 1;
        const std::size_t message = expected[i].find(": ") + 2;
        const std::string shown = render_diagnostics({compiled.diagnostics[i]}, Colour::off);

        EXPECT_THAT(shown,
                    ::testing::StartsWith("test.imp:" + expected[i].substr(place, message - place) +
                                          expected[i].substr(0, place - 1)));
        EXPECT_THAT(shown, HasSubstr(expected[i].substr(message)));
    }
}

class Language : public ::testing::TestWithParam<LanguageCase> {};

INSTANTIATE_TEST_SUITE_P(Imp, Language, ::testing::ValuesIn(language_cases()),
                         [](const auto& test) { return test.param.name(); });

TEST_P(Language, DoesWhatItsCommentsSay) {
    const LanguageCase& test = GetParam();
    const Source source = make_source("test.imp", test.text);
    Compiled compiled = compile(source);

    expect_diagnostics(compiled, test.diagnostics);
    expect_same_from_definitions(source, compiled);
    ASSERT_EQ(compiled.program.has_value(), test.compiles());

    for (int level = 0; level <= 1 && test.compiles(); ++level) {
        interpreter::MemoryDevice device(test.input);
        const interpreter::Outcome outcome = interpreter::run(*compiled.program, device);
        EXPECT_EQ(device.output(), test.output);

        const std::string stop =
            outcome.failure ? fmt::format("{}: {}", outcome.failure->line, outcome.failure->message)
                            : "";
        EXPECT_EQ(test.stop.empty() ? stop : stop.substr(0, test.stop.size()), test.stop);

        std::string variables;
        for (std::size_t i = 0; i < outcome.variables.size() && !test.variables.empty(); ++i) {
            variables +=
                fmt::format("{} = {}\n", compiled.program->variables[i].name, outcome.variables[i]);
        }
        EXPECT_EQ(variables, test.variables);
        optimise(*compiled.program);
    }
}

TEST(RandomPrograms, BehaveAsTheReferenceEvaluatorSays) {
    std::size_t failures = 0;
    std::size_t output_bytes = 0;

    for (std::uint32_t seed = 0; seed < 400 && !HasFailure(); ++seed) {
        const ImpNode tree = random_imp_program(seed);
        const ImpBehaviour expected = imp_behaviour(tree);
        const Source source = make_source("random.imp", imp_text(tree));
        SCOPED_TRACE(fmt::format("seed {}:{}", seed, source->text()));

        Compiled compiled = compile(source);
        ASSERT_EQ(compiled.messages(), "");
        if (seed % 10 == 0) {
            expect_same_from_definitions(source, compiled);
        }

        for (int level = 0; level <= 1; ++level) {
            interpreter::MemoryDevice device;
            EXPECT_EQ(interpreter::run(*compiled.program, device).failure.has_value(),
                      expected.fails);
            EXPECT_EQ(device.output(), expected.output);
            optimise(*compiled.program);
        }
        failures += expected.fails ? 1U : 0U;
        output_bytes += expected.output.size();
    }

    // Most programs must get far enough to show something, and some must fail.
    EXPECT_GT(failures, 5U);
    EXPECT_LT(failures, 150U);
    EXPECT_GT(output_bytes, 5000U);
}

std::string repeated(std::string_view text, std::size_t count) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

TEST(HardInput, AnyDepthWillDo) {
    constexpr std::size_t depth = 100'000;
    const std::string programs[] = {
        "print(" + repeated("(", depth) + "7" + repeated(")", depth) + ")",
        "x = 0; print(7 + " + repeated("(x + ", depth) + "0" + repeated(")", depth) + ")",
        repeated("{ int x = 7; ", depth) + "print(x)" + repeated("}", depth),
        "x = 1;" + repeated("if (x == 0) x = 2; else ", depth) + "print(7)",
        "x = 1; if (" + repeated("x == 0 || ", depth) + "x == 1) print(7)",
        "x = 1;" + repeated("while (x > 0) ", depth) + "x--; print(7)",
        "int f(int n) { return n; } print(" + repeated("f(", depth) + "7" + repeated(")", depth) +
            ")",
    };

    for (const std::string& text : programs) {
        Compiled compiled = compile(make_source("deep.imp", text));
        ASSERT_EQ(compiled.messages(), "");

        interpreter::MemoryDevice device;
        optimise(*compiled.program);
        interpreter::run(*compiled.program, device);
        EXPECT_EQ(device.output(), "7") << text.substr(0, 40);
    }
}

TEST(Comparison, ShowsWhereProgramsDiffer) {
    Diagnostics diagnostics;
    std::vector<imp::SchemeResult> results =
        imp::run_all_schemes(make_source("same.imp", "x = 1 + 2;"), diagnostics);
    EXPECT_THAT(imp::differences(results), ::testing::IsEmpty());

    results.back().translation =
        imp::translate(make_source("same.imp", "x = 1 - 2;"), imp::Scheme::backpatch, diagnostics);
    EXPECT_THAT(imp::differences(results),
                ::testing::ElementsAre("--- attribute", "+++ backpatch", HasSubstr(",1 @@"),
                                       "-    iadd", "+    isub"));
}

} // namespace
} // namespace sdtc::testing
