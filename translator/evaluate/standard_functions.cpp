#include "sdtc/translator/evaluate/standard_functions.hpp"

#include <variant>

namespace sdtc::evaluate {
namespace {

using kit::Machine;
using kit::Values;

using Nullary = Value (Machine::*)();
using Unary = Value (Machine::*)(const Value&);
using Binary = Value (Machine::*)(const Value&, const Value&);
using Variadic = Value (Machine::*)(Values);
using Member = std::variant<Nullary, Unary, Binary, Variadic>;

constexpr std::pair<std::string_view, Member> members[] = {
    {"print", &Machine::print},
    {"println", &Machine::println},
    {"error", &Machine::error},
    {"emit", &Machine::emit},
    {"emitlabel", &Machine::emitlabel},
    {"gen", &Machine::gen},
    {"label", &Machine::label},
    {"newlabel", &Machine::newlabel},
    {"newtemp", &Machine::newtemp},
    {"addr", &Machine::addr},
    {"nextinstr", &Machine::nextinstr},
    {"makelist", &Machine::makelist},
    {"merge", &Machine::merge},
    {"backpatch", &Machine::backpatch},
    {"cons", &Machine::cons},
    {"head", &Machine::head},
    {"tail", &Machine::tail},
    {"length", &Machine::length},
    {"max", &Machine::max},
    {"min", &Machine::min},
    {"repeat", &Machine::repeat},
    {"put", &Machine::put},
    {"get", &Machine::get},
    {"addType", &Machine::addType},
};

/// The reader has checked the number of arguments.
Value call(Machine& machine, const Member& member, Values arguments) {
    if (const auto* nullary = std::get_if<Nullary>(&member)) {
        return (machine.**nullary)();
    }
    if (const auto* unary = std::get_if<Unary>(&member)) {
        return (machine.**unary)(arguments[0]);
    }
    if (const auto* binary = std::get_if<Binary>(&member)) {
        return (machine.**binary)(arguments[0], arguments[1]);
    }
    return (machine.*std::get<Variadic>(member))(arguments);
}

} // namespace

Callable bind_function(Machine& machine, const sdd::Function& function) {
    const std::string_view name = function.name;

    if (function.kind == sdd::Function::Kind::term) {
        return [&machine, name](Values arguments) {
            return machine.term(name, arguments);
        };
    }
    if (function.kind == sdd::Function::Kind::instruction) {
        return [&machine, name](Values operands) {
            return machine.instruction(name, operands);
        };
    }

    for (const auto& row : members) {
        if (row.first == name && function.kind == sdd::Function::Kind::standard) {
            return [&machine, &row](Values arguments) {
                return call(machine, row.second, arguments);
            };
        }
    }
    return {};
}

} // namespace sdtc::evaluate
