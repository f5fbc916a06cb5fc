// A disassembler from bytecode to Jasmin text. The work is in class_text.cpp and method_writer.cpp;
// here are the parts that other views of code use too.
#include "sdtc/translator/jasmin/writer.hpp"

#include "sdtc/translator/jasmin/class_text.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {

std::string write_jasmin(const bytecode::Program& program) {
    ClassText stretches(program, {});

    std::string text;
    for (std::string_view next; !(next = stretches.next_stretch()).empty();) {
        text += next;
    }
    return text;
}

std::vector<std::uint32_t> number_labels(const bytecode::Method& method) {
    std::vector<std::uint32_t> labels(method.code.size() + 1);

    // Neither loop branches on what it reads, which a processor could not predict.
    for (const bytecode::Instruction& instruction : method.code) {
        const auto jumps = static_cast<std::uint32_t>(is_jump(instruction.opcode));
        labels[static_cast<std::uint32_t>(instruction.operand) * std::size_t{jumps}] |= jumps;
    }

    std::uint32_t count = 0;
    for (std::uint32_t& label : labels) {
        count += label;
        label *= count;
    }
    return labels;
}

std::string support_method_text(const jvm::SupportMethod& method, std::string_view class_name) {
    std::string text = fmt::format(
        ".method private static {1}{2}\n{0}.limit stack {3}\n{0}.limit locals {4}\n", indentation,
        method.member.name, method.member.descriptor, method.max_stack, method.max_locals);

    for (std::size_t i = 0; i < method.steps.size(); ++i) {
        const jvm::SupportStep& step = method.steps[i];
        if (method.is_jump_target(i)) {
            text += fmt::format("Step{}:\n", i);
        }

        text += fmt::format("{}{}", indentation, step.mnemonic);
        if (step.member) {
            text += " " + member_text(*step.member, class_name);
        } else if (step.number) {
            text += fmt::format(" {}", *step.number);
        } else if (step.target) {
            text += fmt::format(" Step{}", *step.target);
        } else if (!step.string.empty()) {
            text += " " + string_literal(step.string);
        }
        text += '\n';
    }
    return text + ".end method\n";
}

} // namespace sdtc::jasmin
