// A stack machine that runs the bytecode as it stands: fetch an instruction, switch on its opcode,
// and repeat. Each instruction means what chapter 6 of The Java Virtual Machine Specification says.
//
// Instructions take their operands from a stack and leave their results there, so they need not
// name any. With x = 5 in local 1, `x = x - 2` runs like this:
//
//     iload 1       the stack is: 5
//     iconst 2                    5 2
//     isub                        3
//     istore 1                    empty, and x is 3
//
// Notice what is never checked: that the stack has a value to pop, or room to push one, or that
// a value has the right type. The verifier has proved all that before the run. What is left are
// the errors that depend on the data: a divisor, an index, null, the depth of calls, memory and
// input.
//
// This engine is written to be read. The one in runtime/interpreter is written to be fast, and the
// tests hold it to the results of this one.
#include "sdtc/runtime/stack/stack_engine.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/engine/call_stack.hpp"
#include "sdtc/runtime/engine/environment.hpp"
#include "sdtc/runtime/engine/fail.hpp"
#include "sdtc/runtime/stack/watcher.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace sdtc::interpreter {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
namespace failure = bytecode::failure;

/// One call of a method, and how far it has got. Compiler texts call it an activation.
struct Activation {
    std::uint32_t method;    ///< an index into Program::methods
    const Instruction* next; ///< the program counter
    Slot* locals;            ///< the start of its frame; its operand stack follows the locals
};

class StackMachine {
public:
    /// `watcher` is null unless the run has an observer.
    StackMachine(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
                 Stream& stream, const Settings& settings, Watcher* watcher)
        : program_(program), environment_(program, stream, settings.max_heap_bytes),
          calls_(program, flows), max_steps_(settings.max_steps.value_or(UINT64_MAX)),
          watcher_(watcher) {}

    Outcome run() {
        Slot* const entry_frame = calls_.slots.get();
        *entry_frame = environment_.arguments();
        try {
            // A Jasmin class may have a <clinit> to set its fields. Imp never has one.
            if (program_.initializer) {
                run_method(*program_.initializer,
                           entry_frame + program_.methods[program_.entry].local_count);
            }
            run_method(program_.entry, entry_frame);
        } catch (Failure& error) {
            return environment_.finish(std::move(error), entry_frame);
        }
        return environment_.finish(std::nullopt, entry_frame);
    }

private:
    /// The interpreter's loop. A call in the program is not a call of this function: it only
    /// changes `current_`. So deep recursion in the program cannot overflow the stack of C++.
    void run_method(std::uint32_t method, Slot* frame) {
        enter(method, frame);

        while (depth_ > 0 && !has_halted_) {
            // Moving on before the instruction runs lets a jump simply overwrite `next`, and lets
            // a call save it as the place to return to.
            const Instruction& instruction = *current_.next++;

            if (steps_++ == max_steps_) {
                fail(failure::too_many_steps, max_steps_);
            }
            if (watcher_ != nullptr) {
                show(instruction);
            }
            execute(instruction);
        }
    }

