// The names that the instructions of a Jasmin class may use.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace sdtc::jasmin {

/// The symbol table of the class that is being read. resolve() throws a WordError.
struct ClassScope {
    std::string name;

    /// For each member, the instruction that calls or gets it. The key is the name with the
    /// descriptor, as in "gcd(II)I" and "count I".
    std::map<std::string, bytecode::Instruction> members;

    /// By the same key, the members that sdtc leaves out, each with the reason.
    std::map<std::string, std::string> unsupported;

    /// In a constructor, the call of Object's is taken as a `pop`.
    bool is_for_constructors = false;

    /// Resolves an instruction such as `invokestatic` or `new` to one of ours.
    bytecode::Instruction resolve(std::string_view mnemonic, std::string_view operand) const;

    /// If the instruction uses a static member that this class lacks, that member.
    std::optional<bytecode::External> find_missing(std::string_view mnemonic,
                                                   std::string_view operand) const;

    /// "this class has no static method 'f(I)V'", and any namesake that it has.
    std::string explain_missing(const bytecode::External& member) const;
};

/// The name of a class or member as the JVM writes it: `/` for `.`, and no quotes, escapes or
/// needless blanks.
std::string normalised(std::string_view written);

/// A method with no code, from text such as "gcd(II)I". Throws a WordError.
bytecode::Method read_signature(std::string_view written);

/// The type of a field, from its descriptor. A WordError names the word `written`.
bytecode::Type read_descriptor(std::string_view descriptor, std::string_view written);

/// The type that `checkcast` or `anewarray` names, such as "java/lang/String" or "[I".
bytecode::Type read_class_name(std::string_view written);

/// Throws a WordError unless the JVM would take `name` for a field or a method.
void check_member_name(std::string_view name, std::string_view written);

} // namespace sdtc::jasmin
