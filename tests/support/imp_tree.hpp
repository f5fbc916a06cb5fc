// Imp programs as plain trees, with a printer and an evaluator that share nothing with the
// compiler.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sdtc::testing {

/// An expression or a statement. `kind` is an operator or a keyword, or one of: number, name,
/// element, call, string, negate, declare, array, block, function, nothing.
struct ImpNode {
    std::string kind;
    std::vector<ImpNode> parts;
    std::string name;
    std::int32_t number = 0;
};

/// The program is a block, which may hold functions. A function's parts are its parameters, each a
/// `declare` or an `array`, and last its body; its number is 1 if it has a result.
std::string imp_text(const ImpNode& program);

struct ImpBehaviour {
    std::string output;
    bool fails = false;
};

/// What the language's specification says that the program does.
ImpBehaviour imp_behaviour(const ImpNode& program);

/// A correct program that ends soon, perhaps with a run-time error.
ImpNode random_imp_program(std::uint32_t seed);

} // namespace sdtc::testing
