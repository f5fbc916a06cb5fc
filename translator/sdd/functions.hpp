// The functions that semantic rules may call.
#pragma once

#include "sdtc/translator/kit/value.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::kit {
class Machine;

template <typename Host>
class Library;
} // namespace sdtc::kit

namespace sdtc::sdd {

/// The kinds of state that rules share, and through which one can affect another.
enum class State {
    none,
    frame,
    global,
    output,
    symbols,
    labels,
    temporaries,
    addresses,
    host,
    stacks
};

struct Function {
    enum class Kind {
        standard,
        instruction, ///< makes the bytecode instruction of its name
        term,        ///< from %term
        host,        ///< from %host: the program that runs the definition supplies it
    };

    static constexpr std::size_t any_number = SIZE_MAX;

    std::string name;
    Kind kind = Kind::standard;
    std::size_t min_arguments = 0;
    std::size_t max_arguments = any_number;

    /// Whether a call changes or observes some state, so that the order of calls matters.
    bool has_effect = false;

    State state = State::none;
    bool only_observes = false;

    /// Calls the member of kit::Machine or of kit::Library that generated code calls. It is null
    /// for an instruction, a plain term and a %host function.
    kit::Value (*call)(kit::Library<kit::Machine>&, kit::Values) = nullptr;

    /// The name of that member, if it is the Library's.
    std::string library_member;

    /// Whether that member takes its arguments as one kit::Values.
    bool takes_list = false;

    /// For widen(), which beside its `state` may use up a temporary.
    bool may_make_temporary = false;

    /// A term that a rule calls with no %term for it.
    bool is_undeclared = false;

    bool is_variadic() const { return max_arguments == any_number; }
    bool makes_code() const {
        return kind == Kind::instruction || name == "gen" || name == "label";
    }

    /// True for newlabel() and newtemp(), whose results must differ from every name in the input.
    bool makes_name() const { return state == State::labels || state == State::temporaries; }
};

/// The functions that a definition may call without declaring them.
const std::vector<Function>& predefined_functions();

/// The predefined function of this name; or, if asked for, one for any other instruction.
std::optional<Function> find_builtin(std::string_view name, bool has_all_instructions);

} // namespace sdtc::sdd
