// Gives each Op its handler, and so chooses the superinstructions.
//
// Sequences overlap, and taking the longest one at each point is not always best. So this works
// backwards by dynamic programming: the cheapest way on from an Op is the cheapest of its sequences
// plus the known cost of what follows that sequence. It is a shortest path through the code, the
// same problem as the optimal parsing of a text with a fixed dictionary.
//
// An Op may also do without the accumulator, and read its slot. So a pair that has no handler as it
// stands can borrow that of the same operations on slots.
#include "sdtc/runtime/interpreter/threading.hpp"

#include "sdtc/runtime/interpreter/superinstructions.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace sdtc::interpreter {
namespace {

/// A hash table with open addressing, filled at compile time.
class SequenceIndex {
public:
    constexpr SequenceIndex() {
        for (std::size_t number = 0; number < sequences.size; ++number) {
            const std::uint32_t key = sequences.elements[number].key();
            const std::size_t place = place_of(key);
            keys_[place] = key;
            numbers_[place] = static_cast<std::uint16_t>(number);
        }
    }

    std::optional<std::size_t> find(const Sequence& sequence) const {
        const std::size_t place = place_of(sequence.key());
        return keys_[place] == 0 ? std::nullopt : std::optional<std::size_t>(numbers_[place]);
    }

private:
    static constexpr unsigned bits = 12;
    static constexpr std::size_t size = 1U << bits;
    static_assert(size > max_sequences);

    constexpr std::size_t place_of(std::uint32_t key) const {
        std::size_t place = key * 0x9E3779B1U >> (32 - bits);
        while (keys_[place] != 0 && keys_[place] != key) {
            place = (place + 1) % size;
        }
        return place;
    }

    std::array<std::uint32_t, size> keys_{};
    std::array<std::uint16_t, size> numbers_{};
};

constexpr SequenceIndex sequence_index;

// In accesses to memory, which are what limits the speed of a handler. To read or write a slot
// takes two, since its number is in the Op.
constexpr std::size_t dispatch_cost = 5;
constexpr std::size_t slot_cost = 2;

struct Choice {
    Form form;
    std::size_t cost = 0; ///< from this Op to the end of its straight run of code
    std::size_t sequence = 0;
};

/// The current Op and the few after it. Their forms must be kept here, because in the Op itself the
/// handler takes the place of the form.
using Window = std::array<Choice, Sequence::max_length + 1>;

/// Tries each sequence that goes on from `start`, which has cost this much, for the current Op.
void try_longer(Window& window, const Sequence& start, std::size_t start_cost) {
    const auto try_form = [&](Form form, std::size_t cost) {
        const std::size_t total =
            cost + (form.feeds_next ? slot_cost : 0) + window[start.length + 1].cost;
        if (total < window[0].cost) {
            if (const std::optional<std::size_t> found =
                    sequence_index.find(start.then(form, true))) {
                window[0].cost = total;
                window[0].sequence = *found;
            }
        }
        if (start.length + 1 < Sequence::max_length) {
            try_longer(window, start.then(form, false), cost);
        }
    };

    const Form form = window[start.length].form;
    try_form(form, start_cost);

    const bool is_fed = start.length > 0 && start.forms[start.length - 1].feeds_next;
    if (form.uses_accumulator && !is_fed) {
        try_form({form.operation, false, form.feeds_next}, start_cost + slot_cost);
    }
}

/// What follows such an Op must not sway the choice for those before it. A jump back is a loop's.
bool seldom_goes_on(const Op& op) {
    const Operation operation = op.form.operation;
    if (is_test(operation)) {
        return op.target <= &op;
    }
    return operation == Operation::jump ||
           (operation >= Operation::select && operation <= Operation::return_nothing);
}

/// An arm reads its slots, since the accumulator does not last through the arm before it.
Form as_arm(const Op& op) {
    const Operation operation = op.form.operation;
    return {operation == Operation::increment ? Operation::add_constant : operation};
}

/// The sequence for the short branch that starts the code, if there is one.
std::optional<std::size_t> find_short_branch(std::span<const Op> code) {
    const Op& test = code.front();
    if (!is_test(test.form.operation) || code.size() < 3) {
        return std::nullopt;
    }

    const Form guard{test.form.operation, test.form.uses_accumulator, true};
    const Sequence start = Sequence{}.then(guard, false).then(as_arm(code[1]), false);
    if (test.target == &code[2]) {
        return sequence_index.find(start);
    }
    if (code.size() > 4 && test.target == &code[3] && code[2].form.operation == Operation::jump &&
        code[2].target == &code[4]) {
        return sequence_index.find(start.then(as_arm(code[3]), true));
    }
    return std::nullopt;
}

/// By the index of its test, the sequence of each short branch.
std::map<std::size_t, std::size_t> find_short_branches(std::span<const Op> code) {
    std::map<std::size_t, std::size_t> found;
    for (std::size_t index = 0; index < code.size(); ++index) {
        if (const std::optional<std::size_t> sequence = find_short_branch(code.subspan(index))) {
            found.emplace_hint(found.end(), index, *sequence);
        }
    }
    return found;
}

} // namespace

void thread(RegisterCode& code, std::span<const void* const> handlers, const void* stop) {
    const std::map<std::size_t, std::size_t> short_branches = find_short_branches(code);
    Window window;
    window.fill({{Operation::stop}});

    for (std::size_t index = code.size(); index > 0; --index) {
        Op& op = code[index - 1];
        std::shift_right(window.begin(), window.end(), 1);
        if (seldom_goes_on(op)) {
            window.fill({{Operation::stop}});
        }

        if (op.form.operation == Operation::stop) {
            window[0] = {op.form};
            op.handler = stop;
        } else if (const auto branch = short_branches.find(index - 1);
                   branch != short_branches.end()) {
            // No sequence may go on into it, and so take its test for a plain one.
            window.fill({{Operation::stop}});
            op.handler = handlers[branch->second];
        } else {
            window[0] = {op.form, SIZE_MAX};
            try_longer(window, {}, dispatch_cost);
            op.handler = handlers[window[0].sequence];
        }
    }
}

} // namespace sdtc::interpreter
