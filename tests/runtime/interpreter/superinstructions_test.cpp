// Runs every handler of the interpreter. Programs reach only some of them.
#include "sdtc/runtime/interpreter/superinstructions.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/interpreter/dispatch.hpp"
#include "tests/runtime/assemble.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#ifndef SDTC_NO_TUNED_INTERPRETER

namespace sdtc::testing {
namespace {

using namespace interpreter;
using enum Operation;

// The slots below `numbers` hold ints. Then come an array, a slot for results that only the next
// operation reads, and one that tells which way the code has left.
constexpr std::int32_t numbers = 4;
constexpr std::int32_t array_slot = 4;
constexpr std::int32_t scratch_slot = 5;
constexpr std::int32_t exit_slot = 6;
constexpr std::int32_t array_length = 6;

Op op_of(Form form, std::int32_t to = 0, Slot value = 0) {
    Op op{};
    op.form = form;
    op.to = to;
    op.value = value;
    return op;
}

bool has_target(Operation operation) {
    return operation >= jump && operation <= call;
}

/// Mostly small, so that indexes are in range and comparisons go both ways.
std::int32_t random_number(std::mt19937& random) {
    constexpr std::int32_t edges[] = {INT32_MIN, INT32_MAX, -1, -7};
    return random() % 8 == 0 ? edges[random() % 4] : static_cast<std::int32_t>(random() % 5);
}

Op random_op(Form form, std::mt19937& random) {
    const auto any_slot = [&] {
        return static_cast<std::int32_t>(random() % numbers);
    };
    const auto is = [&](std::initializer_list<Operation> operations) {
        return std::ranges::find(operations, form.operation) != operations.end();
    };

    Op op = op_of(form, form.feeds_next ? scratch_slot : any_slot());
    op.left = any_slot();
    op.right = any_slot();
    op.line = static_cast<std::uint32_t>(random());

    if (is({element, store, store_at, store_constant_at})) {
        op.right = array_slot;
    } else if (is({divide_constant, remainder_constant})) {
        op.right += 2;
        op.reciprocal = Reciprocal::of(op.right);
    } else if (is({constant})) {
        op.value = to_slot(random_number(random));
    } else if (is({increment})) {
        op.to = op.left;
    } else if (is({length})) {
        op.left = array_slot;
    } else if (is({get_field})) {
        op.right = 0;
    } else if (is({call})) {
        op.to = 0;
    }
    return op;
}

void add_short_branch(RegisterCode& code, const Sequence& sequence, std::mt19937& random,
                      bool is_apart) {
    const auto add = [&](Form form) -> Op& {
        return code.emplace_back(random_op({form.operation, form.uses_accumulator}, random));
    };

    Op& test = add(sequence.forms[0]);
    if (is_apart) {
        code.push_back(op_of({put_field}));
    }
    add(sequence.forms[1]);

    test.target = code.data() + code.size();
    if (sequence.length == 3) {
        Op& over_second_arm = code.emplace_back(op_of({jump}));
        test.target = &add(sequence.forms[2]);
        over_second_arm.target = test.target + 1;
    }

    // Where the arms meet, the accumulator is not to be read.
    code.push_back(op_of({constant}, scratch_slot));
}

class Bench {
public:
    /// The slots, the array and the accumulator after a run of `sequence` on random values, or
    /// its error. Apart, each operation has its plain handler.
    std::string outcome(const Sequence& sequence, std::uint32_t seed, bool is_apart) {
        std::mt19937 random(seed);
        RegisterMachine machine(program_, flows_, stream_, {});
        ObjectHeap heap(1000);

        Slot* const frame = machine.first_frame();
        Object* const array = heap.make_array(array_length, {});
        std::generate_n(frame, numbers, [&] { return to_slot(random_number(random)); });
        std::generate_n(array->elements(), array_length, [&] { return random_number(random); });
        frame[array_slot] = to_slot(array);

        RegisterCode code = code_for(sequence, random, is_apart);
        std::string text;
        try {
            execute(code, machine);
        } catch (const Failure& failure) {
            text = std::to_string(failure.line) + failure.message;
        }
        if (!is_apart) {
            handlers_.insert(code[first_of_sequence].handler);
        }

        frame[array_slot] = 0;
        frame[scratch_slot] = 0;
        for (const Slot slot : std::span(frame, exit_slot + 2)) {
            text += " " + std::to_string(slot);
        }
        for (const std::int32_t number : std::span(array->elements(), array_length)) {
            text += " " + std::to_string(number);
        }
        return text;
    }

    std::size_t handler_count() const { return handlers_.size(); }

private:
    static constexpr std::size_t first_of_sequence = 6;

    /// The sequence is in a called method, so that it may return. A put_field keeps operations
    /// apart: it is in no superinstruction, and leaves the accumulator as it is.
    static RegisterCode code_for(const Sequence& sequence, std::mt19937& random, bool is_apart) {
        RegisterCode code;
        code.reserve(32); // Targets point into it.

        const auto add_exit = [&](Slot number) {
            code.push_back(op_of({move, true}, exit_slot + 1));
            code.push_back(op_of({constant}, exit_slot, number));
            code.push_back(op_of({stop}));
        };
        code.push_back(op_of({call}));
        add_exit(1);
        code.push_back(op_of({constant}, scratch_slot, to_slot(random_number(random))));
        code.front().target = &code.back();
        code.push_back(op_of({put_field}));

        if (Sequence::starts_short_branch(sequence.forms[0])) {
            add_short_branch(code, sequence, random, is_apart);
            add_exit(2);
            return code;
        }

        for (std::size_t i = 0; i < sequence.length; ++i) {
            code.push_back(random_op(sequence.forms[i], random));
            if (is_apart || i + 1 == sequence.length) {
                code.push_back(op_of({put_field}));
            }
        }
        add_exit(2);

        // A jump back would end its superinstruction, so these go forward.
        const std::size_t target = code.size();
        add_exit(3);
        for (Op& op : std::span(code).subspan(first_of_sequence)) {
            if (has_target(op.form.operation)) {
                op.target = &code[target];
            }
        }
        return code;
    }

    /// Each method allows one more call.
    bytecode::Program program_ =
        assemble(".limit locals 8|return", ".field static unused I|"
                                           ".method static f()V|return|.end method|"
                                           ".method static g()V|return|.end method");
    std::vector<bytecode::Flow> flows_ = verify(program_);
    MemoryStream stream_{""};
    std::set<const void*> handlers_;
};

TEST(Superinstructions, EachDoesWhatItsOperationsDoOneByOne) {
    Bench bench;
    std::set<std::uint32_t> keys;

    for (const Sequence& sequence : sequences) {
        if (sequence.length == 1 || !keys.insert(sequence.key()).second) {
            continue;
        }
        for (std::uint32_t round = 0; round < 12; ++round) {
            const std::uint32_t seed = sequence.key() * 12 + round;
            ASSERT_EQ(bench.outcome(sequence, seed, false), bench.outcome(sequence, seed, true))
                << "sequence " << &sequence - sequences.begin();
        }
    }

    EXPECT_GT(keys.size(), 1400);
    EXPECT_EQ(bench.handler_count(), keys.size());
}

TEST(RegisterMachine, RefusesAStepLimitThatItCouldNotKeep) {
    const bytecode::Program program = assemble("return");
    MemoryStream stream;
    EXPECT_THROW(RegisterMachine(program, verify(program), stream, {.max_steps = 1}),
                 std::invalid_argument);
}

} // namespace
} // namespace sdtc::testing

#endif
