// What each operation does. The dispatch loop inlines these, one or more to a handler.
#pragma once

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/interpreter/machine.hpp"

namespace sdtc::interpreter {

/// The state that stays in the processor's registers: its address never leaves the dispatch loop.
///
/// Each operation gets its left operand, moves `op` on, and tells whether it has jumped.
struct Processor {
    using Opcode = bytecode::Opcode;

    const Op* op;
    Slot* frame;
    Slot accumulator;
    Caller* next_caller;
    const Caller* callers_end;
    Machine& machine;

    Slot left_from_slot() const { return frame[op->left]; }
    Slot left_from_accumulator() const { return accumulator; }

    bool constant(Slot /*left*/) { return result(op->value); }
    bool move(Slot left) { return result(left); }

    bool add(Slot left) { return result(Opcode::iadd, to_int(left), right()); }
    bool add_constant(Slot left) { return result(Opcode::iadd, to_int(left), op->right); }
    bool subtract(Slot left) { return result(Opcode::isub, to_int(left), right()); }
    bool subtract_from(Slot left) { return result(Opcode::isub, right(), to_int(left)); }
    bool subtract_from_constant(Slot left) { return result(Opcode::isub, op->right, to_int(left)); }
    bool multiply(Slot left) { return result(Opcode::imul, to_int(left), right()); }
    bool multiply_constant(Slot left) { return result(Opcode::imul, to_int(left), op->right); }
    bool and_constant(Slot left) { return result(Opcode::iand, to_int(left), op->right); }
    bool bitwise(Slot left) { return result(op->opcode, to_int(left), right()); }

    bool divide(Slot left) { return divided(Opcode::idiv, to_int(left), right()); }
    bool remainder(Slot left) { return divided(Opcode::irem, to_int(left), right()); }

    bool divide_constant(Slot left) {
        return result(to_slot(op->reciprocal.quotient(to_int(left))));
    }

    bool remainder_constant(Slot left) {
        return result(Opcode::isub, to_int(left),
                      op->reciprocal.quotient(to_int(left)) * op->right);
    }

    bool length(Slot left) { return result(to_slot(to_object(left)->length)); }
    bool element(Slot left) { return result(to_slot(element_at(left))); }
    bool store(Slot left) { return assign(element_at(frame[op->to]), to_int(left)); }
    bool store_at(Slot left) { return assign(element_at(left), to_int(frame[op->to])); }
    bool store_constant_at(Slot left) { return assign(element_at(left), op->to); }

    bool get_field(Slot /*left*/) { return result(to_slot(machine.field(op->right))); }
    bool put_field(Slot left) { return assign(machine.field(op->right), to_int(left)); }

    bool jump(Slot /*left*/) { return jump_if(true); }
    bool if_equal(Slot left) { return jump_if(to_int(left) == right()); }
    bool if_unequal(Slot left) { return jump_if(to_int(left) != right()); }
    bool if_less(Slot left) { return jump_if(to_int(left) < right()); }
    bool if_at_least(Slot left) { return jump_if(to_int(left) >= right()); }
    bool if_greater(Slot left) { return jump_if(to_int(left) > right()); }
    bool if_at_most(Slot left) { return jump_if(to_int(left) <= right()); }

    bool if_within(Slot left) {
        return jump_if(to_slot(compute(Opcode::isub, to_int(left), op->right)) <= to_slot(op->to));
    }

    bool call(Slot /*left*/) {
        if (next_caller == callers_end) [[unlikely]] {
            machine.fail_depth(*op);
        }
        *next_caller++ = {op + 1, frame};
        frame += op->to;
        return jump_if(true);
    }

    bool return_value(Slot left) {
        accumulator = left;
        frame[0] = left;
        return return_nothing(left);
    }

    bool return_nothing(Slot /*left*/) {
        --next_caller;
        op = next_caller->op;
        frame = next_caller->frame;
        return true;
    }

    bool service(Slot left) { return result(machine.serve(*op, left, frame)); }

    bool count_step(Slot /*left*/) {
        machine.count_step(*op);
        return go_on();
    }

    bool show_step(Slot /*left*/) {
        machine.show_step(*op, frame, next_caller);
        return go_on();
    }

private:
    std::int32_t right() const { return to_int(frame[op->right]); }

    std::int32_t& element_at(Slot index) const {
        Object* array = to_object(frame[op->right]);

        // As an unsigned number, a negative index is too large.
        const auto position = static_cast<std::uint32_t>(index);
        if (position >= static_cast<std::uint32_t>(array->length)) [[unlikely]] {
            fail_index(*op, to_int(index), *array);
        }
        return array->elements()[position];
    }

    bool divided(Opcode division, std::int32_t dividend, std::int32_t divisor) {
        if (divisor > 0) [[likely]] {
            return result(
                to_slot(division == Opcode::idiv ? dividend / divisor : dividend % divisor));
        }
        if (divisor == 0) {
            fail_division(*op, dividend);
        }
        return result(division, dividend, divisor);
    }

    bool result(Opcode binary, std::int32_t first, std::int32_t second) {
        return result(to_slot(compute(binary, first, second)));
    }

    bool result(Slot value) {
        accumulator = value;
        frame[op->to] = value;
        return go_on();
    }

    bool assign(std::int32_t& place, std::int32_t value) {
        place = value;
        return go_on();
    }

    bool jump_if(bool is_taken) {
        if (!is_taken) {
            return go_on();
        }
        op = op->target;
        return true;
    }

    bool go_on() {
        ++op;
        return false;
    }
};

} // namespace sdtc::interpreter
