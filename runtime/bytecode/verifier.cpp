// The bytecode verifier. It finds the type of every local and of every value on the stack, before
// each instruction, and refuses code in which some instruction could meet the wrong type.
//
// The idea is to run the method on types in place of values: `iadd` pops two ints and pushes one,
// whichever ints they are. A conditional jump goes both ways. Where two paths join, each value gets
// the common type of the two: Object for a String and an int[], and none for an int and a float. A
// local may be left with none, but a value on the stack may not. If a join changes the types of a
// block that was already checked, the block goes back on the worklist. Types only ever grow more
// general, so this comes to an end.
//
// It is a forward data-flow analysis in the manner of Kildall, "A unified approach to global
// program optimization" (POPL 1973). The rules are those of The Java Virtual Machine Specification,
// 4.10.2.
#include "sdtc/runtime/bytecode/verifier.hpp"

#include "sdtc/runtime/bytecode/blocks.hpp"
#include "sdtc/runtime/bytecode/fault_path.hpp"
#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/bytecode/unfinished_objects.hpp"
#include "sdtc/runtime/bytecode/verifier_fast_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

namespace sdtc::bytecode {
namespace {

using Stack = StackTypes::Id;

/// Added to the bound on work, so that a small method is never refused for being tangled.
constexpr std::uint64_t spare_steps = 1'000'000;

class Verifier {
public:
    Verifier(const Program& program, const Method& method, std::uint32_t stack_limit)
        : program_(program), method_(method), stack_limit_(stack_limit) {
        flow_.stack_at.resize(method.code.size());
        flow_.locals = LocalTypes(method.local_count);
    }

    Flow run() && {
        if (std::optional<Fault> fault = check_operands(program_, method_)) {
            refuse(std::move(*fault));
        }
        find_blocks(method_, flow_);
        visits_.resize(flow_.blocks.size());

        for (std::uint32_t slot = 0; slot < method_.parameters.size(); ++slot) {
            locals_ = flow_.locals.set(locals_, slot, on_stack(method_.parameters[slot]));
        }
        flow_.locals.keep();
        at_ = Arrival::method_start;
        flow_into(0);

        // The worklist gives the earliest block first. By then every forward jump to that block has
        // been seen, so code without loops is checked only once.
        steps_left_ = max_verifier_rounds * method_.code.size() + spare_steps;
        while (!waiting_.empty()) {
            block_ = waiting_.top();
            waiting_.pop();
            visits_[block_].is_waiting = false;

            const Block& block = flow_.blocks[block_];
            at_ = block.first;
            spend(block.end - block.first);
            check_block(block);
        }
        return std::move(flow_);
    }

private:
    struct Visit {
        std::uint32_t first_from = Arrival::method_start;
        bool is_waiting = false;
    };

    void spend(std::uint64_t steps) {
        if (steps > steps_left_) {
            refuse({.instruction = at_, .message = "the jumps here are too tangled to verify"});
        }
        steps_left_ -= steps;
    }

    void check_block(const Block& block) {
        stack_ = block.stack;
        locals_ = block.locals;
        for (skip_plain_ints(block.end); at_ < block.end; skip_plain_ints(block.end)) {
            flow_.stack_at[at_] = stack_;
            check(method_.code[at_]);
            ++at_;
        }
        --at_;
        flow_.locals.keep();
        unfinished_.end_block();

        const Instruction& last = method_.code[at_];
        if (is_jump(last.opcode)) {
            take_jump(last);
        }
        if (falls_through(last.opcode)) {
            if (block.end == method_.code.size()) {
                refuse("the code runs past the end of the method here; a return is missing");
            }
            flow_into(block_ + 1);
        }
    }

    /// A short cut only: check() would come to the same result for these instructions.
    void skip_plain_ints(std::uint32_t end) {
        std::tie(at_, stack_) = check_plain_ints(method_, flow_, locals_, stack_, at_, end);
    }

    void take_jump(const Instruction& jump) {
        flow_.blocks[flow_.target_of(jump)].is_jump_target = true;
        flow_into(flow_.target_of(jump));
    }

