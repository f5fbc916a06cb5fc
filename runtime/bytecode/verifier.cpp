// The bytecode verifier. It finds the type of every local and of every value on the stack, before
// each instruction, and refuses code in which some instruction could meet the wrong type.
//
// The idea is to run the method on types in place of values: `iadd` pops two ints and pushes one,
// whichever ints they are. A conditional jump goes both ways. Where two paths join, each value gets
// the common type of the two: Object for a String and an int[], and none for an int and a float. A
// local may be left with none, but a value on the stack may not. If a join changes the types of a
// block that was already checked, the block goes back on the worklist. Types only ever grow more
// general, so this comes to an end.
//
// It is a forward data-flow analysis in the manner of Kildall, "A unified approach to global
// program optimization" (POPL 1973). What each instruction does to the types is in type_rules.cpp.
#include "sdtc/runtime/bytecode/verifier.hpp"

#include "sdtc/runtime/bytecode/blocks.hpp"
#include "sdtc/runtime/bytecode/fault_path.hpp"
#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/bytecode/type_rules.hpp"
#include "sdtc/runtime/bytecode/verifier_fast_path.hpp"
#include "sdtc/runtime/bytecode/worklist.hpp"

#include <fmt/core.h>

#include <tuple>
#include <utility>

namespace sdtc::bytecode {
namespace {

using Stack = StackTypes::Id;

/// Added to the bound on work, so that a small method is never refused for being tangled.
constexpr std::uint64_t spare_steps = 1'000'000;

class Verifier : TypeRules {
public:
    Verifier(const Program& program, const Method& method, std::uint32_t stack_limit)
        : TypeRules(program, method, stack_limit) {
        flow_.stack_at.resize(method.code.size());
        flow_.locals = LocalTypes(method.local_count);
    }

    Flow run() && {
        if (std::optional<Fault> fault = check_operands(program_, method_)) {
            refuse(std::move(*fault));
        }
        find_blocks(method_, flow_);
        first_from_.resize(flow_.blocks.size());
        waiting_ = Worklist(flow_.blocks.size());

        for (std::uint32_t slot = 0; slot < method_.parameters.size(); ++slot) {
            locals_ = flow_.locals.set(locals_, slot, on_stack(method_.parameters[slot]));
        }
        flow_.locals.keep();
        at_ = Arrival::method_start;
        flow_into(0);

        // The worklist gives the earliest block first. By then every forward jump to that block has
        // been seen, so code without loops is checked only once.
        steps_left_ = max_verifier_rounds * method_.code.size() + spare_steps;
        while (const std::optional<std::uint32_t> next = waiting_.take()) {
            block_ = *next;
            const Block& block = flow_.blocks[block_];
            at_ = block.first;
            spend(block.end - block.first);
            check_block(block);
        }
        return std::move(flow_);
    }

private:
    void check_block(const Block& block) {
        stack_ = block.stack;
        locals_ = block.locals;
        for (skip_plain_ints(block.end); at_ < block.end; skip_plain_ints(block.end)) {
            flow_.stack_at[at_] = stack_;
            check(method_.code[at_]);
            if (is_switch(method_.code[at_].opcode)) {
                follow_cases(Switch(method_.code[at_]));
            }
            ++at_;
        }
        --at_;
        flow_.locals.keep();
        unfinished_.end_block();

        const Instruction& last = method_.code[at_];
        if (is_jump(last.opcode)) {
            take_jump(last);
        }
        if (falls_through(last.opcode)) {
            if (block.end == method_.code.size()) {
                refuse("the code runs past the end of the method here; a return is missing");
            }
            flow_into(block_ + 1);
        }
    }

    /// A short cut only: check() would come to the same result for these instructions.
    void skip_plain_ints(std::uint32_t end) {
        std::tie(at_, stack_) = check_plain_ints(method_, flow_, locals_, stack_, at_, end);
    }

    void take_jump(const Instruction& jump) {
        flow_.blocks[flow_.target_of(jump)].is_jump_target = true;
        flow_into(flow_.target_of(jump));
    }

    /// Hands the current types to a successor, which must be checked again if that changes its own.
    void flow_into(std::uint32_t index) {
        Block& block = flow_.blocks[index];

        if (!block.is_reached) {
            block.is_reached = true;
            block.stack = stack_;
            block.locals = locals_;
            first_from_[index] = at_;
        } else {
            const Stack stack =
                block.stack == stack_ ? stack_ : merge_stacks(block, first_from_[index]);
            const LocalTypes::Version locals = flow_.locals.merge(block.locals, locals_);
            if (stack == block.stack && locals == block.locals) {
                return;
            }
            block.stack = stack;
            block.locals = locals;
        }
        waiting_.add(index);
    }

    Stack merge_stacks(const Block& block, std::uint32_t first_from) {
        spend(flow_.stacks.height(stack_));
        const std::optional<Stack> merged = flow_.stacks.merge(block.stack, stack_);
        if (!merged) {
            refuse_join(block, first_from);
        }
        return *merged;
    }

    /// It stops at the default, which is the block's last instruction and a jump like any other.
    void follow_cases(const Switch& table) {
        if (at_ + table.entry_count() + 1 != flow_.blocks[block_].end) {
            refuse("a jump leads into the middle of this switch");
        }
        flow_.locals.keep();

        for (std::size_t i = 0; i < table.case_count(); ++i) {
            at_ += 2;
            take_jump(table.jump(i));
        }
        ++at_;
    }

    [[noreturn]] void refuse_join(const Block& block, std::uint32_t first_from) const {
        const std::vector<Type> before = flow_.stacks.list(block.stack);
        const std::vector<Type> now = flow_.stacks.list(stack_);
        refuse({
            .kind = Fault::Kind::join,
            .instruction = block.first,
            .message = before.size() == now.size()
                           ? "is reached with different types on the stack"
                           : fmt::format("is reached with stacks of different heights, {} and {}",
                                         before.size(), now.size()),
            .path = path_to_block(method_, flow_, block_),
            .arrivals = {{first_from, stack_in_words(before)}, {at_, stack_in_words(now)}},
        });
    }

    std::vector<std::uint32_t> first_from_; ///< by block: the instruction that first led to it
    Worklist waiting_;
};

} // namespace

Flow verify(const Program& program, const Method& method, std::uint32_t stack_limit) {
    return Verifier(program, method, stack_limit).run();
}

std::vector<Flow> verify(const Program& program) {
    if (program.entry >= program.methods.size() ||
        program.methods[program.entry].parameters != std::vector{Type::string_array}) {
        throw ProgramError("the program has no entry method that takes a String[]", 0);
    }

    std::vector<Flow> flows(program.methods.size());
    for_each_method(program,
                    [&](std::size_t i) { flows[i] = verify(program, program.methods[i]); });
    return flows;
}

} // namespace sdtc::bytecode
