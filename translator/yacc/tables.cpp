// Packs the table, and writes it with the names of the symbols and what the trace needs.
#include "sdtc/translator/yacc/tables.hpp"

#include "sdtc/frontend/tables/row_models.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::yacc {
namespace {

std::string_view c_type_for(std::size_t highest) {
    return highest <= UINT8_MAX    ? "unsigned char"
           : highest <= UINT16_MAX ? "unsigned short"
                                   : "int";
}

void write_c_array(std::string_view name, const std::vector<std::uint32_t>& numbers, CFile& out) {
    out.open(fmt::format(
        "YY_ATTRIBUTE_UNUSED static const {} {}[] =", c_type_for(std::ranges::max(numbers)), name));
    for (const std::uint32_t number : numbers) {
        out.item(std::to_string(number) + ",");
    }
    out.close("};");
}

/// Two question marks could begin a trigraph.
std::string without_trigraphs(std::string_view literal) {
    std::string safe;
    for (const char character : literal) {
        safe += character == '?' && safe.ends_with('?') ? "\"\"?" : std::string(1, character);
    }
    return safe;
}

/// With `keeps_quotes` a token's string is shown as it is written. Otherwise it is the text itself.
std::string name_literal(const YaccFile& file, SymbolId id, bool keeps_quotes) {
    const YaccSymbol& symbol = file.symbols[id];
    const std::string tag = symbol.tag == "$end"         ? "\"end of file\""
                            : id == yacc_undefined_token ? "\"invalid token\""
                                                         : symbol.tag;
    return tag.starts_with('"') && !keeps_quotes ? without_trigraphs(tag)
                                                 : generate::string_literal(tag);
}

} // namespace

CTables::CTables(const YaccFile& file, const YaccTable& table)
    : file_(file), automaton_(table.table.automaton),
      sparse_(make_sparse_table(file.grammar, table.table, table.defaults, Fidelity::to_the_states,
                                file.useful_rule_count)),
      models_(share_row_models(sparse_, file.grammar.terminal_count())),
      overlay_(place_rows(sparse_, file.grammar.terminal_count())) {}

std::size_t CTables::entering_count() const {
    return sparse_.states.size() + file_.useful_rule_count;
}

std::size_t CTables::column_count() const {
    return std::max(sparse_.states.size(), file_.grammar.terminal_count());
}

int CTables::highest_code() const {
    int highest = 0;
    for (const SymbolId token : file_.grammar.terminals()) {
        highest = std::max(highest, file_.scanned_code(token));
    }
    return highest;
}

void CTables::write_dimensions(CFile& out) const {
    const std::size_t token_count = file_.grammar.terminal_count();
    const auto define = [&out](std::string_view name, auto number) {
        out.define(name, std::to_string(number));
    };

    define("YYNTOKENS", token_count);
    define("YYNNTS", file_.useful_symbol_count - token_count);
    define("YYNRULES", file_.useful_rule_count);
    define("YYNSTATES", automaton_.states.size());
    define("YYMAXUTOK", highest_code());
    define("YYERROR_CODE", file_.scanned_code(yacc_error_token));
    define("YYUNDEFINED_CODE", file_.scanned_code(yacc_undefined_token));
    define("YYFIRST_FUSED", sparse_.states.size());
    define("YYMODELS", models_.empty() ? 0 : 1);

    const auto name_type = [&out](std::string_view type, std::string_view name) {
        out.line(fmt::format("typedef {} {};", type, name));
    };

    // A grammar's own yyoverflow expects states to be shorts.
    name_type(entering_count() <= INT16_MAX ? "short" : "int", "yy_state_t");
    name_type(c_type_for(entering_count() + file_.useful_rule_count), "yylr_entry_type");
    name_type(c_type_for(column_count()), "yylr_column_type");
    name_type(c_type_for(std::ranges::max(overlay_.bases)), "yylr_base_type");
}

void CTables::write_parsing_tables(CFile& out) const {
    // A cell of no row has a column that no row has.
    const auto no_column = static_cast<std::uint32_t>(column_count());
    out.open("static const yylr_cell yylr_cells[] =");
    for (const auto& cell : overlay_.cells) {
        out.item(std::min(cell.index, no_column), cell.action);
    }
    out.close("};");

    write_rows(out);
    write_rules(out);
    write_kinds_of_codes(out);
    write_symbols_of_states(out);
}

