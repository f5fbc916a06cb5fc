// What semantic rules make when they make bytecode.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"

#include <cstdint>

namespace sdtc::assembly {

/// The place of a piece that stands where the one before it does.
constexpr std::uint32_t nowhere = UINT32_MAX;

struct Label {
    std::int32_t number = 0;
};

/// The target of a jump that will be patched.
struct Hole {};

/// An instruction, or a mark between instructions.
struct Piece {
    enum class Kind : std::uint8_t {
        nothing,
        instruction,
        jump_to_label,
        open_jump,
        label,
        begin_method, ///< what follows, up to `end_method`, is the code of the method `operand`
        end_method,
    };

    Kind kind = Kind::nothing;
    bytecode::Opcode opcode = bytecode::Opcode::nop;
    std::int16_t increment = 0;
    std::int32_t operand = 0;

    /// An offset in the source.
    std::uint32_t place = nowhere;
};

/// The functions by which generated translators make pieces.
struct PieceMaker {
    using Opcode = bytecode::Opcode;

    static constexpr std::uint32_t nowhere = assembly::nowhere;
    static constexpr Hole hole = {};

    static Piece instruction(Opcode opcode, std::uint32_t place, std::int32_t operand = 0) {
        return {Piece::Kind::instruction, opcode, 0, operand, place};
    }

    static Piece instruction(Opcode opcode, std::uint32_t place, Label target) {
        return {Piece::Kind::jump_to_label, opcode, 0, target.number, place};
    }

    static Piece instruction(Opcode opcode, std::uint32_t place, Hole /*target*/) {
        return {Piece::Kind::open_jump, opcode, 0, 0, place};
    }

    static Piece label(Label label) {
        return {.kind = Piece::Kind::label, .operand = label.number};
    }
};

} // namespace sdtc::assembly
