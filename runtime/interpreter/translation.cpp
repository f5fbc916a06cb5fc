// Translates verified stack code to register code, one basic block at a time.
//
// The verifier knows the height of the stack at each instruction, so each place on the stack can be
// given a fixed slot of the frame. Loads, constants and stores then need no instruction of their
// own, and become the operands of the others:
//
//     iload s, iload i, iconst 2, imul, iadd, istore s     becomes     t = i * 2;  s = s + t
//
// This file follows the flow of control. layout.cpp orders the blocks, selection.cpp picks the
// operations, operand_stack.cpp tracks where each value is, and inlining.cpp says which callees are
// copied. For the gain that such a translation brings, see Shi, Gregg, Beatty and Ertl, "Virtual
// machine showdown: stack versus registers" (VEE 2005).
#include "sdtc/runtime/interpreter/translation.hpp"

#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/interpreter/inlining.hpp"
#include "sdtc/runtime/interpreter/layout.hpp"
#include "sdtc/runtime/interpreter/linking.hpp"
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

/// What the translations of all methods share.
struct Translation {
    const Program& program;
    const std::vector<Flow>& flows;
    std::span<const Slot> strings;

    StaleSlots stale{program};
    Inliner inliner{program, flows, stale};
    Unlinked output;
    Emitter emitter{output.code};

    /// By method: the label of its start. Those of its blocks follow.
    std::vector<std::size_t> starts;

    std::size_t label_of_block(std::uint32_t method, std::uint32_t block) const {
        return starts[method] + 1 + block;
    }

    void emit_call(std::int32_t frame, std::size_t label) {
        emitter.emit(Operation::call).to = frame;
        output.link(label);
    }
};

/// A call that is replaced by the code of its callee.
struct InlinedCall {
    const InliningPlan& plan;
    std::uint32_t line;
    std::int32_t frame; ///< the slot of the caller at which the callee's frame starts

    /// Where each argument is. One that the callee does not change may stay in the caller's local,
    /// or be a constant.
    std::vector<Place> arguments;
};

/// Translates a method, or the copy of it for an inlined call.
class MethodTranslator {
public:
    MethodTranslator(Translation& all, std::uint32_t index, const InlinedCall* inlined = nullptr)
        : all_(all), index_(index), method_(all.program.methods[index]), flow_(all.flows[index]),
          inlined_(inlined), frame_(inlined != nullptr ? inlined->frame : 0),
          end_(static_cast<std::uint32_t>(flow_.blocks.size())),
          first_label_(inlined != nullptr ? all.output.add_labels(end_ + 1)
                                          : all.label_of_block(index, 0)),
          emitter_(all.emitter),
          stack_(emitter_, static_cast<std::uint32_t>(frame_) + method_.local_count),
          selector_(emitter_, stack_, all.strings) {}

    void translate_method() {
        all_.output.place(all_.starts[index_]);
        emitter_.restart();
        if (all_.stale.must_clear_locals(index_)) {
            clear_locals();
        }
        translate_blocks(lay_out(method_, flow_));
    }

private:
    using Successor = std::optional<std::uint32_t>;

    void translate_copy() {
        std::vector<std::uint32_t> order = lay_out(method_, flow_);
        std::erase_if(order, [&](std::uint32_t block) {
            return inlined_->plan.blocks[block] == Inlined::not_at_all;
        });
        translate_blocks(order);

        all_.output.place(first_label_ + end_);
        if (jumps_to_end_) {
            emitter_.restart(is_result_in_accumulator_ ? std::optional(frame_) : std::nullopt);
        }
    }

    void translate_blocks(const std::vector<std::uint32_t>& order) {
        for (std::size_t i = 0; i < order.size(); ++i) {
            current_ = order[i];
            next_ = i + 1 < order.size() ? order[i + 1] : end_;

            // Only a copy can start with something in the accumulator.
            const Block& block = flow_.blocks[current_];
            if (inlined_ == nullptr || i > 0 || block.is_jump_target) {
                emitter_.restart();
            }
            all_.output.place(first_label_ + current_);
            stack_.restart(flow_.stacks.height(block.stack));
            end_block(translate_block(current_));
        }
    }

