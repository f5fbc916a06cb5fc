// Loop-invariant code motion, for innermost loops, on the bytecode.
//
//     for (k = 0; k < n; k++)          k = 0; t = i * n;
//       sum += a[i * n + k];           for (; k < n; k++) sum += a[t + k];
//
// In stack code an expression is a run of instructions. So one whose locals the loop never assigns
// can be moved as it stands, and a load of a new local takes its place. See Aho, Lam, Sethi and
// Ullman, "Compilers: Principles, Techniques, and Tools", 2nd edition, section 9.1.7.
#include "sdtc/runtime/interpreter/hoisting.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/interpreter/selection.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

namespace sdtc::interpreter {
namespace {

using bytecode::Flow;
using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;

constexpr std::uint32_t max_hoisted_per_loop = 8;

/// A larger frame could lower the limit on the depth of calls.
constexpr std::size_t max_hoisting_frame = bytecode::max_recursive_slots / bytecode::max_call_depth;

/// The program is copied and verified again, which for a huge one costs more than it is likely to
/// gain.
constexpr std::size_t max_hoisting_program = 200'000;

/// The instructions from `first` up to but not including `end`.
struct Stretch {
    std::uint32_t first;
    std::uint32_t end;

    bool contains(std::uint32_t at) const { return at >= first && at < end; }
};

struct LoopInvariants {
    Stretch loop;
    std::vector<Stretch> expressions;
};

std::optional<std::uint32_t> destination_of(const Instruction& instruction) {
    if (!is_jump(instruction.opcode)) {
        return std::nullopt;
    }
    return static_cast<std::uint32_t>(instruction.operand);
}

/// A loop reaches from the target of a jump back to the last such jump. These are the ones that
/// hold no other, and are entered only at the top, in the order of the code.
std::vector<Stretch> innermost_loops(const std::vector<Instruction>& code) {
    std::vector<Stretch> loops;
    std::uint32_t last_jump_back = 0;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        const std::optional<std::uint32_t> target = destination_of(code[at]);
        if (!target || *target > at) {
            continue;
        }
        if (!loops.empty() && loops.back().first == *target && loops.back().end > last_jump_back) {
            loops.back().end = at + 1;
        } else if (loops.empty() || *target > last_jump_back) {
            loops.push_back({*target, at + 1});
        }
        last_jump_back = at;
    }

    std::vector<bool> has_side_entry(loops.size());
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        if (const std::optional<std::uint32_t> target = destination_of(code[at])) {
            const auto loop = std::ranges::upper_bound(loops, *target, {}, &Stretch::end);
            if (loop != loops.end() && *target > loop->first && !loop->contains(at)) {
                has_side_entry[static_cast<std::size_t>(loop - loops.begin())] = true;
            }
        }
    }

    std::vector<Stretch> closed;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        if (!has_side_entry[i]) {
            closed.push_back(loops[i]);
        }
    }
    return closed;
}

/// Runs the stack of a loop, with the stretch of code that computes each value in place of it.
class InvariantFinder {
public:
    InvariantFinder(const Method& method, Stretch loop) : code_(method.code), loop_(loop) {
        for (std::uint32_t at = loop.first; at < loop.end; ++at) {
            if (assigns_local(code_[at].opcode)) {
                assigned_.insert(code_[at].operand);
            }
        }
    }

    std::vector<Stretch> find(const Flow& flow) && {
        auto block =
            std::ranges::lower_bound(flow.blocks, loop_.first, {}, &bytecode::Block::first);
        for (; block != flow.blocks.end() && block->first < loop_.end; ++block) {
            for (std::uint32_t at = block->first; block->is_reached && at < block->end; ++at) {
                step(at);
            }
            end_expressions();
            has_only_loaded_ = false;
        }
        return std::move(found_);
    }

private:
    void step(std::uint32_t at) {
        const Instruction& instruction = code_[at];
        const Opcode opcode = instruction.opcode;
        const bool is_load = opcode == Opcode::iload || opcode == Opcode::aload;

        if (opcode == Opcode::iconst || (is_load && !assigned_.contains(instruction.operand))) {
            top_.push_back({at, at + 1});
        } else if (is_binary(opcode) && top_.size() >= 2 && may_move(at)) {
            top_.pop_back();
            top_.back().end = at + 1;
        } else if (opcode == Opcode::arraylength && !top_.empty() && has_only_loaded_) {
            top_.back().end = at + 1;
        } else {
            end_expressions();
            has_only_loaded_ = has_only_loaded_ && is_load;
        }
    }

