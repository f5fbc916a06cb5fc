// From the code that a user's rules make, which is lines of dynamic values, to bytecode.
#pragma once

#include "sdtc/translator/imp/host.hpp"
#include "sdtc/translator/kit/machine.hpp"

namespace sdtc::compiled {
class PackedOutput;
} // namespace sdtc::compiled

namespace sdtc::imp {

class RuleOrigins;

/// The lines that stand around a function's code.
constexpr std::string_view begin_method_mark = ".method";
constexpr std::string_view end_method_mark = ".end";

/// The most locals that a rule may ask for by number, and not through addr().
constexpr std::int32_t max_numbered_locals = 65'535;

/// Throws a kit::RuleError unless it is an integer of 32 bits.
std::int32_t to_int(const kit::Value& value);

/// An instruction that a host function has returned, as a `code` value for the rules.
kit::Value instruction_as_code(kit::Machine& machine, const assembly::Instruction& instruction);

/// Gives the host all the code in `output`. A line may come from an instruction's function, or
/// spell the instruction out, as gen('goto' L) does. Throws an InputError if one is no instruction.
/// With `origins`, that points at the rule too.
void assemble_lines(const kit::Output& output, const Source& input, Host& host,
                    const RuleOrigins* origins = nullptr);

/// The same for compiled rules, which have made no label beyond L`fresh_labels`. It empties
/// `output`. A fault may also be a kit::RuleError, and its message is of no use to the user.
void assemble_packed_lines(compiled::PackedOutput& output, std::size_t fresh_labels,
                           const Source& input, Host& host);

} // namespace sdtc::imp
