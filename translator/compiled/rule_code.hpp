// A definition's rules, compiled into the code of a small register machine.
//
// The registers are the slots of a frame, which holds the attributes and locals of one use of a
// production. Everything that the evaluator looks up at each use has been settled: where a variable
// lives, which function is meant, and which terminal gives an instruction its line. So
//
//     B → E   { B.truelist = makelist(nextinstr); emit(ifne(_)) }
//
// becomes
//
//     next_number   slot 2
//     make_list     slot 0 ← slot 2
//     instruction   emitted ← ifne, the constant _
//     leave
#pragma once

#include "sdtc/translator/kit/value.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::compiled {

/// A slot of the frame, from 0. Below 0 come the globals and then the constants: -1 is the first.
using Operand = std::int32_t;

enum class Operation : std::uint8_t {
    copy,        ///< result = first
    check,       ///< fails if `first` has no value
    lexeme,      ///< result = the text of `terminal`
    lexval,      ///< result = the number that it spells
    operate,     ///< result = first and second, combined by the sdd::Operator `detail`
    jump,        ///< goes to the step `detail`
    jump_if,     ///< the same if `first` is true
    jump_unless, ///< or if it is false
    visit,       ///< runs the body's symbol `detail`, on a frame that starts at `first`
    leave,       ///< ends the production

    // These take `second` operands, from index `first` of RuleCode::operand_lists on.
    list,
    join,
    call,      ///< of the function `detail`
    call_host, ///< the same for a host function

    // When the rules make bytecode, these stand for calls, and work on packed values. The `detail`
    // of an instruction is an index into assembly::all_mnemonics().
    gen,              ///< takes a list of operands, as those above do
    bare_instruction, ///< has no operand
    instruction,      ///< has the operand `first`
    label,
    new_label,
    emit,
    next_number,
    make_list,
    merge,
    backpatch,
};

constexpr std::int32_t no_terminal = -1;

struct Step {
    Operation operation = Operation::leave;

    /// Whether the code that the step makes is emitted at once, and not put in `result`.
    bool emits = false;
    std::uint32_t detail = 0;

    Operand result = 0;
    Operand first = 0;
    Operand second = 0;

    /// The terminal that is read, or whose place the step's code gets. It is an index into the
    /// body, in which markers count.
    std::int32_t terminal = no_terminal;
};

/// For a production, or for a marker in one.
struct ProductionCode {
    /// The index of its first step.
    std::uint32_t entry = 0;

    /// At a reduction: how many slots of the frame are on the stack before it, and after.
    std::uint32_t height_before = 0;
    std::uint32_t height_after = 0;

    /// For a marker, how many symbols of the body are on the parser's stack.
    std::uint32_t depth = 0;
};

struct RuleCode {
    /// If so, no step is a `visit`, and the parser runs each production's code as it reduces.
    bool runs_at_reductions = false;

    std::vector<Step> steps;
    std::vector<Operand> operand_lists;
    IndexVector<RuleId, ProductionCode> productions;

    /// Those that are texts are views into the definition.
    std::vector<kit::Value> constants;

    /// No production uses more slots than this.
    std::size_t frame_size = 0;
};

} // namespace sdtc::compiled
