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

#include <cstdlib>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;
using bytecode::Operand;
using bytecode::Program;

constexpr std::string_view indentation = "    ";
constexpr std::size_t comment_column = 24;

std::string constant_text(std::int32_t value) {
    switch (jvm::constant_form(value)) {
    case jvm::ConstantForm::own_opcode:
        return value == -1 ? "iconst_m1" : "iconst_" + std::to_string(value);
    case jvm::ConstantForm::one_byte:
        return "bipush " + std::to_string(value);
    case jvm::ConstantForm::two_bytes:
        return "sipush " + std::to_string(value);
    default:
        return "ldc " + std::to_string(value);
    }
}

/// Jasmin has no name for an infinity, but rounds a larger number to one. It reads a numeral as a
/// double and rounds that again, so for a few floats Java's digits are too few.
std::string float_literal(float value) {
    if (std::isinf(value)) {
        return value < 0 ? "-1.0E39" : "1.0E39";
    }
    const std::string text = bytecode::float_text(value);
    const bool comes_back = static_cast<float>(std::strtod(text.c_str(), nullptr)) == value;
    return comes_back || std::isnan(value) ? text : fmt::format("{:.9E}", value);
}

std::string typed_text(const Instruction& instruction) {
    const auto type = static_cast<bytecode::Type>(instruction.operand);
    if (instruction.opcode == Opcode::checkcast) {
        return fmt::format("checkcast {}", class_name_of(type));
    }
    if (instruction.opcode == Opcode::multianewarray) {
        return fmt::format("multianewarray {} {}", class_name_of(type), instruction.increment);
    }

    const bytecode::Type element = element_of(type);
    return is_reference(element) ? fmt::format("anewarray {}", class_name_of(element))
                                 : fmt::format("newarray {}", type_name(element));
}

std::string use_text(const jvm::LibraryUse& use, std::string_view class_name) {
    return fmt::format("{} {}", use.mnemonic, member_text(use.member, class_name));
}

std::string field_text(const Program& program, const bytecode::Field& field) {
    std::string value;
    if (field.initial_string) {
        value = string_literal(program.strings.at(*field.initial_string));
    } else if (field.initial_value != 0) {
        value = field.type == bytecode::Type::floating
                    ? float_literal(bytecode::float_of(field.initial_value))
                    : std::to_string(field.initial_value);
    }
    return fmt::format(".field public static {} {}{}{}\n", field.name,
                       jvm::descriptor_of(field.type), value.empty() ? "" : " = ", value);
}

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
            write_line(constant_text(instruction.operand), "NaN has no numeral");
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
        text += field_text(program, field);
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

std::string instruction_text(const Program& program, const Instruction& instruction,
                             std::string_view label) {
    const std::string_view name = info(instruction.opcode).name;
    const auto index = static_cast<std::size_t>(instruction.operand);

    switch (info(instruction.opcode).operand) {
    case Operand::integer:
        return instruction.opcode == Opcode::case_key ? fmt::format("case {}", instruction.operand)
                                                      : constant_text(instruction.operand);
    case Operand::floating:
        if (const std::optional<int> value = jvm::short_float(instruction.operand)) {
            return fmt::format("fconst_{}", *value);
        }
        return "ldc " + float_literal(bytecode::float_of(instruction.operand));
    case Operand::type:
        return typed_text(instruction);
    case Operand::string:
        return "ldc " + string_literal(program.strings[index]);
    case Operand::local:
        if (instruction.opcode == Opcode::iinc) {
            return fmt::format("iinc {} {}", index, instruction.increment);
        }
        return fmt::format("{}{}{}", name, instruction.operand < jvm::short_slots ? '_' : ' ',
                           index);
    case Operand::target:
        return fmt::format("{} {}", instruction.opcode == Opcode::case_jump ? "goto" : name, label);
    case Operand::method:
        return fmt::format("{} {}/{}{}", name, program.class_name, program.methods[index].name,
                           jvm::descriptor_of(program.methods[index]));
    case Operand::field:
        return fmt::format("{} {}/{} {}", name, program.class_name, program.fields[index].name,
                           jvm::descriptor_of(program.fields[index].type));
    default:
        break;
    }

    if (const std::optional<jvm::LibraryUse> use = jvm::member_use(program, instruction)) {
        return use_text(*use, program.class_name);
    }
    return instruction.opcode == Opcode::newarray ? "newarray int" : std::string(name);
}

std::string_view variable_name(const Method& method, const Instruction& instruction) {
    const auto slot = static_cast<std::size_t>(instruction.operand);
    if (info(instruction.opcode).operand != Operand::local || slot >= method.local_names.size()) {
        return "";
    }
    return method.local_names[slot];
}

std::string member_text(const jvm::Member& member, std::string_view class_name) {
    const std::string_view owner = member.owner.empty() ? class_name : member.owner;
    if (member.name.empty()) {
        return std::string(owner);
    }
    return fmt::format("{}/{}{}{}", owner, member.name, member.is_field() ? " " : "",
                       member.descriptor);
}

std::string string_literal(std::string_view text) {
    constexpr std::u16string_view escaped = u"\n\t\r\\\"";
    constexpr std::string_view escapes = "ntr\\\"";

    std::string literal = "\"";
    for (const char16_t unit : jvm::to_utf16(text)) {
        if (const std::size_t found = escaped.find(unit); found != std::u16string_view::npos) {
            literal += '\\';
            literal += escapes[found];
        } else if (unit >= ' ' && unit <= '~') {
            literal += static_cast<char>(unit);
        } else {
            literal += fmt::format("\\u{:04x}", unsigned{unit});
        }
    }
    return literal + '"';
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
