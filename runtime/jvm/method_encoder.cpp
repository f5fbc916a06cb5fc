#include "sdtc/runtime/jvm/method_encoder.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/runtime/jvm/stack_map.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>

namespace sdtc::jvm {
namespace {

using bytecode::Block;
using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Operand;

constexpr std::uint16_t public_static = 0x0009;

constexpr std::uint8_t iconst_0 = 0x03;
constexpr std::uint8_t bipush = 0x10;
constexpr std::uint8_t sipush = 0x11;
constexpr std::uint8_t ldc_w = 0x13;
constexpr std::uint8_t wide = 0xC4;
constexpr std::uint8_t goto_w = 0xC8;
constexpr std::uint8_t array_of_int = 10;

/// A far condition: its opposite, and a goto_w.
constexpr std::size_t longest_instruction = 8;

char* put_byte(char* next, int value) {
    *next = static_cast<char>(value);
    return next + 1;
}

char* put_short(char* next, int value) {
    set_u2(next, static_cast<std::size_t>(value));
    return next + 2;
}

/// iload_0, aload_0, istore_0 or astore_0.
constexpr std::uint8_t first_slot_byte(Opcode opcode) {
    constexpr std::uint8_t bytes[] = {0x1A, 0x2A, 0x3B, 0x4B};
    return bytes[static_cast<int>(opcode) - static_cast<int>(Opcode::iload)];
}

/// An instruction of up to three bytes that needs nothing but its own operand.
struct ShortForm {
    std::uint8_t size = 0; ///< 0 if there is no such form
    std::uint8_t byte = 0;
    std::uint8_t operand_in_byte = 0; ///< a mask: all ones for such as iload_1
    std::uint8_t shift = 0;           ///< from the operand to its first byte
};

/// An operand's width in bits decides between the forms, except that 4 and 5 have an iconst.
constexpr std::size_t operand_classes = 34;

constexpr std::size_t class_of(std::int32_t operand) {
    const auto bits = static_cast<std::uint32_t>(operand);
    return static_cast<std::size_t>(std::bit_width(bits | 1U)) + static_cast<std::size_t>(bits > 5);
}

constexpr ShortForm short_form(const bytecode::OpcodeInfo& row, std::int32_t operand) {
    if (row.operand == Operand::integer && operand >= 0) {
        constexpr ShortForm forms[] = {
            {1, iconst_0, UINT8_MAX}, {2, bipush}, {3, sipush, 0, 8}, {}};
        return forms[static_cast<int>(constant_form(operand))];
    }
    if (row.operand == Operand::local && row.opcode != Opcode::iinc && operand >= 0 &&
        operand <= UINT8_MAX) {
        return operand < short_slots ? ShortForm{1, first_slot_byte(row.opcode), UINT8_MAX}
                                     : ShortForm{2, row.jvm_byte};
    }
    const bool is_one_byte = row.operand == Operand::none && row.opcode < Opcode::print_int &&
                             row.opcode != Opcode::newarray;
    return is_one_byte ? ShortForm{1, row.jvm_byte} : ShortForm{};
}

/// With this table the commonest instructions are encoded with no branch on their opcode, which a
/// processor could not predict.
constexpr auto short_forms = [] {
    std::array<std::array<ShortForm, operand_classes>, std::size(bytecode::opcode_table)> table{};
    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        for (const std::int32_t operand :
             {1, 2, 4, 6, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384}) {
            table[static_cast<std::size_t>(row.opcode)][class_of(operand)] =
                short_form(row, operand);
        }
    }
    return table;
}();

/// For what has no short form.
char* put_local(const Instruction& instruction, char* next) {
    const bool is_increment = instruction.opcode == Opcode::iinc;
    const int byte = info(instruction.opcode).jvm_byte;

    if (is_wide(instruction)) {
        next = put_short(put_byte(put_byte(next, wide), byte), instruction.operand);
        return is_increment ? put_short(next, instruction.increment) : next;
    }
    next = put_byte(put_byte(next, byte), instruction.operand);
    return is_increment ? put_byte(next, instruction.increment) : next;
}

} // namespace