    void execute(const Instruction& instruction) {
        const Opcode opcode = instruction.opcode;
        const std::int32_t operand = instruction.operand;

        // clang-format off
        switch (opcode) {
        case Opcode::nop:          return;

        // Constants and variables. A slot holds a number or an address, and is copied the same way.
        case Opcode::iconst:
        case Opcode::fconst:       return push_int(operand);
        case Opcode::ldc_string:   return push(constant_string(operand));
        case Opcode::aconst_null:  return push(to_slot(&null_object));
        case Opcode::iload:  case Opcode::fload:  case Opcode::aload:
                                   return push(local(operand));
        case Opcode::istore: case Opcode::fstore: case Opcode::astore:
                                   local(operand) = pop(); return;
        case Opcode::iinc:         return increment(local(operand), instruction.increment);

        // Arithmetic.
        case Opcode::iadd:         return binary(Opcode::iadd);
        case Opcode::isub:         return binary(Opcode::isub);
        case Opcode::imul:         return binary(Opcode::imul);
        case Opcode::idiv:         return divide(Opcode::idiv, failure::division_by_zero);
        case Opcode::irem:         return divide(Opcode::irem, failure::remainder_by_zero);
        case Opcode::ishl: case Opcode::ishr: case Opcode::iushr:
        case Opcode::iand: case Opcode::ior:  case Opcode::ixor:
                                   return binary(opcode);
        case Opcode::ineg: case Opcode::i2b:  case Opcode::i2c: case Opcode::i2s:
                                   return push_int(compute(opcode, pop_int()));
        case Opcode::fadd: case Opcode::fsub:  case Opcode::fmul: case Opcode::fdiv:
        case Opcode::frem: case Opcode::fcmpl: case Opcode::fcmpg:
                                   return float_binary(opcode);
        case Opcode::fneg: case Opcode::i2f:   case Opcode::f2i:
                                   return push_int(compute_float(opcode, pop_int(), 0));

        // Arrays of numbers. Making one is an intrinsic, below.
        case Opcode::arraylength:  return push_int(pop_length());
        case Opcode::iaload:  case Opcode::faload:  case Opcode::baload:
        case Opcode::caload:  case Opcode::saload:
                                   return push_int(pop_element());
        case Opcode::iastore: case Opcode::fastore: case Opcode::bastore:
        case Opcode::castore: case Opcode::sastore:
                                   return store_element();

        // Jumps. Every `if`, `while`, `&&` and `||` of the source has become some of these.
        case Opcode::go_to:        return jump_if(true, operand);
        case Opcode::ifeq:         return jump_if(pop_int() == 0, operand);
        case Opcode::ifne:         return jump_if(pop_int() != 0, operand);
        case Opcode::iflt:         return jump_if(pop_int() < 0, operand);
        case Opcode::ifge:         return jump_if(pop_int() >= 0, operand);
        case Opcode::ifgt:         return jump_if(pop_int() > 0, operand);
        case Opcode::ifle:         return jump_if(pop_int() <= 0, operand);
        case Opcode::if_icmpeq:    return jump_if(compare(std::equal_to()), operand);
        case Opcode::if_icmpne:    return jump_if(compare(std::not_equal_to()), operand);
        case Opcode::if_icmplt:    return jump_if(compare(std::less()), operand);
        case Opcode::if_icmpge:    return jump_if(compare(std::greater_equal()), operand);
        case Opcode::if_icmpgt:    return jump_if(compare(std::greater()), operand);
        case Opcode::if_icmple:    return jump_if(compare(std::less_equal()), operand);
        case Opcode::if_acmpeq:    return jump_if(is_same(pop()), operand);
        case Opcode::if_acmpne:    return jump_if(!is_same(pop()), operand);
        case Opcode::ifnull:       return jump_if(is_same(to_slot(&null_object)), operand);
        case Opcode::ifnonnull:    return jump_if(!is_same(to_slot(&null_object)), operand);
        case Opcode::tableswitch:
        case Opcode::lookupswitch: return jump_by(bytecode::Switch(instruction));

        // Calls.
        case Opcode::invokestatic: return call(static_cast<std::uint32_t>(operand));
        case Opcode::ireturn:      return return_value(to_slot(narrowed(result_type(), pop_int())));
        case Opcode::freturn:
        case Opcode::areturn:      return return_value(pop());
        case Opcode::return_void:  return leave();
        case Opcode::halt:         has_halted_ = true; return;

        // Dropping, copying and reordering the top of the stack.
        case Opcode::pop:  case Opcode::pop2:    case Opcode::swap:
        case Opcode::dup:  case Opcode::dup_x1:  case Opcode::dup_x2:
        case Opcode::dup2: case Opcode::dup2_x1: case Opcode::dup2_x2:
                                   return shuffle(info(opcode));

        // The rest are calls of the run-time library: `newarray`, `print_int`, `getstatic`...
        default:                   return intrinsic(instruction);
        }
        // clang-format on
    }

    // The operand stack and the locals.

    void push(Slot value) { *top_++ = value; }
    Slot pop() { return *--top_; }

    void push_int(std::int32_t value) { push(to_slot(value)); }
    std::int32_t pop_int() { return to_int(pop()); }

    Slot& local(std::int32_t index) const { return current_.locals[index]; }

    Slot constant_string(std::int32_t index) const {
        return environment_.strings()[static_cast<std::size_t>(index)];
    }

    /// The table of opcodes spells out each of these: `swap` pops "ab" and pushes "ba".
    void shuffle(const bytecode::OpcodeInfo& row) {
        std::array<Slot, 4> taken{};
        for (std::size_t i = row.pops.size(); i > 0; --i) {
            taken[i - 1] = pop();
        }
        for (const char letter : row.pushes) {
            push(taken[static_cast<std::size_t>(letter - 'a')]);
        }
    }

    // Arithmetic. An `int` of the JVM wraps round where one of C++ would be undefined, so it all
    // goes through bytecode::compute.

    /// The right operand was pushed last, so it comes off first.
    void binary(Opcode opcode) {
        const std::int32_t right = pop_int();
        const std::int32_t left = pop_int();
        push_int(compute(opcode, left, right));
    }

    void float_binary(Opcode opcode) {
        const std::int32_t right = pop_int();
        const std::int32_t left = pop_int();
        push_int(compute_float(opcode, left, right));
    }

