// The limits of a running program, and the words in which it fails. Every engine uses these.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace sdtc::bytecode {

constexpr std::uint32_t max_call_depth = 1U << 20U;

/// The values that the frames of recursive methods may hold together: 1 GiB of them.
constexpr std::uint64_t max_recursive_slots = std::uint64_t{1} << 27U;

/// For all the arrays and strings that a program can still reach.
constexpr std::uint64_t max_heap_bytes = std::uint64_t{4} << 30U;

/// What each of them counts for, beside its elements.
constexpr std::uint64_t object_header_bytes = 32;

/// For a string or a StringBuilder, in units of UTF-16.
constexpr std::size_t max_string_length = std::size_t{1} << 27U;

/// For one blank-separated word of the input, or one line.
constexpr std::size_t max_word_bytes = std::size_t{1} << 20U;

/// How much of a wrong word a message shows.
constexpr std::size_t max_word_bytes_shown = 40;

/// How much room the frames of a program can need. A frame is its locals and its stack.
struct CallBudget {
    /// How many calls may be under way at once: max_call_depth, unless the frames are huge.
    std::uint32_t depth_limit = max_call_depth;

    /// The largest frame that may be there more than once, or 0 if nothing is recursive.
    std::uint64_t recursive_slots = 0;

    /// The frames of all methods together.
    std::uint64_t fixed_slots = 0;

    std::uint64_t slots_at_depth(std::uint64_t depth) const {
        return fixed_slots + depth * recursive_slots;
    }
};

/// The slots above the top of the stack that an engine may use while it reorders values.
constexpr std::uint32_t scratch_slots = 4;

CallBudget call_budget(const Program& program, const std::vector<Flow>& flows);

/// The causes of run-time errors, with {} for each value.
namespace failure {

constexpr std::string_view division_by_zero = "division by zero: {} / 0";
constexpr std::string_view remainder_by_zero = "division by zero: {} % 0";
constexpr std::string_view index_out_of_range =
    "index {} is out of range for an array of length {}";
constexpr std::string_view negative_size = "the array size {} is negative";
constexpr std::string_view out_of_memory = "out of memory: no room for an array of size {}";
constexpr std::string_view too_deep = "calls are nested too deep: the limit is a depth of {}";
constexpr std::string_view no_integer = "expected an integer to read, but the input has ended";
constexpr std::string_view no_word = "expected a word to read, but the input has ended";
constexpr std::string_view word_too_long = "a word of the input is over the limit of {} bytes";
constexpr std::string_view not_an_integer = "expected an integer, but found '{}'";
constexpr std::string_view integer_too_large = "the integer {} does not fit in an int";
constexpr std::string_view too_many_steps = "the program is stopped after {} steps, as asked";
constexpr std::string_view null_array = "the array is null";
constexpr std::string_view null_receiver = "{} is called on null";
constexpr std::string_view null_argument = "an argument of {} is null";
constexpr std::string_view wrong_element = "{} cannot be stored in {}";
constexpr std::string_view wrong_cast = "this is {}, and cannot be cast to {}";
constexpr std::string_view missing_member = "this class has no static {} '{}'";
constexpr std::string_view string_index = "index {} is out of range for a string of length {}";
constexpr std::string_view string_range = "{} to {} is not a range in a string of length {}";
constexpr std::string_view negative_count = "the count {} is negative";
constexpr std::string_view string_too_long = "a string would be over the limit of {} characters";
constexpr std::string_view no_float = "expected a float to read, but the input has ended";
constexpr std::string_view no_boolean = "expected a boolean to read, but the input has ended";
constexpr std::string_view no_line = "expected a line to read, but the input has ended";
constexpr std::string_view line_too_long = "a line of the input is over the limit of {} bytes";
constexpr std::string_view too_far_ahead =
    "the next word does not end within the limit of {} bytes";
constexpr std::string_view not_a_float = "expected a float, but found '{}'";
constexpr std::string_view not_a_boolean = "expected true or false, but found '{}'";
constexpr std::string_view input_closed =
    "the input is closed; Scanner.close closes System.in for every Scanner";

} // namespace failure

} // namespace sdtc::bytecode
