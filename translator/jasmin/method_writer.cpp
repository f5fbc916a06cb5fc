// Jumps hold indices, so each target first gets a label. Each instruction is then written in its
// shortest JVM form. An intrinsic becomes a use of Java's library, or a call of a support method.
#include "sdtc/translator/jasmin/method_writer.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/translator/jasmin/words.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;

constexpr std::size_t comment_column = 24;

std::string label_name(std::size_t number) {
    return "L" + std::to_string(number);
}

/// The text of an instruction on a local has the variable's name, so it holds for one method only.
LineMemo::Key memo_key(const Instruction& instruction, std::size_t method) {
    const bool is_on_local = info(instruction.opcode).operand == bytecode::Operand::local;
    return {static_cast<std::uint32_t>(instruction.operand) |
                std::uint64_t{static_cast<std::uint16_t>(instruction.increment)} << 32U |
                static_cast<std::uint64_t>(instruction.opcode) << 48U,
            1 + static_cast<std::uint32_t>(method) * (is_on_local ? 1U : 0U)};
}

} // namespace

void MethodWriter::write(std::size_t index, std::uint32_t max_stack, TextBuffer& text) {
    method_ = &program_.methods[index];
    text_ = &text;
    line_ = 0;
    skips_ = 0;

    text.add(
        fmt::format("\n.method public static {}{}\n", method_->name, jvm::descriptor_of(*method_)));
    write_line(fmt::format(".limit stack {}", max_stack));
    write_line(fmt::format(".limit locals {}", method_->local_count));
    write_variables();
    write_code();
    text.add(".end method\n");
}

void MethodWriter::write_code() {
    const std::span<const Instruction> code = method_->code;
    const auto index = static_cast<std::size_t>(method_ - program_.methods.data());
    const std::vector<std::uint32_t> labels = number_labels(*method_);
    const std::vector<bool> is_far = jvm::possibly_far_jumps(*method_);

    for (std::size_t i = 0; i < code.size(); ++i) {
        const Instruction& instruction = code[i];
        if (labels[i] != 0) {
            text_->add("L");
            text_->add_number(labels[i]);
            text_->add(":\n");
        }
        if (instruction.line != line_ && instruction.line != 0) {
            write_line_number(instruction.line);
        }

        if (is_jump(instruction.opcode)) {
            const std::uint32_t label = labels[static_cast<std::size_t>(instruction.operand)];
            is_far[i] ? write_far_jump(instruction, label) : write_jump(instruction, label);
        } else if (is_switch(instruction.opcode)) {
            write_switch(instruction, labels);
            i += bytecode::Switch(instruction).entry_count();
        } else {
            memo_.add(memo_key(instruction, index), *text_,
                      [&] { write_instruction(instruction); });
        }
    }
}

void MethodWriter::write_instruction(const Instruction& instruction) {
    if (const std::optional<jvm::LibraryUse> use = calls_.use_of(instruction)) {
        write_line(use_text(*use, program_.class_name));
    } else if (instruction.opcode == Opcode::fconst &&
               std::isnan(bytecode::float_of(instruction.operand))) {
        write_line(instruction_text(program_, {Opcode::iconst, 0, instruction.operand}),
                   "NaN has no numeral");
        write_line("invokestatic java/lang/Float/intBitsToFloat(I)F");
    } else {
        write_line(instruction_text(program_, instruction), variable_name(*method_, instruction));
    }
}

void MethodWriter::write_switch(const Instruction& head, const std::vector<std::uint32_t>& labels) {
    const bytecode::Switch table(head);
    const auto label_of = [&labels](const Instruction& jump) {
        return label_name(labels[static_cast<std::size_t>(jump.operand)]);
    };

    const bool is_dense = head.opcode == Opcode::tableswitch;
    write_line(
        is_dense ? fmt::format("tableswitch {} {}", table.key(0), table.key(table.case_count() - 1))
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
void MethodWriter::write_variables() {
    if (method_ != &program_.methods[program_.entry]) {
        return;
    }
    for (const bytecode::TopLevelVariable& variable : program_.variables) {
        const std::string name = as_identifier(variable.name);
        write_line(fmt::format(".var {} is {} I", variable.slot, name),
                   name == variable.name ? "" : variable.name);
    }
}

void MethodWriter::write_line_number(std::uint32_t line) {
    // An assembler would keep the low 16 bits of a higher number, and so name a wrong line.
    if (line > jvm::max_line && line_ != 0 && line_ <= jvm::max_line) {
        write_line(".line 0");
    }

    text_->add(indentation);
    line <= jvm::max_line ? text_->add(".line ") : text_->add("; line ");
    text_->add_number(line);
    text_->add("\n");
    line_ = line;
}

void MethodWriter::write_jump(const Instruction& jump, std::uint32_t label) {
    memo_.add(memo_key({jump.opcode}, 0), *text_, [&] {
        text_->add(indentation);
        text_->add(instruction_text(program_, jump, "L"));
    });
    text_->add_number(label);
    text_->add("\n");
}

/// A JVM jump has an offset of 16 bits, and only `goto` has a wide form. So a far conditional jump
/// becomes the opposite test, which skips over a goto_w.
void MethodWriter::write_far_jump(const Instruction& jump, std::uint32_t label) {
    if (jump.opcode == Opcode::go_to) {
        return write_line("goto_w " + label_name(label));
    }

    const std::string skip = fmt::format("Skip{}", ++skips_);
    write_line(instruction_text(program_, {negated(jump.opcode)}, skip));
    write_line("goto_w " + label_name(label));
    text_->add(skip + ":\n");
}

void MethodWriter::write_line(std::string_view line, std::string_view comment) {
    text_->add(indentation);
    text_->add(line);
    if (!comment.empty()) {
        const std::size_t width = indentation.size() + line.size();
        text_->add(std::string(width < comment_column ? comment_column - width : 1, ' '));
        text_->add("; ");
        text_->add(with_escapes(comment));
    }
    text_->add("\n");
}

} // namespace sdtc::jasmin
