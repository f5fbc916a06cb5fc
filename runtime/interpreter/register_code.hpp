// Register code, the form in which the tuned interpreter runs a program: operations that name their
// operands, as three-address code does. The registers are the slots of a frame.
//
// A frame holds a method's locals and then its stack, whose height is known at every instruction.
// So each place on the stack is a slot like any other, and loads and constants become operands.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"
#include "sdtc/runtime/engine/heap.hpp"
#include "sdtc/runtime/interpreter/reciprocal.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace sdtc::interpreter {

// Each row says what an operation does with the fields of its Op. `[x]` is a slot of the frame.
// `left` is a slot too, or else the accumulator: a machine register that keeps whatever was last
// written to a slot. `service` is the call of an intrinsic, whose operands are the last of the live
// slots. Each case after a `select` is a `jump` with its key in `right`.
// clang-format off
#define SDTC_OPERATIONS(ROW)                                                                      \
    ROW(constant)              /* [to] = value                                                 */ \
    ROW(move)                  /* [to] = left                                                  */ \
    ROW(add)                   /* [to] = left + [right]                                        */ \
    ROW(add_constant)          /* [to] = left + right                                          */ \
    ROW(increment)             /* [to] = left + 1, where `left` and `to` are the same slot     */ \
    ROW(subtract)              /* [to] = left - [right]                                        */ \
    ROW(subtract_from)         /* [to] = [right] - left                                        */ \
    ROW(subtract_from_constant)/* [to] = right - left                                          */ \
    ROW(multiply)              /* [to] = left * [right]                                        */ \
    ROW(multiply_constant)     /* [to] = left * right                                          */ \
    ROW(divide)                /* [to] = left / [right]                                        */ \
    ROW(divide_constant)       /* [to] = left / right, by way of `reciprocal`                  */ \
    ROW(remainder)             /* [to] = left % [right]                                        */ \
    ROW(remainder_constant)    /* [to] = left % right, by way of `reciprocal`                  */ \
    ROW(and_constant)          /* [to] = left & right                                          */ \
    ROW(bitwise)               /* [to] = left `opcode` [right]                                 */ \
    ROW(unary)                 /* [to] = `opcode` left                                         */ \
    ROW(float_add)             /* [to] = left + [right]                                        */ \
    ROW(float_subtract)        /* [to] = left - [right]                                        */ \
    ROW(float_multiply)        /* [to] = left * [right]                                        */ \
    ROW(float_divide)          /* [to] = left / [right]                                        */ \
    ROW(float_other)           /* [to] = left `opcode` [right]                                 */ \
    ROW(differ)                /* [to] = whether left and [right] are different references     */ \
    ROW(length)                /* [to] = the length of left                                    */ \
    ROW(element)               /* [to] = [right][left]                                         */ \
    ROW(get_field)             /* [to] = the field number `right`                              */ \
    ROW(service)               /* [to] = `intrinsic`(..., left); `right` slots are live        */ \
    ROW(store)                 /* [right][[to]] = left                                         */ \
    ROW(store_at)              /* [right][left] = [to]                                         */ \
    ROW(store_constant_at)     /* [right][left] = to                                           */ \
    ROW(put_field)             /* the field number `right` = left                              */ \
    ROW(jump)                  /* go to `target`                                               */ \
    ROW(if_equal)              /* if left == [right], go to `target`; and so on, in the order  */ \
    ROW(if_unequal)            /* of bytecode::Relation                                        */ \
    ROW(if_less)                                                                                  \
    ROW(if_at_least)                                                                              \
    ROW(if_greater)                                                                               \
    ROW(if_at_most)                                                                               \
    ROW(if_within)             /* if left - right <= to, as unsigned numbers, go to `target`   */ \
    ROW(select)                /* take the jump for left; `right` cases and a default follow   */ \
    ROW(call)                  /* call `target`, whose frame starts at the slot `to`           */ \
    ROW(return_value)          /* return left, which replaces the first slot of the frame      */ \
    ROW(return_nothing)                                                                           \
    ROW(check_depth)           /* fail if a call would, in place of one that is inlined        */ \
    ROW(checkpoint)            /* go to the next Op, as if by a jump; see dispatch.cpp         */
// clang-format on

enum class Operation : std::uint8_t {
#define SDTC_OPERATION_NAME(name) name,
    SDTC_OPERATIONS(SDTC_OPERATION_NAME)
#undef SDTC_OPERATION_NAME
        stop,
};

constexpr bool writes_slot(Operation operation) {
    return operation <= Operation::service;
}

constexpr bool is_test(Operation operation) {
    return operation >= Operation::if_equal && operation <= Operation::if_within;
}

/// Whether an operation that comes after `previous` may be one of the jumps of a `select`.
constexpr bool may_be_case(Operation previous, Operation operation) {
    return operation == Operation::jump &&
           (previous == Operation::select || previous == Operation::jump);
}

/// An operation with the way in which it gets and leaves its values. Each has its own handler, so
/// that none of this is tested at run time.
struct Form {
    Operation operation;
    bool uses_accumulator;

    /// Whether the next Op, by way of the accumulator, is the only one to read the result.
    bool feeds_next;
};

/// A bytecode instruction without its line.
struct Intrinsic {
    bytecode::Opcode opcode;
    bool has_operands;
    std::int16_t increment;
    std::int32_t operand;
};

/// One instruction of register code. The table above says which fields each operation reads.
struct Op {
    union {
        Form form; ///< until the code is threaded
        const void* handler;
    };

    union {
        Slot value = 0;
        const Op* target;
        Reciprocal reciprocal;
        bytecode::Opcode opcode;
        Intrinsic intrinsic;
    };

    std::int32_t to = 0;
    std::int32_t left = 0;
    std::int32_t right = 0;
    std::uint32_t line = 0;

    /// Both in one load, since the speed of a handler is limited by its accesses to memory.
    std::pair<std::int32_t, std::int32_t> left_and_right() const {
        static_assert(offsetof(Op, right) == offsetof(Op, left) + sizeof(left));
        std::uint64_t both = 0;
        std::memcpy(&both, reinterpret_cast<const char*>(this) + offsetof(Op, left), sizeof(both));

        const auto low = static_cast<std::int32_t>(both);
        const auto high = static_cast<std::int32_t>(both >> 32U);
        return std::endian::native == std::endian::little ? std::pair(low, high)
                                                          : std::pair(high, low);
    }
};

/// A run starts at the first Op. Targets point into the vector itself, so it must not be copied.
using RegisterCode = std::vector<Op>;

} // namespace sdtc::interpreter
