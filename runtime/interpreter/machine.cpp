#include "sdtc/runtime/interpreter/machine.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"

#include <fmt/core.h>

#include <charconv>
#include <new>

namespace sdtc::interpreter {
namespace {

using bytecode::Opcode;
namespace failure = bytecode::failure;

template <typename... Values>
[[noreturn]] void fail(const Op& op, std::string_view cause, const Values&... values) {
    throw Failure{fmt::format(fmt::runtime(cause), values...), op.line};
}

/// What is not visible ASCII shows as '?', so that no input can command a terminal.
std::string shown(std::string_view word) {
    std::string text(word.substr(0, bytecode::max_word_bytes_shown));
    for (char& byte : text) {
        byte = byte >= ' ' && byte <= '~' ? byte : '?';
    }
    return text;
}

/// As Integer.parseInt: a sign, if any, and digits.
std::int32_t parse_int(const Op& op, std::string_view word) {
    const std::string_view digits =
        word.substr(word.starts_with('+') || word.starts_with('-') ? 1 : 0);
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        fail(op, failure::not_an_integer, shown(word));
    }

    const std::string_view number = word.starts_with('+') ? digits : word;
    std::int32_t value = 0;
    if (std::from_chars(number.begin(), number.end(), value).ec != std::errc()) {
        fail(op, failure::integer_too_large, shown(word));
    }
    return value;
}

/// A Java `char` in UTF-8. Half of a character is '?'.
std::string char_text(std::int32_t value) {
    const unsigned unit = static_cast<std::uint16_t>(value);
    const auto continuation = [](unsigned bits) {
        return static_cast<char>(0x80U | (bits & 0x3FU));
    };

    if (unit < 0x80) {
        return {static_cast<char>(unit)};
    }
    if (unit < 0x800) {
        return {static_cast<char>(0xC0U | unit >> 6U), continuation(unit)};
    }
    if (unit >= 0xD800 && unit <= 0xDFFF) {
        return "?";
    }
    return {static_cast<char>(0xE0U | unit >> 12U), continuation(unit >> 6U), continuation(unit)};
}

} // namespace

Machine::Machine(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
                 Device& device, const Settings& settings)
    : program_(program),
      console_(settings.observer == nullptr
                   ? device
                   : watcher_.emplace(program, flows, *settings.observer, device)),
      heap_(settings.max_heap_bytes), max_steps_(settings.max_steps.value_or(UINT64_MAX)),
      steps_left_(max_steps_) {
    for (const std::string& string : program.strings) {
        strings_.push_back(to_slot(heap_.make_constant(string)));
    }
    for (const bytecode::Field& field : program.fields) {
        fields_.push_back(field.initial_value);
    }
    reserve_frames(call_budget(program, flows));
}

/// Room for the deepest calls allowed is reserved at once, so that a call checks only its depth.
void Machine::reserve_frames(const bytecode::CallBudget& budget) {
    depth_limit_ = budget.recursive_slots > 0 ? budget.depth_limit
                                              : static_cast<std::uint32_t>(program_.methods.size());

    // The system may set a limit on address space.
    for (; depth_limit_ > 0; depth_limit_ /= 2) {
        const std::uint64_t slots =
            budget.slots_at_depth(depth_limit_) + program_.methods[program_.entry].local_count;
        frames_.reset(static_cast<Slot*>(std::calloc(slots, sizeof(Slot))));
        callers_.reset(static_cast<Caller*>(std::calloc(depth_limit_, sizeof(Caller))));
        if (frames_ && callers_) {
            return;
        }
    }
    throw std::bad_alloc();
}

Slot Machine::serve(const Op& op, Slot argument, const Slot* frame) {
    switch (op.opcode) {
    case Opcode::newarray:
        return make_array(op, to_int(argument), frame);
    case Opcode::i2b:
    case Opcode::i2c:
    case Opcode::i2s:
        return to_slot(compute(op.opcode, to_int(argument)));
    case Opcode::read_int:
    case Opcode::next_int:
        return to_slot(parse_int(op, read_word(op, failure::no_integer)));
    case Opcode::next_word:
        return make_string(op, read_word(op, failure::no_word), frame);
    case Opcode::next_byte:
        return to_slot(console_.read_byte());
    case Opcode::int_to_string:
        return make_string(op, std::to_string(to_int(argument)), frame);
    case Opcode::char_to_string:
        return make_string(op, char_text(to_int(argument)), frame);
    case Opcode::parse_int:
        return to_slot(parse_int(op, to_object(argument)->text()));
    case Opcode::out_flush:
        console_.flush();
        return 0;
    case Opcode::init_scanner:
        return 0;
    default:
        write(op.opcode, argument);
        return 0;
    }
}

void Machine::write(Opcode opcode, Slot argument) {
    if (opcode == Opcode::put_char) {
        console_.write(std::string(1, static_cast<char>(argument)));
    } else if (opcode == Opcode::out_char || opcode == Opcode::out_char_line) {
        console_.write(char_text(to_int(argument)));
    } else if (info(opcode).pops.ends_with('I')) {
        console_.write(to_int(argument));
    } else if (info(opcode).pops.ends_with('S')) {
        console_.write(to_object(argument)->text());
    }

    if (ends_line(opcode)) {
        console_.write("\n");
    }
}

std::string Machine::read_word(const Op& op, std::string_view failure_at_end) {
    std::string word = console_.read_word(bytecode::max_word_bytes);
    if (word.empty()) {
        fail(op, failure_at_end);
    }
    if (word.size() > bytecode::max_word_bytes) {
        fail(op, failure::word_too_long, bytecode::max_word_bytes);
    }
    return word;
}

Slot Machine::make_array(const Op& op, std::int32_t length, const Slot* frame) {
    if (length < 0) {
        fail(op, failure::negative_size, length);
    }
    Object* array = heap_.make_array(length, {first_frame(), frame + op.right});
    if (array == nullptr) {
        fail(op, failure::out_of_memory, length);
    }
    return to_slot(array);
}

Slot Machine::make_string(const Op& op, std::string_view text, const Slot* frame) {
    Object* string = heap_.make_string(text, {first_frame(), frame + op.right});
    if (string == nullptr) {
        fail(op, failure::out_of_memory, text.size());
    }
    return to_slot(string);
}

void Machine::show_step(const Op& op, const Slot* frame, const Caller* next_caller) {
    count_step(op);
    console_.flush();
    watcher_->show({.method = static_cast<std::uint32_t>(op.to),
                    .instruction = static_cast<std::uint32_t>(op.right),
                    .depth = static_cast<std::uint32_t>(next_caller - callers_.get())},
                   frame);
}

Outcome Machine::finish(std::optional<Failure> failure) {
    console_.flush();

    Outcome outcome{.failure = std::move(failure), .ends_inside_line = console_.is_inside_line()};
    for (const bytecode::TopLevelVariable& variable : program_.variables) {
        outcome.variables.push_back(to_int(first_frame()[variable.slot]));
    }
    return outcome;
}

void Machine::fail_steps(const Op& op) const {
    fail(op, failure::too_many_steps, max_steps_);
}

void Machine::fail_depth(const Op& op) const {
    fail(op, failure::too_deep, depth_limit_);
}

void fail_division(const Op& op, std::int32_t dividend) {
    fail(op, op.opcode == Opcode::idiv ? failure::division_by_zero : failure::remainder_by_zero,
         dividend);
}

void fail_index(const Op& op, std::int32_t index, const Object& array) {
    fail(op, failure::index_out_of_range, index, array.length);
}

} // namespace sdtc::interpreter
