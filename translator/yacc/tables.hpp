// A parser's tables as arrays of C. driver/tables.c describes them.
#pragma once

#include "sdtc/frontend/yacc/table.hpp"
#include "sdtc/translator/yacc/c_file.hpp"

namespace sdtc::yacc {

class CTables {
public:
    CTables(const YaccFile& file, const YaccTable& table);

    /// The row of gotos on the rule's head.
    const kit::Row& gotos_after(RuleId rule) const;

    /// The sizes as macros, and the smallest types that hold the entries.
    void write_dimensions(CFile& out) const;

    void write_parsing_tables(CFile& out) const;
    void write_gotos_of_rules(CFile& out) const;
    void write_names(CFile& out) const;
    void write_trace_tables(CFile& out) const;

private:
    std::size_t entering_count() const;
    std::size_t column_count() const;
    int highest_code() const;

    void write_rows(CFile& out) const;
    void write_rules(CFile& out) const;
    void write_kinds_of_codes(CFile& out) const;
    void write_symbols_of_states(CFile& out) const;

    const YaccFile& file_;
    const LrAutomaton& automaton_;
    SparseTable sparse_;
    std::vector<std::uint32_t> models_;
    Overlay overlay_;
};

/// Whether the messages pass some names through the grammar's _(), as `%token A _("a")` asks.
bool has_translated_names(const YaccFile& file);

} // namespace sdtc::yacc
