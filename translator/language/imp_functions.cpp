// Wraps each member of Semantics as a function on dynamic values. A template reads the member's
// signature, and converts the arguments and the result to match.
#include "sdtc/translator/language/imp_functions.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/language/line_assembler.hpp"
#include "sdtc/translator/language/line_operands.hpp"

#include <fmt/core.h>

namespace sdtc::imp {
namespace {

using compiled::Slot;
using kit::RuleError;
using kit::Value;
using kit::Values;

/// Converts between dynamic values and the types of the C++ functions.
struct Marshaller {
    Host& host;
    kit::Machine& machine;
    bool packs;

    /// A token's text is passed on without a copy, because Semantics finds a token's position from
    /// its address in the input.
    template <typename Parameter>
    Parameter to_parameter(const Value& value) const {
        if constexpr (std::is_same_v<Parameter, bool>) {
            return value.boolean();
        } else if constexpr (std::is_same_v<Parameter, std::int32_t>) {
            return to_int(value);
        } else if (value.is_text() && !value.is_joined()) {
            return value.characters();
        } else {
            return machine.string(kit::to_text(value)).characters();
        }
    }

    static Slot to_value(std::int32_t number) { return Slot::of(Value::Kind::integer, number); }

    Slot to_value(const assembly::Instruction& instruction) const {
        if (!packs || instruction.kind != assembly::Instruction::Kind::instruction) {
            return instruction_as_code(machine, instruction);
        }

        using Form = compiled::Packed::Form;
        const bool is_bare = info(instruction.opcode).operand == bytecode::Operand::none;
        return compiled::Packed{compiled::packed_code, is_bare ? Form::bare : Form::with_integer,
                                assembly::number_of(instruction.opcode), instruction.operand,
                                instruction.place};
    }

    template <typename Result, typename... Parameters>
    compiled::HostFunction bind(Result (Semantics::*function)(Parameters...)) const {
        return [marshaller = *this, function](Values arguments) -> Slot {
            if (arguments.size() != sizeof...(Parameters)) {
                throw RuleError(fmt::format("this function takes {}, not {}",
                                            count_of(sizeof...(Parameters), "argument"),
                                            arguments.size()));
            }

            [[maybe_unused]] auto next = arguments.begin();
            const std::tuple<Semantics&, Parameters...> parameters{
                marshaller.host, marshaller.to_parameter<Parameters>(*next++)...};

            if constexpr (std::is_void_v<Result>) {
                std::apply(function, parameters);
                return Slot::of(Value::Kind::none);
            } else {
                return marshaller.to_value(std::apply(function, parameters));
            }
        };
    }
};

/// Wraps `function` in a check, which throws `complaint` unless `is_allowed(arguments)`.
template <typename Test>
compiled::HostFunction guarded(compiled::HostFunction function, Test is_allowed,
                               const char* complaint) {
    return [function = std::move(function), is_allowed, complaint](Values arguments) {
        if (!is_allowed(arguments)) {
            throw RuleError(complaint);
        }
        return function(arguments);
    };
}

enum class Retyped { result, last_parameter };

/// Imp's own functions make every result and parameter an int or an int[]; this changes one.
compiled::HostFunction retyping(Host& host, Retyped part) {
    return [&host, part](Values arguments) {
        if (arguments.size() != 1) {
            throw RuleError(
                fmt::format("this function takes 1 argument, not {}", arguments.size()));
        }

        // Functions do not nest, so the open one is the newest.
        bytecode::Method& method = host.method(static_cast<std::int32_t>(host.method_count() - 1));
        if (part == Retyped::last_parameter && method.parameters.empty()) {
            throw RuleError("the function has no parameter yet");
        }
        (part == Retyped::result ? method.result : method.parameters.back()) =
            type_named(arguments[0]);
        return Value(Value::Kind::none);
    };
}

compiled::HostFunctions bind_all(const Marshaller& marshaller) {
    Host& host = marshaller.host;

    const auto is_call = [&host](Values arguments) {
        return arguments.empty() || host.is_call(to_int(arguments[0]));
    };
    const auto is_outside = [&host](Values) {
        return !host.is_inside_function();
    };
    const auto is_inside = [&host](Values) {
        return host.is_inside_function();
    };
    constexpr const char* no_call = "this function takes a number that call() has given";
    constexpr const char* no_function = "no function has been begun";

    return {
        {"open_scope", marshaller.bind(&Semantics::open_scope)},
        {"close_scope", marshaller.bind(&Semantics::close_scope)},
        {"declare", marshaller.bind(&Semantics::declare)},
        {"declare_array", marshaller.bind(&Semantics::declare_array)},
        {"addr", marshaller.bind(&Semantics::addr)},
        {"variable", marshaller.bind(&Semantics::variable)},
        {"array_variable", marshaller.bind(&Semantics::array_variable)},
        {"load", marshaller.bind(&Semantics::load)},
        {"number", marshaller.bind(&Semantics::number)},
        {"minus", marshaller.bind(&Semantics::minus)},
        {"character_code", marshaller.bind(&Semantics::character_code)},
        {"string_constant", marshaller.bind(&Semantics::string_constant)},
        {"begin_function", guarded(marshaller.bind(&Semantics::begin_function), is_outside,
                                   "a function cannot begin inside another")},
        {"parameter", guarded(marshaller.bind(&Semantics::parameter), is_inside, no_function)},
        {"array_parameter",
         guarded(marshaller.bind(&Semantics::array_parameter), is_inside, no_function)},
        {"parameter_type",
         guarded(retyping(host, Retyped::last_parameter), is_inside, no_function)},
        {"result_type", guarded(retyping(host, Retyped::result), is_inside, no_function)},
        {"end_function",
         guarded(marshaller.bind(&Semantics::end_function), is_inside, no_function)},
        {"return_value", marshaller.bind(&Semantics::return_value)},
        {"return_nothing", marshaller.bind(&Semantics::return_nothing)},
        {"argument", marshaller.bind(&Semantics::argument)},
        {"call", marshaller.bind(&Semantics::call)},
        {"use_result", guarded(marshaller.bind(&Semantics::use_result), is_call, no_call)},
        {"discard_result", guarded(marshaller.bind(&Semantics::discard_result), is_call, no_call)},
    };
}

} // namespace

evaluate::HostFunctions bind_host_functions(Host& host, kit::Machine& machine) {
    evaluate::HostFunctions functions;
    for (auto& [name, function] : bind_all({host, machine, false})) {
        functions[name] = [unwrapped = std::move(function)](Values arguments) {
            return unwrapped(arguments).value();
        };
    }
    return functions;
}

compiled::HostFunctions bind_packing_host_functions(Host& host, kit::Machine& machine) {
    return bind_all({host, machine, true});
}

} // namespace sdtc::imp
