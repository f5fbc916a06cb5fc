// What each operation does. The dispatch loop inlines these, one or more to a handler.
#pragma once

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/interpreter/register_machine.hpp"

namespace sdtc::interpreter {

/// The state that every operation touches. No function outside the dispatch loop gets its address,
/// so the compiler can keep all of it in machine registers.
class Processor {
public:
    Processor(const Op* first, RegisterMachine& owner)
        : op_(first), frame_(owner.first_frame()), next_caller_(owner.callers().data()),
          callers_end_(next_caller_ + owner.callers().size()), machine_(owner) {}

    const void* next_handler() const { return op_->handler; }

    /// Performs the next Op, which has this form, and moves on. Tells whether it has jumped.
    ///
    /// The fields of the Form are separate parameters, because GCC 12 confuses instances of a
    /// template whose parameter is such a struct.
    template <Operation operation, bool uses_accumulator, bool feeds_next>
    bool perform() {
        const Slot left = uses_accumulator ? accumulator_ : frame_[op_->left];
        if (apply<operation>(left)) {
            return true;
        }

        if constexpr (writes_slot(operation) && !feeds_next) {
            frame_[op_->to] = accumulator_;
        }
        ++op_;
        return false;
    }

private:
    using Opcode = bytecode::Opcode;

    template <Operation operation>
    bool apply(Slot left);

    bool constant(Slot /*left*/) { return result(op_->value); }
    bool move(Slot left) { return result(left); }

    bool add(Slot left) { return result(Opcode::iadd, to_int(left), right()); }
    bool add_constant(Slot left) { return result(Opcode::iadd, to_int(left), op_->right); }
    bool subtract(Slot left) { return result(Opcode::isub, to_int(left), right()); }
    bool subtract_from(Slot left) { return result(Opcode::isub, right(), to_int(left)); }
    bool subtract_from_constant(Slot left) {
        return result(Opcode::isub, op_->right, to_int(left));
    }
    bool multiply(Slot left) { return result(Opcode::imul, to_int(left), right()); }
    bool multiply_constant(Slot left) { return result(Opcode::imul, to_int(left), op_->right); }
    bool and_constant(Slot left) { return result(Opcode::iand, to_int(left), op_->right); }
    bool bitwise(Slot left) { return result(op_->opcode, to_int(left), right()); }

    bool divide(Slot left) { return divided(Opcode::idiv, to_int(left), right()); }
    bool remainder(Slot left) { return divided(Opcode::irem, to_int(left), right()); }

    bool divide_constant(Slot left) {
        return result(to_slot(op_->reciprocal.quotient(to_int(left))));
    }

    bool remainder_constant(Slot left) {
        return result(Opcode::isub, to_int(left),
                      op_->reciprocal.quotient(to_int(left)) * op_->right);
    }

    bool unary(Slot left) { return result(to_slot(compute_rare(op_->opcode, to_int(left), 0))); }

    bool float_add(Slot left) { return float_result(Opcode::fadd, left); }
    bool float_subtract(Slot left) { return float_result(Opcode::fsub, left); }
    bool float_multiply(Slot left) { return float_result(Opcode::fmul, left); }
    bool float_divide(Slot left) { return float_result(Opcode::fdiv, left); }
    bool float_other(Slot left) {
        return result(to_slot(compute_rare(op_->opcode, to_int(left), right())));
    }

    bool differ(Slot left) { return result(to_slot(left != frame_[op_->right] ? 1 : 0)); }

    bool length(Slot left) {
        if (to_object(left)->is_null()) [[unlikely]] {
            fail_index(*op_, 0, *to_object(left));
        }
        return result(to_slot(to_object(left)->length));
    }

    bool element(Slot left) { return result(to_slot(element_at(left))); }
    bool store(Slot left) { return assign(element_at(frame_[op_->to]), to_int(left)); }
    bool store_at(Slot left) { return assign(element_at(left), to_int(frame_[op_->to])); }
    bool store_constant_at(Slot left) { return assign(element_at(left), op_->to); }

    bool get_field(Slot /*left*/) { return result(to_slot(machine_.field(op_->right))); }
    bool put_field(Slot left) { return assign(machine_.field(op_->right), to_int(left)); }

    bool jump(Slot /*left*/) { return jump_if(true); }
    bool if_equal(Slot left) { return jump_if(to_int(left) == right()); }
    bool if_unequal(Slot left) { return jump_if(to_int(left) != right()); }
    bool if_less(Slot left) { return jump_if(to_int(left) < right()); }
    bool if_at_least(Slot left) { return jump_if(to_int(left) >= right()); }
    bool if_greater(Slot left) { return jump_if(to_int(left) > right()); }
    bool if_at_most(Slot left) { return jump_if(to_int(left) <= right()); }

    bool if_within(Slot left) {
        return jump_if(to_slot(compute(Opcode::isub, to_int(left), op_->right)) <=
                       to_slot(op_->to));
    }

    bool select(Slot left) {
        op_ = selected_target(*op_, to_int(left));
        return true;
    }

    bool call(Slot /*left*/) {
        if (next_caller_ == callers_end_) [[unlikely]] {
            machine_.fail_depth(*op_);
        }
        *next_caller_++ = {op_ + 1, frame_};
        frame_ += op_->to;
        return jump_if(true);
    }

    bool return_value(Slot left) {
        accumulator_ = left;
        frame_[0] = left;
        return return_nothing(left);
    }

    bool return_nothing(Slot /*left*/) {
        --next_caller_;
        op_ = next_caller_->op;
        frame_ = next_caller_->frame;
        return true;
    }

    bool service(Slot left) { return result(machine_.call_intrinsic(*op_, left, frame_)); }

    std::int32_t right() const { return to_int(frame_[op_->right]); }

    std::int32_t& element_at(Slot index) const {
        Object* array = to_object(frame_[op_->right]);

        // As an unsigned number, a negative index is too large.
        const auto position = static_cast<std::uint32_t>(index);
        if (position >= static_cast<std::uint32_t>(array->length)) [[unlikely]] {
            fail_index(*op_, to_int(index), *array);
        }
        return array->elements()[position];
    }

    bool divided(Opcode division, std::int32_t dividend, std::int32_t divisor) {
        if (divisor > 0) [[likely]] {
            return result(
                to_slot(division == Opcode::idiv ? dividend / divisor : dividend % divisor));
        }
        if (divisor == 0) {
            fail_division(*op_, dividend);
        }
        return result(division, dividend, divisor);
    }

    bool result(Opcode binary, std::int32_t first, std::int32_t second) {
        return result(to_slot(compute(binary, first, second)));
    }

    bool float_result(Opcode binary, Slot left) {
        return result(to_slot(compute_float(binary, to_int(left), right())));
    }

    bool result(Slot value) {
        accumulator_ = value;
        return false;
    }

    static bool assign(std::int32_t& place, std::int32_t value) {
        place = value;
        return false;
    }

    bool jump_if(bool is_taken) {
        if (!is_taken) {
            return false;
        }
        op_ = op_->target;
        return true;
    }

    const Op* op_;
    Slot* frame_;
    Slot accumulator_ = 0;
    Caller* next_caller_;
    const Caller* callers_end_;
    RegisterMachine& machine_;
};

template <Operation operation>
bool Processor::apply(Slot left) {
#define SDTC_APPLY_IF(name)                                                                        \
    if constexpr (operation == Operation::name) {                                                  \
        return name(left);                                                                         \
    }
    SDTC_OPERATIONS(SDTC_APPLY_IF)
#undef SDTC_APPLY_IF
}

} // namespace sdtc::interpreter