    /// A division can move only if it cannot fail.
    bool may_move(std::uint32_t at) const {
        const Instruction& divisor = code_[at - 1];
        return !is_division(code_[at].opcode) ||
               (divisor.opcode == Opcode::iconst && divisor.operand != 0);
    }

    void end_expressions() {
        for (const Stretch expression : top_) {
            if (expression.end - expression.first > 1 && found_.size() < max_hoisted_per_loop) {
                found_.push_back(expression);
            }
        }
        top_.clear();
    }

    const std::vector<Instruction>& code_;
    Stretch loop_;
    std::set<std::int32_t> assigned_;

    /// The invariant values at the top of the stack.
    std::vector<Stretch> top_;

    /// Whether nothing that can be seen has happened since the top of the loop. The length of null
    /// is an error, so only then may a length be taken sooner.
    bool has_only_loaded_ = true;

    std::vector<Stretch> found_;
};

std::vector<LoopInvariants> find_invariants(const Method& method, const Flow& flow) {
    // An expression that moves may now be computed on top of other values.
    std::vector<LoopInvariants> found;
    if (method.local_count + max_hoisted_per_loop + 2 * flow.max_stack > max_hoisting_frame) {
        return found;
    }

    for (const Stretch loop : innermost_loops(method.code)) {
        std::vector<Stretch> expressions = InvariantFinder(method, loop).find(flow);
        if (!expressions.empty()) {
            found.push_back({loop, std::move(expressions)});
        }
    }
    return found;
}

/// Leaves a load and `nop`s where each expression was. Gives the code that is to go before the
/// loop.
std::vector<Instruction> take_out(std::vector<Instruction>& code, const LoopInvariants& invariants,
                                  std::uint32_t first_local) {
    std::vector<Instruction> taken;
    auto local = static_cast<std::int32_t>(first_local);
    for (const auto& [first, end] : invariants.expressions) {
        const std::uint32_t line = code[first].line;
        for (std::uint32_t at = first; at < end; ++at) {
            taken.push_back(std::exchange(code[at], {Opcode::nop}));
        }
        taken.push_back({Opcode::istore, 0, local, line});
        code[first] = {Opcode::iload, 0, local++, line};
    }
    return taken;
}

void hoist(Method& method, const std::vector<LoopInvariants>& loops) {
    const std::uint32_t first_local = method.local_count;
    std::vector<Instruction> code;

    // By old instruction: where it is now, and where a jump to it from outside its loop must go.
    std::vector<std::size_t> places;
    std::vector<std::size_t> entries;
    std::vector<std::uint32_t> loop_ends(method.code.size());

    auto next = loops.begin();
    for (std::uint32_t at = 0; at < method.code.size(); ++at) {
        entries.push_back(code.size());
        if (next != loops.end() && next->loop.first == at) {
            std::ranges::copy(take_out(method.code, *next, first_local), std::back_inserter(code));
            const auto count = static_cast<std::uint32_t>(next->expressions.size());
            method.local_count = std::max(method.local_count, first_local + count);
            loop_ends[at] = next++->loop.end;
        }
        places.push_back(code.size());
        if (method.code[at].opcode != Opcode::nop || at >= loops.back().loop.end) {
            code.push_back(method.code[at]);
        }
    }

    for (std::uint32_t at = 0; at < method.code.size(); ++at) {
        if (const std::optional<std::uint32_t> target = destination_of(method.code[at])) {
            const bool is_inside = Stretch{*target, loop_ends[*target]}.contains(at);
            code[places[at]].operand =
                static_cast<std::int32_t>(is_inside ? places[*target] : entries[*target]);
        }
    }
    method.code = std::move(code);
}

} // namespace

std::optional<bytecode::Program> hoist_invariants(const bytecode::Program& program,
                                                  const std::vector<Flow>& flows) {
    std::size_t size = 0;
    for (const Method& method : program.methods) {
        size += method.code.size();
    }
    if (size > max_hoisting_program) {
        return std::nullopt;
    }

    std::optional<bytecode::Program> changed;
    for (std::size_t index = 0; index < program.methods.size(); ++index) {
        const std::vector<LoopInvariants> loops =
            find_invariants(program.methods[index], flows[index]);
        if (loops.empty()) {
            continue;
        }
        if (!changed) {
            changed = program;
        }
        hoist(changed->methods[index], loops);
    }
    return changed;
}

} // namespace sdtc::interpreter
