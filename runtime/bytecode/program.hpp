// A program in bytecode: what every translator makes and every back end takes.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sdtc::bytecode {

enum class Type : std::uint8_t {
    none,
    integer,
    int_array,
    string,
    string_array,

    // There is one output and one input, so values of these types carry nothing at run time.
    print_stream,
    input_stream,
    scanner,
    unfinished_scanner, ///< between `new` and `<init>`
};

/// There are no labels: a jump holds the index of the instruction that it goes to.
struct Instruction {
    Opcode opcode = Opcode::nop;
    std::int16_t increment = 0; ///< iinc's second operand
    std::int32_t operand = 0;
    std::uint32_t line = 0; ///< in Program::source_name; 0 if unknown

    bool operator==(const Instruction&) const = default;
};

/// A static method. Its parameters arrive in the first locals.
struct Method {
    std::string name;
    std::vector<Type> parameters;
    Type result = Type::none;
    std::uint32_t line = 0;

    std::uint32_t local_count = 0;

    /// By slot. It may be shorter than local_count, and names may be empty or repeated.
    std::vector<std::string> local_names;

    std::vector<Instruction> code;

    bool operator==(const Method&) const = default;
};

/// An `int` local of the entry method that the user may ask to see after a run.
struct TopLevelVariable {
    std::string name;
    std::uint32_t slot = 0;

    bool operator==(const TopLevelVariable&) const = default;
};

/// A static `int` field.
struct Field {
    std::string name;
    std::int32_t initial_value = 0;

    bool operator==(const Field&) const = default;
};

struct Program {
    std::string class_name = "Main";
    std::string source_name;

    std::vector<Method> methods;

    /// The index of `void main(String[])`, where a run starts.
    std::uint32_t entry = 0;

    /// UTF-8; they may hold NUL.
    std::vector<std::string> strings;

    /// In order of first appearance. One that has not been set yet counts as 0.
    std::vector<TopLevelVariable> variables;

    std::vector<Field> fields;

    /// The index of `<clinit>`, which runs before the entry method.
    std::optional<std::uint32_t> initializer;

    bool operator==(const Program&) const = default;
};

} // namespace sdtc::bytecode
