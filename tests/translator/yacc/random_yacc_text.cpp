// Writes a random grammar as a Yacc file, and gives it precedence, actions and destructors. The
// macros in capitals are those of files/logging_parser.h.

#include "tests/translator/yacc/random_yacc.hpp"

#include <fmt/core.h>

namespace sdtc::testing::random_yacc {
namespace {

class YaccTextWriter {
public:
    YaccTextWriter(const Syntax& syntax, const Settings& settings, Dice& dice)
        : syntax_(syntax), settings_(settings), dice_(dice), is_cyclic_(syntax.is_cyclic()) {}

    std::string write() {
        write_macros();
        write_directives();
        write_symbols();
        write_precedence();
        write_symbol_code("%destructor", "DESTROY");
        if (settings_.has_trace) {
            write_symbol_code("%printer", "PRINT");
        }

        line("%%");
        if (settings_.reads_below) {
            // This gives a value to the place below the first symbol, and to an early `error`.
            line(fmt::format("top: {{ ${}$ = 7; set_value(&yylval, 0, 8); }} {} ;",
                             tag(Type::whole), syntax_.symbols[syntax_.start()].name));
        }
        for (const Rule& rule : syntax_.rules) {
            write_rule(rule);
        }

        line("%%");
        write_token_table();
        line("#include \"logging_main.h\"");
        return text_;
    }

private:
    void line(const std::string& text) { text_ += text + "\n"; }

    void line_if(bool is_wanted, const std::string& text) {
        if (is_wanted) {
            line(text);
        }
    }

    void define(const char* variable, const std::string& value) {
        line_if(!value.empty(), fmt::format("%define {} {}", variable, value));
    }

    std::string tag(Type type) const {
        if (type == Type::none || settings_.values == "int") {
            return "";
        }
        if (settings_.values == "union") {
            return type == Type::real ? "<double>" : "<int>";
        }
        return type == Type::real ? "<real>" : "<whole>";
    }

    void write_macros() {
        const bool is_pure = !settings_.purity.empty();
        const bool error_has_location =
            settings_.has_locations &&
            (settings_.purity == "full" || (is_pure && settings_.has_parameter));

        line("%code top {");
        for (const auto& [name, is_so] : {
                 std::pair{"IS_PURE", is_pure},
                 {"CAN_PULL", settings_.push_pull != "push"},
                 {"CAN_PUSH", settings_.push_pull == "push" || settings_.push_pull == "both"},
                 {"HAS_LOCATIONS", settings_.has_locations},
                 {"HAS_OWN_LOCATION_RULE", settings_.has_own_location_rule},
                 {"ERROR_HAS_LOCATION", error_has_location},
                 {"HAS_PARAMETER", settings_.has_parameter},
                 {"HAS_TRACE", settings_.has_trace},
                 {"HAS_CUSTOM_MESSAGES", settings_.messages == "custom"},
                 {"CAN_LIST_TOKENS", settings_.messages != "simple"},
             }) {
            line(fmt::format("#define {} {:d}", name, is_so));
        }
        line(fmt::format("#define PREFIXED(name) {}##name", settings_.has_prefix ? "ZZ" : "YY"));

        if (settings_.first_depth != 0) {
            line(fmt::format("#define YYINITDEPTH {}", settings_.first_depth));
            line(fmt::format("#define YYMAXDEPTH {}", settings_.most_depth));
        }
        line("#include \"logging_run.h\"\n}");
        line("%code {\n#include \"logging_parser.h\"\n}");
    }

