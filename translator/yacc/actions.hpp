// The user's actions, with each $ and @ turned into C.
#pragma once

#include "sdtc/translator/yacc/c_file.hpp"
#include "sdtc/translator/yacc/names.hpp"
#include "sdtc/translator/yacc/tables.hpp"

namespace sdtc::yacc {

/// The cases of the parser's switch on the rule.
void write_rule_actions(const YaccFile& file, const CNames& names, const CTables& tables,
                        CFile& out);

/// The cases of a switch on a symbol's kind: for YaccSymbol::destructor or YaccSymbol::printer.
void write_symbol_actions(const YaccFile& file, const CNames& names,
                          std::optional<std::size_t> YaccSymbol::*which, CFile& out);

void write_initial_actions(const YaccFile& file, const CNames& names, CFile& out);

} // namespace sdtc::yacc
