// Bytecode to machine code, through LLVM. This header needs none of LLVM's own.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

namespace sdtc::native {

/// What the message of a run-time error has before and after its cause.
struct MessageFrame {
    std::string before;
    std::string after;
};

struct Settings {
    std::function<MessageFrame(std::uint32_t line)> frame_for_line;

    /// Whether the program prints Program::variables when it ends well.
    bool shows_variables = false;
};

/// LLVM or the linker has failed, through no fault of the program.
class ToolError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Each function verifies the program, and may throw a ProgramError or a ToolError.
class BackEnd {
public:
    virtual ~BackEnd() = default;

    /// A module that needs only the C library, as text, and not optimised.
    virtual std::string write_ir(const bytecode::Program& program,
                                 const Settings& settings) const = 0;

    /// The bytes of an optimised executable.
    virtual std::string write_executable(const bytecode::Program& program,
                                         const Settings& settings) const = 0;

    /// Compiles and runs the program. This process ends with it, and with its status.
    virtual void run(const bytecode::Program& program, const Settings& settings) const = 0;
};

/// Defined only in the library sdtc::llvm.
const BackEnd& llvm_back_end();

} // namespace sdtc::native
