// A program in bytecode: what every translator makes and every back end takes.
#pragma once

#include "sdtc/runtime/bytecode/opcode.hpp"
#include "sdtc/runtime/bytecode/type.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sdtc::bytecode {

/// There are no labels: a jump holds the index of the instruction that it goes to.
struct Instruction {
    Opcode opcode = Opcode::nop;
    std::int16_t increment = 0; ///< the second operand of iinc and of multianewarray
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

/// A static field.
struct Field {
    std::string name;
    std::int32_t initial_value = 0; ///< of a number; for a float, its bits
    Type type = Type::integer;

    /// An index into Program::strings. Any other reference starts as null.
    std::optional<std::uint32_t> initial_string;

    bool operator==(const Field&) const = default;
};

/// How an instruction uses a member; each is the JVM's instruction of that name.
enum class Access : std::uint8_t {
    getstatic = 0xB2,
    putstatic = 0xB3,
    invokevirtual = 0xB6,
    invokespecial = 0xB7,
    invokestatic = 0xB8,
    create = 0xBB, ///< `new`, which names a class alone
};

/// The use of a field or a method that the program does not define.
struct External {
    Access access = Access::invokestatic;
    std::string owner; ///< empty for the program's own class
    std::string name;
    std::string descriptor;

    std::vector<Type> pops; ///< the receiver, if any, and the arguments
    Type pushes = Type::none;

    bool operator==(const External&) const = default;
};

struct Program {
    std::string class_name = "Main";
    std::string source_name;

    std::vector<Method> methods;

    /// The index of `void main(String[])`, where a run starts.
    std::uint32_t entry = 0;

    /// UTF-8. They may hold NUL, and lone surrogates as utf16.hpp describes them.
    std::vector<std::string> strings;

    /// In order of first appearance. One that has not been set yet counts as 0.
    std::vector<TopLevelVariable> variables;

    std::vector<Field> fields;

    /// The index of `<clinit>`, which runs before the entry method.
    std::optional<std::uint32_t> initializer;

    /// Members that the class uses but lacks. As on a JVM, that is an error only if the use runs.
    std::vector<External> missing;

    bool operator==(const Program&) const = default;
};

} // namespace sdtc::bytecode
