// A student's compiler often writes the same helpers into every class, such as one that reads a
// double, whether the program uses them or not.
#include "sdtc/translator/jasmin/unused_methods.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/call_graph.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {
namespace {

void remove_methods(bytecode::Program& program, const std::vector<bool>& is_removed) {
    std::vector<bytecode::Method> kept;
    std::vector<std::uint32_t> new_index(program.methods.size());
    for (std::size_t i = 0; i < program.methods.size(); ++i) {
        new_index[i] = static_cast<std::uint32_t>(kept.size());
        if (!is_removed[i]) {
            kept.push_back(std::move(program.methods[i]));
        }
    }

    for (bytecode::Method& method : kept) {
        for (bytecode::Instruction& call : method.code) {
            if (call.opcode == bytecode::Opcode::invokestatic) {
                call.operand =
                    static_cast<std::int32_t>(new_index[static_cast<std::size_t>(call.operand)]);
            }
        }
    }
    program.methods = std::move(kept);
    program.entry = new_index[program.entry];
    if (program.initializer) {
        program.initializer = new_index[*program.initializer];
    }
}

} // namespace

void leave_out_unsupported(Reading& reading) {
    bytecode::Program& program = reading.assembly.program;
    if (reading.unsupported.empty()) {
        return;
    }

    const bytecode::CallGraph callees = find_callees(program);
    const std::vector<bool> can_run = bytecode::reached_from(
        {program.entry, program.initializer.value_or(program.entry)}, callees);

    std::vector<std::uint32_t> left_out;
    for (const auto& [method, errors] : reading.unsupported) {
        if (can_run[method]) {
            for (const WordError& error : errors) {
                reading.report(error);
            }
        } else {
            warn_of_leaving_out(reading, program.methods[method].name, errors.front());
            left_out.push_back(method);
        }
    }

    if (reading.diagnostics.error_count() == 0) {
        remove_methods(program, bytecode::reached_from(left_out, bytecode::reversed(callees)));
    }
}

void warn_of_leaving_out(Reading& reading, std::string_view name, const WordError& reason) {
    reading.warn(reason.word, fmt::format("{} is left out, since the program never uses it: {}",
                                          quote(name), reason.message));
}

} // namespace sdtc::jasmin