void refuse(const bytecode::Program& program, std::size_t method, std::string_view reason) {
    const std::string subject =
        method == program.entry ? "the top-level code (the method 'main')"
                                : fmt::format("the function '{}'", program.methods[method].name);
    throw bytecode::ProgramError(
        fmt::format("a class file cannot hold {}: {}; 'sdtc run' has no such limit", subject,
                    reason),
        program.methods[method].line);
}

void MethodEncoder::encode(std::size_t index) {
    index_ = index;
    method_ = &program_.methods[index];
    flow_ = verify(program_, *method_);

    is_far_.assign(method_->code.size(), false);
    do {
        lay_out();
        check_limit(size_, max_code_bytes, "bytes of code");
    } while (size_ > INT16_MAX && mark_far_jumps(*method_, jumps_, offsets_, is_far_));
    close_jumps();

    check_limit(method_->parameters.size(), max_parameters, "parameters");
    check_limit(method_->local_count, max_locals, "variables");
    check_limit(flow_.max_stack, max_stack, "places on the stack");

    put_u2(output_.bytes, public_static);
    output_.put_hole(Hole::Kind::name, static_cast<std::int32_t>(index));
    output_.put_hole(Hole::Kind::descriptor, static_cast<std::int32_t>(index));
    put_u2(output_.bytes, 1);
    write_code();
}

void MethodEncoder::check_limit(std::size_t count, std::size_t limit, std::string_view what) const {
    if (count > limit) {
        refuse(program_, index_,
               fmt::format("it has {} {}, and the limit is {}", count, what, limit));
    }
}

void MethodEncoder::lay_out() {
    const std::size_t count = method_->code.size();
    if (offsets_.size() < count) {
        offsets_.resize(count);
        lines_.resize(count);
        code_.resize(count * longest_instruction);
    }
    jumps_.clear();
    holes_.clear();

    // A store of a byte might change any member, so the compiler would keep reloading them.
    const Instruction* const code = method_->code.data();
    std::uint32_t* const offsets = offsets_.data();
    LineStart* next_line = lines_.data();
    char* const start = code_.data();
    char* next = start;
    std::uint32_t line = 0;

    for (const Block& block : flow_.blocks) {
        const std::uint32_t end = block.is_reached ? block.end : block.first;
        for (std::uint32_t at = block.first; at < end; ++at) {
            const Instruction instruction = code[at];
            const auto offset = static_cast<std::uint32_t>(next - start);
            offsets[at] = offset;

            // A line too high for a class file is better unknown than wrong.
            if (instruction.line != 0) {
                const std::uint32_t its_line = instruction.line <= max_line ? instruction.line : 0;
                *next_line = {offset, its_line};
                next_line += static_cast<int>(its_line != line);
                line = its_line;
            }

            const ShortForm form = short_forms[static_cast<std::size_t>(instruction.opcode)]
                                              [class_of(instruction.operand)];
            put_byte(next, form.byte + (instruction.operand & form.operand_in_byte));
            put_byte(next + 1, instruction.operand >> form.shift);
            put_byte(next + 2, instruction.operand);
            next = form.size != 0 ? next + form.size : put(code[at], at, next);
        }
    }
    size_ = static_cast<std::uint32_t>(next - start);
    line_count_ = static_cast<std::size_t>(next_line - lines_.data());
}

char* MethodEncoder::put(const Instruction& instruction, std::uint32_t at, char* next) {
    const bytecode::OpcodeInfo& row = info(instruction.opcode);
    switch (row.operand) {
    case Operand::integer:
        return put_constant(instruction.operand, next);
    case Operand::local:
        return put_local(instruction, next);
    case Operand::target:
        return put_jump(instruction.opcode, at, next);
    case Operand::string:
        return put_with_hole(ldc_w, Hole::Kind::string, instruction.operand, next);
    case Operand::method:
        return put_with_hole(row.jvm_byte, Hole::Kind::method, instruction.operand, next);
    case Operand::field:
        return put_with_hole(row.jvm_byte, Hole::Kind::field, instruction.operand, next);
    case Operand::none:
        break;
    }

    if (library_use(instruction.opcode) != nullptr) {
        return put_with_hole(row.jvm_byte, Hole::Kind::library,
                             static_cast<std::int32_t>(instruction.opcode), next);
    }
    next = put_byte(next, row.jvm_byte);
    return instruction.opcode == Opcode::newarray ? put_byte(next, array_of_int) : next;
}

