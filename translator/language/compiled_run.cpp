// Connects the rule machine to a scanner on one side, and to Imp's host on the other.
#include "sdtc/translator/language/compiled_run.hpp"

#include "sdtc/frontend/scan/token_stream.hpp"
#include "sdtc/translator/imp/schemes/scan_ahead.hpp"
#include "sdtc/translator/language/imp_functions.hpp"
#include "sdtc/translator/language/line_assembler.hpp"
#include "sdtc/translator/language/streaming.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"

#include <algorithm>

namespace sdtc::imp {
namespace {

/// Compiled rules run in one pass. The input of a Yacc grammar is cut into tokens in its own way.
bool can_run_compiled(const evaluate::Evaluator& evaluator, const Diagnostics& so_far) {
    return so_far.error_count() == 0 && evaluator.strategy() != evaluate::Strategy::graph &&
           evaluator.definition().grammar.dialect() != Dialect::yacc;
}

/// Whether markers would spare the rules a tree.
bool gains_by_markers(const evaluate::Evaluator& evaluator) {
    const auto inherits = [](const std::vector<sdd::Attribute>& attributes) {
        return std::ranges::any_of(attributes, &sdd::Attribute::is_inherited);
    };
    return evaluator.strategy() == evaluate::Strategy::lr &&
           !sdd::runs_at_reductions(evaluator.definition()) &&
           std::ranges::none_of(evaluator.definition().attributes, inherits);
}

/// The run's definition is the evaluator's, or a scheme that is derived from it.
std::optional<std::vector<compiled::Slot>> run_compiled(const evaluate::Evaluator& evaluator,
                                                        DefinitionRun& run,
                                                        compiled::RunSettings settings) {
    const sdd::Definition& definition = evaluator.definition();
    const bool is_derived = &run.runner().definition() != &definition;
    settings.looks_ahead_for_places = is_derived;

    evaluate::MarkedGrammar marked;
    PackedTable marked_table;
    if (!is_derived && gains_by_markers(evaluator)) {
        marked = evaluate::add_markers(definition);
        marked_table = evaluate::table_for_rules(marked.grammar);
        settings.markers = &marked;
    }
    const PackedTable& table = settings.markers != nullptr ? marked_table : evaluator.table();

    const std::string_view text = run.runner().input()->text();
    TokenStream scanner(definition.grammar, evaluator.lexicon(), text);
    ScanAhead tokens(scanner, text.size());

    auto attributes = compiled::run_rules(run.runner(), table, tokens, settings);
    return run.has_errors() ? std::nullopt : attributes;
}

/// Throws a kit::RuleError or an InputError where the evaluator has an error to explain.
std::optional<bytecode::Program> compile_by(const sdd::Definition& rules,
                                            const evaluate::Evaluator& evaluator,
                                            const Source& source, Diagnostics& diagnostics) {
    DefinitionRun run(rules, source, DefinitionRun::Purpose::bytecode, diagnostics);
    compiled::PackedOutput output(run.machine());

    const auto attributes = run_compiled(
        evaluator, run, {bind_packing_host_functions(run.host(), run.machine()), &output});

    // widen() emits into the machine's own output.
    const auto is_code = [](const kit::Output::Entry& entry) {
        return entry.content.is(kit::Value::Kind::code);
    };
    if (!attributes || std::ranges::any_of(run.machine().output().entries(), is_code)) {
        return std::nullopt;
    }

    if (const std::optional<std::size_t> index = run.find_code()) {
        // A value of another kind would be a line, with the place of whichever call came last.
        const compiled::Slot code = (*attributes)[*index];
        if (code.is_code()) {
            output.emit(code);
        } else if (!code.is_empty(kit::Value::Kind::string)) {
            return std::nullopt;
        }
    }

    const auto fresh_labels = static_cast<std::size_t>(run.machine().newlabel().label());
    assemble_packed_lines(output, fresh_labels, source, run.host());
    return run.finish_program();
}

} // namespace

std::optional<bytecode::Program> compile_quickly(const evaluate::Evaluator& evaluator,
                                                 const Source& source, Diagnostics& diagnostics) {
    if (!can_run_compiled(evaluator, diagnostics)) {
        return std::nullopt;
    }

    const std::optional<sdd::Definition> scheme = streaming_form(evaluator.definition());
    try {
        Diagnostics found;
        std::optional<bytecode::Program> program =
            compile_by(scheme ? *scheme : evaluator.definition(), evaluator, source, found);
        if (program) {
            diagnostics.add_all(found.take());
        }
        return program;
    } catch (const InputError&) {
        return std::nullopt;
    } catch (const kit::RuleError&) {
        return std::nullopt;
    }
}

bool translate_quickly(const evaluate::Evaluator& evaluator, const Source& input,
                       Diagnostics& diagnostics, const UseResult& use) {
    if (!can_run_compiled(evaluator, diagnostics)) {
        return false;
    }

    Diagnostics found;
    std::optional<DefinitionRun> run;
    try {
        run.emplace(evaluator.definition(), input, DefinitionRun::Purpose::text, found);
    } catch (const InputError&) {
        return false;
    }

    const auto attributes = run_compiled(evaluator, *run, {});
    if (!attributes) {
        return false;
    }

    std::vector<kit::Value> values(attributes->size());
    std::ranges::transform(*attributes, values.begin(), &compiled::Slot::value);
    diagnostics.add_all(found.take());
    use(*run, std::move(values));
    return true;
}

} // namespace sdtc::imp
