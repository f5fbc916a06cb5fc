// Fits jumps and strings to what a class file can hold.
//
// A jump has 16 bits for its distance, so those that go further must be found and given a long
// form. A string is in "modified UTF-8": UTF-16 with each unit encoded by itself, and NUL as two
// bytes (The Java Virtual Machine Specification, 4.4.7). It has at most 65,535 bytes, so a longer
// one is split.
#include "sdtc/runtime/jvm/encoding.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/members.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace sdtc::jvm {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Operand;

/// A byte of UTF-8 never takes more than two in a class file.
constexpr std::size_t chunk_bytes = max_string_bytes / 2;

/// No instruction takes more than 12 bytes, so a jump over fewer than these always reaches.
constexpr std::int64_t surely_near = INT16_MAX / 12;

/// In instructions.
std::int64_t longest_jump(const bytecode::Method& method) {
    std::int64_t longest = 0;
    std::int64_t at = 0;
    for (const Instruction& instruction : method.code) {
        const std::int64_t distance = std::abs(instruction.operand - at++);
        longest = std::max(longest, distance * (is_jump(instruction.opcode) ? 1 : 0));
    }
    return longest;
}

std::uint32_t greatest_size(const Instruction& instruction, bool is_far) {
    if (is_switch_entry(instruction.opcode)) {
        return 4;
    }

    switch (info(instruction.opcode).operand) {
    case Operand::none:
        if (instruction.opcode == Opcode::newarray) {
            return 2;
        }
        return library_use(instruction.opcode) == nullptr ? 1 : 3;
    case Operand::integer:
        return std::min(static_cast<std::uint32_t>(constant_form(instruction.operand)) + 1, 3U);
    case Operand::local:
        if (instruction.opcode == Opcode::iinc) {
            return is_wide(instruction) ? 6 : 3;
        }
        if (instruction.operand < short_slots) {
            return 1;
        }
        return is_wide(instruction) ? 4 : 2;
    case Operand::cases:
        return 12;
    case Operand::floating:
        return 6; // Jasmin text makes NaN by a call.
    case Operand::type:
        return 4;
    case Operand::target:
        if (is_far) {
            return instruction.opcode == Opcode::go_to ? 5 : 8;
        }
        return 3;
    default:
        return 3;
    }
}

bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::vector<std::string> chunks_of(std::string_view text) {
    std::vector<std::string> chunks;
    while (!text.empty()) {
        std::size_t size = std::min(text.size(), chunk_bytes);
        while (size > 1 && size < text.size() && is_continuation(text[size])) {
            --size;
        }
        chunks.emplace_back(text.substr(0, size));
        text.remove_prefix(size);
    }
    return chunks;
}

bool is_too_long(const std::string& text) {
    return text.size() > chunk_bytes && to_modified_utf8(text).size() > max_string_bytes;
}

void split_strings_in(std::vector<Instruction>& code, std::vector<std::string>& strings) {
    std::vector<Instruction> result;
    std::vector<std::int32_t> new_index;

    for (std::size_t i = 0; i < code.size(); ++i) {
        new_index.push_back(static_cast<std::int32_t>(result.size()));
        result.push_back(code[i]);

        const bool is_printed = code[i].opcode == Opcode::ldc_string && i + 1 < code.size() &&
                                code[i + 1].opcode == Opcode::print_string;
        const auto string = static_cast<std::size_t>(code[i].operand);
        if (!is_printed || !is_too_long(strings[string])) {
            continue;
        }

        result.pop_back();
        for (std::string& chunk : chunks_of(strings[string])) {
            result.push_back(code[i]);
            result.back().operand = static_cast<std::int32_t>(strings.size());
            result.push_back(code[i + 1]);
            strings.push_back(std::move(chunk));
        }
        result.pop_back(); // The original print_string follows.
    }

    for (Instruction& instruction : result) {
        if (is_jump(instruction.opcode)) {
            instruction.operand = new_index[static_cast<std::size_t>(instruction.operand)];
        }
    }
    code = std::move(result);
}

} // namespace

bool mark_far_jumps(const bytecode::Method& method, const std::vector<std::uint32_t>& jumps,
                    const std::vector<std::uint32_t>& offsets, std::vector<bool>& is_far) {
    bool has_changed = false;
    for (const std::uint32_t i : jumps) {
        const auto target = static_cast<std::size_t>(method.code[i].operand);
        const std::int64_t distance = std::int64_t{offsets[target]} - offsets[i];
        if (!is_far[i] && (distance < INT16_MIN || distance > INT16_MAX)) {
            is_far[i] = true;
            has_changed = true;
        }
    }
    return has_changed;
}

std::vector<bool> possibly_far_jumps(const bytecode::Method& method) {
    const std::size_t count = method.code.size();
    std::vector<bool> is_far(count);
    if (count > max_code_bytes || longest_jump(method) < surely_near) {
        return is_far;
    }

    std::vector<std::uint32_t> jumps;
    for (std::uint32_t i = 0; i < count; ++i) {
        if (is_jump(method.code[i].opcode) && !is_switch_entry(method.code[i].opcode)) {
            jumps.push_back(i);
        }
    }

    std::vector<std::uint32_t> offsets(count + 1);
    do {
        for (std::size_t i = 0; i < count; ++i) {
            offsets[i + 1] = offsets[i] + greatest_size(method.code[i], is_far[i]);
        }
    } while (offsets.back() > INT16_MAX && mark_far_jumps(method, jumps, offsets, is_far));
    return is_far;
}

std::string to_modified_utf8(std::string_view utf8) {
    std::string encoded;
    for (const char16_t unit : to_utf16(utf8)) {
        if (unit == 0) {
            encoded += "\xC0\x80";
            continue;
        }

        // utf8proc encodes a surrogate like any other 16 bits, which is just what is wanted.
        std::array<utf8proc_uint8_t, 4> bytes{};
        const utf8proc_ssize_t length = utf8proc_encode_char(unit, bytes.data());
        encoded.append(reinterpret_cast<const char*>(bytes.data()),
                       static_cast<std::size_t>(length));
    }
    return encoded;
}

void split_long_strings(bytecode::Program& program) {
    if (std::ranges::none_of(program.strings, is_too_long)) {
        return;
    }
    for (bytecode::Method& method : program.methods) {
        verify(program, method);
        split_strings_in(method.code, program.strings);
    }
}

} // namespace sdtc::jvm