    /// Hands the current types to a successor, which must be checked again if that changes its own.
    void flow_into(std::uint32_t index) {
        Block& block = flow_.blocks[index];
        Visit& visit = visits_[index];

        if (!block.is_reached) {
            block.is_reached = true;
            block.stack = stack_;
            block.locals = locals_;
            visit.first_from = at_;
        } else {
            const Stack stack = block.stack == stack_ ? stack_ : merge_stacks(block, visit);
            const LocalTypes::Version locals = flow_.locals.merge(block.locals, locals_);
            if (stack == block.stack && locals == block.locals) {
                return;
            }
            block.stack = stack;
            block.locals = locals;
        }

        if (!visit.is_waiting) {
            visit.is_waiting = true;
            waiting_.push(index);
        }
    }

    Stack merge_stacks(const Block& block, const Visit& visit) {
        spend(flow_.stacks.height(stack_));
        const std::optional<Stack> merged = flow_.stacks.merge(block.stack, stack_);
        if (!merged) {
            refuse_join(block, visit);
        }
        return *merged;
    }

    void check(const Instruction& instruction) {
        const OpcodeInfo& row = info(instruction.opcode);
        const auto index = static_cast<std::size_t>(instruction.operand);

        switch (instruction.opcode) {
        case Opcode::iload:
        case Opcode::fload:
        case Opcode::aload:
            return push(load(instruction));
        case Opcode::iinc:
            load(instruction);
            return;
        case Opcode::istore:
        case Opcode::fstore:
        case Opcode::astore:
            return store(instruction, pop_letter(row.pops.front()));
        case Opcode::getstatic:
            return push(on_stack(program_.fields[index].type));
        case Opcode::putstatic:
            pop(program_.fields[index].type);
            return;
        case Opcode::invokestatic:
            return check_call(program_.methods[index].parameters, program_.methods[index].result);
        case Opcode::ireturn:
        case Opcode::freturn:
        case Opcode::areturn:
            return check_result(pop_letter(row.pops.front()));
        case Opcode::return_void:
            return check_result(Type::none);
        case Opcode::aaload:
            return load_reference_element();
        case Opcode::tableswitch:
        case Opcode::lookupswitch:
            return check_switch(Switch(instruction));
        default:
            break;
        }

        if (const External* member = external_of(program_, instruction)) {
            check_external(*member);
        } else if (row.operand == Operand::type) {
            check_typed(instruction);
        } else if (is_switch_entry(row.opcode)) {
            refuse("this belongs to a switch, and only that may lead to it");
        } else if (is_shuffle(row.opcode)) {
            shuffle(row);
        } else {
            check_by_table(row);
        }
    }

    void check_by_table(const OpcodeInfo& row) {
        for (std::size_t i = row.pops.size(); i > 0; --i) {
            pop_letter(row.pops[i - 1]);
        }
        for (const char letter : row.pushes) {
            push(type_of_letter(letter));
        }
    }

    void shuffle(const OpcodeInfo& row) {
        std::array<Type, 4> taken{};
        for (std::size_t i = row.pops.size(); i > 0; --i) {
            taken[i - 1] = pop_if(stack_ != StackTypes::empty, "a value");
        }
        for (const char letter : row.pushes) {
            push(taken[static_cast<std::size_t>(letter - 'a')]);
        }
    }

    /// On null the instruction will fail, so any type would do for the element.
    void load_reference_element() {
        pop(Type::integer);
        const Type array = pop_letter('T');
        push(array == Type::null ? Type::null : element_of(array));
    }

    /// `checkcast`, or an instruction that makes an array of the type in its operand.
    void check_typed(const Instruction& instruction) {
        const auto type = static_cast<Type>(instruction.operand);
        const bool is_cast = instruction.opcode == Opcode::checkcast;
        const int sizes = instruction.opcode == Opcode::multianewarray ? instruction.increment : 1;
        const bool fits = is_cast ? is_reference(type)
                                  : sizes > 0 && std::cmp_less_equal(sizes, dimensions_of(type));
        if (!fits || type_descriptor(type).empty()) {
            refuse("this instruction cannot give a value of that type");
        }

        for (int i = 0; i < sizes; ++i) {
            pop(is_cast ? Type::object : Type::integer);
        }
        push(type);
    }

