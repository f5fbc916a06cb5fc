// Writes the data that a generated parser runs on. The driver, kit::LrParser, is the same for every
// grammar.
#include "sdtc/translator/generate/grammar_code.hpp"

#include <fmt/core.h>

namespace sdtc::generate {
namespace {

void write_rows(std::string_view name, const std::vector<kit::Row>& rows, CppText& out) {
    out.open(fmt::format("static constexpr std::array<kit::Row, {}> {} = {{", rows.size(), name));
    for (const kit::Row& row : rows) {
        out.item(fmt::format("{{{},{{{}}}}},", row.base, row.default_action));
    }
    out.close("}};");
    out.line();
}

/// A larger table would not stay in the processor's first cache.
constexpr std::size_t max_full_table_cells = 12'000;

void write_actions(const PackedTable& table, std::uint32_t columns, CppText& out) {
    out.open(fmt::format("static constexpr std::uint16_t actions[{}][{}] =", columns,
                         table.states.size()));
    for (std::uint32_t terminal = 0; terminal < columns; ++terminal) {
        out.open(fmt::format("/* {} */", terminal));
        for (const kit::Row& row : table.states) {
            out.item(fmt::format("{},", look_up(table, row, terminal)));
        }
        out.close("},");
    }
    out.close("};");
    out.line();
}

/// Writes Tables::with_rule(), a switch that turns a rule's number into a compile-time constant. If
/// `constants` is 0, the function passes the number on as it is.
void write_with_rule(std::size_t constants, CppText& out) {
    out.line("template <typename Function>");
    out.open("SDTC_ALWAYS_INLINE static std::uint32_t with_rule(std::uint32_t rule, const "
             "Function& function)");

    if (constants == 0) {
        out.line("return function(rule);");
    } else {
        out.line("switch (rule) {");
        for (std::size_t rule = 1; rule < constants; ++rule) {
            const std::string label =
                rule + 1 < constants ? fmt::format("case {}", rule) : "default";
            out.line(fmt::format("{}: return function(kit::RuleNumber<{}>());", label, rule));
        }
        out.line("}");
    }
    out.close();
}

} // namespace

TerminalNames write_terminals(const Grammar& grammar, CppText& out) {
    NameScope scope;
    TerminalNames names;

    out.open("enum Terminal : std::uint32_t");
    for (const SymbolId terminal : grammar.terminals()) {
        const Symbol& symbol = grammar.symbol(terminal);
        const bool is_quoted =
            symbol.name.size() > 2 && (symbol.name[0] == '\'' || symbol.name[0] == '"');
        const std::string text =
            is_quoted ? symbol.name.substr(1, symbol.name.size() - 2) : symbol.name;

        names.add(
            scope.claim(terminal == end_of_input ? "end_of_input" : "t_" + identifier_for(text)));
        out.item(names[terminal] + ',');
    }
    out.line("no_terminal, ///< text that is no token");
    out.close("};");
    out.line();

    out.open("inline constexpr std::string_view terminal_names[] =");
    for (const SymbolId terminal : grammar.terminals()) {
        out.item(string_literal(grammar.name(terminal)) + ',');
    }
    out.close("};");
    out.line();
    return names;
}

void write_rule_texts(const Grammar& grammar, CppText& out) {
    out.open("inline constexpr std::string_view rule_texts[] =");
    for (const RuleId rule : grammar.rules()) {
        out.line(fmt::format("/* {} */ {},", rule.value, string_literal(grammar.rule_text(rule))));
    }
    out.close("};");
    out.line();
}

void write_tables(const PackedTable& table, RuleDispatch dispatch, CppText& out,
                  std::size_t terminal_count) {
    // Cells of 16 bits halve the table, if every entry fits.
    const bool is_small =
        table.error_action() < UINT16_MAX && std::ranges::all_of(table.cells, [](const auto& cell) {
            return cell.index == PackedTable::unused || cell.index < UINT16_MAX - 1;
        });
    const std::uint32_t unused = is_small ? UINT16_MAX : UINT32_MAX;

    out.comment("The packed table. The comment on kit::LrParser's header explains it.", "///");
    out.open("struct Tables");
    out.line(fmt::format("static constexpr bool may_loop = {};", table.may_loop));
    out.line();
    write_rows("states", table.states, out);
    write_rows("nonterminals", table.nonterminals, out);

    out.open(fmt::format("static constexpr std::array<kit::RuleShape, {}> rules = {{",
                         table.rules.size()));
    for (const kit::RuleShape& rule : table.rules) {
        out.item(rule.head, rule.length);
    }
    out.close("}};");
    out.line();

    out.open(
        fmt::format("static constexpr kit::Cell<std::uint{}_t> cells[] =", is_small ? 16 : 32));
    for (const auto& cell : table.cells) {
        out.item(cell.index & unused, cell.action);
    }
    out.close("};");
    out.line();

    // One more column is for `no_terminal`.
    const std::size_t columns = terminal_count + 1;
    if (is_small && terminal_count > 0 && columns * table.states.size() <= max_full_table_cells) {
        write_actions(table, static_cast<std::uint32_t>(columns), out);
    }

    write_with_rule(dispatch == RuleDispatch::by_constant ? table.rules.size() : 0, out);
    out.close("};");
    out.line();
}

void write_parse_functions(bool has_scanner, CppText& out) {
    out.verbatim(
        R"(/// Calls `on_reduce(rule)` at each reduction, and `on_shift(token)` for each token, in the order of
/// a bottom-up parse. `rule` is an index into rule_texts and Tables::rules.
/// Throws a kit::SyntaxError at the first error.
template <typename OnReduce, typename OnShift = kit::IgnoreToken>
void parse(kit::TokenSource& tokens, OnReduce&& on_reduce, OnShift&& on_shift = {}) {
    kit::Callbacks<OnReduce, OnShift> callbacks{on_reduce, on_shift};
    kit::LrParser().parse(Tables(), tokens, callbacks);
}

)");

    if (has_scanner) {
        out.verbatim(R"(template <typename OnReduce, typename OnShift = kit::IgnoreToken>
void parse(const std::string& text, OnReduce&& on_reduce, OnShift&& on_shift = {}) {
    Scanner scanner(text);
    parse(scanner, on_reduce, on_shift);
}

)");
    }
}

} // namespace sdtc::generate
