// Runs a program. docs/bytecode.md explains how, and why it is fast.
#pragma once

#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/runtime/interpreter/console.hpp"
#include "sdtc/runtime/interpreter/observer.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sdtc::interpreter {

struct Settings {
    /// Running more bytecode instructions than this is a run-time error.
    std::optional<std::uint64_t> max_steps;

    Observer* observer = nullptr;

    std::uint64_t max_heap_bytes = bytecode::max_heap_bytes;
};

/// A run-time error.
struct Failure {
    std::string message;
    std::uint32_t line = 0;
};

struct Outcome {
    std::optional<Failure> failure;

    /// The values of Program::variables at the end.
    std::vector<std::int32_t> variables;

    /// Whether there is output after the last "\n".
    bool ends_inside_line = false;
};

/// Verifies the program first, and so may throw a ProgramError. It runs the code as it is given:
/// for full speed, optimise that first.
Outcome run(const bytecode::Program& program, Device& device, const Settings& settings = {});

} // namespace sdtc::interpreter