    /// Follows the cases, and leaves the default to check_block().
    void check_switch(const Switch& table) {
        if (at_ + table.entry_count() + 1 != flow_.blocks[block_].end) {
            refuse("a jump leads into the middle of this switch");
        }
        pop(Type::integer);
        flow_.locals.keep();

        for (std::size_t i = 0; i < table.case_count(); ++i) {
            at_ += 2;
            take_jump(table.jump(i));
        }
        ++at_;
    }

    void check_external(const External& member) {
        if (member.access == Access::create) {
            const std::optional<Type> type = unfinished_.create(at_);
            if (!type) {
                refuse(fmt::format("in one method, at most {} objects may wait for their <init>",
                                   max_unfinished_objects));
            }
            push(*type);
        } else if (member.access == Access::invokespecial) {
            check_call(std::span(member.pops).subspan(1), Type::none);
            finish_object(member.pops.front());
        } else {
            check_call(member.pops, member.pushes);
        }
    }

    /// Java writes `new, dup, <init>`. The copy that stays on the stack is the same object, so its
    /// type changes too, and so does that of any copy in a local.
    void finish_object(Type finished) {
        const Type top = flow_.stacks.top(stack_);
        const bool is_new =
            is_unfinished(top) &&
            external_of(program_, method_.code[flow_.creation_of(top)])->pushes == finished;
        const Type unfinished =
            pop_if(is_new, fmt::format("{} whose <init> has not run", type_in_words(finished)));
        unfinished_.finish(unfinished);

        std::vector<Type> types = flow_.stacks.list(stack_);
        spend(types.size());
        std::ranges::replace(types, unfinished, finished);
        stack_ = flow_.stacks.stack_of(types);

        if (stores_unfinished_) {
            flow_.locals.list(locals_, types);
            spend(types.size());
            for (std::uint32_t slot = 0; slot < types.size(); ++slot) {
                if (types[slot] == unfinished) {
                    locals_ = flow_.locals.set(locals_, slot, finished);
                }
            }
        }
    }

    void check_call(std::span<const Type> parameters, Type result) {
        for (std::size_t i = parameters.size(); i > 0; --i) {
            pop(parameters[i - 1]);
        }
        if (result != Type::none) {
            push(on_stack(result));
        }
    }

    void check_result(Type returned) const {
        const Type declared = on_stack(method_.result);
        if (declared == Type::none ? returned != Type::none : !is_assignable(returned, declared)) {
            refuse(fmt::format("this returns {}, but the method is declared to return {}",
                               type_in_words(returned), type_in_words(method_.result)));
        }
    }

    Type load(const Instruction& instruction) const {
        const Type type =
            flow_.locals.get(locals_, static_cast<std::uint32_t>(instruction.operand));
        if (!can_load(instruction.opcode, type)) {
            refuse(explain_local(method_, flow_, block_, at_));
        }
        return type;
    }

    void store(const Instruction& instruction, Type type) {
        stores_unfinished_ = stores_unfinished_ || is_unfinished(type);
        locals_ = flow_.locals.set(locals_, static_cast<std::uint32_t>(instruction.operand), type);
    }

    void push(Type type) {
        stack_ = flow_.stacks.push(stack_, type);
        flow_.max_stack = std::max(flow_.max_stack, flow_.stacks.height(stack_));
        if (flow_.max_stack > stack_limit_) {
            refuse_height();
        }
    }

    Type pop(Type needed) {
        const Type top = flow_.stacks.top(stack_);
        if (!is_assignable(top, on_stack(needed))) {
            refuse_operand(type_in_words(needed), !is_reference(needed));
        }
        stack_ = flow_.stacks.pop(stack_);
        return top;
    }

