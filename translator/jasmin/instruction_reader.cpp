// Reads a mnemonic and its operands. Many of the JVM's spellings come to one of our opcodes.
#include "sdtc/translator/jasmin/instruction_reader.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/jvm/members.hpp"
#include "sdtc/translator/jasmin/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Operand;
using bytecode::Type;

/// The instructions that are complete with no operand, and those that take a local or a label.
struct Spellings {
    std::unordered_map<std::string, Instruction> complete;
    std::unordered_map<std::string, Opcode> with_operand;

    Spellings() {
        for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
            const std::string name(row.name);
            if (row.operand == Operand::local) {
                add_local_forms(name, row.opcode);
            } else if (row.operand == Operand::target && !is_switch_entry(row.opcode)) {
                with_operand[name] = row.opcode;
            } else if (row.operand == Operand::none && jvm::library_use(row.opcode) == nullptr) {
                complete[name] = {row.opcode};
            }
        }
        complete.erase("newarray");
        with_operand["goto_w"] = Opcode::go_to;

        for (std::int32_t value = 0; value <= 5; ++value) {
            complete[fmt::format("iconst_{}", value)] = {Opcode::iconst, 0, value};
        }
        for (const float value : {0.0F, 1.0F, 2.0F}) {
            complete[fmt::format("fconst_{}", value)] = {Opcode::fconst, 0,
                                                         bytecode::bits_of(value)};
        }
        complete["iconst_m1"] = {Opcode::iconst, 0, -1};
        complete["int2byte"] = {Opcode::i2b};
        complete["int2char"] = {Opcode::i2c};
        complete["int2short"] = {Opcode::i2s};
    }

    void add_local_forms(const std::string& name, Opcode opcode) {
        with_operand[name] = opcode;
        with_operand[name + "_w"] = opcode;
        for (std::int32_t slot = 0; slot <= 3 && opcode != Opcode::iinc; ++slot) {
            complete[fmt::format("{}_{}", name, slot)] = {opcode, 0, slot};
        }
    }
};

bool uses_member(std::string_view mnemonic) {
    return is_one_of(mnemonic, {"getstatic", "putstatic", "new", "invokestatic", "invokevirtual",
                                "invokespecial", "invokenonvirtual"});
}

/// For an instruction that sdtc lacks. Its first or last letter tells its type.
std::string_view reason_against(std::string_view mnemonic) {
    if (mnemonic == "ldc2_w") {
        return "; it has no long or double";
    }
    if (mnemonic.starts_with('l') || mnemonic.ends_with("2l")) {
        return "; it has no long";
    }
    if (mnemonic.starts_with('d') || mnemonic.ends_with("2d")) {
        return "; it has no double";
    }
    return mnemonic.ends_with("field") ? "; it has only static fields" : "";
}

[[noreturn]] void refuse_unknown(std::string_view word) {
    if (word.starts_with('.')) {
        throw WordError{word, fmt::format("sdtc does not support {} in a method", quote(word)),
                        word == ".catch" || word == ".set"};
    }

    static const std::vector<std::string> known = jvm_mnemonics();
    if (std::ranges::find(known, word) != known.end()) {
        refuse_unsupported(word, fmt::format("sdtc does not support the instruction {}{}",
                                             quote(word), reason_against(word)));
    }
    if (word == "iconst" || word.starts_with("iconst_")) {
        throw WordError{word, fmt::format("there is no instruction {}; there are iconst_m1 to "
                                          "iconst_5, and 'ldc' pushes any int",
                                          quote(word))};
    }
    if (word == "fconst" || word.starts_with("fconst_")) {
        throw WordError{word, fmt::format("there is no instruction {}; there are fconst_0 to "
                                          "fconst_2, and 'ldc' pushes any float",
                                          quote(word))};
    }
    if (const std::size_t mark = word.find('_');
        mark != std::string_view::npos &&
        is_one_of(word.substr(0, mark),
                  {"iload", "istore", "fload", "fstore", "aload", "astore"})) {
        throw WordError{
            word,
            fmt::format(
                "there is no instruction {}; only locals 0 to 3 have short forms, so write {}",
                quote(word),
                quote(fmt::format("{} {}", word.substr(0, mark), word.substr(mark + 1))))};
    }

    const std::optional<std::string> nearest = nearest_name(word, known);
    throw WordError{word,
                    fmt::format("there is no instruction {}{}", quote(word),
                                nearest ? fmt::format("; did you mean '{}'?", *nearest) : "")};
}

