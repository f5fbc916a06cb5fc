// Imp's static checks: what a program must obey beyond its grammar. See Aho, Lam, Sethi and Ullman,
// "Compilers", 2nd edition, 2.8.3.
//
// There is no pass over a syntax tree. The semantic rules call these functions while they make the
// code, so each check sees only the text up to that point. A check that needs more leaves a note,
// and finish_program() settles it:
//
//     f(x)      Is there an f, and does it take one number? It may be defined further down.
//     a         An array's name is legal if it turns out to be a whole argument.
//     break     Outside a loop, no rule ever gives its jump a target.
//
// After an error each function still returns something usable, so one run can report many errors.
#include "sdtc/translator/imp/semantics.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/translator/imp/hints/spellings.hpp"
#include "sdtc/translator/imp/reachability.hpp"
#include "sdtc/translator/imp/variable_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc::imp {
namespace {

using assembly::Assembler;

constexpr std::string_view too_large = "this number is too large; the largest is 2147483647";

/// Imp's rules end an int function with a `return 0` of their own. A user's rules may add none, so
/// there must be more `ireturn`s in the code than the function's text has.
bool reaches_added_return(const std::vector<bytecode::Instruction>& code,
                          std::ptrdiff_t written_returns) {
    return code.size() >= 2 && code.back().opcode == Opcode::ireturn &&
           code.end()[-2].opcode == Opcode::iconst && code.end()[-2].operand == 0 &&
           can_reach(code, code.size() - 2) &&
           std::ranges::count(code, Opcode::ireturn, &bytecode::Instruction::opcode) >
               written_returns;
}

} // namespace

Semantics::Semantics(Assembler& assembler, const Source& source, Diagnostics& diagnostics)
    : assembler_(assembler), log_(source, diagnostics), variables_(assembler, names_, log_),
      calls_(names_, log_) {}

std::int32_t Semantics::array_variable(Text name) {
    const Variable& found = variables_.read(name);
    if (found.type == Type::number) {
        log_.error(name,
                   fmt::format("{} is a number, not an array, so it has no elements", quote(name)))
            .note("it is made here", log_.locate(found.token));
    }
    return found.slot;
}

void Semantics::report_array_assignment(Text name) {
    log_.error(name, fmt::format("{} is an array, and an array cannot be assigned", quote(name)))
        .note(fmt::format("set or copy its elements one by one, in a loop over {}[i]", name));
}

void Semantics::warn_if_octal_in_c(Text digits, std::uint64_t value) {
    if (digits[0] != '0' || digits.find_first_of("89") != Text::npos) {
        return;
    }

    std::uint64_t octal = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), octal, 8);
    if (octal != value) {
        log_.warning(digits, fmt::format("{} is the decimal number {}, and not octal as in C",
                                         quote(digits), value))
            .note(fmt::format("write {}; or {} for what it means in C", value, octal));
    }
}

/// The slow path of number(), for a literal that may overflow or has a leading zero.
std::int32_t Semantics::unusual_number(Text digits) {
    constexpr std::uint64_t size_of_least = 2147483648U;

    std::uint64_t value = UINT64_MAX;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);

    if (value == size_of_least) {
        unclaimed_.push_back({Type::number, digits});
    } else if (value > size_of_least) {
        log_.error(digits, std::string(too_large));
    } else {
        warn_if_octal_in_c(digits, value);
    }
    return static_cast<std::int32_t>(value);
}

/// Tokens are compared by address, since the same text elsewhere is another token.
bool Semantics::is_last_unclaimed(Text token) const {
    return !unclaimed_.empty() && unclaimed_.back().token.data() == token.data();
}

void Semantics::minus(Text token) {
    if (is_last_unclaimed(token) && unclaimed_.back().type == Type::number) {
        unclaimed_.pop_back();
    }
}

/// The text between the literal's quotes, with each escape replaced by its character.
std::string Semantics::unescape(Text literal) {
    constexpr std::string_view letters = "ntr0\\'\"";
    constexpr std::string_view meanings("\n\t\r\0\\'\"", letters.size());

    std::string text;
    for (std::size_t i = 1; i + 1 < literal.size(); ++i) {
        if (literal[i] != '\\') {
            text += literal[i];
        } else if (const std::size_t index = letters.find(literal[++i]); index != Text::npos) {
            text += meanings[index];
        } else {
            std::size_t end = i;
            next_character(literal, end);
            const Text escape = literal.substr(i - 1, end - i + 1);
            log_.error(escape, fmt::format("there is no escape {}", quote(escape)))
                .note(R"(the escapes are \n \t \r \0 \\ \' and \")");
        }
    }
    return text;
}

std::int32_t Semantics::character_code(Text literal) {
    return static_cast<unsigned char>(unescape(literal)[0]);
}

/// Warns of print("%d", x): a string with a conversion of C's printf, and an argument after it.
void Semantics::warn_if_format_in_c(Text literal) {
    const std::uint32_t place = log_.place_of(literal);
    if (place == assembly::nowhere || !has_format(literal)) {
        return;
    }

    const Text text = log_.source()->text();
    const std::size_t next = text.find_first_not_of(" \t\n", place + literal.size());
    if (next != Text::npos && text[next] == ',') {
        log_.warning(literal, "Imp has no formats, so this '%' is printed as it stands")
            .note(R"(write the pieces in turn, as in println("x = ", x))");
    }
}

std::int32_t Semantics::string_constant(Text literal) {
    warn_if_format_in_c(literal);
    return assembler_.add_string(unescape(literal));
}

