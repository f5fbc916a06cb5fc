// The form in which a program runs: operations on the slots of a frame.
//
// A frame holds a method's locals and then its stack, whose height is known at every instruction.
// So each place on the stack is a slot like any other, and loads and constants become operands.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"
#include "sdtc/runtime/interpreter/heap.hpp"

#include <cstdint>
#include <vector>

namespace sdtc::interpreter {

// Each row says what an operation does with the fields of its Op. `[x]` is a slot of the frame.
// `left` is a slot too, or else the accumulator: a machine register that keeps whatever was last
// written to a slot.
// clang-format off
#define SDTC_OPERATIONS(ROW)                                                                      \
    ROW(constant)              /* [to] = value                                                 */ \
    ROW(move)                  /* [to] = left                                                  */ \
    ROW(add)                   /* [to] = left + [right]                                        */ \
    ROW(add_constant)          /* [to] = left + right                                          */ \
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
    ROW(length)                /* [to] = the length of left                                    */ \
    ROW(element)               /* [to] = [right][left]                                         */ \
    ROW(get_field)             /* [to] = the field number `right`                              */ \
    ROW(service)               /* [to] = `opcode`(left); `right` slots of the frame are in use */ \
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
    ROW(call)                  /* call `target`, whose frame starts at the slot `to`           */ \
    ROW(return_value)          /* return left, which replaces the first slot of the frame      */ \
    ROW(return_nothing)                                                                           \
    ROW(count_step)            /* a bytecode instruction starts here                           */ \
    ROW(show_step)             /* the same, for the instruction `right` of the method `to`     */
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

/// All that the handler of an Op depends on.
struct Form {
    Operation operation;
    bool uses_accumulator;

    /// Whether the next Op, by way of the accumulator, is the only one to read the result.
    bool feeds_next;
};

/// Divides by a constant above 1 with a multiplication and a shift (Granlund and Montgomery,
/// "Division by invariant integers using multiplication", section 5).
struct Reciprocal {
    std::uint32_t multiplier;
    std::uint32_t shift;

    static constexpr Reciprocal of(std::int32_t divisor) {
        const auto bits = static_cast<std::uint32_t>(divisor);
        const std::uint32_t shift = 31U + static_cast<std::uint32_t>(std::bit_width(bits - 1));
        return {static_cast<std::uint32_t>((std::uint64_t{1} << shift) / bits + 1), shift};
    }

    constexpr std::int32_t quotient(std::int32_t dividend) const {
        return static_cast<std::int32_t>(std::int64_t{dividend} * multiplier >> shift) -
               (dividend >> 31);
    }
};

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
    };

    std::int32_t to = 0;
    std::int32_t left = 0;
    std::int32_t right = 0;
    std::uint32_t line = 0;
};

/// A run starts at the first Op. Targets point into the vector itself, so it must not be copied.
using RegisterCode = std::vector<Op>;

} // namespace sdtc::interpreter
