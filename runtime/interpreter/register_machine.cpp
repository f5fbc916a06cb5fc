#include "sdtc/runtime/interpreter/register_machine.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/engine/fail.hpp"

#include <stdexcept>

namespace sdtc::interpreter {

RegisterMachine::RegisterMachine(const bytecode::Program& program,
                                 const std::vector<bytecode::Flow>& flows, Stream& stream,
                                 const Settings& settings)
    : environment_(program, stream, settings.max_heap_bytes), calls_(program, flows),
      callers_end_(callers().data() + callers().size()) {
    if (settings.needs_steps()) {
        throw std::invalid_argument("register code cannot count or show steps; "
                                    "call interpreter::run for a step limit or an observer");
    }
    *first_frame() = environment_.arguments();
}

Slot RegisterMachine::call_intrinsic(const Op& op, Slot argument, const Slot* frame) {
    const std::span<Slot> live(first_frame(),
                               static_cast<std::size_t>(frame + op.right - first_frame()));
    if (op.intrinsic.has_operands) {
        live.back() = argument;
    }
    return environment_.call_intrinsic(
        {op.intrinsic.opcode, op.intrinsic.increment, op.intrinsic.operand, op.line}, live);
}

Outcome RegisterMachine::finish(std::optional<Failure> failure) {
    return environment_.finish(std::move(failure), first_frame());
}

void RegisterMachine::fail_depth(const Op& op) const {
    fail_at(op.line, bytecode::failure::too_deep, calls_.depth_limit);
}

std::int32_t compute_rare(bytecode::Opcode opcode, std::int32_t left, std::int32_t right) {
    return is_unary(opcode) ? compute(opcode, left) : compute_float(opcode, left, right);
}

const Op* selected_target(const Op& select, std::int32_t value) {
    const Op* const cases = &select + 1;
    const std::size_t index =
        bytecode::Switch::find_case(static_cast<std::size_t>(select.right), value,
                                    [cases](std::size_t i) { return cases[i].right; });
    return cases[index].target;
}

void fail_run(const Op& op, const Slot* frame, Slot culprit, Turn error,
              const RegisterMachine& machine) {
    switch (error) {
    case Turn::wrong_index:
        fail_index(op, to_int(culprit), *to_object(frame[op.right]));
    case Turn::null_array:
        fail_index(op, 0, null_object);
    case Turn::zero_divisor:
        fail_division(op, to_int(culprit));
    default:
        machine.fail_depth(op);
    }
}

void fail_division(const Op& op, std::int32_t dividend) {
    fail_at(op.line,
            op.opcode == bytecode::Opcode::idiv ? bytecode::failure::division_by_zero
                                                : bytecode::failure::remainder_by_zero,
            dividend);
}

void fail_index(const Op& op, std::int32_t index, const Object& array) {
    fail_element(op.line, index, array);
}

} // namespace sdtc::interpreter
