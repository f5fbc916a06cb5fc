// The state of a run of register code, and the work that is too rare or too large for a
// handler. Keeping that work out of line keeps the handlers small.
#pragma once

#include "sdtc/runtime/engine/call_stack.hpp"
#include "sdtc/runtime/engine/environment.hpp"
#include "sdtc/runtime/interpreter/register_code.hpp"

namespace sdtc::interpreter {

/// Where a call returns to.
struct Caller {
    const Op* op;
    Slot* frame;
};

/// The state that every operation touches.
struct Registers {
    const Op* op;
    Slot* frame;
    Slot accumulator;
    Caller* next_caller;
};

/// How the run goes on after an operation. The last four are run-time errors.
enum class Turn : std::uint8_t { next, jump, wrong_index, null_array, zero_divisor, too_deep };

/// Its functions throw a Failure for a run-time error.
class RegisterMachine {
public:
    /// Register code has no steps to count or show, so settings that ask for them are refused with
    /// std::invalid_argument.
    RegisterMachine(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
                    Stream& stream, const Settings& settings);

    std::span<const Slot> strings() const { return environment_.strings(); }
    Slot* first_frame() const { return calls_.slots.get(); }
    std::span<Caller> callers() const { return {calls_.return_points.get(), calls_.depth_limit}; }
    const Caller* callers_end() const { return callers_end_; }
    Registers start_at(const Op* first) const {
        return {first, first_frame(), 0, callers().data()};
    }
    std::int32_t& field(std::int32_t index) { return environment_.field(index); }

    /// `argument` is the last operand, which need not be in its slot yet.
    Slot call_intrinsic(const Op& op, Slot argument, const Slot* frame);

    [[noreturn]] void fail_depth(const Op& op) const;

    /// Flushes the output.
    Outcome finish(std::optional<Failure> failure);

    /// A handler that finds the C++ stack below this limit returns, and leaves here how to go on.
    std::uintptr_t stack_limit = 0;
    std::optional<Registers> resumption;

private:
    Environment environment_;
    CallStack<Caller> calls_;
    const Caller* callers_end_;
};

/// For `unary` and `float_other`.
std::int32_t compute_rare(bytecode::Opcode opcode, std::int32_t left, std::int32_t right);

const Op* selected_target(const Op& select, std::int32_t value);

/// Throws the error, of which `culprit` is the index or the dividend. It is not declared
/// [[noreturn]], so that a handler can jump to it, and needs no frame to call it from.
void fail_run(const Op& op, const Slot* frame, Slot culprit, Turn error,
              const RegisterMachine& machine);

[[noreturn]] void fail_division(const Op& op, std::int32_t dividend);
[[noreturn]] void fail_index(const Op& op, std::int32_t index, const Object& array);

} // namespace sdtc::interpreter