    void write_directives() {
        define("api.pure", settings_.purity);
        define("api.push-pull", settings_.push_pull);
        define("parse.error", settings_.messages);
        define("lr.type", settings_.method);
        define("lr.default-reduction", settings_.default_reductions);

        line_if(settings_.values == "union", "%define api.value.type union");
        line_if(settings_.values == "%union", "%union { int whole; double real; }");
        line_if(settings_.has_prefix, "%define api.prefix {zz}");
        line_if(settings_.has_lac, "%define parse.lac full");
        line_if(settings_.has_trace, "%define parse.trace");
        line_if(settings_.has_locations, "%locations");
        line_if(settings_.has_parameter, "%param {int* calls}");

        // In a pure push parser Bison writes this @$ as `*pointer`, so it needs the parentheses.
        line_if(settings_.has_initial_action,
                fmt::format("%initial-action {{ START(); ${}$ = 5; {}}}", tag(Type::whole),
                            settings_.has_locations ? "(@$).last_column = 77; " : ""));
    }

    /// Long aliases make messages that need the heap.
    std::string alias(std::size_t token) {
        if (settings_.has_long_aliases) {
            return fmt::format("\"token {} {}\"", token, std::string(dice_.between(10, 60), 'x'));
        }
        if (dice_.one_in(2)) {
            return "";
        }
        return fmt::format("\"{}{}\"", dice_.one_of({"word ", "it's ", "a,", "\\\\", "%s"}), token);
    }

    void write_symbols() {
        // A union needs a member, even if no symbol of the rules has a value.
        line(fmt::format("%token {} UNUSED", tag(Type::whole)));

        for (std::size_t token = 0; token < syntax_.token_count; ++token) {
            const Symbol& symbol = syntax_.symbols[token];
            std::string declaration = fmt::format("%token {} {}", tag(symbol.type), symbol.name);
            if (!symbol.name.starts_with('\'')) {
                declaration += dice_.one_in(10) ? fmt::format(" {} ", 400 + 3 * token) : " ";
                declaration += alias(token);
            }
            line(declaration);
        }

        for (std::size_t index = syntax_.start(); index < syntax_.symbols.size(); ++index) {
            const Symbol& symbol = syntax_.symbols[index];
            line(fmt::format("%nterm {} {}", tag(symbol.type), symbol.name));
        }
    }

    void write_precedence() {
        std::vector<std::string> levels(dice_.below(5));
        if (levels.empty()) {
            return;
        }

        for (std::size_t token = 0; token < syntax_.token_count; ++token) {
            if (!dice_.one_in(4)) {
                levels[dice_.below(levels.size())] += " " + syntax_.symbols[token].name;
            }
        }
        for (const std::string& level : levels) {
            const std::string kind = dice_.one_of({"%left", "%right", "%nonassoc", "%precedence"});
            line(fmt::format("{}{} LEVEL{}", kind, level, level_count_++));
            line_if(kind == "%nonassoc" && settings_.has_lac && settings_.messages != "simple",
                    "%code top {\n#define BISON_MISCOUNTS\n}");
        }
    }

    /// Code for single symbols, for a type, and for all the rest. Its number tells which one ran.
    void write_symbol_code(const char* directive, const char* macro) {
        const auto write_code = [&](const char* value, const std::string& target) {
            line(fmt::format("{} {{ {}({}, {}, {}); }} {}", directive, macro, ++code_count_, value,
                             settings_.has_locations ? "&@$" : "NULL", target));
        };

        for (const Symbol& symbol : syntax_.symbols) {
            if (symbol.type != Type::none && dice_.one_in(symbol.name[0] == 'K' ? 20 : 2)) {
                write_code("$$", symbol.name);
            }
        }
        if (settings_.values != "int" && dice_.one_in(2)) {
            write_code("$$", tag(Type::real));
        }
        if (settings_.values != "int" && !dice_.one_in(4)) {
            write_code("$$", "<*>");
        }
        if (!dice_.one_in(4)) {
            write_code("0", "<>");
        }
    }

