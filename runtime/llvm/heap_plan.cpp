#include "sdtc/runtime/llvm/heap_plan.hpp"

#include "sdtc/runtime/bytecode/call_graph.hpp"
#include "sdtc/runtime/bytecode/library.hpp"

#include <algorithm>

namespace sdtc::native {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;

bool uses_reference_field(const bytecode::Program& program, const Instruction& instruction) {
    return info(instruction.opcode).operand == bytecode::Operand::field &&
           is_reference(program.fields[static_cast<std::size_t>(instruction.operand)].type);
}

std::vector<bool> methods_that_allocate(const bytecode::Program& program) {
    std::vector<std::uint32_t> waiting;
    for (std::uint32_t method = 0; method < program.methods.size(); ++method) {
        if (std::ranges::any_of(program.methods[method].code,
                                [&](const Instruction& at) { return allocates(program, at); })) {
            waiting.push_back(method);
        }
    }
    return bytecode::reached_from(waiting, bytecode::reversed(bytecode::find_callees(program)));
}

} // namespace

bool allocates(const bytecode::Program& program, const Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    if (bytecode::uses_library(opcode)) {
        const bytecode::External& member = *external_of(program, instruction);
        return is_reference(member.pushes) && member.access != bytecode::Access::getstatic;
    }
    return opcode == Opcode::newarray || opcode == Opcode::newarray_of ||
           opcode == Opcode::multianewarray;
}

HeapPlan plan_heap(const bytecode::Program& program) {
    HeapPlan plan{.allocates = methods_that_allocate(program)};

    for (const bytecode::Method& method : program.methods) {
        for (const Instruction& instruction : method.code) {
            const Opcode opcode = instruction.opcode;
            const bool is_field = uses_reference_field(program, instruction);

            if (opcode == Opcode::aconst_null || opcode == Opcode::aaload ||
                (opcode == Opcode::getstatic && is_field)) {
                plan.has_null = true;
            }
            if (opcode == Opcode::aastore || opcode == Opcode::multianewarray ||
                (opcode == Opcode::putstatic && is_field)) {
                plan.is_traced = true;
            }
        }
    }
    return plan;
}

} // namespace sdtc::native
