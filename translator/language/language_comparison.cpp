// Runs both forms of a definition in the evaluator, and counts what each one does.
#include "sdtc/translator/language/language_comparison.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/translator/language/user_language.hpp"
#include "sdtc/translator/sdd/on_the_fly.hpp"

#include <chrono>

namespace sdtc::imp {
namespace {

Scheme scheme_like(const sdd::Definition& definition) {
    if (std::ranges::count(definition.functions, "backpatch", &sdd::Function::name) > 0) {
        return Scheme::backpatch;
    }

    const bool has_code = std::ranges::any_of(definition.attributes, [](const auto& of_symbol) {
        return std::ranges::count(of_symbol, "code", &sdd::Attribute::name) > 0;
    });
    return has_code ? Scheme::attribute : Scheme::on_the_fly;
}

void count_into(Statistics& statistics, evaluate::RuleRunner& runner) {
    runner.observer = [&statistics](const evaluate::Activation&, const sdd::SemanticRule&) {
        ++statistics.rules_evaluated;
    };

    runner.call_observer = [&statistics, earlier = runner.call_observer](
                               const sdd::Expression& whole, kit::Values operands,
                               const kit::Value& result) {
        if (whole.is(sdd::Expression::Kind::join) && result.is(kit::Value::Kind::code)) {
            statistics.code_joins += operands.size() - 1;
        }
        earlier(whole, operands, result);
    };
}

SchemeResult measure_definition(const sdd::Definition& definition, Scheme scheme,
                                const Source& source, Diagnostics& diagnostics) {
    // Both forms run on the tree, as Imp's two do. The tables are made before the clock starts.
    const bool can_walk = !why_not(evaluate::Strategy::walk, definition);
    const evaluate::Evaluator evaluator(
        definition, can_walk ? evaluate::Strategy::walk : evaluate::Strategy::graph, diagnostics);

    SchemeResult result{scheme};
    Statistics& statistics = result.translation.statistics;
    const auto start = std::chrono::steady_clock::now();

    const std::vector<kit::Token> sentence = evaluator.read_sentence(source, diagnostics);
    DefinitionRun run(definition, source, DefinitionRun::Purpose::bytecode, diagnostics);
    count_into(statistics, run.runner());
    result.translation.program = run.assemble(evaluator.run(run.runner(), sentence, nullptr));
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    statistics.tree_nodes = evaluator.parse(sentence).size();
    for (const kit::Output::Entry& entry : run.machine().output().entries()) {
        statistics.jumps_patched += entry.target.is(kit::Value::Kind::unset) ? 0U : 1U;
    }

    try {
        bytecode::verify(result.translation.program);
    } catch (const bytecode::ProgramError& error) {
        throw InputError(locate_line(source, error.line), error.what());
    }
    return result;
}

/// An instruction that is emitted before its production's first terminal has been read gets the
/// line of the instruction before it. That is no difference in the code.
std::vector<SchemeResult> without_lines(std::vector<SchemeResult> results) {
    for (SchemeResult& result : results) {
        for (bytecode::Method& method : result.translation.program.methods) {
            for (bytecode::Instruction& instruction : method.code) {
                instruction.line = 0;
            }
        }
    }
    return results;
}

} // namespace

LanguageComparison compare_language(const sdd::Definition& definition, const Source& source,
                                    Diagnostics& diagnostics) {
    LanguageComparison comparison;
    comparison.definitions.push_back(definition);
    comparison.results.push_back(
        measure_definition(definition, scheme_like(definition), source, diagnostics));

    Diagnostics remarks;
    try {
        sdd::Definition derived = sdd::to_on_the_fly(definition, remarks);
        Diagnostics repeated;
        comparison.results.push_back(
            measure_definition(derived, Scheme::on_the_fly, source, repeated));
        comparison.definitions.push_back(std::move(derived));
    } catch (const InputError& error) {
        comparison.obstacle =
            *std::ranges::find(error.diagnostics(), Severity::error, &Diagnostic::severity);
    }

    // The remarks say which rules now run earlier, and that matters only if the code has changed.
    comparison.differences = differences(without_lines(comparison.results));
    if (!comparison.differences.empty()) {
        diagnostics.add_all(remarks.take());
    }
    return comparison;
}

} // namespace sdtc::imp
