// What the `int` instructions compute (The Java Virtual Machine Specification, chapter 6).
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"
#include "sdtc/runtime/bytecode/type.hpp"

#include <cstdint>

namespace sdtc::bytecode {

constexpr bool is_binary(Opcode opcode) {
    return opcode >= Opcode::iadd && opcode <= Opcode::ixor && opcode != Opcode::ineg;
}

constexpr bool is_unary(Opcode opcode) {
    return opcode == Opcode::ineg || (opcode >= Opcode::i2b && opcode <= Opcode::i2s);
}

constexpr bool is_division(Opcode opcode) {
    return opcode == Opcode::idiv || opcode == Opcode::irem;
}

constexpr std::int32_t compute(Opcode unary, std::int32_t value) {
    switch (unary) {
    case Opcode::i2b:
        return static_cast<std::int8_t>(value);
    case Opcode::i2c:
        return static_cast<std::uint16_t>(value);
    case Opcode::i2s:
        return static_cast<std::int16_t>(value);
    default:
        return static_cast<std::int32_t>(0U - static_cast<std::uint32_t>(value));
    }
}

/// A divisor must not be 0.
constexpr std::int32_t compute(Opcode binary, std::int32_t left, std::int32_t right) {
    const auto left_bits = static_cast<std::uint32_t>(left);
    const auto right_bits = static_cast<std::uint32_t>(right);
    const std::uint32_t distance = right_bits & 31U;

    switch (binary) {
    case Opcode::iadd:
        return static_cast<std::int32_t>(left_bits + right_bits);
    case Opcode::isub:
        return static_cast<std::int32_t>(left_bits - right_bits);
    case Opcode::imul:
        return static_cast<std::int32_t>(left_bits * right_bits);
    case Opcode::idiv:
        return right == -1 ? compute(Opcode::ineg, left) : left / right;
    case Opcode::irem:
        return right == -1 ? 0 : left % right;
    case Opcode::ishl:
        return static_cast<std::int32_t>(left_bits << distance);
    case Opcode::ishr:
        return left >> distance;
    case Opcode::iushr:
        return static_cast<std::int32_t>(left_bits >> distance);
    case Opcode::iand:
        return left & right;
    case Opcode::ior:
        return left | right;
    default:
        return left ^ right;
    }
}

/// What is left of an int in a field, an element or a result of the type `declared`.
constexpr std::int32_t narrowed(Type declared, std::int32_t value) {
    switch (declared) {
    case Type::boolean:
        return value & 1;
    case Type::character:
        return compute(Opcode::i2c, value);
    case Type::byte:
        return compute(Opcode::i2b, value);
    case Type::short_integer:
        return compute(Opcode::i2s, value);
    default:
        return value;
    }
}

/// In the order of the jumps, where each relation stands beside its negation.
enum class Relation : std::uint8_t { equal, unequal, less, at_least, greater, at_most };

/// Whether a conditional jump compares two values, rather than one with 0 or null.
constexpr bool compares_two(Opcode jump) {
    return jump >= Opcode::if_icmpeq && jump <= Opcode::if_acmpne;
}

constexpr bool compares_references(Opcode jump) {
    return jump >= Opcode::if_acmpeq && jump <= Opcode::ifnonnull;
}

constexpr Relation relation_of(Opcode jump) {
    const int index = static_cast<int>(jump) - static_cast<int>(Opcode::ifeq);
    return static_cast<Relation>(index % (compares_references(jump) ? 2 : 6));
}

/// The conditional jump that tests `relation` on ints.
constexpr Opcode jump_for(Relation relation, bool takes_two) {
    const Opcode first = takes_two ? Opcode::if_icmpeq : Opcode::ifeq;
    return static_cast<Opcode>(static_cast<int>(first) + static_cast<int>(relation));
}

constexpr Relation negated(Relation relation) {
    return static_cast<Relation>(static_cast<unsigned>(relation) ^ 1U);
}

/// The conditional jump that is taken just when `jump` is not.
constexpr Opcode negated(Opcode jump) {
    constexpr auto first = static_cast<unsigned>(Opcode::ifeq);
    return static_cast<Opcode>(first + ((static_cast<unsigned>(jump) - first) ^ 1U));
}

/// The same relation with its operands exchanged.
constexpr Relation mirrored(Relation relation) {
    using enum Relation;
    constexpr Relation mirrors[] = {equal, unequal, greater, at_most, less, at_least};
    return mirrors[static_cast<int>(relation)];
}

constexpr bool holds(Relation relation, std::int32_t left, std::int32_t right) {
    switch (relation) {
    case Relation::equal:
        return left == right;
    case Relation::unequal:
        return left != right;
    case Relation::less:
        return left < right;
    case Relation::at_least:
        return left >= right;
    case Relation::greater:
        return left > right;
    default:
        return left <= right;
    }
}

} // namespace sdtc::bytecode
