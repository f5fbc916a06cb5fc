// Why a method's code is refused.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace sdtc::bytecode {

/// A program that a back end cannot take.
class ProgramError : public std::runtime_error {
public:
    ProgramError(const std::string& message, std::uint32_t source_line)
        : std::runtime_error(message), line(source_line) {}

    std::uint32_t line; ///< 0 if unknown
};

/// A jump on the way to a fault.
struct Turn {
    std::uint32_t instruction = 0;
    bool is_taken = false;
};

using Path = std::vector<Turn>;

/// One of the two ways into a place where the stacks disagree.
struct Arrival {
    static constexpr std::uint32_t method_start = UINT32_MAX;

    std::uint32_t from = method_start; ///< the instruction that runs just before
    std::string stack;                 ///< in words
};

struct Fault {
    enum class Kind : std::uint8_t {
        instruction, ///< `message` says what is wrong with the instruction
        height,      ///< the same, for a stack that outgrows its limit
        local,       ///< the same, and `path` is one on which the local is wrong
        join,        ///< `message` lacks its subject, which is the instruction's label
    };

    Kind kind = Kind::instruction;
    std::uint32_t instruction = 0;
    std::string message;

    /// The jumps that lead to the fault from the start of the method, or from `store`.
    Path path;

    /// The instruction that gave a local its wrong type.
    std::optional<std::uint32_t> store;

    std::vector<Arrival> arrivals;
};

class VerifyError : public ProgramError {
public:
    VerifyError(const std::string& message, std::uint32_t source_line, Fault details)
        : ProgramError(message, source_line), fault(std::move(details)) {}

    Fault fault;
};

} // namespace sdtc::bytecode