assembly::Instruction Semantics::begin_function(Text name, bool returns_number) {
    const std::uint32_t place = log_.place_of(name);
    const std::int32_t method = assembler_.add_method(
        {.name = std::string(name),
         .result = returns_number ? bytecode::Type::integer : bytecode::Type::none,
         .line = place == assembly::nowhere ? 0 : log_.source()->line_of(place)});

    Name& meaning = names_[names_.intern(name)];
    if (meaning.function != 0) {
        log_.error(name, fmt::format("the function {} is already defined", quote(name)))
            .note("this is the first definition", log_.locate(meaning.function_name_at_definition));
    } else {
        meaning.function = method;
        meaning.function_name_at_definition = name;
    }

    functions_.push_back({name});
    variables_.open_function(method);
    return {.kind = Instruction::Kind::begin_method, .operand = method};
}

void Semantics::add_parameter(Text name, Type type) {
    variables_.declare(name, type);
    assembler_.method(variables_.current_method())
        .parameters.push_back(type == Type::array ? bytecode::Type::int_array
                                                  : bytecode::Type::integer);
}

assembly::Instruction Semantics::end_function() {
    variables_.close_function();
    return {Instruction::Kind::end_method};
}

const bytecode::Method* Semantics::function_to_return_from(Text keyword) {
    if (!is_inside_function()) {
        log_.error(keyword, "'return' is not inside a function").note("'halt' ends the program");
        return nullptr;
    }
    return &assembler_.method(variables_.current_method());
}

assembly::Instruction Semantics::return_value(Text keyword) {
    const bytecode::Method* function = function_to_return_from(keyword);
    if (function != nullptr && function->result == bytecode::Type::none) {
        log_.error(keyword, fmt::format("{} is a void function, so it cannot return a value",
                                        quote(function->name)));
    } else if (function != nullptr) {
        ++functions_.back().value_returns;
    }
    return instruction(Opcode::ireturn, keyword);
}

assembly::Instruction Semantics::return_nothing(Text keyword) {
    const bytecode::Method* function = function_to_return_from(keyword);
    if (function != nullptr && function->result != bytecode::Type::none) {
        log_.error(keyword, fmt::format("{} is an int function, so 'return' needs a value",
                                        quote(function->name)));
    }
    return instruction(Opcode::return_void, keyword);
}

void Semantics::argument(Text token) {
    if (is_last_unclaimed(token) && unclaimed_.back().type != Type::number) {
        calls_.add_argument(unclaimed_.back());
        unclaimed_.pop_back();
    } else {
        calls_.add_argument({Type::number, token});
    }
}

std::int32_t Semantics::call(Text name, std::int32_t argument_count) {
    return calls_.add(name, static_cast<std::size_t>(argument_count));
}

void Semantics::use_result(std::int32_t call) {
    calls_.note_result_used(call);
}

assembly::Instruction Semantics::discard_result(std::int32_t call) {
    const std::int32_t callee = calls_.callee(call);
    if (callee == 0) {
        // The function is not defined yet. Calls::link() removes the `pop` if it proves to be void.
        calls_.note_guessed_pop(call);
    } else if (assembler_.method(callee).result == bytecode::Type::none) {
        return {};
    }
    return instruction(Opcode::pop, {});
}

/// Reports a jump that has no target. Imp's own rules leave one only for a `break` or a `continue`
/// outside a loop; any other comes from a mistake in a user's definition.
void Semantics::report_stray_jump(std::uint32_t place) {
    const Text rest = place == assembly::nowhere ? "" : log_.source()->text().substr(place);

    for (const Text keyword : {"break", "continue"}) {
        if (rest.starts_with(keyword)) {
            log_.error(rest.substr(0, keyword.size()),
                       fmt::format("'{}' is not inside a loop", keyword));
            return;
        }
    }
    log_.error(rest.substr(0, 0), "the definition makes a jump here, but gives it no target")
        .note("its label is never placed, or its list is never patched");
}

void Semantics::report_unclaimed() {
    for (const auto& [type, token] : unclaimed_) {
        if (type == Type::number) {
            log_.error(token, std::string(too_large));
        } else if (type == Type::array) {
            log_.error(token,
                       fmt::format("{} is an array, but a number is needed here", quote(token)))
                .note(fmt::format("an array can be indexed, as in {0}[0], measured with len({0}), "
                                  "or passed to a function",
                                  token));
        }
    }
}

void Semantics::warn_of_missing_returns(const bytecode::Program& program) {
    std::vector<std::uint8_t> reaches_end(functions_.size());
    for_each_method(program, [&](std::size_t i) {
        if (i < functions_.size()) {
            reaches_end[i] =
                reaches_added_return(program.methods[i].code, functions_[i].value_returns) ? 1 : 0;
        }
    });

    for (std::size_t i = 0; i < functions_.size(); ++i) {
        const auto& [name, value_returns] = functions_[i];
        if (reaches_end[i] != 0 && name != "main") {
            log_.warning(name, fmt::format("{} can reach its end without a 'return', and then "
                                           "returns 0",
                                           quote(name)))
                .note(value_returns > 0 ? "end it with a 'return' of the value that is meant"
                                        : "return its result; if it has none, make it 'void'");
        }
    }
}

bytecode::Program Semantics::finish_program() {
    report_unclaimed();

    assembly::Assembled assembled = assembler_.finish();
    for (const std::uint32_t place : assembled.stray_jumps) {
        report_stray_jump(place);
    }

    calls_.link(assembled);
    if (!log_.has_errors()) {
        warn_of_missing_returns(assembled.program);
        warn_of_implicit_variables(variables_, names_, log_);
    }

    assembled.program.variables = variables_.top_level();
    return std::move(assembled.program);
}

} // namespace sdtc::imp
