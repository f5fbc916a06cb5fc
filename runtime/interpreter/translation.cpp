// Translates verified stack code to register code, one basic block at a time.
//
// The verifier knows the height of the stack at each instruction, so each place on the stack can be
// given a fixed slot of the frame. Loads, constants and stores then need no instruction of their
// own, and become the operands of the others:
//
//     iload s, iload i, iconst 2, imul, iadd, istore s     becomes     t = i * 2;  s = s + t
//
// This file orders the blocks and links the jumps and calls. selection.cpp picks the operations,
// and operand_stack.cpp tracks where each value is. For the gain that such a translation brings,
// see Shi, Gregg, Beatty and Ertl, "Virtual machine showdown: stack versus registers" (VEE 2005).
#include "sdtc/runtime/interpreter/translation.hpp"

#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/interpreter/selection.hpp"
#include "sdtc/runtime/interpreter/stale_slots.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::interpreter {
namespace {

using bytecode::Block;
using bytecode::Flow;
using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;
using bytecode::Program;

/// How many instructions may be copied to save a jump.
constexpr std::uint32_t max_copied_instructions = 16;

/// A jump or a call whose target is filled in later. For a call, `target` is the index of a method.
/// For a jump it is that of a block, and that of an Op once the whole method is laid out.
struct Link {
    std::size_t op;
    std::size_t target;
};

struct Unlinked {
    RegisterCode code;
    std::vector<Link> jumps;
    std::vector<Link> calls;
};

/// The blocks that are reached, in the order of the code; but a return from inside a loop runs at
/// most once, so it goes last, where the loop need not jump over it.
std::vector<std::uint32_t> lay_out(const Method& method, const Flow& flow) {
    std::vector<std::uint32_t> order;
    std::vector<std::uint32_t> returns;
    std::uint32_t loop_start = UINT32_MAX;
    for (auto block = static_cast<std::uint32_t>(flow.blocks.size()); block-- > 0;) {
        if (!flow.blocks[block].is_reached) {
            continue;
        }
        const Instruction& last = method.code[flow.blocks[block].end - 1];
        if (is_jump(last.opcode)) {
            loop_start = std::min(loop_start, flow.target_of(last));
        }
        (is_return(last.opcode) && loop_start < block ? returns : order).push_back(block);
    }

    std::ranges::reverse(order);
    order.insert(order.end(), returns.rbegin(), returns.rend());
    return order;
}

class MethodTranslator {
public:
    MethodTranslator(const Program& program, std::uint32_t index, const Flow& flow,
                     std::span<const Slot> strings, const StaleSlots& stale, Unlinked& output)
        : program_(program), index_(index), method_(program.methods[index]), flow_(flow),
          stale_(stale), output_(output), emitter_(output.code),
          stack_(emitter_, method_.local_count), selector_(emitter_, stack_, strings) {}

    void translate() {
        const std::size_t first_jump = output_.jumps.size();
        std::vector<std::size_t> starts(flow_.blocks.size());

        if (stale_.must_clear_locals(index_)) {
            clear_locals();
        }

        const std::vector<std::uint32_t> order = lay_out(method_, flow_);
        for (std::size_t i = 0; i < order.size(); ++i) {
            current_ = order[i];
            next_ = i + 1 < order.size() ? Successor(order[i + 1]) : std::nullopt;

            emitter_.restart();
            starts[current_] = emitter_.size();
            stack_.restart(flow_.stacks.height(flow_.blocks[current_].stack));
            go_on_to(translate_block(current_));
        }

        for (Link& jump : std::span(output_.jumps).subspan(first_jump)) {
            jump.target = starts[jump.target];
        }
    }

private:
    using Successor = std::optional<std::uint32_t>;

    void clear_locals() {
        for (std::size_t slot = method_.parameters.size(); slot < method_.local_count; ++slot) {
            emitter_.copy(static_cast<std::int32_t>(slot), Place::constant(0));
        }
    }

    /// A short block is copied in place of a jump to it. For the jump at the end of a loop, that
    /// puts the loop's test at its bottom, which leaves one jump a round.
    void go_on_to(Successor successor) {
        std::uint32_t allowance = max_copied_instructions;
        while (successor && successor != next_) {
            const Block& block = flow_.blocks[*successor];
            if (block.end - block.first > allowance) {
                emitter_.emit(Operation::jump);
                link(output_.jumps, *successor);
                return;
            }
            allowance -= block.end - block.first;
            successor = translate_block(*successor);
        }
    }

