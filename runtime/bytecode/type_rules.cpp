// The rules are those of The Java Virtual Machine Specification, 4.10.2 and chapter 6. Most follow
// from what the opcode table says an instruction pops and pushes.
#include "sdtc/runtime/bytecode/type_rules.hpp"

#include "sdtc/runtime/bytecode/fault_path.hpp"
#include "sdtc/runtime/bytecode/library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace sdtc::bytecode {

void TypeRules::check(const Instruction& instruction) {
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

void TypeRules::check_by_table(const OpcodeInfo& row) {
    for (std::size_t i = row.pops.size(); i > 0; --i) {
        pop_letter(row.pops[i - 1]);
    }
    for (const char letter : row.pushes) {
        push(type_of_letter(letter));
    }
}

void TypeRules::shuffle(const OpcodeInfo& row) {
    std::array<Type, 4> taken{};
    for (std::size_t i = row.pops.size(); i > 0; --i) {
        taken[i - 1] = pop_if(stack_ != StackTypes::empty, "a value");
    }
    for (const char letter : row.pushes) {
        push(taken[static_cast<std::size_t>(letter - 'a')]);
    }
}

/// On null the instruction will fail, so any type would do for the element.
void TypeRules::load_reference_element() {
    pop(Type::integer);
    const Type array = pop_letter('T');
    push(array == Type::null ? Type::null : element_of(array));
}

/// `checkcast`, or an instruction that makes an array of the type in its operand.
void TypeRules::check_typed(const Instruction& instruction) {
    const auto type = static_cast<Type>(instruction.operand);
    const bool is_cast = instruction.opcode == Opcode::checkcast;
    const int sizes = instruction.opcode == Opcode::multianewarray ? instruction.increment : 1;
    const bool fits =
        is_cast ? is_reference(type) : sizes > 0 && std::cmp_less_equal(sizes, dimensions_of(type));
    if (!fits || type_descriptor(type).empty()) {
        refuse("this instruction cannot give a value of that type");
    }

    for (int i = 0; i < sizes; ++i) {
        pop(is_cast ? Type::object : Type::integer);
    }
    push(type);
}

void TypeRules::check_external(const External& member) {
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
void TypeRules::finish_object(Type finished) {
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

void TypeRules::check_call(std::span<const Type> parameters, Type result) {
    for (std::size_t i = parameters.size(); i > 0; --i) {
        pop(parameters[i - 1]);
    }
    if (result != Type::none) {
        push(on_stack(result));
    }
}

void TypeRules::check_result(Type returned) const {
    const Type declared = on_stack(method_.result);
    if (declared == Type::none ? returned != Type::none : !is_assignable(returned, declared)) {
        refuse(fmt::format("this returns {}, but the method is declared to return {}",
                           type_in_words(returned), type_in_words(method_.result)));
    }
}

Type TypeRules::load(const Instruction& instruction) const {
    const Type type = flow_.locals.get(locals_, static_cast<std::uint32_t>(instruction.operand));
    if (!can_load(instruction.opcode, type)) {
        refuse(explain_local(method_, flow_, block_, at_));
    }
    return type;
}

void TypeRules::store(const Instruction& instruction, Type type) {
    stores_unfinished_ = stores_unfinished_ || is_unfinished(type);
    locals_ = flow_.locals.set(locals_, static_cast<std::uint32_t>(instruction.operand), type);
}

void TypeRules::push(Type type) {
    stack_ = flow_.stacks.push(stack_, type);
    flow_.max_stack = std::max(flow_.max_stack, flow_.stacks.height(stack_));
    if (flow_.max_stack > stack_limit_) {
        refuse_height();
    }
}

Type TypeRules::pop(Type needed) {
    const Type top = flow_.stacks.top(stack_);
    if (!is_assignable(top, on_stack(needed))) {
        refuse_operand(type_in_words(needed), !is_reference(needed));
    }
    stack_ = flow_.stacks.pop(stack_);
    return top;
}

/// The letters are those of the opcode table.
Type TypeRules::pop_letter(char letter) {
    const Type top = flow_.stacks.top(stack_);
    switch (letter) {
    case 'R':
        return pop_if(is_reference(top), "a reference");
    case 'E':
        return pop_if(top == Type::null || is_array(top), "an array");
    case 'T':
        return pop_if(is_assignable(top, type_of_letter('T')), "an array of references");
    case 'B':
        return pop_if(is_assignable(top, array_of(Type::byte)) || top == array_of(Type::boolean),
                      "a byte[] or a boolean[]");
    default:
        return pop(type_of_letter(letter));
    }
}

Type TypeRules::pop_if(bool will_do, std::string_view needed) {
    if (!will_do) {
        refuse_operand(needed);
    }
    return pop(flow_.stacks.top(stack_));
}

void TypeRules::spend(std::uint64_t steps) {
    if (steps > steps_left_) {
        refuse(
            {.instruction = at_, .message = "from here on, the method is too tangled to verify"});
    }
    steps_left_ -= steps;
}

void TypeRules::refuse_operand(std::string_view needed, bool is_number) const {
    const Type top = flow_.stacks.top(stack_);
    refuse(fmt::format("this instruction needs {}, but finds {} on the stack{}", needed,
                       type_in_words(top),
                       top == Type::object && !is_number
                           ? "; references of two types become Object where their paths join"
                           : ""));
}

void TypeRules::refuse_height() const {
    refuse(fmt::format("the stack grows to {} here, but the method's '.limit stack' is {}",
                       flow_.max_stack, stack_limit_),
           Fault::Kind::height);
}

void TypeRules::refuse(std::string_view message, Fault::Kind kind) const {
    refuse({.kind = kind,
            .instruction = at_,
            .message = std::string(message),
            .path = path_to_block(method_, flow_, block_)});
}

void TypeRules::refuse(Fault fault) const {
    const std::string message =
        fmt::format("the bytecode of '{}' is not valid at instruction {}: {}{}{}", method_.name,
                    fault.instruction, fault.kind == Fault::Kind::join ? "it " : "", fault.message,
                    fault.kind == Fault::Kind::local ? " on some path" : "");
    const std::uint32_t line =
        method_.code.empty() ? method_.line : method_.code[fault.instruction].line;
    throw VerifyError(message, line, std::move(fault));
}

} // namespace sdtc::bytecode
