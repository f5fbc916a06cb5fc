// What each operation does. A handler inlines one or more of these.
#pragma once

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/interpreter/register_machine.hpp"

#include <atomic>
#include <type_traits>
#include <utility>

namespace sdtc::interpreter {

/// Each handler makes one of its own, and no other function gets its address. So the compiler can
/// keep all of it in machine registers.
class Processor : Registers {
public:
    Processor(const Registers& registers, RegisterMachine& owner)
        : Registers(registers), machine_(owner) {}

    Processor(const Op* first, RegisterMachine& owner) : Processor(owner.start_at(first), owner) {}

    const Registers& registers() const { return *this; }
    const void* next_handler() const { return op->handler; }

    /// Performs the next Op, which has this form, and moves on unless it fails.
    ///
    /// The fields of the Form are separate parameters, because GCC 12 confuses instances of a
    /// template whose parameter is such a struct.
    template <Operation operation, bool uses_accumulator, bool feeds_next>
    [[gnu::flatten]] Turn perform() {
        const auto [left_slot, right_field] =
            uses_accumulator ? std::pair(op->left, op->right) : op->left_and_right();
        right_ = right_field;

        const Slot left = uses_accumulator ? accumulator : slot(left_slot);
        if (const Turn turn = turn_of(apply<operation>(left)); turn != Turn::next) {
            return turn;
        }

        if constexpr (writes_slot(operation) && !feeds_next) {
            slot(operation == Operation::increment ? left_slot : op->to) = accumulator;
        }
        ++op;
        return Turn::next;
    }

    /// Whether the next Op, which is this test, would jump. Moves on in either case.
    template <Operation test, bool uses_accumulator>
    bool would_jump() {
        right_ = op->right;
        const bool jumps = apply<test>(uses_accumulator ? accumulator : slot(op->left));
        pass_over();
        return jumps;
    }

    /// Performs the next Op, which writes a slot, and keeps the old value if it `is_skipped`.
    template <Operation operation>
    Turn perform_unless(bool is_skipped) {
        Slot& to = slot(op->to);
        if (const Turn turn = perform<operation, false, true>(); turn != Turn::next) {
            if (!is_skipped) {
                return turn;
            }
            pass_over();
        }

        // A compiler may make a branch of `?:`, which is the very thing to avoid.
        accumulator ^= (accumulator ^ to) & -static_cast<Slot>(is_skipped);
        to = accumulator;
        return Turn::next;
    }

    void pass_over() { ++op; }

private:
    using Opcode = bytecode::Opcode;

    /// A test gives whether it jumps, and any other operation a Turn.
    template <Operation operation>
    std::conditional_t<is_test(operation), bool, Turn> apply(Slot left);

    Turn constant(Slot /*left*/) { return result(op->value); }
    Turn move(Slot left) { return result(left); }

    Turn add(Slot left) { return result(Opcode::iadd, to_int(left), right()); }
    Turn add_constant(Slot left) { return result(Opcode::iadd, to_int(left), right_); }
    Turn increment(Slot left) { return result(Opcode::iadd, to_int(left), 1); }
    Turn subtract(Slot left) { return result(Opcode::isub, to_int(left), right()); }
    Turn subtract_from(Slot left) { return result(Opcode::isub, right(), to_int(left)); }
    Turn subtract_from_constant(Slot left) { return result(Opcode::isub, right_, to_int(left)); }
    Turn multiply(Slot left) { return result(Opcode::imul, to_int(left), right()); }
    Turn multiply_constant(Slot left) { return result(Opcode::imul, to_int(left), right_); }
    Turn and_constant(Slot left) { return result(Opcode::iand, to_int(left), right_); }
    Turn bitwise(Slot left) { return result(op->opcode, to_int(left), right()); }

    Turn divide(Slot left) { return divided(Opcode::idiv, to_int(left), right()); }
    Turn remainder(Slot left) { return divided(Opcode::irem, to_int(left), right()); }

    Turn divide_constant(Slot left) {
        return result(to_slot(op->reciprocal.quotient(to_int(left))));
    }

    Turn remainder_constant(Slot left) {
        return result(Opcode::isub, to_int(left), op->reciprocal.quotient(to_int(left)) * right_);
    }

    Turn unary(Slot left) { return result(to_slot(compute_rare(op->opcode, to_int(left), 0))); }

    Turn float_add(Slot left) { return float_result(Opcode::fadd, left); }
    Turn float_subtract(Slot left) { return float_result(Opcode::fsub, left); }
    Turn float_multiply(Slot left) { return float_result(Opcode::fmul, left); }
    Turn float_divide(Slot left) { return float_result(Opcode::fdiv, left); }
    Turn float_other(Slot left) {
        return result(to_slot(compute_rare(op->opcode, to_int(left), right())));
    }

    Turn differ(Slot left) { return result(to_slot(left != slot(right_) ? 1 : 0)); }

    Turn length(Slot left) {
        if (to_object(left)->is_null()) [[unlikely]] {
            return Turn::null_array;
        }
        return result(to_slot(to_object(left)->length));
    }

