// Formats one line for each instruction of a run, with the operand stack and the locals by name.
#include "sdtc/report/program/run_trace.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/bytecode/utf16.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

using bytecode::Type;

constexpr std::size_t max_elements_shown = 8;
constexpr std::size_t max_string_bytes_shown = 24;

std::string number_text(Type type, std::int32_t number) {
    return type == Type::floating ? bytecode::float_text(bytecode::float_of(number))
                                  : std::to_string(number);
}

std::string array_text(Type type, std::span<const std::int32_t> elements) {
    std::vector<std::string> parts;
    for (const std::int32_t element :
         elements.first(std::min(elements.size(), max_elements_shown))) {
        parts.push_back(number_text(element_of(type), element));
    }
    if (elements.size() > max_elements_shown) {
        parts.push_back(fmt::format("… {} more", elements.size() - max_elements_shown));
    }
    return "[" + join(parts, ", ") + "]";
}

std::string string_text(std::string_view text) {
    if (text.size() <= max_string_bytes_shown) {
        return jasmin::string_literal(text);
    }
    return jasmin::string_literal(
               text.substr(0, start_of_character(text, max_string_bytes_shown))) +
           "…";
}

bool is_arguments(const interpreter::ObservedValue& value) {
    return value.type == Type::string_array && value.integer < 0;
}

std::string columns(std::string_view place, std::string_view instruction, std::string_view stack,
                    std::string_view locals) {
    std::string line =
        printable(fmt::format("{:<12} {:<24} | {:<16} | {}", place, instruction, stack, locals));
    line.erase(line.find_last_not_of(' ') + 1);
    return line + "\n";
}

} // namespace

std::string short_instruction_text(const bytecode::Program& program,
                                   const bytecode::Instruction& instruction,
                                   std::string_view label) {
    if (instruction.opcode == bytecode::Opcode::ldc_string) {
        return "ldc " + string_text(program.strings[static_cast<std::size_t>(instruction.operand)]);
    }

    std::string text = jasmin::instruction_text(program, instruction, label);
    if (text.find('/') == std::string::npos ||
        info(instruction.opcode).operand == bytecode::Operand::type) {
        return text;
    }
    const std::size_t operand = text.find(' ') + 1;
    text.erase(std::min(text.find_first_of("( ", operand), text.size()));
    return text.erase(operand, text.rfind('/') + 1 - operand);
}

std::string value_text(const interpreter::ObservedValue& value) {
    if (is_arguments(value)) {
        return "args";
    }
    if (is_array(value.type)) {
        if (!is_reference(element_of(value.type))) {
            return array_text(value.type, value.elements);
        }
        std::string name(type_name(value.type));
        return name.insert(name.find(']'), std::to_string(value.integer));
    }

    switch (value.type) {
    case Type::none:
        return "unset";
    case Type::integer:
    case Type::floating:
        return number_text(value.type, value.integer);
    case Type::string:
        return string_text(value.text);
    case Type::string_builder:
    case Type::string_buffer:
        return fmt::format(
            "{}({})", type_name(value.type),
            string_text(bytecode::from_utf16(value.buffer.substr(0, max_string_bytes_shown + 1))));
    case Type::print_stream:
        return "System.out";
    case Type::input_stream:
        return "System.in";
    default:
        return std::string(type_name(value.type));
    }
}

RunTrace::RunTrace(const bytecode::Program& program) : program_(program) {
    for (const bytecode::Method& method : program.methods) {
        labels_.push_back(jasmin::number_labels(method));
    }
}

std::string RunTrace::heading() {
    return columns("line", "instruction", "stack", "locals");
}

std::string RunTrace::line(const interpreter::Step& step) const {
    const bytecode::Method& method = program_.methods[step.method];
    const bytecode::Instruction& instruction = method.code[step.instruction];

    std::string label;
    if (is_jump(instruction.opcode)) {
        label =
            fmt::format("L{}", labels_[step.method][static_cast<std::size_t>(instruction.operand)]);
    }

    std::vector<std::string> stack;
    for (const interpreter::ObservedValue& value : step.stack) {
        stack.push_back(value_text(value));
    }

    std::vector<std::string> locals;
    for (std::size_t slot = 0; slot < step.locals.size(); ++slot) {
        const interpreter::ObservedValue& value = step.locals[slot];
        if (value.type != Type::none && !is_arguments(value)) {
            const bool has_name =
                slot < method.local_names.size() && !method.local_names[slot].empty();
            locals.push_back(
                fmt::format("{}={}", has_name ? method.local_names[slot] : fmt::format("#{}", slot),
                            value_text(value)));
        }
    }

    return columns(fmt::format("{}:{}", method.name, instruction.line),
                   short_instruction_text(program_, instruction, label), join(stack, " "),
                   join(locals, " "));
}

} // namespace sdtc