    /// The letters are those of the opcode table.
    Type pop_letter(char letter) {
        const Type top = flow_.stacks.top(stack_);
        switch (letter) {
        case 'R':
            return pop_if(is_reference(top), "a reference");
        case 'E':
            return pop_if(top == Type::null || is_array(top), "an array");
        case 'T':
            return pop_if(is_assignable(top, type_of_letter('T')), "an array of references");
        case 'B':
            return pop_if(is_assignable(top, array_of(Type::byte)) ||
                              top == array_of(Type::boolean),
                          "a byte[] or a boolean[]");
        default:
            return pop(type_of_letter(letter));
        }
    }

    Type pop_if(bool will_do, std::string_view needed) {
        if (!will_do) {
            refuse_operand(needed);
        }
        return pop(flow_.stacks.top(stack_));
    }

    [[noreturn]] void refuse_operand(std::string_view needed, bool is_number = false) const {
        const Type top = flow_.stacks.top(stack_);
        refuse(fmt::format("this instruction needs {}, but finds {} on the stack{}", needed,
                           type_in_words(top),
                           top == Type::object && !is_number
                               ? "; references of two types become Object where their paths join"
                               : ""));
    }

    [[noreturn]] void refuse_height() const {
        refuse(fmt::format("the stack grows to {} here, but the method's '.limit stack' is {}",
                           flow_.max_stack, stack_limit_),
               Fault::Kind::height);
    }

    [[noreturn]] void refuse_join(const Block& block, const Visit& visit) const {
        const std::vector<Type> before = flow_.stacks.list(block.stack);
        const std::vector<Type> now = flow_.stacks.list(stack_);
        refuse({
            .kind = Fault::Kind::join,
            .instruction = block.first,
            .message = before.size() == now.size()
                           ? "is reached with different types on the stack"
                           : fmt::format("is reached with stacks of different heights, {} and {}",
                                         before.size(), now.size()),
            .path = path_to_block(method_, flow_, block_),
            .arrivals = {{visit.first_from, stack_in_words(before)}, {at_, stack_in_words(now)}},
        });
    }

    [[noreturn]] void refuse(std::string_view message,
                             Fault::Kind kind = Fault::Kind::instruction) const {
        refuse({.kind = kind,
                .instruction = at_,
                .message = std::string(message),
                .path = path_to_block(method_, flow_, block_)});
    }

    [[noreturn]] void refuse(Fault fault) const {
        const std::string message =
            fmt::format("the bytecode of '{}' is not valid at instruction {}: {}{}{}", method_.name,
                        fault.instruction, fault.kind == Fault::Kind::join ? "it " : "",
                        fault.message, fault.kind == Fault::Kind::local ? " on some path" : "");
        const std::uint32_t line =
            method_.code.empty() ? method_.line : method_.code[fault.instruction].line;
        throw VerifyError(message, line, std::move(fault));
    }

    const Program& program_;
    const Method& method_;
    std::uint32_t stack_limit_;

    Flow flow_;
    UnfinishedObjects unfinished_{flow_.creations};
    bool stores_unfinished_ = false;
    std::uint64_t steps_left_ = 0;
    std::vector<Visit> visits_;
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> waiting_;

    // The place being checked, and the types there.
    std::uint32_t block_ = 0;
    std::uint32_t at_ = 0;
    Stack stack_ = StackTypes::empty;
    LocalTypes::Version locals_ = LocalTypes::all_unset;
};

} // namespace

Flow verify(const Program& program, const Method& method, std::uint32_t stack_limit) {
    return Verifier(program, method, stack_limit).run();
}

std::vector<Flow> verify(const Program& program) {
    if (program.entry >= program.methods.size() ||
        program.methods[program.entry].parameters != std::vector{Type::string_array}) {
        throw ProgramError("the program has no entry method that takes a String[]", 0);
    }

    std::vector<Flow> flows(program.methods.size());
    for_each_method(program,
                    [&](std::size_t i) { flows[i] = verify(program, program.methods[i]); });
    return flows;
}

} // namespace sdtc::bytecode