void CTables::write_rows(CFile& out) const {
    out.open("static const yylr_row yylr_rows[] =");
    for (std::size_t state = 0; state < sparse_.states.size(); ++state) {
        const kit::Row& row = sparse_.states[state];
        if (models_.empty()) {
            out.item(row.base, row.default_action);
        } else {
            out.item(fmt::format("{{{},{},{}}},", row.base, overlay_.bases[models_[state]],
                                 row.default_action));
        }
    }
    out.close("};");
}

void CTables::write_rules(CFile& out) const {
    std::vector<std::uint32_t> heads{0};
    std::vector<std::uint32_t> lengths{0};
    for (const RuleId id : file_.useful_rules()) {
        const Rule& rule = file_.grammar.rule(id);
        heads.push_back(rule.head.value);
        lengths.push_back(static_cast<std::uint32_t>(rule.body.size()));
    }

    out.line("/* Each rule's head and length, by the names that Yacc's users know. */");
    write_c_array("yyr1", heads, out);
    write_c_array("yyr2", lengths, out);
}

const kit::Row& CTables::gotos_after(RuleId rule) const {
    const Grammar& grammar = file_.grammar;
    return sparse_.nonterminals[grammar.rule(rule).head.value - grammar.added_start().value];
}

void CTables::write_gotos_of_rules(CFile& out) const {
    out.open("static const yylr_gotos yylr_gotos_of[] =");
    out.item(0, 0);
    for (const RuleId rule : file_.useful_rules()) {
        out.item(gotos_after(rule).base, gotos_after(rule).default_action);
    }
    out.close("};");
}

void CTables::write_kinds_of_codes(CFile& out) const {
    if (file_.settings.holds("api.token.raw")) {
        out.define("YYKIND_OF_CODE(yycode)", "(yycode)");
        return;
    }

    std::vector<std::uint32_t> kinds(static_cast<std::size_t>(highest_code()) + 1,
                                     yacc_undefined_token.value);
    for (const SymbolId token : file_.grammar.terminals()) {
        kinds[static_cast<std::size_t>(file_.symbols[token].code)] = token.value;
    }
    write_c_array("yytranslate", kinds, out);
    out.define("YYKIND_OF_CODE(yycode)", "yytranslate[yycode]");
}

void CTables::write_symbols_of_states(CFile& out) const {
    std::vector<std::uint32_t> symbols(entering_count());
    for (const StateId state : automaton_.states.ids()) {
        const ItemId item = automaton_.states[state].kernel.front();
        if (state != start_state) {
            symbols[sparse_.entering[state]] =
                automaton_.items.next_symbol(ItemId(item.value - 1)).value;
        }
    }
    write_c_array("yylr_symbols_of_states", symbols, out);
}

void CTables::write_names(CFile& out) const {
    const std::string_view style = file_.settings.value("parse.error");
    const bool keeps_quotes = style == "simple" || style == "verbose";
    const bool translates = has_translated_names(file_);
    std::vector<std::uint32_t> is_translated;

    out.open("static const char* const yytname[] =");
    for (const SymbolId id : file_.useful_symbols()) {
        const YaccSymbol& symbol = file_.symbols[id];
        const bool is_predefined =
            symbol.tag == "$end" || id == yacc_error_token || id == yacc_undefined_token;
        is_translated.push_back(translates && (symbol.is_translatable || is_predefined) ? 1 : 0);

        const std::string literal = name_literal(file_, id, keeps_quotes);
        out.item(is_translated.back() != 0 ? fmt::format("N_({}),", literal) : literal + ",");
    }
    out.item("YY_NULLPTR");
    out.close("};");

    if (translates) {
        write_c_array("yylr_is_translated", is_translated, out);
    }
}

void CTables::write_trace_tables(CFile& out) const {
    std::vector<std::uint32_t> numbers(entering_count());
    for (const StateId state : automaton_.states.ids()) {
        numbers[sparse_.entering[state]] = state.value;
    }
    write_c_array("yylr_state_numbers", numbers, out);

    std::vector<std::uint32_t> lines{0};
    for (const RuleId rule : file_.useful_rules()) {
        const Location location = file_.locate(file_.rules[rule].opening);
        lines.push_back(location.source->line_of(location.offset));
    }
    write_c_array("yyrline", lines, out);
}

bool has_translated_names(const YaccFile& file) {
    const std::string_view style = file.settings.value("parse.error");
    return (style == "detailed" || style == "custom") &&
           std::ranges::any_of(file.symbols, &YaccSymbol::is_translatable);
}

} // namespace sdtc::yacc
