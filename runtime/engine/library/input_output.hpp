// The library's functions for System.out, System.in and Scanner.
//
// Java's Scanner reads as far ahead as it can. A compiler that makes a new one for each `read`
// works when the input is typed, a line at a time, and fails when it is piped. Here all Scanners
// share one input, and each keeps to itself only the blank that ended its last word. So piped input
// works as typed input does: after nextInt(), nextLine() gives the rest of that line if it is
// called on the same Scanner, and the next line if on another.
#pragma once

#include "sdtc/runtime/engine/library/numbers.hpp"

namespace sdtc::interpreter::library {

inline Object& system_out(Call& call) {
    return call.system_out;
}

inline Object& system_in(Call& call) {
    return call.system_in;
}

template <typename Value>
void print(Call& call, Object& /*stream*/, Value value) {
    call.console.write(text_of(value));
}

template <typename Value>
void print_line(Call& call, Object& /*stream*/, Value value) {
    call.console.write(text_of(value) + u'\n');
}

inline void end_line(Call& call, Object& /*stream*/) {
    call.console.write(u"\n");
}

inline void flush(Call& call, Object& /*stream*/) {
    call.console.flush();
}

inline Int read(Call& call, Object& /*stream*/) {
    if (call.console.is_input_closed()) {
        fail(failure::input_closed);
    }
    return call.console.read_byte();
}

// A Scanner's object has two elements.

inline Int& kept_blank(Object& scanner) {
    return scanner.elements()[0];
}

inline Int& is_closed(Object& scanner) {
    return scanner.elements()[1];
}

template <Type type>
Object& create(Call& call) {
    return checked(call.heap.make_object(type, type == Type::scanner ? 2 : 0, call.frames), 0);
}

inline void open_scanner(Object& scanner, Object& /*stream*/) {
    kept_blank(scanner) = Console::end_of_input;
}

inline void close(Call& call, Object& scanner) {
    is_closed(scanner) = 1;
    call.console.close_input();
}

inline void check_open(Object& scanner) {
    if (is_closed(scanner) != 0) {
        fail(failure::input_closed);
    }
}

// Words.

/// Imp's `read` uses this too.
inline std::string read_word(Console& console, std::string_view failure_at_end) {
    std::string word = console.read_word(bytecode::max_word_bytes);
    if (word.empty()) {
        fail(console.is_input_closed() ? failure::input_closed : failure_at_end);
    }
    if (word.size() > bytecode::max_word_bytes) {
        fail(failure::word_too_long, bytecode::max_word_bytes);
    }
    return word;
}

inline std::string take_word(Call& call, Object& scanner, std::string_view failure_at_end) {
    std::string word = read_word(call.console, failure_at_end);
    kept_blank(scanner) = call.console.last_byte();
    return word;
}

inline std::string peek_word(Call& call, Object& scanner) {
    check_open(scanner);
    std::optional<std::string> word = call.console.peek_word(bytecode::max_word_bytes);
    if (!word) {
        fail(failure::too_far_ahead, bytecode::max_word_bytes);
    }
    return std::move(*word);
}

/// A Scanner ignores only the case of ASCII's letters.
inline std::optional<bool> try_boolean(std::string_view word) {
    std::string lower(word);
    for (char& byte : lower) {
        byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    }
    return lower == "true" || lower == "false" ? std::optional(lower == "true") : std::nullopt;
}

inline std::u16string next(Call& call, Object& scanner) {
    return bytecode::to_utf16(take_word(call, scanner, failure::no_word));
}

inline Int next_int(Call& call, Object& scanner) {
    return int_in(take_word(call, scanner, failure::no_integer));
}

inline float next_float(Call& call, Object& scanner) {
    return float_in(take_word(call, scanner, failure::no_float));
}

inline bool next_boolean(Call& call, Object& scanner) {
    const std::string word = take_word(call, scanner, failure::no_boolean);
    const std::optional<bool> value = try_boolean(word);
    if (!value) {
        fail(failure::not_a_boolean, shown(word));
    }
    return *value;
}

inline bool has_next(Call& call, Object& scanner) {
    return !peek_word(call, scanner).empty();
}

inline bool has_next_int(Call& call, Object& scanner) {
    return try_int(peek_word(call, scanner)).has_value();
}

inline bool has_next_float(Call& call, Object& scanner) {
    return bytecode::parse_float(peek_word(call, scanner)).has_value();
}

inline bool has_next_boolean(Call& call, Object& scanner) {
    return try_boolean(peek_word(call, scanner)).has_value();
}

// Lines. One ends in "\n", "\r\n" or "\r", or with the input.

inline bool has_next_line(Call& call, Object& scanner) {
    check_open(scanner);
    if (kept_blank(scanner) != Console::end_of_input) {
        return true;
    }
    if (call.console.last_byte() == '\r' && call.console.peek_byte() == '\n') {
        call.console.read_byte();
    }
    return call.console.peek_byte() != Console::end_of_input;
}

inline std::u16string next_line(Call& call, Object& scanner) {
    if (!has_next_line(call, scanner)) {
        fail(call.console.is_input_closed() ? failure::input_closed : failure::no_line);
    }

    const int kept = std::exchange(kept_blank(scanner), Console::end_of_input);
    std::string line;
    for (int byte = kept != Console::end_of_input ? kept : call.console.read_byte();
         byte != Console::end_of_input && byte != '\n' && byte != '\r';
         byte = call.console.read_byte()) {
        if (line.size() == bytecode::max_word_bytes) {
            fail(failure::line_too_long, bytecode::max_word_bytes);
        }
        line += static_cast<char>(byte);
    }
    return bytecode::to_utf16(line);
}

} // namespace sdtc::interpreter::library
