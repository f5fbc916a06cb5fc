#include "sdtc/runtime/llvm/library_calls.hpp"

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace sdtc::native {
namespace {

using bytecode::Access;
using bytecode::External;
using bytecode::Instruction;
using bytecode::Type;
using llvm::Value;

/// A member, and the support routines that carry it out. The first takes as many of the last
/// operands as it has parameters for, and the second takes the result of the first. Either may also
/// take the place, as a last parameter.
struct NativeMember {
    std::string_view signature;
    std::array<std::string_view, 2> routines;
    bool takes_null = false; ///< as an argument
};

// clang-format off
constexpr NativeMember native_members[] = {
    {"System.out",                    {"system_out"}},
    {"PrintStream.print(int)",        {"int_text", "print"}},
    {"PrintStream.print(float)",      {"float_text", "print"}},
    {"PrintStream.print(boolean)",    {"boolean_text", "print"}},
    {"PrintStream.print(char)",       {"char_text", "print"}},
    {"PrintStream.print(String)",     {"string_text", "print"}, true},
    {"PrintStream.print(Object)",     {"object_text", "print"}, true},
    {"PrintStream.println(int)",      {"int_text", "print_line"}},
    {"PrintStream.println(float)",    {"float_text", "print_line"}},
    {"PrintStream.println(boolean)",  {"boolean_text", "print_line"}},
    {"PrintStream.println(char)",     {"char_text", "print_line"}},
    {"PrintStream.println(String)",   {"string_text", "print_line"}, true},
    {"PrintStream.println(Object)",   {"object_text", "print_line"}, true},
    {"PrintStream.println()",         {"end_line"}},
    {"PrintStream.flush()",           {"flush"}},

    {"System.in",                     {"system_in"}},
    {"InputStream.read()",            {"next_byte"}},
    {"new Scanner",                   {"new_scanner"}},
    {"Scanner.<init>(InputStream)",   {}},
    {"Scanner.next()",                {"next_word"}},
    {"Scanner.nextInt()",             {"read_int"}},
    {"Scanner.nextFloat()",           {"read_float"}},
    {"Scanner.nextBoolean()",         {"read_boolean"}},
    {"Scanner.close()",               {"close_input"}},

    {"String.valueOf(int)",           {"int_text", "copy_string"}},
    {"String.valueOf(float)",         {"float_text", "copy_string"}},
    {"String.valueOf(boolean)",       {"boolean_text"}},
    {"String.valueOf(char)",          {"char_text", "copy_string"}},
    {"Integer.toString(int)",         {"int_text", "copy_string"}},
    {"Float.toString(float)",         {"float_text", "copy_string"}},
    {"Boolean.toString(boolean)",     {"boolean_text"}},
    {"Character.toString(char)",      {"char_text", "copy_string"}},
    {"Integer.parseInt(String)",      {"parse_int"}},

    {"Math.abs(int)",                 {"int_abs"}},
    {"Math.min(int, int)",            {"int_min"}},
    {"Math.max(int, int)",            {"int_max"}},
    {"Math.floorDiv(int, int)",       {"floor_div"}},
    {"Math.floorMod(int, int)",       {"floor_mod"}},
    {"Math.abs(float)",               {"float_abs"}},
    {"Math.min(float, float)",        {"float_min"}},
    {"Math.max(float, float)",        {"float_max"}},
    {"Math.signum(float)",            {"signum"}},
    {"Math.round(float)",             {"round"}},
    {"Integer.compare(int, int)",     {"compare"}},
    {"Float.isNaN(float)",            {"is_nan"}},
    {"Float.floatToIntBits(float)",   {"float_to_bits"}},
    {"Float.intBitsToFloat(int)",     {"bits_to_float"}},
};
// clang-format on

bool has_receiver(const External& member) {
    return member.access == Access::invokevirtual || member.access == Access::invokespecial;
}

/// As in the table above.
std::string signature_of(const External& member) {
    if (!member.descriptor.starts_with('(')) {
        return short_name_of(member);
    }
    std::string parameters;
    for (std::size_t i = has_receiver(member) ? 1 : 0; i < member.pops.size(); ++i) {
        parameters.append(parameters.empty() ? "" : ", ").append(type_name(member.pops[i]));
    }
    return fmt::format("{}({})", short_name_of(member), parameters);
}

/// Null if machine code lacks the member that the instruction uses.
const NativeMember* native_member_for(const Instruction& instruction) {
    static const std::vector<const NativeMember*> by_row = [] {
        std::vector<const NativeMember*> all;
        for (const External& member : bytecode::library_members()) {
            const auto* found =
                std::ranges::find(native_members, signature_of(member), &NativeMember::signature);
            all.push_back(found == std::end(native_members) ? nullptr : found);
        }
        return all;
    }();
    return by_row[bytecode::library_row(instruction.opcode, instruction.operand)];
}

void check_library_use(const bytecode::Program& program, const Instruction& instruction) {
    if (bytecode::uses_library(instruction.opcode) && native_member_for(instruction) == nullptr) {
        throw bytecode::ProgramError(
            fmt::format("'{}' is not supported with LLVM; 'sdtc run' and class files take it",
                        signature_of(*external_of(program, instruction))),
            instruction.line);
    }
}

void check_operands_for_null(ModuleBuilder& module, const External& member, bool takes_null,
                             const std::vector<Value*>& operands, std::uint32_t line) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const bool is_receiver = i == 0 && has_receiver(member);
        if (is_reference(member.pops[i]) && (is_receiver || !takes_null)) {
            module.check_not_null(
                operands[i], line,
                fmt::format(fmt::runtime(is_receiver ? bytecode::failure::null_receiver
                                                     : bytecode::failure::null_argument),
                            short_name_of(member)));
        }
    }
}

