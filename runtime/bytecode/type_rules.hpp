// What each instruction does to the types of the stack and the locals. The verifier adds the jumps.
#pragma once

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/bytecode/unfinished_objects.hpp"

#include <span>
#include <string_view>

namespace sdtc::bytecode {

/// Its functions throw a VerifyError for a fault.
class TypeRules {
protected:
    TypeRules(const Program& program, const Method& method, std::uint32_t stack_limit)
        : program_(program), method_(method), stack_limit_(stack_limit) {}

    /// For the instruction at `at_`. Of a jump or a switch, this is only what it pops.
    void check(const Instruction& instruction);

    /// Counts work against the bound for this method.
    void spend(std::uint64_t steps);

    [[noreturn]] void refuse(std::string_view message,
                             Fault::Kind kind = Fault::Kind::instruction) const;
    [[noreturn]] void refuse(Fault fault) const;

    const Program& program_;
    const Method& method_;
    Flow flow_;
    UnfinishedObjects unfinished_{flow_.creations};
    std::uint64_t steps_left_ = 0;

    // The place being checked, and the types there.
    std::uint32_t block_ = 0;
    std::uint32_t at_ = 0;
    StackTypes::Id stack_ = StackTypes::empty;
    LocalTypes::Version locals_ = LocalTypes::all_unset;

private:
    void check_by_table(const OpcodeInfo& row);
    void shuffle(const OpcodeInfo& row);
    void load_reference_element();
    void check_typed(const Instruction& instruction);
    void check_external(const External& member);
    void finish_object(Type finished);
    void check_call(std::span<const Type> parameters, Type result);
    void check_result(Type returned) const;

    Type load(const Instruction& instruction) const;
    void store(const Instruction& instruction, Type type);

    void push(Type type);
    Type pop(Type needed);
    Type pop_letter(char letter);
    Type pop_if(bool will_do, std::string_view needed);

    [[noreturn]] void refuse_operand(std::string_view needed, bool is_number = false) const;
    [[noreturn]] void refuse_height() const;

    std::uint32_t stack_limit_;
    bool stores_unfinished_ = false;
};

} // namespace sdtc::bytecode