SpeltInstruction read_operands(std::string_view mnemonic, Opcode opcode, Words& words) {
    const bool is_wide = mnemonic.ends_with("_w");
    if (is_jump(opcode)) {
        return {{opcode}, is_wide ? 5U : 3U, words.take("a label")};
    }

    Instruction instruction{opcode, 0, words.take_number("a local", 0, max_locals)};
    const bool needs_prefix = is_wide || instruction.operand > UINT8_MAX;
    if (opcode != Opcode::iinc) {
        return {instruction, needs_prefix ? 4U : 2U};
    }

    // Jasmin 2.4 makes the wide form of `iinc` for every increment but one.
    instruction.increment =
        static_cast<std::int16_t>(words.take_number("an increment", INT16_MIN, INT16_MAX));
    return {instruction, needs_prefix || instruction.increment != INT8_MAX ? 6U : 3U};
}

Instruction read_constant(Reading& reading, Words& words) {
    if (words.peek().starts_with('"')) {
        return {Opcode::ldc_string, 0, reading.add_string(words.take_string())};
    }
    if (words.is_at_float()) {
        return {Opcode::fconst, 0, bytecode::bits_of(words.take_float())};
    }
    return {Opcode::iconst, 0, words.take_wrapped_number("a string, a float or an int")};
}

Instruction making(Type array) {
    return array == Type::int_array
               ? Instruction{Opcode::newarray}
               : Instruction{Opcode::newarray_of, 0, static_cast<std::int32_t>(array)};
}

Instruction read_new_array(Words& words) {
    const std::string_view name = words.take("a type");
    for (const Type element : {Type::integer, Type::floating, Type::boolean, Type::character,
                               Type::byte, Type::short_integer}) {
        if (type_name(element) == name) {
            return making(array_of(element));
        }
    }

    if (name == "long" || name == "double") {
        refuse_unsupported(name, fmt::format("sdtc does not support arrays of {}", quote(name)));
    }
    throw WordError{name, fmt::format("expected a type of number, such as 'int', but found {}; "
                                      "'anewarray' makes an array of references",
                                      quote(name))};
}

Instruction read_reference_array(Words& words) {
    const std::string_view written = words.take("a class");
    return making(
        read_descriptor(fmt::format("[{}", type_descriptor(read_class_name(written))), written));
}

Instruction read_nested_array(Words& words) {
    const std::string_view written = words.take("the descriptor of an array");
    const Type type = read_descriptor(normalised(written), written);
    if (!is_array(type)) {
        throw WordError{written, "expected the descriptor of an array, such as '[[I'"};
    }

    const std::int32_t sizes = words.take_number("a count of dimensions", 1,
                                                 static_cast<std::int32_t>(dimensions_of(type)));
    return {Opcode::multianewarray, static_cast<std::int16_t>(sizes),
            static_cast<std::int32_t>(type)};
}

/// A JVM looks for a member only when an instruction that uses it runs.
Instruction read_member(Reading& reading, std::string_view mnemonic, Words& words) {
    const std::string_view operand = words.take_rest("a name");
    std::optional<bytecode::External> member = reading.scope.find_missing(mnemonic, operand);
    if (!member) {
        return reading.scope.resolve(mnemonic, operand);
    }

    reading.warn(operand, reading.scope.explain_missing(*member) +
                              "; as on a JVM, that is an error if this runs");
    std::vector<bytecode::External>& missing = reading.assembly.program.missing;
    missing.push_back(std::move(*member));
    return {Opcode::missing, 0, static_cast<std::int32_t>(missing.size() - 1)};
}

} // namespace

SpeltInstruction read_instruction(Reading& reading, Words& words) {
    static const Spellings spellings;

    const std::string_view mnemonic = words.take("an instruction");
    const std::string key(mnemonic);
    if (const auto found = spellings.complete.find(key); found != spellings.complete.end()) {
        return {found->second};
    }
    if (const auto found = spellings.with_operand.find(key);
        found != spellings.with_operand.end()) {
        return read_operands(mnemonic, found->second, words);
    }

    if (mnemonic == "bipush") {
        return {{Opcode::iconst, 0, words.take_number("a number", INT8_MIN, INT8_MAX)}, 2};
    }
    if (mnemonic == "sipush") {
        return {{Opcode::iconst, 0, words.take_number("a number", INT16_MIN, INT16_MAX)}, 3};
    }
    if (mnemonic == "ldc" || mnemonic == "ldc_w") {
        return {read_constant(reading, words), mnemonic == "ldc" ? 2U : 3U};
    }
    if (mnemonic == "newarray") {
        return {read_new_array(words), 2};
    }
    if (mnemonic == "anewarray") {
        return {read_reference_array(words), 3};
    }
    if (mnemonic == "multianewarray") {
        return {read_nested_array(words), 4};
    }
    if (mnemonic == "checkcast") {
        const Type type = read_class_name(words.take("a class"));
        return {{Opcode::checkcast, 0, static_cast<std::int32_t>(type)}, 3};
    }
    if (uses_member(mnemonic)) {
        return {read_member(reading, mnemonic, words), 3};
    }
    refuse_unknown(mnemonic);
}

} // namespace sdtc::jasmin
