// The state of a run of register code, and the work that is too rare or too large for the dispatch
// loop. Keeping that work out of line keeps the handlers small.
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
    std::int32_t& field(std::int32_t index) { return environment_.field(index); }

    /// `argument` is the last operand, which need not be in its slot yet.
    Slot call_intrinsic(const Op& op, Slot argument, const Slot* frame);

    [[noreturn]] void fail_depth(const Op& op) const;

    /// Flushes the output.
    Outcome finish(std::optional<Failure> failure);

private:
    Environment environment_;
    CallStack<Caller> calls_;
};

/// For `unary` and `float_other`.
std::int32_t compute_rare(bytecode::Opcode opcode, std::int32_t left, std::int32_t right);

const Op* selected_target(const Op& select, std::int32_t value);

[[noreturn]] void fail_division(const Op& op, std::int32_t dividend);
[[noreturn]] void fail_index(const Op& op, std::int32_t index, const Object& array);

} // namespace sdtc::interpreter