    /// What an action does to the parser, apart from giving a value.
    std::string steering(bool has_error) {
        std::string code;
        if (dice_.one_in(has_error ? 2 : 15)) {
            code += " if (!one_in(4)) yyerrok;";
        }
        if (dice_.one_in(has_error ? 3 : 15)) {
            code += " if (one_in(2)) yyclearin;";
        }
        if (dice_.one_in(4)) {
            code += fmt::format(" if (one_in(5)) {};",
                                dice_.one_of({"YYERROR", "YYERROR", "YYABORT", "YYACCEPT",
                                              "YYNOMEM", "BACK_UP()", "BACK_UP()"}));
        }
        return code;
    }

    /// `readable` has the values so far, as an action writes them, and "" for those with none.
    std::string action(const std::vector<std::string>& readable, const std::string& result,
                       bool has_error) {
        std::string code = fmt::format("{{ ENTER({});", ++code_count_);

        if (settings_.reads_below && dice_.one_in(2)) {
            code += fmt::format(" see(${}0);", tag(Type::whole));
        }
        for (const std::string& value : readable) {
            code += value.empty() ? "" : fmt::format(" see({});", value);
        }

        if (settings_.has_locations) {
            code +=
                fmt::format(" see_place(&@$); see_place(&@{});", dice_.below(readable.size() + 1));
            code += dice_.one_in(8) ? " @$.first_line += 1000;" : "";
        }
        if (!result.empty()) {
            code += fmt::format(" {} = fresh_value();", result);
        }
        return code + steering(has_error) + " }";
    }

    /// Without an action $$ is $1, which must then be a value of the right type.
    bool needs_action(const Rule& rule) const {
        const Type type = syntax_.symbols[rule.head].type;
        return is_cyclic_ || (type != Type::none &&
                              (rule.body.empty() || syntax_.symbols[rule.body[0]].type != type));
    }

    void write_rule(const Rule& rule) {
        const Symbol& head = syntax_.symbols[rule.head];
        std::string text = head.name + ":";
        std::vector<std::string> readable;
        bool has_error = false;

        // Hundreds of actions, one for each keyword, would only keep the compilers busy.
        const bool is_name = head.name == "name";
        bool has_action = needs_action(rule) || (is_name ? dice_.one_in(30) : !dice_.one_in(3));

        for (const std::size_t index : rule.body) {
            // At the start of a rule an action mostly brings conflicts that hide the other rules.
            if (!is_name && dice_.one_in(readable.empty() ? 40 : 10)) {
                const bool has_value = settings_.reads_below || dice_.one_in(2);
                const std::string value = "$" + tag(Type::whole);
                text += " " + action(readable, has_value ? value + "$" : "", has_error);
                readable.push_back(has_value ? value + std::to_string(readable.size() + 1) : "");
                has_action = true;
            }

            const Symbol& symbol = syntax_.symbols[index];
            text += " " + symbol.name;
            readable.push_back(symbol.type == Type::none ? ""
                                                         : fmt::format("${}", readable.size() + 1));
            has_error = has_error || index == syntax_.error();
        }

        if (level_count_ > 0 && dice_.one_in(5)) {
            text += fmt::format(" %prec LEVEL{}", dice_.below(level_count_));
        }
        if (has_action) {
            text += " " + action(readable, head.type == Type::none ? "" : "$$", has_error);
        }
        line(text + " ;");
    }

    void write_token_table() {
        line("static const TokenRow token_rows[] = {");
        for (std::size_t token = 0; token < syntax_.token_count; ++token) {
            const Symbol& symbol = syntax_.symbols[token];
            line(fmt::format("    {{{}, {:d}}},", symbol.name, symbol.type == Type::real));
        }
        line("};");
    }

    const Syntax& syntax_;
    const Settings& settings_;
    Dice& dice_;
    bool is_cyclic_;

    std::string text_;
    std::size_t level_count_ = 0;
    int code_count_ = 0;
};

} // namespace

std::string write_text(const Syntax& syntax, const Settings& settings, Dice& dice) {
    return YaccTextWriter(syntax, settings, dice).write();
}

} // namespace sdtc::testing::random_yacc
