// Uses a generated translator and the libraries in one program.

#include "sums.hpp"

#include <sdtc/frontend/grammar/plain_reader.hpp>
#include <sdtc/runtime/jvm/jar.hpp>
#include <sdtc/translator/schemes/schemes.hpp>

#include <iostream>

int main() {
    sdtc::kit::Machine machine;
    sums::Translator translator(machine);
    std::cout << translator.translate("1 + 20 + 300").val.integer() << '\n';

    sdtc::Diagnostics diagnostics;
    const sdtc::Source rules = sdtc::make_source("grammar", "S -> a S b | c");
    const sdtc::Grammar grammar = sdtc::read_plain_grammar(rules, diagnostics);
    std::cout << grammar.name(grammar.start()) << '\n';

    const sdtc::Source text = sdtc::make_source("program", "print(1);");
    const auto translation = sdtc::imp::translate(text, sdtc::imp::Scheme::backpatch, diagnostics);
    std::cout << sdtc::jvm::write_jar(translation.program).substr(0, 2) << '\n';
}