    void divide(Opcode opcode, std::string_view failure_on_zero) {
        const std::int32_t divisor = pop_int();
        const std::int32_t dividend = pop_int();
        if (divisor == 0) {
            fail(failure_on_zero, dividend);
        }
        push_int(compute(opcode, dividend, divisor));
    }

    static void increment(Slot& variable, std::int32_t amount) {
        variable = to_slot(compute(Opcode::iadd, to_int(variable), amount));
    }

    // Arrays.

    std::int32_t pop_length() {
        const Object* const array = to_object(pop());
        if (array->is_null()) {
            fail(failure::null_array);
        }
        return array->length;
    }

    /// Pops an index and an array, and gives the element that they name.
    std::int32_t& pop_element() {
        const std::int32_t index = pop_int();
        Object* const array = to_object(pop());
        if (index < 0 || index >= array->length) {
            fail_element(current_.next[-1].line, index, *array);
        }
        return array->elements()[index];
    }

    /// An array of bytes, say, keeps only the low bits of an int.
    void store_element() {
        const std::int32_t value = pop_int();
        const bytecode::Type array = to_object(top_[-2])->type;
        pop_element() = narrowed(element_of(array), value);
    }

    // Jumps.

    template <typename Relation>
    bool compare(Relation relation) {
        const std::int32_t right = pop_int();
        const std::int32_t left = pop_int();
        return relation(left, right);
    }

    bool is_same(Slot reference) { return pop() == reference; }

    void jump_by(const bytecode::Switch& table) {
        jump_if(true, table.jump_for(pop_int()).operand);
    }

    /// Labels are gone by now: `target` is the index of an instruction in the same method.
    void jump_if(bool is_taken, std::int32_t target) {
        if (is_taken) {
            current_.next = code() + target;
        }
    }

    const Instruction* code() const { return program_.methods[current_.method].code.data(); }

    // Calls. call_stack.hpp has a picture of the frames.

    /// The new frame starts at the first argument, so the arguments become locals where they lie.
    void call(std::uint32_t method) {
        if (depth_ == calls_.depth_limit) {
            fail(failure::too_deep, calls_.depth_limit);
        }
        enter(method, top_ - program_.methods[method].parameters.size());
    }

    void enter(std::uint32_t method, Slot* frame) {
        const bytecode::Method& callee = program_.methods[method];

        calls_.return_points.get()[depth_++] = current_;
        current_ = {method, callee.code.data(), frame};
        top_ = frame + callee.local_count;

        // The program cannot read a local before it sets it, but the collector can, and would keep
        // any array whose address an earlier call had left here.
        std::fill(frame + callee.parameters.size(), top_, Slot{0});
    }

    /// Dropping the frame also takes the arguments off the caller's stack.
    void leave() {
        top_ = current_.locals;
        current_ = calls_.return_points.get()[--depth_];
    }

    bytecode::Type result_type() const { return program_.methods[current_.method].result; }

    void return_value(Slot result) {
        leave();
        push(result);
    }

    // The world outside the frames.

    /// The operands stay on the stack during the call, so that the collector keeps them.
    void intrinsic(const Instruction& instruction) {
        const Slot result = environment_.call_intrinsic(instruction, {calls_.slots.get(), top_});

        const StackEffect effect = effect_of_intrinsic(program_, instruction);
        top_ -= effect.pops;
        if (effect.pushes) {
            push(result);
        }
    }

    void show(const Instruction& instruction) {
        // What the last instruction wrote must reach the observer before this one is shown.
        environment_.flush_output();
        watcher_->show({.method = current_.method,
                        .instruction = static_cast<std::uint32_t>(&instruction - code()),
                        .depth = depth_},
                       current_.locals);
    }

    /// Ends the run with an error at the instruction that was fetched last.
    template <typename... Values>
    [[noreturn]] void fail(std::string_view cause, Values... values) const {
        fail_at(current_.next[-1].line, cause, values...);
    }

    const bytecode::Program& program_;
    Environment environment_;
    CallStack<Activation> calls_;

    Activation current_{};
    Slot* top_ = nullptr;     ///< just above the last value pushed
    std::uint32_t depth_ = 0; ///< how many calls are under way
    bool has_halted_ = false;

    std::uint64_t steps_ = 0;
    std::uint64_t max_steps_;
    Watcher* watcher_;
};

} // namespace

Outcome run_stack_engine(const bytecode::Program& program, Stream& stream,
                         const Settings& settings) {
    const std::vector<bytecode::Flow> flows = verify(program);

    if (settings.observer == nullptr) {
        return StackMachine(program, flows, stream, settings, nullptr).run();
    }

    // The output goes through the watcher, which tells the observer of it.
    Watcher watcher(program, flows, *settings.observer, stream);
    return StackMachine(program, flows, watcher, settings, &watcher).run();
}

} // namespace sdtc::interpreter
