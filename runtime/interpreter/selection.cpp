// Instruction selection: picks the operation of register code for each bytecode instruction.
//
// The choice depends on where the operands are. `iadd` is `add` for two slots and `add_constant` if
// one is a constant, and the operands of `+` and `*` are exchanged if that puts the accumulator on
// the left. Some choices are reductions in strength: a division by a constant becomes a
// multiplication, and `x % 8 == 0` a test of bits. Warren's "Hacker's Delight" covers these, and
// the test of a range by one unsigned comparison.
#include "sdtc/runtime/interpreter/selection.hpp"

#include "sdtc/runtime/bytecode/floats.hpp"

#include <utility>

namespace sdtc::interpreter {
namespace {

using bytecode::Opcode;
using bytecode::Relation;

/// The ints from `first` to `last`, going round from the greatest to the least if need be.
struct Range {
    std::int32_t first;
    std::int32_t last;
};

/// The values that stand in `relation` to `constant`. So one operation, `if_within`,
/// does for all six relations.
std::optional<Range> range_of(Relation relation, std::int32_t constant) {
    const std::int32_t before = compute(Opcode::isub, constant, 1);
    const std::int32_t after = compute(Opcode::iadd, constant, 1);

    switch (relation) {
    case Relation::equal:
        return Range{constant, constant};
    case Relation::unequal:
        return Range{after, before};
    case Relation::less:
        return constant == INT32_MIN ? std::nullopt : std::optional(Range{INT32_MIN, before});
    case Relation::at_least:
        return Range{constant, INT32_MAX};
    case Relation::greater:
        return constant == INT32_MAX ? std::nullopt : std::optional(Range{after, INT32_MAX});
    default:
        return Range{INT32_MIN, constant};
    }
}

Operation operation_for(Opcode binary) {
    switch (binary) {
    case Opcode::iadd:
        return Operation::add;
    case Opcode::isub:
        return Operation::subtract;
    case Opcode::imul:
        return Operation::multiply;
    case Opcode::idiv:
        return Operation::divide;
    case Opcode::irem:
        return Operation::remainder;
    case Opcode::fadd:
        return Operation::float_add;
    case Opcode::fsub:
        return Operation::float_subtract;
    case Opcode::fmul:
        return Operation::float_multiply;
    case Opcode::fdiv:
        return Operation::float_divide;
    default:
        return is_float_binary(binary) ? Operation::float_other : Operation::bitwise;
    }
}

Operation test_for(Relation relation) {
    return static_cast<Operation>(static_cast<int>(Operation::if_equal) +
                                  static_cast<int>(relation));
}

} // namespace

bool reverse_test(Op& op) {
    Operation& operation = op.form.operation;
    if (!is_test(operation)) {
        return false;
    }
    if (operation != Operation::if_within) {
        const int relation = static_cast<int>(operation) - static_cast<int>(Operation::if_equal);
        operation = test_for(negated(static_cast<Relation>(relation)));
        return true;
    }

    // The ints outside a range are a range too, unless there are none.
    const std::int32_t count = compute(Opcode::iadd, op.to, 1);
    if (count == 0) {
        return false;
    }
    op.right = compute(Opcode::iadd, op.right, count);
    op.to = ~count;
    return true;
}

bool needs_program(const bytecode::Program& program, const bytecode::Instruction& instruction) {
    switch (info(instruction.opcode).operand) {
    case bytecode::Operand::field:
        return is_reference(program.fields[static_cast<std::size_t>(instruction.operand)].type);
    case bytecode::Operand::type:
    case bytecode::Operand::library:
    case bytecode::Operand::missing:
        return true;
    default:
        return false;
    }
}

void Selector::select(const bytecode::Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    const std::int32_t operand = instruction.operand;

    switch (opcode) {
    case Opcode::nop:
        return;
    case Opcode::iconst:
    case Opcode::fconst:
        return stack_.push(Place::constant(to_slot(operand)));
    case Opcode::ldc_string:
        return stack_.push(Place::constant(strings_[static_cast<std::size_t>(operand)]));
    case Opcode::aconst_null:
        return stack_.push(Place::constant(to_slot(&null_object)));
    case Opcode::iload:
    case Opcode::fload:
    case Opcode::aload:
        return stack_.push(Place::slot(operand));
    case Opcode::istore:
    case Opcode::fstore:
    case Opcode::astore:
        return store_local(operand);
    case Opcode::iinc:
        return increment_local(operand, instruction.increment);
    case Opcode::ineg:
        push(Operation::subtract_from_constant, pop_slot(), 0);
        return;
    case Opcode::arraylength:
        push(Operation::length, pop_slot());
        return;
    case Opcode::iaload:
    case Opcode::faload:
    case Opcode::baload:
    case Opcode::caload:
    case Opcode::saload:
        return load_element();
    case Opcode::iastore:
    case Opcode::fastore:
    case Opcode::bastore:
    case Opcode::castore:
    case Opcode::sastore:
        return store_element();
    case Opcode::getstatic:
        push(Operation::get_field, 0, operand);
        return;
    case Opcode::putstatic:
        consume(Operation::put_field, pop_slot(), operand);
        return;
    case Opcode::ireturn:
    case Opcode::freturn:
    case Opcode::areturn:
        consume(Operation::return_value, pop_slot());
        return;
    case Opcode::return_void:
        emitter_.emit(Operation::return_nothing);
        return;
    case Opcode::halt:
        emitter_.emit(Operation::stop);
        return;
    default:
        break;
    }

    const bytecode::OpcodeInfo& row = info(opcode);
    if (is_shuffle(opcode)) {
        stack_.shuffle(row);
    } else if (is_binary(opcode)) {
        binary(opcode);
    } else if (is_float_binary(opcode)) {
        binary_on_slots(operation_for(opcode), opcode);
    } else if (is_unary(opcode) || is_float_unary(opcode)) {
        unary(opcode);
    } else {
        call_intrinsic(instruction, {row.pops.size(), !row.pushes.empty()});
    }
}

void Selector::narrow(bytecode::Type type) {
    const Place value = stack_.pop();
    if (value.is_constant) {
        stack_.push(Place::constant(to_slot(narrowed(type, value.number()))));
    } else if (type == bytecode::Type::boolean) {
        push(Operation::and_constant, value.number(), 1);
    } else {
        push(Operation::unary, value.number()).opcode = type == bytecode::Type::byte ? Opcode::i2b
                                                        : type == bytecode::Type::character
                                                            ? Opcode::i2c
                                                            : Opcode::i2s;
    }
}

void Selector::unary(Opcode opcode) {
    push(Operation::unary, pop_slot()).opcode = opcode;
}

void Selector::binary_on_slots(Operation operation, Opcode opcode) {
    const std::int32_t right = pop_slot();
    const std::int32_t left = pop_slot();
    push(operation, left, right).opcode = opcode;
}

void Selector::store_local(std::int32_t local) {
    const Place value = stack_.pop();
    stack_.protect(local);

    const std::int32_t home = stack_.next_slot();
    if (value == Place::slot(home) && emitter_.producer_of(home) != nullptr) {
        emitter_.direct(local);
    } else {
        emitter_.copy(local, value);
    }
}

void Selector::increment_local(std::int32_t local, std::int32_t amount) {
    stack_.protect(local);
    emitter_.emit(amount == 1 ? Operation::increment : Operation::add_constant, local, amount);
    emitter_.direct(local);

    // An `increment` writes where it reads, so its result cannot be directed elsewhere.
    emitter_.pin();
}

void Selector::binary(Opcode opcode) {
    Place right = stack_.pop();
    Place left = stack_.pop();
    const std::int32_t home = stack_.next_slot();

    // Only the left operand can be the accumulator, and only the right one a constant.
    const bool prefers_exchange =
        !right.is_constant && (left.is_constant || emitter_.is_in_accumulator(right));
    if (prefers_exchange && opcode == Opcode::isub) {
        push(left.is_constant ? Operation::subtract_from_constant : Operation::subtract_from,
             right.number(), left.number());
        return;
    }
    if (prefers_exchange && (opcode == Opcode::iadd || opcode == Opcode::imul)) {
        std::swap(left, right);
    }

    const std::int32_t left_slot = slot_of(left, home);
    if (right.is_constant && binary_with_constant(opcode, left_slot, right.number())) {
        return;
    }
    push(operation_for(opcode), left_slot, slot_of(right, home + 1)).opcode = opcode;
}

bool Selector::binary_with_constant(Opcode opcode, std::int32_t left, std::int32_t constant) {
    if (opcode == Opcode::iadd) {
        push(Operation::add_constant, left, constant);
    } else if (opcode == Opcode::isub) {
        push(Operation::add_constant, left, compute(Opcode::ineg, constant));
    } else if (opcode == Opcode::imul) {
        push(Operation::multiply_constant, left, constant);
    } else if (opcode == Opcode::iand) {
        push(Operation::and_constant, left, constant);
    } else if (is_division(opcode) && constant > 1) {
        const Operation operation =
            opcode == Opcode::idiv ? Operation::divide_constant : Operation::remainder_constant;
        push(operation, left, constant).reciprocal = Reciprocal::of(constant);
    } else {
        return false;
    }
    return true;
}

void Selector::load_element() {
    const std::int32_t index = pop_slot();
    const std::int32_t array = pop_slot();
    push(Operation::element, index, array);
}

void Selector::store_element() {
    const Place value = stack_.pop();
    const std::int32_t index = pop_slot();
    const std::int32_t array = pop_slot();

    if (value.is_constant) {
        consume(Operation::store_constant_at, index, array).to = value.number();
    } else if (emitter_.is_in_accumulator(Place::slot(index))) {
        consume(Operation::store_at, index, array).to = value.number();
    } else {
        consume(Operation::store, value.number(), array).to = index;
    }
}

void Selector::call_intrinsic(const bytecode::Instruction& instruction, StackEffect effect) {
    std::int32_t last = 0;
    if (effect.pops > 0) {
        last = pop_slot();
        stack_.pop_arguments(effect.pops - 1);
    }

    const std::int32_t home = stack_.next_slot();
    emitter_.emit(Operation::service, last, home + static_cast<std::int32_t>(effect.pops))
        .intrinsic = {instruction.opcode, effect.pops > 0, instruction.increment,
                      instruction.operand};
    emitter_.direct(home);
    if (effect.pushes) {
        stack_.push_result();
    }
}

void Selector::start_switch(std::size_t case_count) {
    const std::int32_t value = pop_slot();
    stack_.settle();
    consume(Operation::select, value, static_cast<std::int32_t>(case_count));
}

Condition Selector::pop_condition(Opcode jump) {
    // An address is wider than an int, so references get an operation of their own.
    if (compares_references(jump)) {
        if (!compares_two(jump)) {
            select({Opcode::aconst_null});
        }
        binary_on_slots(Operation::differ, jump);
        return {relation_of(jump), stack_.pop(), Place::constant(0)};
    }

    Condition condition{relation_of(jump)};
    condition.right = compares_two(jump) ? stack_.pop() : Place::constant(0);
    condition.left = stack_.pop();
    const std::int32_t home = stack_.next_slot();

    // Whether `x % 8` is 0 shows in the low bits of x, whatever its sign.
    Op* last = condition.left == Place::slot(home) ? emitter_.producer_of(home) : nullptr;
    if (last != nullptr && last->form.operation == Operation::remainder_constant &&
        std::has_single_bit(static_cast<std::uint32_t>(last->right)) &&
        condition.right == Place::constant(0) && condition.relation <= Relation::unequal) {
        last->form.operation = Operation::and_constant;
        last->right -= 1;
    }
    return condition;
}

void Selector::jump_if(Condition condition) {
    auto& [relation, left, right] = condition;
    if (!right.is_constant && (left.is_constant || emitter_.is_in_accumulator(right))) {
        std::swap(left, right);
        relation = mirrored(relation);
    }

    const std::int32_t home = stack_.next_slot();
    const std::int32_t left_slot = slot_of(left, home);
    if (!right.is_constant) {
        consume(test_for(relation), left_slot, right.number());
    } else if (const std::optional<Range> range = range_of(relation, right.number())) {
        consume(Operation::if_within, left_slot, range->first).to =
            compute(Opcode::isub, range->last, range->first);
    } else {
        emitter_.emit(Operation::if_less, left_slot, left_slot); // Never taken.
    }
}

std::int32_t Selector::pop_slot() {
    const Place place = stack_.pop();
    return slot_of(place, stack_.next_slot());
}

std::int32_t Selector::slot_of(Place place, std::int32_t home) {
    if (!place.is_constant) {
        return place.number();
    }
    emitter_.copy(home, place);
    return home;
}

Op& Selector::consume(Operation operation, std::int32_t left, std::int32_t right) {
    if (Op* producer = emitter_.producer_of(left); producer != nullptr) {
        producer->form.feeds_next = left >= stack_.next_slot();
    }
    return emitter_.emit(operation, left, right);
}

Op& Selector::push(Operation operation, std::int32_t left, std::int32_t right) {
    Op& op = consume(operation, left, right);
    emitter_.direct(stack_.next_slot());
    stack_.push_result();
    return op;
}

} // namespace sdtc::interpreter