    Turn element(Slot left) {
        if (!has_element(left)) [[unlikely]] {
            return failure(Turn::wrong_index, left);
        }
        return result(to_slot(element_at(left)));
    }

    Turn store(Slot left) { return assign_element(slot(op->to), to_int(left)); }
    Turn store_at(Slot left) { return assign_element(left, to_int(slot(op->to))); }
    Turn store_constant_at(Slot left) { return assign_element(left, op->to); }

    Turn get_field(Slot /*left*/) { return result(to_slot(machine_.field(right_))); }
    Turn put_field(Slot left) { return assign(machine_.field(right_), to_int(left)); }

    Turn jump(Slot /*left*/) {
        op = op->target;
        return Turn::jump;
    }

    bool if_equal(Slot left) const { return to_int(left) == right(); }
    bool if_unequal(Slot left) const { return to_int(left) != right(); }
    bool if_less(Slot left) const { return to_int(left) < right(); }
    bool if_at_least(Slot left) const { return to_int(left) >= right(); }
    bool if_greater(Slot left) const { return to_int(left) > right(); }
    bool if_at_most(Slot left) const { return to_int(left) <= right(); }

    bool if_within(Slot left) const {
        return to_slot(compute(Opcode::isub, to_int(left), right_)) <= to_slot(op->to);
    }

    Turn select(Slot left) {
        op = selected_target(*op, to_int(left));
        return Turn::jump;
    }

    Turn call(Slot left) {
        if (check_depth(left) != Turn::next) [[unlikely]] {
            return Turn::too_deep;
        }
        *next_caller++ = {op + 1, frame};
        frame += op->to;
        return jump(left);
    }

    Turn check_depth(Slot /*left*/) const {
        return next_caller == machine_.callers_end() ? Turn::too_deep : Turn::next;
    }

    Turn return_value(Slot left) {
        accumulator = left;
        frame[0] = left;
        return return_nothing(left);
    }

    Turn return_nothing(Slot /*left*/) {
        --next_caller;
        op = next_caller->op;
        frame = next_caller->frame;
        return Turn::jump;
    }

    Turn checkpoint(Slot /*left*/) {
        ++op;
        return Turn::jump;
    }

    Turn service(Slot left) { return result(machine_.call_intrinsic(*op, left, frame)); }

    Slot& slot(std::int32_t number) const { return frame[static_cast<std::uint32_t>(number)]; }

    std::int32_t right() const { return to_int(slot(right_)); }

    /// As an unsigned number, a negative index is too large.
    bool has_element(Slot index) const {
        return static_cast<std::uint32_t>(index) < static_cast<std::uint32_t>(array()->length);
    }

    Object* array() const { return to_object(slot(right_)); }

    std::int32_t& element_at(Slot index) const {
        return array()->elements()[static_cast<std::uint32_t>(index)];
    }

    Turn assign_element(Slot index, std::int32_t value) {
        if (!has_element(index)) [[unlikely]] {
            return failure(Turn::wrong_index, index);
        }
        return assign(element_at(index), value);
    }

    Turn divided(Opcode division, std::int32_t dividend, std::int32_t divisor) {
        if (divisor > 0) [[likely]] {
            return result(
                to_slot(division == Opcode::idiv ? dividend / divisor : dividend % divisor));
        }
        if (divisor == 0) {
            return failure(Turn::zero_divisor, to_slot(dividend));
        }
        return result(division, dividend, divisor);
    }

    Turn result(Opcode binary, std::int32_t first, std::int32_t second) {
        return result(to_slot(compute(binary, first, second)));
    }

    Turn float_result(Opcode binary, Slot left) {
        return result(to_slot(compute_float(binary, to_int(left), right())));
    }

    Turn result(Slot value) {
        accumulator = value;
        return Turn::next;
    }

    Turn failure(Turn cause, Slot culprit) {
        accumulator = culprit;
        return cause;
    }

    static Turn assign(std::int32_t& place, std::int32_t value) {
        place = value;
        return Turn::next;
    }

    static Turn turn_of(Turn turn) { return turn; }

    Turn turn_of(bool is_taken) {
        if (!is_taken) {
            return Turn::next;
        }

        // Without this, Clang would pick the next Op by arithmetic on the condition, and the
        // processor would wait for that where it could have guessed. The fence itself is no code.
        std::atomic_signal_fence(std::memory_order_seq_cst);
        return jump(0);
    }

    RegisterMachine& machine_;
    std::int32_t right_ = 0; ///< of the current Op
};

template <Operation operation>
std::conditional_t<is_test(operation), bool, Turn> Processor::apply(Slot left) {
#define SDTC_APPLY_IF(name)                                                                        \
    if constexpr (operation == Operation::name) {                                                  \
        return name(left);                                                                         \
    }
    SDTC_OPERATIONS(SDTC_APPLY_IF)
#undef SDTC_APPLY_IF
}

} // namespace sdtc::interpreter
