// Builds the list of mnemonics from the table of opcodes and a few other spellings.
#include "sdtc/translator/assembly/mnemonics.hpp"

#include "sdtc/runtime/bytecode/floats.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace sdtc::assembly {
namespace {

using bytecode::Opcode;

/// These must stay as they are: one more would change the meaning of a definition that uses the
/// name for itself.
std::vector<Mnemonic> predefined_mnemonics() {
    // The JVM's other spellings, and those of the course texts.
    std::vector<Mnemonic> mnemonics = {
        {"ldc", Opcode::iconst},         {"bipush", Opcode::iconst},
        {"sipush", Opcode::iconst},      {"iconst_m1", Opcode::iconst, -1},
        {"iconst_0", Opcode::iconst, 0}, {"iconst_1", Opcode::iconst, 1},
        {"iconst_2", Opcode::iconst, 2}, {"iconst_3", Opcode::iconst, 3},
        {"iconst_4", Opcode::iconst, 4}, {"iconst_5", Opcode::iconst, 5},
        {"if_cmpeq", Opcode::if_icmpeq}, {"stop", Opcode::return_void},
    };

    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        const bool is_left_out =
            row.opcode >= Opcode::if_acmpeq && row.opcode <= Opcode::case_default;
        if (row.opcode <= Opcode::i2s && !is_left_out) {
            mnemonics.push_back({row.name, row.opcode});
        }
    }
    for (Mnemonic& mnemonic : mnemonics) {
        mnemonic.is_predefined = true;
    }
    return mnemonics;
}

Mnemonic calling(std::string_view name, std::string_view member) {
    return {.name = name, .opcode = Opcode::library, .member = member};
}

std::vector<Mnemonic> list_mnemonics() {
    const std::vector<Mnemonic> others = {
        {"fconst_0", Opcode::fconst, bytecode::bits_of(0.0F)},
        {"fconst_1", Opcode::fconst, bytecode::bits_of(1.0F)},
        {"fconst_2", Opcode::fconst, bytecode::bits_of(2.0F)},
        {"anewarray", Opcode::newarray_of},
        {"getstatic", Opcode::library},
        {"invokevirtual", Opcode::library},
        {"invokespecial", Opcode::library},
        {"new", Opcode::library},
        calling("print_float", "java/io/PrintStream/print(F)V"),
        calling("print_boolean", "java/io/PrintStream/print(Z)V"),
        calling("read_float", "java/util/Scanner/nextFloat()F"),
        calling("read_boolean", "java/util/Scanner/nextBoolean()Z"),
    };

    std::vector<Mnemonic> mnemonics = predefined_mnemonics();
    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        if (row.opcode <= Opcode::lookupswitch && row.opcode != Opcode::newarray_of &&
            std::ranges::count(mnemonics, row.name, &Mnemonic::name) == 0) {
            mnemonics.push_back({row.name, row.opcode});
        }
    }
    mnemonics.insert(mnemonics.end(), others.begin(), others.end());
    return mnemonics;
}

} // namespace

std::size_t Mnemonic::operand_count() const {
    if (built_in_operand || !member.empty() || is_switch(opcode) ||
        info(opcode).operand == bytecode::Operand::none) {
        return 0;
    }
    const bool takes_two =
        opcode == Opcode::iinc || opcode == Opcode::case_jump || opcode == Opcode::multianewarray;
    return takes_two ? 2 : 1;
}

/// `newarray` may name its type, and a field's descriptor may stand apart from its name.
std::size_t Mnemonic::max_operand_count() const {
    return operand_count() + (opcode == Opcode::newarray || name == "getstatic" ? 1 : 0);
}

const std::vector<Mnemonic>& all_mnemonics() {
    static const std::vector<Mnemonic> mnemonics = list_mnemonics();
    return mnemonics;
}

const Mnemonic* find_mnemonic(std::string_view name) {
    static const auto by_name = [] {
        std::unordered_map<std::string_view, const Mnemonic*> all;
        for (const Mnemonic& mnemonic : all_mnemonics()) {
            all.emplace(mnemonic.name, &mnemonic);
        }
        return all;
    }();

    const auto found = by_name.find(name);
    return found == by_name.end() ? nullptr : found->second;
}

std::uint16_t number_of(const Mnemonic& mnemonic) {
    return static_cast<std::uint16_t>(&mnemonic - all_mnemonics().data());
}

std::uint16_t number_of(Opcode opcode) {
    static const auto numbers = [] {
        std::array<std::uint16_t, std::size(bytecode::opcode_table)> all{};
        for (const Mnemonic& mnemonic : all_mnemonics()) {
            if (mnemonic.name == info(mnemonic.opcode).name) {
                all[static_cast<std::size_t>(mnemonic.opcode)] = number_of(mnemonic);
            }
        }
        return all;
    }();
    return numbers[static_cast<std::size_t>(opcode)];
}

} // namespace sdtc::assembly
