// Watching a run, one bytecode instruction at a time.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstdint>
#include <span>
#include <string_view>

namespace sdtc::interpreter {

/// A local, or a value on the stack. Its views point into the running program's memory, so an
/// Observer must copy what it wants to keep.
struct ObservedValue {
    /// `none` for a local that has not been set. For a reference it is the type of the object.
    bytecode::Type type = bytecode::Type::none;

    /// An int; the bits of a float; or the length of an array of references, which is -1 for the
    /// argument of `main`.
    std::int32_t integer = 0;

    std::span<const std::int32_t> elements; ///< of an array of numbers
    std::string_view text;                  ///< of a string
    std::u16string_view buffer;             ///< of a builder
};

/// The state before one instruction. Like its values, it is valid only during Observer::before.
struct Step {
    std::uint32_t method = 0;      ///< an index into Program::methods
    std::uint32_t instruction = 0; ///< an index into Method::code
    std::uint32_t depth = 0;       ///< 1 in the entry method

    std::span<const ObservedValue> stack; ///< from the bottom up
    std::span<const ObservedValue> locals;
};

class Observer {
public:
    virtual ~Observer() = default;

    /// The instruction is about to run.
    virtual void before(const Step& step) = 0;

    /// What the instruction last shown has written. The stream gets it too.
    virtual void wrote(std::string_view /*bytes*/) {}
};

} // namespace sdtc::interpreter
