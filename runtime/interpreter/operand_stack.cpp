// Runs the operand stack at translation time, with descriptions of values in place of values.
//
// `iload 3` pushes the note "it is in slot 3" and emits nothing. The `iadd` that pops the note
// names slot 3 as its operand. This is copy propagation within a basic block, done on the fly. The
// notes do the job of the address descriptors in Aho, Lam, Sethi and Ullman, "Compilers:
// Principles, Techniques, and Tools", 2nd edition, section 8.6.
#include "sdtc/runtime/interpreter/operand_stack.hpp"

#include <algorithm>
#include <array>

namespace sdtc::interpreter {

Op& Emitter::emit(Operation operation) {
    Op& op = emit(operation, 0);
    op.form.uses_accumulator = false;
    return op;
}

Op& Emitter::emit(Operation operation, std::int32_t left, std::int32_t right) {
    // The jumps of a `select` must not be parted, and do as well as a checkpoint.
    constexpr std::size_t checkpoint_distance = 256;
    if ((code_.size() + 1) % checkpoint_distance == 0 &&
        !may_be_case(code_.back().form.operation, operation)) {
        code_.emplace_back().form = {Operation::checkpoint};
    }

    Op& op = code_.emplace_back();
    op.form = {operation, left == accumulator_};
    op.left = left;
    op.right = right;
    op.line = line;

    is_last_a_producer_ = false;
    return op;
}

void Emitter::direct(std::int32_t to) {
    code_.back().to = to;
    accumulator_ = to;
    is_last_a_producer_ = true;
}

void Emitter::copy(std::int32_t to, Place from) {
    if (from.is_constant) {
        emit(Operation::constant).value = from.value;
        direct(to);
    } else if (from.number() != to) {
        emit(Operation::move, from.number());
        direct(to);
    }
}

void Emitter::restart(std::optional<std::int32_t> slot) {
    accumulator_ = slot.value_or(unknown);
    is_last_a_producer_ = false;
}

Op* Emitter::producer_of(std::int32_t slot) {
    return is_last_a_producer_ && accumulator_ == slot ? &code_.back() : nullptr;
}

void OperandStack::restart(std::uint32_t height) {
    settled_ = bottom_ + static_cast<std::int32_t>(height);
    above_.clear();
}

Place OperandStack::pop() {
    if (above_.empty()) {
        return Place::slot(--settled_);
    }
    const Place top = above_.back();
    above_.pop_back();
    return top;
}

void OperandStack::pop_arguments(std::size_t count) {
    for (; count > 0; --count) {
        const Place argument = pop();
        emitter_.copy(next_slot(), argument);
    }
}

void OperandStack::settle() {
    for (const Place place : above_) {
        emitter_.copy(settled_++, place);
    }
    above_.clear();
}

void OperandStack::protect(std::int32_t local) {
    // Searching a high stack at each store would take quadratic time.
    constexpr std::size_t most_searched = 8;
    if (above_.size() > most_searched || std::ranges::count(above_, Place::slot(local)) > 0) {
        settle();
    }
}

void OperandStack::shuffle(const bytecode::OpcodeInfo& row) {
    emitter_.pin();

    std::array<Place, 4> taken{};
    for (std::size_t i = row.pops.size(); i > 0; --i) {
        taken[i - 1] = pop();
    }

    // Reordering the notes is enough, unless a value that is in its own slot gets another position.
    // Then a later push could overwrite that slot, so the values themselves must move.
    const std::int32_t first = next_slot();
    bool must_move = false;
    for (std::size_t i = 0; i < row.pops.size(); ++i) {
        const std::size_t position = row.pushes.find(row.pops[i]);
        const bool is_among_taken = !taken[i].is_constant && taken[i].number() >= first;
        must_move = must_move || (is_among_taken && position != i && !row.pushes.empty());
    }

    if (must_move) {
        // The frame has bytecode::scratch_slots to spare above the stack.
        const std::int32_t scratch = first + static_cast<std::int32_t>(row.pushes.size());
        for (std::size_t i = 0; i < row.pops.size(); ++i) {
            const std::int32_t spare = scratch + static_cast<std::int32_t>(i);
            emitter_.copy(spare, taken[i]);
            taken[i] = Place::slot(spare);
        }
    }
    for (const char letter : row.pushes) {
        push(taken[static_cast<std::size_t>(letter - 'a')]);
    }
    if (must_move) {
        settle();
    }
}

} // namespace sdtc::interpreter
