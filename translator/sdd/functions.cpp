// The table of predefined functions: for each, how many arguments it takes and what state it uses.
#include "sdtc/translator/sdd/functions.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/kit/library.hpp"

#include <algorithm>
#include <type_traits>

namespace sdtc::sdd {
namespace {

using kit::Machine;
using kit::Value;
using kit::Values;
using Library = kit::Library<Machine>;

template <auto member, typename... Arguments>
constexpr bool takes = std::is_invocable_v<decltype(member), Machine&, Arguments...> ||
                       std::is_invocable_v<decltype(member), Library&, Arguments...>;

template <typename Member>
constexpr bool is_of_library = true;

template <typename Signature>
constexpr bool is_of_library<Signature Machine::*> = false;

template <auto member>
auto& owner_of(Library& library) {
    if constexpr (is_of_library<decltype(member)>) {
        return library;
    } else {
        return library.host();
    }
}

/// The row for a member of kit::Machine or of kit::Library, whose parameters give the number of
/// arguments. If it takes any number, `at_least` is the minimum.
template <auto member>
Function standard(const char* name, State state = State::none, std::size_t at_least = 0) {
    constexpr std::size_t count = takes<member, Values>                ? Function::any_number
                                  : takes<member, Value, Value, Value> ? 3
                                  : takes<member, Value, Value>        ? 2
                                  : takes<member, Value>               ? 1
                                                                       : 0;

    // The reader has checked the number of arguments.
    const auto call = [](Library& library, [[maybe_unused]] Values arguments) {
        auto& owner = owner_of<member>(library);
        if constexpr (count == 0) {
            return (owner.*member)();
        } else if constexpr (count == 1) {
            return (owner.*member)(arguments[0]);
        } else if constexpr (count == 2) {
            return (owner.*member)(arguments[0], arguments[1]);
        } else if constexpr (count == 3) {
            return (owner.*member)(arguments[0], arguments[1], arguments[2]);
        } else {
            return (owner.*member)(arguments);
        }
    };

    return {.name = name,
            .min_arguments = count == Function::any_number ? at_least : count,
            .max_arguments = count,
            .has_effect = state != State::none,
            .state = state,
            .call = call,
            .library_member = is_of_library<decltype(member)> ? name : "",
            .takes_list = count == Function::any_number};
}

/// For a function whose name would not do in C++.
Function with_member(const char* member, Function function) {
    function.library_member = member;
    return function;
}

Function with_at_most(std::size_t count, Function function) {
    function.max_arguments = count;
    return function;
}

Function making_term(Function function) {
    function.kind = Function::Kind::term;
    return function;
}

Function with_temporary(Function function) {
    function.may_make_temporary = true;
    return function;
}

Function observer(Function function) {
    function.only_observes = true;
    return function;
}

/// For error(). A call may end the translation, so it has an effect; but it changes no state that
/// another rule could read.
Function failing(Function function) {
    function.has_effect = true;
    return observer(std::move(function));
}

Function function_that_makes(const assembly::Mnemonic& mnemonic) {
    return {std::string(mnemonic.name), Function::Kind::instruction, mnemonic.operand_count(),
            mnemonic.max_operand_count()};
}

std::vector<Function> list_functions() {
    std::vector<Function> functions = {
        standard<&Machine::print>("print", State::output),
        standard<&Machine::println>("println", State::output),
        with_member("print_formatted",
                    standard<&Library::print_formatted>("printf", State::output, 1)),
        failing(standard<&Machine::error>("error")),

        standard<&Library::emit>("emit", State::output, 1),
        standard<&Machine::emitlabel>("emitlabel", State::output),
        standard<&Library::gen>("gen", State::none, 1),
        standard<&Machine::label>("label"),
        standard<&Machine::newlabel>("newlabel", State::labels),
        standard<&Machine::newtemp>("newtemp", State::temporaries),
        standard<&Machine::addr>("addr", State::addresses),

        observer(standard<&Machine::nextinstr>("nextinstr", State::output)),
        standard<&Machine::makelist>("makelist"),
        standard<&Library::merge>("merge", State::none, 1),
        standard<&Library::backpatch>("backpatch", State::output),

        standard<&Machine::cons>("cons"),
        standard<&Machine::head>("head"),
        standard<&Machine::tail>("tail"),
        standard<&Machine::length>("length"),
        standard<&Library::max>("max", State::none, 1),
        standard<&Library::min>("min", State::none, 1),
        standard<&Machine::repeat>("repeat"),
        standard<&Library::append>("append"),

        standard<&Library::abs>("abs"),
        standard<&Library::sqrt>("sqrt"),
        with_member("to_integer", standard<&Library::to_integer>("int")),
        with_member("to_real", standard<&Library::to_real>("float")),
        standard<&Library::str>("str"),
        standard<&Library::unquote>("unquote"),

        standard<&Library::put>("put", State::symbols, 2),
        observer(standard<&Machine::get>("get", State::symbols)),
        standard<&Machine::addType>("addType", State::symbols),

        with_member("make_table",
                    with_at_most(1, standard<&Library::make_table>("Env", State::symbols))),
        standard<&Library::put_in>("put_in", State::symbols, 3),
        observer(standard<&Library::get_in>("get_in", State::symbols)),
        standard<&Library::enter>("enter", State::symbols, 1),
        observer(with_at_most(2, standard<&Library::lookup>("lookup", State::symbols, 1))),
        observer(with_at_most(2, standard<&Library::gettype>("gettype", State::symbols, 1))),
        standard<&Library::addwidth>("addwidth", State::symbols),
        standard<&Library::enterproc>("enterproc", State::symbols),

        standard<&Library::push>("push", State::stacks),
        standard<&Library::pop_from>("pop_from", State::stacks),
        observer(standard<&Library::top_of>("top_of", State::stacks)),
        standard<&Library::set_top>("set_top", State::stacks),

        standard<&Library::field>("field"),
        standard<&Library::matches>("matches"),
        standard<&Library::part>("part"),
        with_temporary(standard<&Library::widen>("widen", State::output)),

        {"node", Function::Kind::term},
        {"leaf", Function::Kind::term},
        {"array", Function::Kind::term},
        {"pointer", Function::Kind::term},
        making_term(observer(standard<&Library::record>("record", State::symbols))),
        making_term(standard<&Library::range>("range")),
        making_term(standard<&Library::arrow>("arrow")),
    };

    for (const assembly::Mnemonic& mnemonic : assembly::all_mnemonics()) {
        if (mnemonic.is_predefined) {
            functions.push_back(function_that_makes(mnemonic));
        }
    }
    return functions;
}

} // namespace

const std::vector<Function>& predefined_functions() {
    static const std::vector<Function> functions = list_functions();
    return functions;
}

std::optional<Function> find_builtin(std::string_view name, bool has_all_instructions) {
    const auto found = std::ranges::find(predefined_functions(), name, &Function::name);
    if (found != predefined_functions().end()) {
        return *found;
    }

    const assembly::Mnemonic* mnemonic =
        has_all_instructions ? assembly::find_mnemonic(name) : nullptr;
    return mnemonic == nullptr ? std::nullopt : std::optional(function_that_makes(*mnemonic));
}

} // namespace sdtc::sdd
