// The names that the instructions of a Jasmin class may use.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/translator/jasmin/descriptors.hpp"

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

} // namespace sdtc::jasmin