Value* call_routine(ModuleBuilder& module, std::string_view name, std::vector<Value*> operands,
                    std::uint32_t line) {
    // No operand is a bare pointer, so that can only be the place.
    const llvm::ArrayRef<llvm::Type*> parameters =
        module.routine(name)->getFunctionType()->params();
    if (!parameters.empty() && parameters.back()->isPointerTy()) {
        operands.push_back(module.place(line));
    }
    return module.call(name, llvm::ArrayRef<Value*>(operands).take_back(parameters.size()));
}

/// For a result that no run can come to use.
Value* placeholder_for(ModuleBuilder& module, Type type) {
    return type == Type::none ? nullptr : llvm::Constant::getNullValue(module.type_of(type));
}

} // namespace

void check_library_uses(const bytecode::Program& program,
                        const std::vector<bytecode::Flow>& flows) {
    std::vector<bool> is_called(program.methods.size());
    std::vector<std::uint32_t> called;
    const auto note_call = [&](std::uint32_t method) {
        if (!is_called[method]) {
            is_called[method] = true;
            called.push_back(method);
        }
    };

    note_call(program.initializer.value_or(program.entry));
    note_call(program.entry);
    for (std::size_t checked = 0; checked < called.size();) {
        const std::uint32_t method = called[checked++];
        for (const bytecode::Block& block : flows[method].blocks) {
            for (std::uint32_t at = block.first; block.is_reached && at < block.end; ++at) {
                const Instruction& instruction = program.methods[method].code[at];
                check_library_use(program, instruction);
                if (instruction.opcode == bytecode::Opcode::invokestatic) {
                    note_call(static_cast<std::uint32_t>(instruction.operand));
                }
            }
        }
    }
}

Value* lower_external(ModuleBuilder& module, const Instruction& instruction,
                      std::vector<Value*> operands) {
    const External& member = *external_of(module.program(), instruction);
    if (instruction.opcode == bytecode::Opcode::missing) {
        module.fail(instruction.line,
                    fmt::format(fmt::runtime(bytecode::failure::missing_member),
                                member.access == Access::invokestatic ? "method" : "field",
                                member.name));
        return placeholder_for(module, member.pushes);
    }

    const NativeMember* row = native_member_for(instruction);
    if (row == nullptr) { // check_library_uses() has found that nothing calls this method.
        return placeholder_for(module, member.pushes);
    }

    check_operands_for_null(module, member, row->takes_null, operands, instruction.line);
    Value* result = nullptr;
    for (const std::string_view routine : row->routines) {
        if (!routine.empty()) {
            result = call_routine(module, routine, operands, instruction.line);
            operands = {result};
        }
    }
    return result;
}

} // namespace sdtc::native
