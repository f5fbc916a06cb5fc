#include "sdtc/translator/sdd/functions.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"

namespace sdtc::sdd {
namespace {

std::vector<Function> list_functions() {
    constexpr std::size_t many = Function::any_number;
    constexpr auto standard = Function::Kind::standard;
    constexpr bool effect = true;

    std::vector<Function> functions = {
        {"print", standard, 0, many, effect},
        {"println", standard, 0, many, effect},
        {"error", standard, 0, many, effect},

        {"emit", standard, 1, many, effect},
        {"emitlabel", standard, 1, 1, effect},
        {"gen", standard, 1, many},
        {"label", standard, 1, 1},
        {"newlabel", standard, 0, 0, effect},
        {"newtemp", standard, 0, 0, effect},
        {"addr", standard, 1, 1, effect},

        {"nextinstr", standard, 0, 0, effect},
        {"makelist", standard, 0, many},
        {"merge", standard, 1, many},
        {"backpatch", standard, 2, 2, effect},

        {"cons", standard, 2, 2},
        {"head", standard, 1, 1},
        {"tail", standard, 1, 1},
        {"length", standard, 1, 1},
        {"max", standard, 1, many},
        {"min", standard, 1, many},
        {"repeat", standard, 2, 2},

        {"put", standard, 2, many, effect},
        {"get", standard, 1, 1, effect},
        {"addType", standard, 2, 2, effect},

        {"node", Function::Kind::term},
        {"leaf", Function::Kind::term},
        {"array", Function::Kind::term},
    };

    for (const assembly::Mnemonic& mnemonic : assembly::all_mnemonics()) {
        const std::size_t operands = mnemonic.operand_count();
        functions.push_back(
            {std::string(mnemonic.name), Function::Kind::instruction, operands, operands});
    }
    return functions;
}

} // namespace

const std::vector<Function>& predefined_functions() {
    static const std::vector<Function> functions = list_functions();
    return functions;
}

} // namespace sdtc::sdd