    /// The two arms of a short branch must meet before anything is copied after them.
    void end_block(Successor successor) {
        if (join_) {
            all_.output.place(*std::exchange(join_, std::nullopt));
            emitter_.restart();
        } else if (next_ == current_ + 1 && is_first_short_arm(method_, flow_, current_)) {
            join_ = all_.output.add_labels(1);
            emitter_.emit(Operation::jump);
            all_.output.link(*join_);
            return;
        }
        go_on_to(successor);
    }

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
            if (successor == end_ || size_of(*successor) > allowance) {
                emitter_.emit(Operation::jump);
                link(*successor);
                return;
            }
            allowance -= size_of(*successor);
            successor = translate_block(*successor);
        }
    }

    /// Emits one block. Gives the block to go on with if no jump is taken; none after a switch, or
    /// a return from a real call.
    Successor translate_block(std::uint32_t index) {
        if (inlined_ != nullptr && inlined_->plan.blocks[index] == Inlined::as_call) {
            return leave_copy_by_call(index);
        }

        has_checked_depth_ = false;
        const Block& block = flow_.blocks[index];
        for (std::uint32_t at = block.first; at < block.end; ++at) {
            const Instruction& instruction = method_.code[at];
            emitter_.line = instruction.line;
            if (all_.stale.may_collect(instruction)) {
                stack_.settle();
            }

            const bytecode::Type destination =
                destination_type(all_.program, method_, instruction, flow_.operand_type(at, 2));
            if (is_narrow(destination)) {
                selector_.narrow(destination);
            }

            if (is_conditional_jump(instruction.opcode)) {
                return translate_condition(instruction, index + 1);
            }
            if (is_switch(instruction.opcode)) {
                translate_switch(bytecode::Switch(instruction));
                return std::nullopt;
            }
            if (is_return(instruction.opcode) && inlined_ != nullptr) {
                return leave_copy_by_return();
            }
            translate_instruction(instruction);
        }

        const Instruction& last = method_.code[block.end - 1];
        if (is_return(last.opcode)) {
            return std::nullopt;
        }
        stack_.settle();
        return last.opcode == Opcode::go_to ? flow_.target_of(last) : index + 1;
    }

    void translate_instruction(const Instruction& instruction) {
        if (instruction.opcode == Opcode::invokestatic) {
            translate_call(static_cast<std::uint32_t>(instruction.operand));
        } else if (needs_program(all_.program, instruction)) {
            selector_.call_intrinsic(instruction, effect_of_intrinsic(all_.program, instruction));
        } else if (inlined_ != nullptr &&
                   info(instruction.opcode).operand == bytecode::Operand::local) {
            translate_local_of_copy(instruction);
        } else if (instruction.opcode != Opcode::go_to) {
            selector_.select(instruction);
        }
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
        link(taken);
        return otherwise;
    }

    void translate_switch(const bytecode::Switch& table) {
        selector_.start_switch(table.case_count());
        for (std::size_t i = 0; i < table.case_count(); ++i) {
            emitter_.emit(Operation::jump).right = table.key(i);
            link(flow_.target_of(table.jump(i)));
        }
        emitter_.emit(Operation::jump);
        link(flow_.target_of(table.default_jump()));
    }

    /// The arguments, at the top of the caller's stack, are the first locals of the callee.
    void translate_call(std::uint32_t index) {
        const Method& callee = all_.program.methods[index];
        const bool has_result = callee.result != bytecode::Type::none;

        if (const InliningPlan* plan = all_.inliner.take_plan(index)) {
            const InlinedCall call = pass_arguments(*plan);
            check_depth();
            MethodTranslator(all_, index, &call).translate_copy();
        } else {
            stack_.pop_arguments(callee.parameters.size());
            all_.emit_call(stack_.next_slot(), all_.starts[index]);
            emitter_.restart(has_result ? std::optional(stack_.next_slot()) : std::nullopt);
        }

        if (has_result) {
            stack_.push_result();
        }
    }

    InlinedCall pass_arguments(const InliningPlan& plan) {
        const std::size_t count = plan.is_assigned.size();
        InlinedCall call{plan, emitter_.line, stack_.next_slot() - static_cast<std::int32_t>(count),
                         std::vector<Place>(count)};

        for (std::size_t i = count; i-- > 0;) {
            Place argument = stack_.pop();
            if (plan.is_assigned[i] || (!argument.is_constant && argument.number() >= call.frame)) {
                emitter_.copy(stack_.next_slot(), argument);
                argument = Place::slot(stack_.next_slot());
            }
            call.arguments[i] = argument;
        }
        return call;
    }

    /// All the calls of a method are equally deep, so one check does for the rest of the block.
    void check_depth() {
        if (all_.inliner.may_be_too_deep(index_) && !has_checked_depth_) {
            emitter_.emit(Operation::check_depth);
            has_checked_depth_ = true;
        }
    }

    void translate_local_of_copy(Instruction instruction) {
        const auto local = static_cast<std::size_t>(instruction.operand);
        if (local < inlined_->arguments.size() && !inlined_->plan.is_assigned[local]) {
            stack_.push(inlined_->arguments[local]);
        } else {
            instruction.operand += frame_;
            selector_.select(instruction);
        }
    }

    Successor leave_copy_by_return() {
        if (method_.result != bytecode::Type::none) {
            selector_.select({Opcode::istore, 0, frame_});
        }
        is_result_in_accumulator_ =
            is_result_in_accumulator_ && emitter_.is_in_accumulator(Place::slot(frame_));
        return end_;
    }

    Successor leave_copy_by_call(std::uint32_t block) {
        for (std::int32_t slot = frame_; const Place argument : inlined_->arguments) {
            emitter_.copy(slot++, argument);
        }
        emitter_.line = inlined_->line;
        all_.emit_call(frame_, all_.label_of_block(index_, block));

        const bool has_result = method_.result != bytecode::Type::none;
        emitter_.restart(has_result ? std::optional(frame_) : std::nullopt);
        is_result_in_accumulator_ = is_result_in_accumulator_ && has_result;
        return end_;
    }

    std::uint32_t size_of(std::uint32_t block) const {
        return flow_.blocks[block].end - flow_.blocks[block].first;
    }

    void link(std::uint32_t block) {
        all_.output.link(first_label_ + block);
        jumps_to_end_ = jumps_to_end_ || block == end_;
    }

    Translation& all_;
    std::uint32_t index_;
    const Method& method_;
    const Flow& flow_;

    const InlinedCall* inlined_; ///< null unless this is a copy
    std::int32_t frame_;

    /// The number after the last block, which stands for the code that follows a copy.
    std::uint32_t end_;
    std::size_t first_label_;

    Emitter& emitter_;
    OperandStack stack_;
    Selector selector_;

    // The block that is being laid out, and the one that will follow it.
    std::uint32_t current_ = 0;
    std::uint32_t next_ = 0;

    std::optional<std::size_t> join_; ///< the label after the second arm, once the first is done

    bool has_checked_depth_ = false;
    bool jumps_to_end_ = false;
    bool is_result_in_accumulator_ = true; ///< on every way to the end
};

void emit_start(Translation& all) {
    const Program& program = all.program;

    // The entry method finds its locals zeroed, and leaves them in the first slots.
    if (program.initializer) {
        all.emit_call(static_cast<std::int32_t>(program.methods[program.entry].local_count),
                      all.starts[*program.initializer]);
    }
    all.emit_call(0, all.starts[program.entry]);
    all.emitter.emit(Operation::stop);
}

} // namespace

RegisterCode translate(const Program& program, const std::vector<Flow>& flows,
                       std::span<const Slot> strings) {
    Translation all{program, flows, strings};
    for (const Flow& flow : flows) {
        all.starts.push_back(all.output.add_labels(1 + flow.blocks.size()));
    }

    emit_start(all);
    for (std::uint32_t index = 0; index < program.methods.size(); ++index) {
        MethodTranslator(all, index).translate_method();
    }
    return std::move(all.output).finish();
}

} // namespace sdtc::interpreter
