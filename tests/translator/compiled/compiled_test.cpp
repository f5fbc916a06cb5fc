// Compiled rules must make just what the evaluator makes, and must not leave to it more than they
// say they do.
#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/translator/compiled/packed.hpp"
#include "sdtc/translator/imp/schemes/scheme_steps.hpp"
#include "sdtc/translator/language/streaming.hpp"
#include "tests/support/imp_tree.hpp"
#include "tests/support/random_definition.hpp"
#include "tests/translator/compiled/random_language.hpp"
#include "tests/translator/evaluate/evaluation.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

/// Whether the evaluator has compiled the program.
bool expect_same_bytecode(const evaluate::Evaluator& evaluator, const std::string& text) {
    const Source source = make_source("program", text);
    Diagnostics of_quick;
    const std::optional<bytecode::Program> quick =
        imp::compile_quickly(evaluator, source, of_quick);

    Diagnostics of_plain;
    try {
        const bytecode::Program plain = imp::compile_plainly(evaluator, source, of_plain);
        const std::string messages = render_diagnostics(of_plain.take(), Colour::off);

        if (messages.find("drops the remainder") != std::string::npos) {
            EXPECT_FALSE(quick);
        } else {
            EXPECT_TRUE(quick == plain) << (quick ? "they differ on " : "it gave up on ") << text;
            EXPECT_EQ(render_diagnostics(of_quick.take(), Colour::off), messages);
        }
        return true;
    } catch (const InputError& error) {
        EXPECT_FALSE(quick) << error.what();
        EXPECT_TRUE(of_quick.all().empty());
        return false;
    }
}

evaluate::Evaluator evaluator_for(const sdd::Definition& definition) {
    Diagnostics diagnostics;
    return {definition, std::nullopt, diagnostics};
}

std::string sample_language(const std::string& name) {
    return read_bytes(project_path("samples/languages/" + name));
}

TEST(CompiledRules, MakeTheBytecodeOfRandomLanguages) {
    std::map<bool, int> compiled;
    std::map<bool, int> streamed;

    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        RandomLanguage language(seed);
        const std::string text = seed % 2 == 0 ? language.joining() : language.backpatching();
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));

        const sdd::Definition definition = definition_from(text);
        const evaluate::Evaluator evaluator = evaluator_for(definition);
        ++streamed[imp::streaming_form(definition).has_value()];
        for (int i = 0; i < 6; ++i) {
            ++compiled[expect_same_bytecode(evaluator, language.program())];
        }
    }

    EXPECT_GT(compiled[true], 1000);
    EXPECT_GT(compiled[false], 100);
    EXPECT_GT(streamed[true], 5);
}

TEST(CompiledRules, MakeTheBytecodeOfTheSampleLanguages) {
    for (const auto& [rules, program] :
         std::vector<std::pair<std::string, std::string>>{{"repeat.sdd", "repeat.imp"},
                                                          {"repeat.sdt", "reversed.imp"},
                                                          {"counting.sdd", "counting.imp"},
                                                          {"lab.sdd", "gcd.lab"},
                                                          {"typed.sdd", "sum.typed"},
                                                          {"typed.sdd", "root.typed"}}) {
        SCOPED_TRACE(rules);
        const sdd::Definition definition = definition_from(sample_language(rules));
        EXPECT_TRUE(expect_same_bytecode(evaluator_for(definition), sample_language(program)));
    }
}

TEST(CompiledRules, MakeTheBytecodeOfRandomImpPrograms) {
    for (const imp::Scheme scheme : imp::all_schemes) {
        const sdd::Definition definition = imp::definition_of(scheme);
        const evaluate::Evaluator evaluator = evaluator_for(definition);

        for (std::uint32_t seed = 0; seed < 30; ++seed) {
            EXPECT_TRUE(expect_same_bytecode(evaluator, imp_text(random_imp_program(seed))));
        }
    }
}

TEST(CompiledRules, TakeAnyDepthOfNesting) {
    constexpr std::size_t depth = 30'000;
    const std::string program =
        "x = " + std::string(depth, '(') + "1" + std::string(depth, ')') + ";";

    for (const imp::Scheme scheme : imp::all_schemes) {
        const sdd::Definition definition = imp::definition_of(scheme);
        EXPECT_TRUE(expect_same_bytecode(evaluator_for(definition), program));
    }

    // The whole of a deep sequence is unpacked at once.
    const sdd::Definition counting =
        definition_from("P -> L { P.code = ldc(length(L.code)) || print_int }\n"
                        "L -> L1 a { L.code = L1.code || nop } | ε { L.code = '' }");
    EXPECT_TRUE(expect_same_bytecode(evaluator_for(counting), std::string(depth, 'a')));
}

