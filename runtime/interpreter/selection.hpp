// Picks the operation, and the form of its operands, for each bytecode instruction.
#pragma once

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/runtime/engine/environment.hpp"
#include "sdtc/runtime/interpreter/operand_stack.hpp"

#include <span>

namespace sdtc::interpreter {

/// Whether the instruction is an intrinsic that only the program can tell from others, or whose
/// effect on the stack it takes the program to know.
bool needs_program(const bytecode::Program& program, const bytecode::Instruction& instruction);

constexpr bool assigns_local(bytecode::Opcode opcode) {
    using enum bytecode::Opcode;
    return opcode == istore || opcode == fstore || opcode == astore || opcode == iinc;
}

/// Makes a test jump when it did not. False if the Op is no test, or has no opposite.
bool reverse_test(Op& op);

/// A comparison whose operands have been popped.
struct Condition {
    bytecode::Relation relation;
    Place left;
    Place right;
};

class Selector {
public:
    /// `strings` holds the address of each of the program's strings.
    Selector(Emitter& emitter, OperandStack& stack, std::span<const Slot> strings)
        : emitter_(emitter), stack_(stack), strings_(strings) {}

    /// For any instruction but a jump, a switch, a call, or one that needs_program().
    void select(const bytecode::Instruction& instruction);

    /// Cuts the int on top of the stack down to a type such as `byte`.
    void narrow(bytecode::Type type);

    void call_intrinsic(const bytecode::Instruction& instruction, StackEffect effect);

    /// Pops the value and settles the stack. The caller adds the jumps.
    void start_switch(std::size_t case_count);

    Condition pop_condition(bytecode::Opcode jump);

    /// Emits a jump that is taken if the condition holds, and leaves its target open.
    void jump_if(Condition condition);

private:
    void store_local(std::int32_t local);
    void increment_local(std::int32_t local, std::int32_t amount);
    void binary(bytecode::Opcode opcode);
    bool binary_with_constant(bytecode::Opcode opcode, std::int32_t left, std::int32_t constant);
    void load_element();
    void store_element();
    void unary(bytecode::Opcode opcode);
    void binary_on_slots(Operation operation, bytecode::Opcode opcode);

    /// Pops a value, and gives a slot that holds it.
    std::int32_t pop_slot();

    /// For a value that has been popped from `home`.
    std::int32_t slot_of(Place place, std::int32_t home);

    /// These emit an Op whose left operand has been popped. The second pushes its result.
    Op& consume(Operation operation, std::int32_t left, std::int32_t right = 0);
    Op& push(Operation operation, std::int32_t left, std::int32_t right = 0);

    Emitter& emitter_;
    OperandStack& stack_;
    std::span<const Slot> strings_;
};

} // namespace sdtc::interpreter
