#include "sdtc/runtime/stack/watcher.hpp"

namespace sdtc::interpreter {
namespace {

using bytecode::Type;

ObservedValue value_of(Type type, Slot slot) {
    if (!is_reference(type)) {
        return {on_stack(type), type == Type::none ? 0 : to_int(slot)};
    }

    Object& object = *to_object(slot);
    ObservedValue value{object.type};
    if (object.holds_references()) {
        value.integer = object.serial == 0 ? -1 : object.length;
    } else if (is_array(object.type)) {
        value.elements = {object.elements(), static_cast<std::size_t>(object.length)};
    } else if (object.is_string) {
        value.text = object.text();
    } else if (object.is_builder()) {
        value.buffer = object.buffer();
    }
    return value;
}

} // namespace

void Watcher::show(Step step, const Slot* frame) {
    const bytecode::Method& method = program_.methods[step.method];
    const bytecode::Flow& flow = flows_[step.method];
    if (step.depth > local_types_.size()) {
        local_types_.push_back(method.parameters);
        local_types_.back().resize(method.local_count, Type::none);
    }

    values_.clear();
    for (const Type type : local_types_.back()) {
        values_.push_back(value_of(type, frame[values_.size()]));
    }
    for (const Type type : flow.stacks.list(flow.stack_at[step.instruction])) {
        values_.push_back(value_of(type, frame[values_.size()]));
    }
    step.locals = std::span(values_).first(method.local_count);
    step.stack = std::span(values_).subspan(method.local_count);
    observer_.before(step);

    const bytecode::Instruction& instruction = method.code[step.instruction];
    if (is_store(instruction.opcode)) {
        local_types_.back()[static_cast<std::size_t>(instruction.operand)] = step.stack.back().type;
    } else if (is_return(instruction.opcode)) {
        local_types_.pop_back();
    }
}

void Watcher::write(std::string_view bytes) {
    observer_.wrote(bytes);
    stream_.write(bytes);
}

} // namespace sdtc::interpreter