TEST(CompiledRules, KeepVariablesInMarkers) {
    const std::string scheme =
        "L -> { print('<') } I { L.first = I.text; seen = I.size } , L1\n"
        "     { L.size = seen + L1.size; L.all = L.first || L1.all; seen = '>'; print(seen) }\n"
        "   | . { L.first = ''; L.all = ''; L.size = 0 }\n"
        "I -> id { if (id.lexeme == 'b') n = 10 else n = 1 } : num\n"
        "     { I.size = n * num.val; I.text = id.lexeme; n = 0 }";
    const sdd::Definition definition = definition_from(scheme);
    const evaluate::Evaluator evaluator = evaluator_for(definition);

    EXPECT_EQ(evaluator.strategy(), evaluate::Strategy::lr);
    EXPECT_EQ(translate_quickly(evaluator, make_source("in", "a: 2, b: 3, c: 4, .")),
              "<<<>>>\nL.first = a\nL.size = 36\nL.all = abc\n");
}

TEST(CompiledRules, RefuseCodeThatDoublesWithoutEnd) {
    const sdd::Definition definition =
        definition_from("P -> L { P.code = stop }\n"
                        "L -> L1 a { L.code = L1.code || L1.code } | ε { L.code = nop }");
    EXPECT_TRUE(expect_same_bytecode(evaluator_for(definition), std::string(20, 'a')));
    EXPECT_FALSE(expect_same_bytecode(evaluator_for(definition), std::string(40, 'a')));
}

TEST(CompiledRules, StreamOnlyWhereNothingCanTell) {
    const auto streams = [](const std::string& rule) {
        const sdd::Definition definition =
            definition_from("%host load\n"
                            "E -> id { E.code = load(id.lexeme) || iconst(addr(id.lexeme)) }\n"
                            "   | ! { here = newlabel(); E.code = label(here) }\n" +
                            rule);
        expect_same_bytecode(evaluator_for(definition), "(\n! )");
        return imp::streaming_form(definition).has_value();
    };

    EXPECT_TRUE(streams("E -> ( E1 ) { top = newlabel(); E.code = label(top) || E1.code }"));
    EXPECT_FALSE(streams("E -> ( E1 ) { E.code = ldc(str(newlabel())) || E1.code }"));
    EXPECT_FALSE(streams("E -> ( E1 ) { E.code = iload(addr('x')) || E1.code }"));
    EXPECT_FALSE(streams("E -> ( E1 ) { E.code = E1.code || E1.code }"));

    for (const char* name : {"repeat.sdd", "lab.sdd"}) {
        EXPECT_TRUE(imp::streaming_form(definition_from(sample_language(name)))) << name;
    }
}

TEST(CompiledRules, TranslateByRandomDefinitionsAsTheEvaluatorDoes) {
    std::map<bool, int> ran;

    for (std::uint32_t seed = 1; seed <= 300 && !HasFailure(); ++seed) {
        const RandomDefinition made = random_definition(seed);
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, made.text));
        const sdd::Definition definition = definition_from(made.text);
        const evaluate::Evaluator evaluator = evaluator_for(definition);

        for (const std::string& input : made.inputs) {
            const Source source = make_source("in", input);
            const std::optional<std::string> quick = translate_quickly(evaluator, source);
            ++ran[quick.has_value()];

            Diagnostics diagnostics;
            std::optional<std::string> plain;
            try {
                plain = translate_plainly(evaluator, source, &diagnostics);
            } catch (const InputError&) {
                plain.reset();
            }

            const bool is_left_to_evaluator =
                !diagnostics.all().empty() || evaluator.strategy() == evaluate::Strategy::graph;
            EXPECT_EQ(quick, is_left_to_evaluator ? std::nullopt : plain) << input;
        }
    }
    EXPECT_GT(ran[true], 500);
    EXPECT_GT(ran[false], 100);
}

TEST(Slots, PutValuesTogetherAsTheKitDoes) {
    using compiled::Slot;
    using Kind = kit::Value::Kind;
    const char* text = "some text";

    EXPECT_EQ(Slot::of(Kind::integer, INT64_MIN).value().integer(), INT64_MIN);
    EXPECT_EQ(Slot::of_string(text, 4).value().characters(), "some");
    EXPECT_TRUE(Slot::of_string(text, 4).value().is(Kind::string));
    EXPECT_FALSE(Slot::of_string(text, 4).value().is_joined());

    EXPECT_EQ(Slot(kit::Value::of_integer(-5)).number(), -5);
    EXPECT_FALSE(Slot(kit::Value::of_integer(INT64_MAX)).is_small(Kind::integer));
    EXPECT_FALSE(Slot(kit::Value::of_string(text)).is_empty(Kind::string));
    EXPECT_TRUE(Slot(kit::Value::of_string("")).is_empty(Kind::string));
}

} // namespace
} // namespace sdtc::testing
