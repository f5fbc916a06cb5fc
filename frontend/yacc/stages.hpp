// The stages that make a YaccFile of an outline, in their order. file.cpp runs them.
#pragma once

#include "sdtc/frontend/yacc/file.hpp"

namespace sdtc {

/// A file in the making. Its symbols and rules still have the numbers of the outline, and only the
/// symbols that YaccSymbols::resolve() gives are filled in.
struct YaccDraft {
    YaccOutline& outline;
    YaccFile& file;

    IndexVector<SymbolId, YaccSymbol> symbols;
    std::vector<YaccRule> rules;

    /// For each rule and each place in its body: whether one of its actions has that value.
    std::vector<std::vector<bool>> is_value_used;

    YaccSymbol& symbol(SymbolId id) { return symbols[outline.symbols.resolve(id)]; }
};

/// Gives the symbols their tags, identifiers and types, and the tokens their codes.
void describe_yacc_symbols(YaccDraft& draft);

/// Finds what each $ and @ in the actions stands for.
void resolve_yacc_references(YaccDraft& draft);

/// The same for the code of %destructor, %printer or %initial-action, which has only $$ and @$.
YaccAction resolve_own_references(YaccDraft& draft, std::string_view code);

/// Gives the symbols their destructors and printers.
void attach_symbol_actions(YaccDraft& draft);

/// Warns of values that are lost or never set, and of doubtful rules.
void check_yacc_rules(YaccDraft& draft);

/// Whether the action has $$.
bool uses_own_value(const YaccAction& action);

} // namespace sdtc
