#include "sdtc/runtime/engine/environment.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/engine/library/binding.hpp"

#include <stdexcept>

namespace sdtc::interpreter {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Type;
namespace failure = bytecode::failure;

std::size_t checked_size(std::int32_t size) {
    if (size < 0) {
        library::fail(failure::negative_size, size);
    }
    return static_cast<std::size_t>(size);
}

Slot& reference_element(Slot array_slot, Slot index_slot) {
    Object& array = *to_object(array_slot);
    const std::int32_t index = to_int(index_slot);
    if (index < 0 || index >= array.length) {
        fail_element(0, index, array);
    }
    return array.references()[static_cast<std::size_t>(index)];
}

/// A String[] may pass for an Object[], so the verifier cannot know what the array takes.
void store_reference(Slot array, Slot index, Slot value) {
    Slot& element = reference_element(array, index);
    const Type array_type = to_object(array)->type;
    const Type type = to_object(value)->type;
    if (!is_assignable(type, element_of(array_type))) {
        library::fail(failure::wrong_element, type_in_words(type), type_in_words(array_type));
    }
    element = value;
}

Slot checked_cast(Slot value, Type needed) {
    const Type type = to_object(value)->type;
    if (!is_assignable(type, needed)) {
        library::fail(failure::wrong_cast, type_in_words(type), type_in_words(needed));
    }
    return value;
}

[[noreturn]] void fail_missing(const bytecode::External& member) {
    const bool is_method = member.access == bytecode::Access::invokestatic;
    library::fail(failure::missing_member, is_method ? "method" : "field", member.name);
}

} // namespace

StackEffect effect_of_intrinsic(const bytecode::Program& program, const Instruction& instruction) {
    if (const bytecode::External* member = external_of(program, instruction)) {
        return {member->pops.size(), member->pushes != Type::none};
    }
    const bytecode::OpcodeInfo& row = info(instruction.opcode);
    if (instruction.opcode == Opcode::multianewarray) {
        return {static_cast<std::size_t>(instruction.increment), true};
    }
    return {row.pops.size(), !row.pushes.empty()};
}

void fail_element(std::uint32_t line, std::int32_t index, const Object& array) {
    fail_at(line, array.is_null() ? failure::null_array : failure::index_out_of_range, index,
            array.length);
}

Environment::Environment(const bytecode::Program& program, Stream& stream,
                         std::uint64_t max_heap_bytes)
    : program_(program), console_(stream), heap_(max_heap_bytes) {
    truth_texts_ = {to_slot(heap_.make_constant("false")), to_slot(heap_.make_constant("true"))};
    for (const std::string& string : program.strings) {
        const bool is_truth = string == "false" || string == "true";
        strings_.push_back(is_truth ? truth_texts_[string == "true" ? 1 : 0]
                                    : to_slot(heap_.make_constant(string)));
    }

    for (const bytecode::Field& field : program.fields) {
        fields_.push_back(field.initial_value);
        heap_.statics().push_back(field.initial_string ? strings_.at(*field.initial_string)
                                                       : to_slot(&null_object));
    }
}

Slot Environment::call_intrinsic(const Instruction& instruction, std::span<const Slot> frames) {
    try {
        return carry_out(instruction, frames);
    } catch (Failure& error) {
        error.line = instruction.line;
        throw;
    }
}

Slot Environment::carry_out(const Instruction& instruction, std::span<const Slot> frames) {
    const auto index = static_cast<std::size_t>(instruction.operand);
    const auto type = static_cast<Type>(instruction.operand);
    const auto operand = [frames](std::size_t depth) {
        return frames[frames.size() - 1 - depth];
    };

    switch (instruction.opcode) {
    case Opcode::print_int:
        console_.write(to_int(operand(0)));
        return 0;
    case Opcode::print_string:
        if (to_object(operand(0))->is_null()) {
            library::fail(failure::null_argument, info(Opcode::print_string).name);
        }
        console_.write(to_object(operand(0))->text());
        return 0;
    case Opcode::put_char: {
        const auto byte = static_cast<char>(operand(0));
        console_.write(std::string_view(&byte, 1));
        return 0;
    }
    case Opcode::read_int:
        return to_slot(library::read_int(console_));

    case Opcode::newarray: {
        const std::size_t size = checked_size(to_int(operand(0)));
        return to_slot(&library::checked(heap_.make_array(to_int(operand(0)), frames), size));
    }
    case Opcode::newarray_of:
        return make_array(type, frames.last(1), frames);
    case Opcode::multianewarray:
        return make_array(type, frames.last(static_cast<std::size_t>(instruction.increment)),
                          frames);
    case Opcode::aaload:
        return reference_element(operand(1), operand(0));
    case Opcode::aastore:
        store_reference(operand(2), operand(1), operand(0));
        return 0;
    case Opcode::checkcast:
        return checked_cast(operand(0), type);

    case Opcode::getstatic:
        return get_static(index);
    case Opcode::putstatic:
        put_static(index, operand(0));
        return 0;
    case Opcode::missing:
        fail_missing(program_.missing[index]);

    default:
        if (!uses_library(instruction.opcode)) {
            throw std::invalid_argument("this instruction is no intrinsic");
        }
        library::Call call{console_, heap_, frames, system_out_, system_in_, truth_texts_};
        return call_member(library_row(instruction.opcode, instruction.operand), call);
    }
}

Slot Environment::get_static(std::size_t index) {
    return is_reference(program_.fields[index].type) ? heap_.statics()[index]
                                                     : to_slot(fields_[index]);
}

void Environment::put_static(std::size_t index, Slot value) {
    const Type type = program_.fields[index].type;
    if (is_reference(type)) {
        heap_.statics()[index] = value;
    } else {
        fields_[index] = narrowed(type, to_int(value));
    }
}

/// With more sizes than one, its elements are arrays too. It recurses once for each size.
Slot Environment::make_array(Type type, std::span<const Slot> sizes, std::span<const Slot> frames) {
    for (const Slot size : sizes) {
        checked_size(to_int(size));
    }

    const std::int32_t length = to_int(sizes.front());
    Object& array =
        library::checked(heap_.make_object(type, length, frames), static_cast<std::size_t>(length));
    if (sizes.size() > 1) {
        heap_.statics().push_back(to_slot(&array));
        for (Slot& element : array.references()) {
            element = make_array(element_of(type), sizes.subspan(1), frames);
        }
        heap_.statics().pop_back();
    }
    return to_slot(&array);
}

Outcome Environment::finish(std::optional<Failure> failure, const Slot* entry_frame) {
    console_.flush();

    Outcome outcome{.failure = std::move(failure), .ends_inside_line = console_.is_inside_line()};
    for (const bytecode::TopLevelVariable& variable : program_.variables) {
        outcome.variables.push_back(to_int(entry_frame[variable.slot]));
    }
    return outcome;
}

} // namespace sdtc::interpreter
