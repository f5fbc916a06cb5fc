// What a running program sees beyond its own frames: constant strings, static fields, the heap,
// input and output, and the library. Both interpreters use this one, so that they cannot differ in
// these.
#pragma once

#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/engine/console.hpp"
#include "sdtc/runtime/engine/heap.hpp"
#include "sdtc/runtime/engine/outcome.hpp"

#include <array>

namespace sdtc::interpreter {

/// Whether the instruction may make an object, and so start the collector.
constexpr bool allocates(bytecode::Opcode opcode) {
    using enum bytecode::Opcode;
    const bool only_prints = opcode == system_out || (opcode >= out_int && opcode <= out_flush);
    return opcode == newarray || opcode == newarray_of || opcode == multianewarray ||
           (uses_library(opcode) && !only_prints);
}

/// How many values an intrinsic pops, and whether it pushes one.
struct StackEffect {
    std::size_t pops = 0;
    bool pushes = false;
};

StackEffect effect_of_intrinsic(const bytecode::Program& program,
                                const bytecode::Instruction& instruction);

/// For an index that `array` does not have. Null has none.
[[noreturn]] void fail_element(std::uint32_t line, std::int32_t index, const Object& array);

class Environment {
public:
    Environment(const bytecode::Program& program, Stream& stream, std::uint64_t max_heap_bytes);

    /// The address of each of Program::strings.
    std::span<const Slot> strings() const { return strings_; }

    /// The entry method's argument, an empty String[].
    Slot arguments() { return to_slot(&arguments_); }

    /// A field that holds a number.
    std::int32_t& field(std::int32_t index) { return fields_[static_cast<std::size_t>(index)]; }

    /// Carries out an intrinsic: an instruction that is a call of the run-time library, such as
    /// `print_int`, `newarray` or `aastore`.
    ///
    /// `frames` are all the slots in use, which tell the collector what to keep. The last of them
    /// are the operands. It throws a Failure for a run-time error.
    Slot call_intrinsic(const bytecode::Instruction& instruction, std::span<const Slot> frames);

    void flush_output() { console_.flush(); }

    /// Flushes the output, and reads the top-level variables from the entry method's frame.
    Outcome finish(std::optional<Failure> failure, const Slot* entry_frame);

private:
    Slot carry_out(const bytecode::Instruction& instruction, std::span<const Slot> frames);
    Slot get_static(std::size_t index);
    void put_static(std::size_t index, Slot value);
    Slot make_array(bytecode::Type type, std::span<const Slot> sizes, std::span<const Slot> frames);

    const bytecode::Program& program_;
    Console console_;
    ObjectHeap heap_;

    std::vector<Slot> strings_;
    std::array<Slot, 2> truth_texts_{};

    /// Each field has a place here and one in the heap's statics, and uses one of them.
    std::vector<std::int32_t> fields_;

    Object arguments_{.length = 0, .type = bytecode::Type::string_array};
    Object system_out_{.length = 0, .type = bytecode::Type::print_stream};
    Object system_in_{.length = 0, .type = bytecode::Type::input_stream};
};

} // namespace sdtc::interpreter
