// The methods that carry out Imp's input and output on a JVM. A class holds those that it uses.
#pragma once

#include "sdtc/runtime/jvm/members.hpp"

#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace sdtc::jvm {

/// No name in Imp has a `$`, so these never clash with a user's function.
constexpr std::string_view support_prefix = "imp$";

/// One JVM instruction, with at most one kind of operand.
struct SupportStep {
    std::string_view mnemonic;
    std::uint8_t byte = 0;

    std::optional<Member> member;
    std::string_view string;
    std::optional<std::uint8_t> number;
    std::optional<std::size_t> target; ///< the index of a step
};

struct SupportMethod {
    Member member;
    std::uint16_t max_stack = 0;
    std::uint16_t max_locals = 0;
    std::span<const SupportStep> steps;

    /// The descriptors of the locals at every jump target. The stack is empty there.
    std::span<const std::string_view> locals;

    bool is_jump_target(std::size_t step) const;
};

std::span<const SupportMethod> support_methods();

using OpcodeSet = std::bitset<std::size(bytecode::opcode_table)>;

/// Those that the opcodes call, directly or not.
std::vector<SupportMethod> support_methods_for(const OpcodeSet& opcodes);

/// Gives the member that each instruction of a class uses, and notes the support methods among
/// them.
///
/// A real Scanner reads ahead, and so takes piped input away from every other Scanner. Support
/// methods read one word and no more, so they stand in for `next`, `nextInt` and their kin. But if
/// the program also reads lines or looks ahead, all its reading is left to Java's Scanner.
class SupportCalls {
public:
    explicit SupportCalls(const bytecode::Program& program) : program_(program) {}

    std::optional<LibraryUse> use_of(const bytecode::Instruction& instruction);

    const OpcodeSet& opcodes() const { return opcodes_; }
    std::vector<SupportMethod> methods() const { return support_methods_for(opcodes_); }

private:
    const bytecode::Program& program_;
    OpcodeSet opcodes_;
    std::optional<bool> reads_only_words_;
};

} // namespace sdtc::jvm