char* MethodEncoder::put_constant(std::int32_t value, char* next) {
    switch (constant_form(value)) {
    case ConstantForm::own_opcode:
        return put_byte(next, iconst_0 + value);
    case ConstantForm::one_byte:
        return put_byte(put_byte(next, bipush), value);
    case ConstantForm::two_bytes:
        return put_short(put_byte(next, sipush), value);
    default:
        return put_with_hole(ldc_w, Hole::Kind::integer, value, next);
    }
}

char* MethodEncoder::put_jump(Opcode opcode, std::uint32_t at, char* next) {
    jumps_.push_back(at);
    if (!is_far_[at]) {
        return put_byte(next, info(opcode).jvm_byte) + 2;
    }
    if (opcode != Opcode::go_to) {
        next = put_short(put_byte(next, info(negated(opcode)).jvm_byte), longest_instruction);
    }
    return put_byte(next, goto_w) + 4;
}

char* MethodEncoder::put_with_hole(std::uint8_t byte, Hole::Kind kind, std::int32_t value,
                                   char* next) {
    next = put_byte(next, byte);
    holes_.push_back({static_cast<std::size_t>(next - code_.data()), kind, value});
    return next + 2;
}

void MethodEncoder::close_jumps() {
    for (const std::uint32_t at : jumps_) {
        const Instruction& jump = method_->code[at];
        const std::uint32_t target = offsets_[static_cast<std::size_t>(jump.operand)];
        if (is_far_[at]) {
            const std::uint32_t from = offsets_[at] + (jump.opcode == Opcode::go_to ? 0 : 3);
            set_u4(&code_[from + 1], target - from);
        } else {
            set_u2(&code_[offsets_[at] + 1], target - offsets_[at]);
        }
    }
}

void MethodEncoder::write_code() {
    std::string& bytes = output_.bytes;
    const Attribute attribute(bytes, names_.code);
    put_u2(bytes, flow_.max_stack);
    put_u2(bytes, method_->local_count);

    put_u4(bytes, size_);
    for (Hole hole : holes_) {
        hole.offset += bytes.size();
        output_.holes.push_back(hole);
    }
    bytes.append(code_.data(), size_);
    put_u2(bytes, 0); // no exception handlers

    put_u2(bytes, (line_count_ == 0 ? 0U : 1U) + (jumps_.empty() ? 0U : 1U));
    if (line_count_ > 0) {
        write_lines();
    }
    if (!jumps_.empty()) {
        write_frames();
    }
}

void MethodEncoder::write_lines() {
    const Attribute attribute(output_.bytes, names_.line_numbers);
    put_u2(output_.bytes, line_count_);
    for (const LineStart& start : std::span(lines_).first(line_count_)) {
        put_u2(output_.bytes, start.offset);
        put_u2(output_.bytes, start.line);
    }
}

void MethodEncoder::write_frames() {
    const Attribute attribute(output_.bytes, names_.stack_map);
    const std::size_t count_offset = output_.bytes.size();
    put_u2(output_.bytes, 0);

    FrameWriter frames(*method_, flow_, output_);
    std::size_t count = 0;
    for (const Block& block : flow_.blocks) {
        // A far condition jumps to the block after it.
        const bool follows_far_jump =
            block.is_reached && block.first > 0 && is_far_[block.first - 1];
        if (block.is_jump_target || follows_far_jump) {
            frames.write(block, offsets_[block.first]);
            ++count;
        }
    }
    set_u2(&output_.bytes[count_offset], count);
}

} // namespace sdtc::jvm
