// A disassembler from bytecode to Jasmin text.
//
// Jumps hold indices, so each target first gets a label. Each instruction is then written in its
// shortest JVM form. An intrinsic becomes a use of Java's library, or a call of a support method
// that is written at the end of the class.
#include "sdtc/translator/jasmin/writer.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/translator/jasmin/respelling.hpp"
#include "sdtc/translator/jasmin/words.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;
using bytecode::Program;

constexpr std::string_view indentation = "    ";
constexpr std::size_t comment_column = 24;

std::string label_name(std::size_t number) {
    return "L" + std::to_string(number);
}

class MethodWriter {
public:
    MethodWriter(const Program& program, const Method& method, jvm::SupportCalls& calls,
                 std::string& text)
        : program_(program), method_(method), calls_(calls), text_(text) {}

    void write() {
        const std::uint32_t max_stack = verify(program_, method_).max_stack;
        text_ += fmt::format("\n.method public static {}{}\n", method_.name,
                             jvm::descriptor_of(method_));
        write_line(fmt::format(".limit stack {}", max_stack));
        write_line(fmt::format(".limit locals {}", method_.local_count));
        write_variables();

        const std::vector<std::uint32_t> labels = number_labels(method_);
        const std::vector<bool> is_far = jvm::possibly_far_jumps(method_);
        for (std::size_t i = 0; i < method_.code.size(); ++i) {
            const Instruction& instruction = method_.code[i];
            if (labels[i] != 0) {
                text_ += label_name(labels[i]) + ":\n";
            }
            write_line_number(instruction.line);

            if (is_jump(instruction.opcode)) {
                const std::uint32_t label = labels[static_cast<std::size_t>(instruction.operand)];
                write_jump(instruction, label_name(label), is_far[i]);
            } else if (is_switch(instruction.opcode)) {
                write_switch(instruction, labels);
                i += bytecode::Switch(instruction).entry_count();
            } else {
                write_instruction(instruction);
            }
        }
        text_ += ".end method\n";
    }

private:
    void write_instruction(const Instruction& instruction) {
        if (const std::optional<jvm::LibraryUse> use = calls_.use_of(instruction)) {
            write_line(use_text(*use, program_.class_name));
        } else if (instruction.opcode == Opcode::fconst &&
                   std::isnan(bytecode::float_of(instruction.operand))) {
            write_line(instruction_text(program_, {Opcode::iconst, 0, instruction.operand}),
                       "NaN has no numeral");
            write_line("invokestatic java/lang/Float/intBitsToFloat(I)F");
        } else {
            write_line(instruction_text(program_, instruction),
                       variable_name(method_, instruction));
        }
    }

    void write_switch(const Instruction& head, const std::vector<std::uint32_t>& labels) {
        const bytecode::Switch table(head);
        const auto label_of = [&labels](const Instruction& jump) {
            return label_name(labels[static_cast<std::size_t>(jump.operand)]);
        };

        const bool is_dense = head.opcode == Opcode::tableswitch;
        write_line(is_dense ? fmt::format("tableswitch {} {}", table.key(0),
                                          table.key(table.case_count() - 1))
                            : "lookupswitch");
        for (std::size_t i = 0; i < table.case_count(); ++i) {
            const std::string key = is_dense ? "" : fmt::format("{} : ", table.key(i));
            write_line(fmt::format("{}{}{}", indentation, key, label_of(table.jump(i))));
        }

        // Jasmin wants at least one case.
        if (table.case_count() == 0) {
            write_line(fmt::format("{}0 : {}", indentation, label_of(table.default_jump())));
        }
        write_line(fmt::format("{}default : {}", indentation, label_of(table.default_jump())));
    }

    /// Writes a `.var` for each top-level variable, so that `sdtc run --vars` shows the same for
    /// the Jasmin text as for its source.
    void write_variables() {
        if (&method_ != &program_.methods[program_.entry]) {
            return;
        }
        for (const bytecode::TopLevelVariable& variable : program_.variables) {
            const std::string name = as_identifier(variable.name);
            write_line(fmt::format(".var {} is {} I", variable.slot, name),
                       name == variable.name ? "" : variable.name);
        }
    }

    void write_line_number(std::uint32_t line) {
        if (line == line_ || line == 0) {
            return;
        }
        if (line <= jvm::max_line) {
            write_line(".line " + std::to_string(line));
        } else {
            // An assembler would keep the low 16 bits, and so name a wrong line.
            if (line_ != 0 && line_ <= jvm::max_line) {
                write_line(".line 0");
            }
            write_line("; line " + std::to_string(line));
        }
        line_ = line;
    }

    /// A JVM jump has an offset of 16 bits, and only `goto` has a wide form. So a far conditional
    /// jump becomes the opposite test, which skips over a goto_w.
    void write_jump(const Instruction& jump, const std::string& label, bool is_far) {
        if (!is_far) {
            write_line(instruction_text(program_, jump, label));
        } else if (jump.opcode == Opcode::go_to) {
            write_line("goto_w " + label);
        } else {
            const std::string skip = fmt::format("Skip{}", ++skips_);
            write_line(instruction_text(program_, {negated(jump.opcode)}, skip));
            write_line("goto_w " + label);
            text_ += skip + ":\n";
        }
    }

    void write_line(std::string_view line, std::string_view comment = "") {
        text_ += indentation;
        text_ += line;
        if (!comment.empty()) {
            const std::size_t width = indentation.size() + line.size();
            text_.append(width < comment_column ? comment_column - width : 1, ' ');
            text_ += "; ";
            text_ += with_escapes(comment);
        }
        text_ += '\n';
    }

    const Program& program_;
    const Method& method_;
    jvm::SupportCalls& calls_;
    std::string& text_;
    std::uint32_t line_ = 0;
    std::size_t skips_ = 0;
};

std::string class_text(const Program& program) {
    std::string text;
    if (!program.source_name.empty()) {
        text += fmt::format(".source {}\n", as_jasmin_word(jvm::file_name(program.source_name)));
    }
    text += fmt::format(".class public {}\n.super java/lang/Object\n", program.class_name);

    for (const bytecode::Field& field : program.fields) {
        text += field_text(program, field) + "\n";
    }

    jvm::SupportCalls calls(program);
    for (const Method& method : program.methods) {
        MethodWriter(program, method, calls, text).write();
    }

    for (const jvm::SupportMethod& method : calls.methods()) {
        text += "\n" + support_method_text(method, program.class_name);
    }
    return text;
}

} // namespace

std::string write_jasmin(const Program& program) {
    const std::optional<Program> respelt = with_names_for_jasmin(program);
    return class_text(respelt ? *respelt : program);
}

std::vector<std::uint32_t> number_labels(const Method& method) {
    std::vector<std::uint32_t> labels(method.code.size() + 1);
    for (const Instruction& instruction : method.code) {
        if (is_jump(instruction.opcode)) {
            labels[static_cast<std::size_t>(instruction.operand)] = 1;
        }
    }

    std::uint32_t count = 0;
    for (std::uint32_t& label : labels) {
        label = label == 0 ? 0 : ++count;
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
