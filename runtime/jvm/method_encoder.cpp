// Encodes one method: its instructions as bytes, its line numbers and its stack map.
//
// The hard part is that a jump's size depends on its distance, and distances depend on sizes. So
// all jumps start short. Any that does not reach is made long, and the method is laid out again
// until nothing changes. Jumps only grow, so that ends. Assemblers call this branch relaxation; see
// Szymanski, "Assembling code for machines with span-dependent instructions" (Communications of the
// ACM, 1978).
#include "sdtc/runtime/jvm/method_encoder.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/runtime/jvm/short_forms.hpp"
#include "sdtc/runtime/jvm/stack_map.hpp"

#include <fmt/core.h>

#include <span>
#include <utility>

namespace sdtc::jvm {
namespace {

using bytecode::Block;
using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Operand;

constexpr std::uint16_t method_flags = 0x0009; // public static

constexpr std::uint8_t fconst_0 = 0x0B;
constexpr std::uint8_t ldc_w = 0x13;
constexpr std::uint8_t wide = 0xC4;
constexpr std::uint8_t goto_w = 0xC8;
constexpr std::uint8_t anewarray = 0xBD;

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

char* put_int(char* next, std::int32_t value) {
    set_u4(next, static_cast<std::uint32_t>(value));
    return next + 4;
}

/// The operand of `newarray`, which numbers the types in this order from 4.
int element_code(bytecode::Type array) {
    constexpr std::string_view descriptors = "ZCFDBSIJ";
    return 4 + static_cast<int>(descriptors.find(descriptor_of(element_of(array))));
}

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

char* put_far_jump(Opcode opcode, char* next) {
    if (opcode != Opcode::go_to) {
        next = put_short(put_byte(next, info(negated(opcode)).jvm_byte), longest_instruction);
    }
    return put_byte(next, goto_w) + 4;
}

/// The first instruction and the end of each run of blocks that are reached.
std::vector<std::pair<std::uint32_t, std::uint32_t>> reached_stretches(const bytecode::Flow& flow) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> stretches = {{0, 0}};
    for (const Block& block : flow.blocks) {
        if (block.is_reached) {
            stretches.back().second = block.end;
        } else {
            stretches.emplace_back(block.end, block.end);
        }
    }
    return stretches;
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
    bool has_far_jumps = false;
    do {
        lay_out(std::exchange(has_far_jumps, true));
        check_limit(size_, max_code_bytes, "bytes of code");
    } while (size_ > INT16_MAX && mark_far_jumps(*method_, jumps_, offsets_, is_far_));
    close_jumps();

    check_limit(method_->parameters.size(), max_parameters, "parameters");
    check_limit(method_->local_count, max_locals, "variables");
    check_limit(flow_.max_stack, max_stack, "places on the stack");

