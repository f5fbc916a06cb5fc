// One method as Jasmin text.
#pragma once

#include "sdtc/runtime/jvm/support.hpp"
#include "sdtc/translator/jasmin/line_memo.hpp"

namespace sdtc::jasmin {

constexpr std::string_view indentation = "    ";

/// It serves for all the methods of a program, and notes which support methods they call.
class MethodWriter {
public:
    explicit MethodWriter(const bytecode::Program& program) : program_(program), calls_(program) {}

    /// Adds the text of the method with that index, which has been verified.
    void write(std::size_t index, std::uint32_t max_stack, TextBuffer& text);

    const jvm::SupportCalls& calls() const { return calls_; }

private:
    void write_code();
    void write_instruction(const bytecode::Instruction& instruction);
    void write_switch(const bytecode::Instruction& head, const std::vector<std::uint32_t>& labels);
    void write_variables();
    void write_line_number(std::uint32_t line);
    void write_jump(const bytecode::Instruction& jump, std::uint32_t label);
    void write_far_jump(const bytecode::Instruction& jump, std::uint32_t label);
    void write_line(std::string_view line, std::string_view comment = "");

    const bytecode::Program& program_;
    jvm::SupportCalls calls_;
    LineMemo memo_;

    // Of the method that is being written
    const bytecode::Method* method_ = nullptr;
    TextBuffer* text_ = nullptr;
    std::uint32_t line_ = 0;
    std::size_t skips_ = 0;
};

} // namespace sdtc::jasmin