    /// Emits one block. Gives the block to go on with if no jump is taken; none after a return
    /// or a switch.
    Successor translate_block(std::uint32_t index) {
        const Block& block = flow_.blocks[index];
        for (std::uint32_t at = block.first; at < block.end; ++at) {
            const Instruction& instruction = method_.code[at];
            emitter_.line = instruction.line;
            if (stale_.may_collect(instruction)) {
                stack_.settle();
            }

            const bytecode::Type destination =
                destination_type(program_, method_, instruction, flow_.operand_type(at, 2));
            if (is_narrow(destination)) {
                selector_.narrow(destination);
            }

            if (instruction.opcode == Opcode::invokestatic) {
                translate_call(static_cast<std::size_t>(instruction.operand));
            } else if (is_conditional_jump(instruction.opcode)) {
                return translate_condition(instruction, index + 1);
            } else if (is_switch(instruction.opcode)) {
                translate_switch(bytecode::Switch(instruction));
                return std::nullopt;
            } else if (needs_program(program_, instruction)) {
                selector_.call_intrinsic(instruction, effect_of_intrinsic(program_, instruction));
            } else if (instruction.opcode != Opcode::go_to) {
                selector_.select(instruction);
            }
        }

        const Instruction& last = method_.code[block.end - 1];
        if (is_return(last.opcode)) {
            return std::nullopt;
        }
        stack_.settle();
        return last.opcode == Opcode::go_to ? flow_.target_of(last) : index + 1;
    }

    Successor translate_condition(const Instruction& jump, std::uint32_t otherwise) {
        Condition condition = selector_.pop_condition(jump.opcode);
        stack_.settle();

        // Reverse the test if that lets the code fall into the next block, or makes the way back
        // into a loop the conditional jump. Either saves an unconditional one.
        std::uint32_t taken = flow_.target_of(jump);
        if (otherwise != next_ && (taken == next_ || otherwise <= current_)) {
            condition.relation = negated(condition.relation);
            std::swap(taken, otherwise);
        }
        selector_.jump_if(condition);
        link(output_.jumps, taken);
        return otherwise;
    }

    void translate_switch(const bytecode::Switch& table) {
        selector_.start_switch(table.case_count());
        for (std::size_t i = 0; i < table.case_count(); ++i) {
            emitter_.emit(Operation::jump).right = table.key(i);
            link(output_.jumps, flow_.target_of(table.jump(i)));
        }
        emitter_.emit(Operation::jump);
        link(output_.jumps, flow_.target_of(table.default_jump()));
    }

    /// The arguments, at the top of the caller's stack, are the first locals of the callee.
    void translate_call(std::size_t index) {
        const Method& callee = program_.methods[index];
        stack_.pop_arguments(callee.parameters.size());

        const std::int32_t frame = stack_.next_slot();
        emitter_.emit(Operation::call).to = frame;
        link(output_.calls, index);

        if (callee.result == bytecode::Type::none) {
            emitter_.restart();
        } else {
            emitter_.restart(frame);
            stack_.push_result();
        }
    }

    void link(std::vector<Link>& links, std::size_t target) const {
        links.push_back({emitter_.size() - 1, target});
    }

    const Program& program_;
    std::uint32_t index_;
    const Method& method_;
    const Flow& flow_;
    const StaleSlots& stale_;
    Unlinked& output_;

    Emitter emitter_;
    OperandStack stack_;
    Selector selector_;

    // The block that is being laid out, and the one that will follow it.
    std::uint32_t current_ = 0;
    Successor next_;
};

void emit_start(const Program& program, Unlinked& output) {
    Emitter emitter(output.code);

    // The entry method finds its locals zeroed, and leaves them in the first slots.
    if (program.initializer) {
        emitter.emit(Operation::call).to =
            static_cast<std::int32_t>(program.methods[program.entry].local_count);
        output.calls.push_back({emitter.size() - 1, *program.initializer});
    }
    emitter.emit(Operation::call);
    output.calls.push_back({emitter.size() - 1, program.entry});
    emitter.emit(Operation::stop);
}

} // namespace

RegisterCode translate(const Program& program, const std::vector<Flow>& flows,
                       std::span<const Slot> strings) {
    Unlinked output;
    emit_start(program, output);

    const StaleSlots stale(program);
    std::vector<std::size_t> starts;
    for (std::uint32_t index = 0; index < program.methods.size(); ++index) {
        starts.push_back(output.code.size());
        MethodTranslator(program, index, flows[index], strings, stale, output).translate();
    }

    for (const Link& jump : output.jumps) {
        output.code[jump.op].target = &output.code[jump.target];
    }
    for (const Link& call : output.calls) {
        output.code[call.op].target = &output.code[starts[call.target]];
    }
    return std::move(output.code);
}

} // namespace sdtc::interpreter
