// Compiles a program by a user's definition: the evaluator runs the rules, the line assembler turns
// the code that they make into bytecode, and Imp's last checks finish the program.
#include "sdtc/translator/language/user_language.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/imp/operator_warnings.hpp"
#include "sdtc/translator/language/compiled_run.hpp"
#include "sdtc/translator/language/imp_functions.hpp"
#include "sdtc/translator/language/line_assembler.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace sdtc::imp {
namespace {

void note_what_was_printed(const kit::Output& output, const Source& source,
                           Diagnostics& diagnostics) {
    std::string printed;
    for (const kit::Output::Entry& entry : output.entries()) {
        if (entry.content.is_text()) {
            printed += kit::to_text(entry.content, printed.empty() ? 100 : 0);
        }
    }
    if (!printed.empty()) {
        diagnostics.note(Location(source), "the definition's rules print " + quote(printed) +
                                               "; 'sdtc translate' shows all that they print");
    }
}

/// The locals of the top-level code that `--vars` must not show as ints: those that ever hold a
/// float, and those that hold only references.
std::set<std::uint32_t> locals_of_other_types(const bytecode::Program& program) {
    std::map<bytecode::Opcode, std::set<std::uint32_t>> stored;
    for (const bytecode::Instruction& instruction : program.methods[program.entry].code) {
        if (is_store(instruction.opcode)) {
            stored[instruction.opcode].insert(static_cast<std::uint32_t>(instruction.operand));
        }
    }

    std::set<std::uint32_t> slots = stored[bytecode::Opcode::fstore];
    std::ranges::set_difference(stored[bytecode::Opcode::astore], stored[bytecode::Opcode::istore],
                                std::inserter(slots, slots.end()));
    return slots;
}

} // namespace

DefinitionRun::DefinitionRun(const sdd::Definition& definition, const Source& input,
                             Purpose purpose, Diagnostics& diagnostics)
    : diagnostics_(diagnostics), host_(input, diagnostics),
      runner_(definition, machine_, input, host_functions(definition, purpose), &diagnostics),
      origins_(definition, machine_.output(), input, diagnostics) {
    if (purpose == Purpose::bytecode) {
        runner_.call_observer = std::bind_front(&RuleOrigins::observe, &origins_);
    }
}

evaluate::HostFunctions DefinitionRun::host_functions(const sdd::Definition& definition,
                                                      Purpose purpose) {
    const bool has_host = std::ranges::count(definition.functions, sdd::Function::Kind::host,
                                             &sdd::Function::kind) > 0;
    return has_host || purpose == Purpose::bytecode ? bind_host_functions(host_, machine_)
                                                    : evaluate::HostFunctions();
}

std::optional<std::size_t> DefinitionRun::find_code() const {
    const sdd::Definition& definition = runner_.definition();
    const std::optional<std::size_t> code =
        definition.find_attribute(definition.grammar.start(), "code");

    if (!code && std::ranges::count(definition.functions, "emit", &sdd::Function::name) == 0) {
        throw InputError(Location(definition.grammar.settings().source),
                         "this definition makes no bytecode: its start symbol has no attribute "
                         "'code', and no rule emits anything");
    }
    return code;
}

bytecode::Program DefinitionRun::assemble(const std::vector<kit::Value>& attributes) {
    const sdd::Definition& definition = runner_.definition();

    const std::optional<std::size_t> code = find_code();
    if (code && attributes[*code].is(kit::Value::Kind::unset)) {
        throw InputError(definition.attributes[definition.grammar.start()][*code].location,
                         "the start symbol's code has no value: the branch that sets it was not "
                         "taken");
    }
    if (code) {
        machine_.emit(attributes[*code]);
    }

    assemble_lines(machine_.output(), runner_.input(), host_, &origins_);
    return finish_program();
}

bytecode::Program DefinitionRun::finish_program() {
    note_what_was_printed(machine_.output(), runner_.input(), diagnostics_);

    bytecode::Program program = host_.finish_program();
    diagnostics_.throw_if_errors();

    const std::set<std::uint32_t> others = locals_of_other_types(program);
    std::erase_if(program.variables, [&](const bytecode::TopLevelVariable& variable) {
        return runner_.is_temporary(variable.name) || others.contains(variable.slot);
    });
    return program;
}

bytecode::Program compile_plainly(const evaluate::Evaluator& evaluator, const Source& source,
                                  Diagnostics& diagnostics) {
    const std::vector<kit::Token> sentence = evaluator.read_sentence(source, diagnostics);

    DefinitionRun run(evaluator.definition(), source, DefinitionRun::Purpose::bytecode,
                      diagnostics);
    return run.assemble(evaluator.run(run.runner(), sentence, nullptr));
}

bytecode::Program translate_by_definition(const sdd::Definition& definition, const Source& source,
                                          Diagnostics& diagnostics) {
    const evaluate::Evaluator evaluator(definition, std::nullopt, diagnostics);

    std::optional<bytecode::Program> program = compile_quickly(evaluator, source, diagnostics);
    return program ? std::move(*program) : compile_plainly(evaluator, source, diagnostics);
}

bytecode::Program translate(const Source& source, const sdd::Definition& definition,
                            Diagnostics& diagnostics) {
    bytecode::Program program = translate_by_definition(definition, source, diagnostics);
    if (has_operators_of_imp(definition.grammar)) {
        warn_of_operators(source, diagnostics);
    }
    return program;
}

} // namespace sdtc::imp
