#pragma once

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/definition/translation_view.hpp"
#include "sdtc/translator/language/compiled_run.hpp"
#include "sdtc/translator/reader/reader.hpp"
#include "sdtc/translator/sdd/scheme_text.hpp"
#include "tests/support/scratch.hpp"

#include <gtest/gtest.h>

namespace sdtc::testing {

inline sdd::Definition definition_from(const std::string& text) {
    Diagnostics diagnostics;
    return sdd::read_definition(make_source("d.sdd", text), diagnostics);
}

inline std::string sample_definition(const std::string& name) {
    return read_bytes(project_path("samples/definitions/" + name));
}

inline std::string scheme_of(const sdd::Definition& definition) {
    return join(write_scheme(definition), "\n");
}

/// The warnings and notes that reading the definition gives, one to a line.
inline std::string remarks_on(const std::string& text) {
    Diagnostics diagnostics;
    sdd::read_definition(make_source("d.sdd", text), diagnostics);

    std::string remarks;
    for (const Diagnostic& remark : diagnostics.all()) {
        remarks += remark.message + '\n';
    }
    return remarks;
}

inline std::string translate_plainly(const evaluate::Evaluator& evaluator, const Source& source,
                                     Diagnostics* of_rules = nullptr) {
    Diagnostics diagnostics;
    kit::Machine machine;
    evaluate::RuleRunner runner(evaluator.definition(), machine, source, {}, of_rules);
    return report::result_text(
        {evaluator.definition(), *source, evaluator.strategy(), machine,
         evaluator.run(runner, evaluator.read_sentence(source, diagnostics), nullptr)});
}

inline std::optional<std::string> translate_quickly(const evaluate::Evaluator& evaluator,
                                                    const Source& source) {
    Diagnostics diagnostics;
    std::optional<std::string> text;
    imp::translate_quickly(evaluator, source, diagnostics, [&](auto& run, auto attributes) {
        text = report::result_text({evaluator.definition(), *source, evaluator.strategy(),
                                    run.machine(), std::move(attributes)});
    });
    return text;
}

/// What `sdtc translate` prints, or else its errors. Compiled rules must agree, if they give a
/// text.
inline std::string translate(const std::string& text, const std::string& input,
                             std::optional<evaluate::Strategy> strategy = {}) {
    std::optional<std::string> quick;
    try {
        const sdd::Definition definition = definition_from(text);
        Diagnostics diagnostics;
        const evaluate::Evaluator evaluator(definition, strategy, diagnostics);

        const Source source = make_source("in", input);
        quick = translate_quickly(evaluator, source);

        std::string plain = translate_plainly(evaluator, source);
        EXPECT_EQ(quick.value_or(plain), plain);
        return plain;
    } catch (const InputError& error) {
        EXPECT_EQ(quick, std::nullopt) << error.what();
        return error.what();
    }
}

} // namespace sdtc::testing