    put_u2(output_.bytes, method_flags);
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

/// A processor cannot predict where a block or a line ends, or which instruction is a jump. So the
/// loop runs on from block to block, and always writes the next entry of a list but only sometimes
/// keeps it.
void MethodEncoder::lay_out(bool has_far_jumps) {
    const std::size_t count = method_->code.size();
    if (offsets_.size() < count) {
        offsets_.resize(count);
        lines_.resize(count);
        code_.resize(count * longest_instruction);
    }
    jumps_.resize(count);
    cases_.clear();
    holes_.clear();

    // C++ lets a store through a char* change any object. With these copies in locals, the compiler
    // need not load the members again after each byte.
    const Instruction* const code = method_->code.data();
    std::uint32_t* const offsets = offsets_.data();
    std::uint32_t* next_jump = jumps_.data();
    LineStart* next_line = lines_.data();
    char* const start = code_.data();
    char* next = start;
    std::uint32_t line = 0;

    for (const auto& [first, end] : reached_stretches(flow_)) {
        for (std::uint32_t at = first; at < end; ++at) {
            const Instruction instruction = code[at];
            const auto offset = static_cast<std::uint32_t>(next - start);
            offsets[at] = offset;

            // A line too high for a class file is better unknown than wrong.
            const std::uint32_t previous_line = line;
            line = instruction.line == 0         ? line
                   : instruction.line > max_line ? 0
                                                 : instruction.line;
            *next_line = {offset, line};
            next_line += static_cast<int>(line != previous_line);

            *next_jump = at;
            next_jump += static_cast<int>(is_jump(instruction.opcode));

            const std::size_t short_size = put_short_form(instruction, next);
            if (has_far_jumps && is_far_[at]) {
                next = put_far_jump(instruction.opcode, next);
            } else if (short_size != 0) {
                next += short_size;
            } else if (!is_switch(instruction.opcode)) {
                next = put(code[at], next);
            } else {
                next = put_switch(at, next);
                at += static_cast<std::uint32_t>(bytecode::Switch(code[at]).entry_count());
            }
        }
    }
    size_ = static_cast<std::uint32_t>(next - start);
    jumps_.resize(static_cast<std::size_t>(next_jump - jumps_.data()));
    line_count_ = static_cast<std::size_t>(next_line - lines_.data());
}

char* MethodEncoder::put(const Instruction& instruction, char* next) {
    const bytecode::OpcodeInfo& row = info(instruction.opcode);
    switch (row.operand) {
    case Operand::integer:
        return put_constant(instruction.operand, next);
    case Operand::local:
        return put_local(instruction, next);
    case Operand::string:
        return put_with_hole(ldc_w, Hole::Kind::string, instruction.operand, next);
    case Operand::method:
        return put_with_hole(row.jvm_byte, Hole::Kind::method, instruction.operand, next);
    case Operand::field:
        return put_with_hole(row.jvm_byte, Hole::Kind::field, instruction.operand, next);
    case Operand::floating:
        if (const std::optional<int> value = short_float(instruction.operand)) {
            return put_byte(next, fconst_0 + *value);
        }
        return put_with_hole(ldc_w, Hole::Kind::floating, instruction.operand, next);
    case Operand::type:
        return put_typed(instruction, next);
    case Operand::library:
        return put_with_hole(row.jvm_byte, Hole::Kind::library_row, instruction.operand, next);
    case Operand::missing:
        return put_with_hole(row.jvm_byte, Hole::Kind::missing, instruction.operand, next);
    default:
        break;
    }

    if (library_use(instruction.opcode) != nullptr) {
        return put_with_hole(row.jvm_byte, Hole::Kind::library,
                             static_cast<std::int32_t>(instruction.opcode), next);
    }
    next = put_byte(next, row.jvm_byte);
    return instruction.opcode == Opcode::newarray
               ? put_byte(next, element_code(bytecode::Type::int_array))
               : next;
}

char* MethodEncoder::put_typed(const Instruction& instruction, char* next) {
    const std::uint8_t byte = info(instruction.opcode).jvm_byte;
    if (instruction.opcode != Opcode::newarray_of) {
        next = put_with_hole(byte, Hole::Kind::type, instruction.operand, next);
        return instruction.opcode == Opcode::checkcast ? next
                                                       : put_byte(next, instruction.increment);
    }

    const auto array = static_cast<bytecode::Type>(instruction.operand);
    if (is_reference(element_of(array))) {
        return put_with_hole(anewarray, Hole::Kind::type,
                             static_cast<std::int32_t>(element_of(array)), next);
    }
    return put_byte(put_byte(next, byte), element_code(array));
}

/// The numbers of a switch start at a multiple of four bytes.
char* MethodEncoder::put_switch(std::uint32_t at, char* next) {
    const Instruction& head = method_->code[at];
    const bytecode::Switch table(head);
    const auto put_target = [&](const Instruction& jump) {
        cases_.push_back(
            {static_cast<std::uint32_t>(next - code_.data()), offsets_[at], jump.operand});
        next += 4;
    };

    next = put_byte(next, info(head.opcode).jvm_byte);
    while ((next - code_.data()) % 4 != 0) {
        next = put_byte(next, 0);
    }
    put_target(table.default_jump());

    const bool is_dense = head.opcode == Opcode::tableswitch;
    next = is_dense ? put_int(put_int(next, table.key(0)), table.key(table.case_count() - 1))
                    : put_int(next, head.operand);
    for (std::size_t i = 0; i < table.case_count(); ++i) {
        next = is_dense ? next : put_int(next, table.key(i));
        put_target(table.jump(i));
    }
    return next;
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

char* MethodEncoder::put_with_hole(std::uint8_t byte, Hole::Kind kind, std::int32_t value,
                                   char* next) {
    next = put_byte(next, byte);
    holes_.push_back({static_cast<std::size_t>(next - code_.data()), kind, value});
    return next + 2;
}

void MethodEncoder::close_jumps() {
    for (const OpenCase& open : cases_) {
        set_u4(&code_[open.offset], offsets_[static_cast<std::size_t>(open.target)] - open.from);
    }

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

    const bool has_frames = !jumps_.empty() || !cases_.empty();
    put_u2(bytes, (line_count_ == 0 ? 0U : 1U) + (has_frames ? 1U : 0U));
    if (line_count_ > 0) {
        write_lines();
    }
    if (has_frames) {
        write_frames();
    }
}

void MethodEncoder::write_lines() {
    const Attribute attribute(output_.bytes, names_.line_numbers);
    put_u2(output_.bytes, line_count_);

    output_.bytes.append(4 * line_count_, '\0');
    char* next = output_.bytes.data() + output_.bytes.size() - 4 * line_count_;
    for (const LineStart& start : std::span(lines_).first(line_count_)) {
        next = put_int(next, static_cast<std::int32_t>(start.offset << 16U | start.line));
    }
}

void MethodEncoder::write_frames() {
    const Attribute attribute(output_.bytes, names_.stack_map);
    const std::size_t count_offset = output_.bytes.size();
    put_u2(output_.bytes, 0);

    FrameWriter frames(*method_, flow_, output_, offsets_);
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
