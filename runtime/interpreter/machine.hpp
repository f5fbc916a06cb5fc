// The state of a run, and all the work that is too rare or too large for the dispatch loop.
#pragma once

#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/interpreter/register_code.hpp"
#include "sdtc/runtime/interpreter/watcher.hpp"

namespace sdtc::interpreter {

/// Where a call returns to.
struct Caller {
    const Op* op;
    Slot* frame;
};

/// Its functions throw a Failure for a run-time error.
class Machine {
public:
    Machine(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
            Device& device, const Settings& settings);

    std::span<const Slot> strings() const { return strings_; }
    Slot* first_frame() const { return frames_.get(); }
    std::span<Caller> callers() const { return {callers_.get(), depth_limit_}; }
    std::int32_t& field(std::int32_t index) { return fields_[static_cast<std::size_t>(index)]; }

    Slot serve(const Op& op, Slot argument, const Slot* frame);

    void count_step(const Op& op) {
        if (steps_left_-- == 0) {
            fail_steps(op);
        }
    }

    void show_step(const Op& op, const Slot* frame, const Caller* next_caller);

    [[noreturn]] void fail_depth(const Op& op) const;

    /// Flushes the output.
    Outcome finish(std::optional<Failure> failure);

private:
    void reserve_frames(const bytecode::CallBudget& budget);
    void write(bytecode::Opcode opcode, Slot argument);
    std::string read_word(const Op& op, std::string_view failure_at_end);
    Slot make_array(const Op& op, std::int32_t length, const Slot* frame);
    Slot make_string(const Op& op, std::string_view text, const Slot* frame);
    [[noreturn]] void fail_steps(const Op& op) const;

    const bytecode::Program& program_;
    std::optional<Watcher> watcher_;
    Console console_;
    Heap heap_;

    std::vector<Slot> strings_;
    std::vector<std::int32_t> fields_;

    std::uint32_t depth_limit_ = 0;
    Zeroed<Slot> frames_;
    Zeroed<Caller> callers_;

    std::uint64_t max_steps_;
    std::uint64_t steps_left_;
};

[[noreturn]] void fail_division(const Op& op, std::int32_t dividend);
[[noreturn]] void fail_index(const Op& op, std::int32_t index, const Object& array);

} // namespace sdtc::interpreter
