// Superinstructions: the sequences of operations that have a handler of their own, and so cost one
// dispatch. See Proebsting, "Optimizing an ANSI C interpreter with superoperators" (POPL 1995).
//
// Most of the gain is in pairs, which halve the dispatches and keep the value between the two out
// of memory. So there is one for any two common operations, and a few triples for the usual idioms.
// Each group below is a product of sets of operations. A sequence costs about 100 bytes, and 5 ms
// to compile.
//
// A short branch is a test that only skips one operation, or picks one of two. Its handler performs
// them all, and undoes what was not meant to run. So there is no jump for the processor to guess
// wrong. This is if-conversion; see Allen, Kennedy, Porterfield and Warren, "Conversion of control
// dependence to data dependence" (POPL 1983).
#pragma once

#include "sdtc/runtime/interpreter/register_code.hpp"

#include <array>
#include <initializer_list>

namespace sdtc::interpreter {

struct Sequence {
    static constexpr std::size_t max_length = 3;

    std::array<Form, max_length> forms{};
    std::size_t length = 0;

    /// The last result of a sequence is always stored, since any handler may come next.
    constexpr Sequence then(Form form, bool is_last) const {
        Sequence longer = *this;
        form.feeds_next = form.feeds_next && !is_last;
        longer.forms[longer.length++] = form;
        return longer;
    }

    /// Different for each sequence, and never 0.
    constexpr std::uint32_t key() const {
        std::uint32_t bits = 1;
        for (std::size_t i = 0; i < length; ++i) {
            bits = bits << 8U | static_cast<std::uint32_t>(forms[i].operation) << 2U |
                   (forms[i].uses_accumulator ? 2U : 0U) | (forms[i].feeds_next ? 1U : 0U);
        }
        return bits;
    }

    /// These take a key apart.
    static constexpr std::uint32_t without_last(std::uint32_t key) { return key >> 8U; }

    static constexpr Form last_of(std::uint32_t key) {
        return {static_cast<Operation>((key & 0xFFU) >> 2U), (key & 2U) != 0, (key & 1U) != 0};
    }

    /// The test that starts a short branch is the only one that feeds the next Op. The `jump`
    /// between two arms is not among the forms.
    static constexpr bool starts_short_branch(Form form) {
        return is_test(form.operation) && form.feeds_next;
    }
};

/// A vector for use at compile time.
template <typename Element, std::size_t capacity>
struct FixedList {
    std::array<Element, capacity> elements{};
    std::size_t size = 0;

    constexpr void add(const Element& element) { elements[size++] = element; }
    constexpr const Element* begin() const { return elements.data(); }
    constexpr const Element* end() const { return elements.data() + size; }
};

using Forms = FixedList<Form, 80>;

constexpr Forms operator+(Forms some, const Forms& others) {
    for (const Form form : others) {
        some.add(form);
    }
    return some;
}

constexpr Forms on_slot(std::initializer_list<Operation> operations) {
    Forms forms;
    for (const Operation operation : operations) {
        forms.add({operation});
    }
    return forms;
}

constexpr Forms on_accumulator(std::initializer_list<Operation> operations) {
    Forms forms = on_slot(operations);
    for (Form& form : forms.elements) {
        form.uses_accumulator = true;
    }
    return forms;
}

constexpr Forms feeding(Forms forms) {
    for (Form& form : forms.elements) {
        form.feeds_next = true;
    }
    return forms;
}

constexpr std::size_t max_sequences = 1700;

struct SequenceList : FixedList<Sequence, max_sequences> {
    /// Each way to take one form from each set in turn.
    constexpr void add_product(std::initializer_list<Forms> sets) {
        add_product({}, sets.begin(), sets.end());
    }

private:
    constexpr void add_product(const Sequence& start, const Forms* set, const Forms* end) {
        if (set == end) {
            add(start);
            return;
        }
        for (const Form form : *set) {
            add_product(start.then(form, set + 1 == end), set + 1, end);
        }
    }
};

/// The index of a sequence is that of its handler.
inline constexpr SequenceList sequences = [] {
    using enum Operation;
    SequenceList list;

    for (int i = 0; i < static_cast<int>(stop); ++i) {
        const auto operation = static_cast<Operation>(i);
        list.add_product({on_slot({operation}) + on_accumulator({operation})});
    }

    // An expression starts from a slot, and goes on in the accumulator until its value is used.
    const Forms sums = on_slot({add, add_constant, subtract});
    const Forms operands = sums + on_slot({element});
    const Forms starts =
        operands + on_slot({multiply, multiply_constant, divide_constant, remainder_constant});
    const Forms links =
        on_accumulator({add, add_constant, subtract, subtract_from, element, multiply,
                        multiply_constant, divide_constant, remainder_constant});
    const auto all_tests = {if_equal,   if_unequal, if_less,  if_at_least,
                            if_greater, if_at_most, if_within};
    const Forms tests = on_accumulator(all_tests);
    const Forms stores = on_accumulator({store, store_at, store_constant_at});
    const Forms uses = tests + stores + on_accumulator({return_value});

    // Any two operations of one expression.
    list.add_product({feeding(starts + links), links + uses});
    list.add_product({feeding(on_slot({divide, remainder, and_constant, length, get_field})),
                      tests + on_accumulator({add, add_constant})});
    list.add_product(
        {feeding(on_slot({constant})), on_accumulator({return_value, element, store_at})});

    // The end of any statement or test, and the start of any other.
    const Forms simple = starts + on_slot(all_tests) +
                         on_slot({constant, move, increment, store, store_constant_at});
    const Forms common_ends = stores + on_accumulator({add, add_constant, element, if_within});
    list.add_product({simple + common_ends, simple + on_slot({jump, call, return_value})});
    list.add_product({operands + on_slot({increment}) + on_accumulator({add, element}), tests});

    // An element at a computed index, an operation on two expressions, and `a[i] += x`.
    const Forms combinations = tests + on_accumulator({add, subtract_from, multiply, store});
    list.add_product({feeding(sums), feeding(on_accumulator({element})), combinations});
    list.add_product({on_slot({element}), feeding(operands), combinations});
    list.add_product({feeding(on_slot({element})),
                      feeding(on_accumulator({add, add_constant, subtract})),
                      on_accumulator({store})});

    // The end of a loop: its last statement, its step and its test.
    list.add_product({common_ends + on_slot({add, increment, store, store_constant_at, if_within}),
                      on_slot({increment, add_constant, add}),
                      on_accumulator({if_less, if_at_most, if_within})});

    // The step of a loop that searches an array, and its test.
    list.add_product(
        {on_slot({increment, add_constant}), feeding(on_accumulator({element})), tests});

    // Calls.
    const Forms arguments = on_slot({move, add_constant, constant});
    list.add_product({arguments, arguments, on_slot({move, call})});
    list.add_product({arguments, on_slot({check_depth})});

    // Short branches, with one arm and with two.
    const Forms guards = feeding(on_slot(all_tests) + tests);
    list.add_product({guards, operands + on_slot({constant, move, subtract_from_constant})});
    list.add_product({guards, arguments, arguments});
    return list;
}();

} // namespace sdtc::interpreter
