// One method of a class file (The Java Virtual Machine Specification, 4.6 and 4.7.3).
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/jvm/fragment.hpp"

#include <vector>

namespace sdtc::jvm {

/// Throws a ProgramError that says why the JVM cannot hold the method.
[[noreturn]] void refuse(const bytecode::Program& program, std::size_t method,
                         std::string_view reason);

/// It keeps its buffers from one method to the next.
class MethodEncoder {
public:
    MethodEncoder(const bytecode::Program& program, AttributeNames names, Fragment& output)
        : program_(program), names_(names), output_(output) {}

    /// Verifies the method and appends it. Code that is never reached is left out: it has no types
    /// to put in a frame, and a JVM wants one for each instruction after a jump.
    void encode(std::size_t index);

    /// Of the method that was encoded last.
    std::uint32_t stack_depth() const { return flow_.max_stack; }

private:
    struct LineStart {
        std::uint32_t offset;
        std::uint32_t line;
    };

    /// Four bytes of a switch that are to hold the distance to a target.
    struct OpenCase {
        std::uint32_t offset;
        std::uint32_t from; ///< the offset of the switch
        std::int32_t target;
    };

    void check_limit(std::size_t count, std::size_t limit, std::string_view what) const;

    /// Encodes the instructions, with their jumps left open.
    void lay_out(bool has_far_jumps);
    char* put(const bytecode::Instruction& instruction, char* next);
    char* put_constant(std::int32_t value, char* next);
    char* put_typed(const bytecode::Instruction& instruction, char* next);
    char* put_switch(std::uint32_t at, char* next);
    char* put_with_hole(std::uint8_t byte, Hole::Kind kind, std::int32_t value, char* next);
    void close_jumps();

    void write_code();
    void write_lines();
    void write_frames();

    const bytecode::Program& program_;
    AttributeNames names_;
    Fragment& output_;

    std::size_t index_ = 0;
    const bytecode::Method* method_ = nullptr;
    bytecode::Flow flow_;

    std::vector<char> code_;
    std::uint32_t size_ = 0;
    std::vector<std::uint32_t> offsets_; ///< by instruction
    std::vector<std::uint32_t> jumps_;
    std::vector<OpenCase> cases_;
    std::vector<bool> is_far_;
    std::vector<Hole> holes_;
    std::vector<LineStart> lines_;
    std::size_t line_count_ = 0;
};

} // namespace sdtc::jvm
