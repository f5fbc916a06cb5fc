// A grammar's symbols, rules and tables as C++.
#pragma once

#include "sdtc/frontend/tables/packed_table.hpp"
#include "sdtc/translator/generate/cpp_text.hpp"

namespace sdtc::generate {

/// The enumerator of each terminal, such as t_id and t_plus.
using TerminalNames = IndexVector<SymbolId, std::string>;

/// The enumeration `Terminal`, and the names of the terminals.
TerminalNames write_terminals(const Grammar& grammar, CppText& out);

/// The text of each rule, by number.
void write_rule_texts(const Grammar& grammar, CppText& out);

/// How the parser passes the rule at a reduction: as a number, or as a compile-time constant. With
/// constants each rule gets code of its own, which runs faster but compiles more slowly.
enum class RuleDispatch { by_number, by_constant };

/// The struct `Tables`, for kit::LrParser. It can have `actions` only if the number of terminals is
/// given.
void write_tables(const PackedTable& table, RuleDispatch dispatch, CppText& out,
                  std::size_t terminal_count = 0);

/// The functions `parse`, which call back on each shift and reduction.
void write_parse_functions(bool has_scanner, CppText& out);

} // namespace sdtc::generate
