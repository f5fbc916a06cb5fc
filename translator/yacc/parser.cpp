// The parser is driver/layout.c with its gaps filled. The driver is plain C that the build embeds
// here; it learns what the grammar wants from a few macros, and not from a language of templates.
#include "sdtc/translator/yacc/parser.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/yacc/actions.hpp"
#include "sdtc/translator/yacc/driver_text.hpp"
#include "sdtc/translator/yacc/interface.hpp"
#include "sdtc/translator/yacc/tables.hpp"

#include <fmt/core.h>

#include <functional>

namespace sdtc::yacc {
namespace {

/// The text between the two, if the line has nothing else.
std::optional<std::string_view> between(std::string_view line, std::string_view opening,
                                        std::string_view closing) {
    line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
    if (!line.starts_with(opening) || !line.ends_with(closing)) {
        return std::nullopt;
    }
    return line.substr(opening.size(), line.size() - opening.size() - closing.size());
}

std::string_view last_part_of(std::string_view path) {
    return path.substr(path.find_last_of("/\\") + 1);
}

void write_notice(const YaccFile& file, std::string_view what, CFile& out) {
    out.line(c_comment(fmt::format("{}, made by sdtc from {}. Change that file, and not this one.",
                                   what, last_part_of(file.grammar.settings().source->name()))));
    out.line("/* What sdtc has added carries no conditions. */");
}

class ParserWriter {
public:
    ParserWriter(const YaccFile& file, const YaccTable& table, const ParserPaths& paths)
        : file_(file), settings_(file.settings), paths_(paths), names_(file), tables_(file, table),
          out_(file, paths.parser, paths.map), messages_(settings_.value("parse.error")),
          interface_(settings_.value("api.push-pull")) {}

    std::string write() && {
        // The layout's first comments are about the layout.
        write_notice(file_, "A parser", out_);
        const std::string_view layout = driver_text("layout.c");
        write_part(layout.substr(layout.find("\n/* sdtc: ")));
        return out_.finish();
    }

private:
    void write_part(std::string_view text) {
        for (const std::string& line : split_lines(text)) {
            if (const auto gap = between(line, "/* sdtc: ", " */")) {
                gaps_.at (*gap)();
            } else if (const auto part = between(line, "#include \"", "\"")) {
                write_part(is_needed(*part) ? driver_text(*part) : "");
            } else if (!line.empty() || !out_.text().ends_with("\n\n")) {
                out_.line(line);
            }
        }
    }

    bool has_long_messages() const { return messages_ == "verbose" || messages_ == "detailed"; }
    bool has_lac() const { return settings_.value("parse.lac") == "full"; }

    bool is_needed(std::string_view part) const {
        const std::map<std::string_view, bool> optional_parts{
            {"lookahead_correction.c", has_lac()},
            {"expected_tokens.c", messages_ != "simple" || interface_ != "pull"},
            {"messages.c", has_long_messages()},
            {"push_state.c", interface_ != "pull"},
            {"pull_from_push.c", interface_ == "both"},
        };
        return !optional_parts.contains(part) || optional_parts.at(part);
    }

    void define_switch(std::string_view name, bool is_on) { out_.define(name, is_on ? "1" : "0"); }

    /// Grammars test YYBISON to learn whether they may use Bison's extensions.
    void write_identification() {
        const auto [major, minor, patch] = followed_bison_version;
        out_.define("YYSDTC", "1");
        out_.define("YYBISON", std::to_string(major * 10000 + minor * 100 + patch));
        out_.define("YYBISON_VERSION", fmt::format("\"{}.{}.{}\"", major, minor, patch));
        out_.define("YYSKELETON_NAME", "\"yacc.c\"");

        out_.define("YYPURE", settings_.value("api.pure") == "full" ? "2"
                              : is_pure(file_)                      ? "1"
                                                                    : "0");
        define_switch("YYPUSH", interface_ != "pull");
        define_switch("YYPULL", interface_ != "push");
    }

    void write_prefixes() {
        if (names_.macro("") != "YY") {
            out_.define("YYSTYPE", names_.macro("STYPE"));
            if (settings_.has_locations) {
                out_.define("YYLTYPE", names_.macro("LTYPE"));
            }
        }
        if (names_.external("") == "yy") {
            return;
        }

        std::vector<std::string> stems{"lex", "error", "debug", "nerrs"};
        const auto add_if = [&stems](bool is_there, std::initializer_list<const char*> more) {
            stems.insert(stems.end(), more.begin(), is_there ? more.end() : more.begin());
        };
        add_if(interface_ != "push", {"parse"});
        add_if(interface_ != "pull", {"push_parse", "pstate", "pstate_new", "pstate_delete"});
        add_if(interface_ == "both", {"pull_parse"});
        add_if(!is_pure(file_), {"lval", "char"});
        add_if(!is_pure(file_) && settings_.has_locations, {"lloc"});

        for (const std::string& stem : stems) {
            out_.define("yy" + stem, names_.external(stem));
        }
    }

    /// Automake renames y.tab.h after the parser is written, so a parser must not include that.
    void write_or_include_interface() {
        std::string included(settings_.value("api.header.include"));
        if (paths_.header && !settings_.is_defined("api.header.include") &&
            last_part_of(*paths_.header) != "y.tab.h") {
            included = fmt::format("\"{}\"", last_part_of(*paths_.header));
        }

        if (!included.empty() && paths_.header) {
            out_.line("#include " + included);
        } else {
            const std::string guard =
                paths_.header ? names_.guard(mapped_path(paths_.map, *paths_.header)) : "";
            write_interface(file_, names_, guard, out_);
        }
    }

    void write_symbol_kinds() {
        out_.line("\n/* The parser's own numbers for the symbols. */");
        out_.open("typedef enum yysymbol_kind_t");
        out_.line(names_.no_kind() + " = -2,");
        for (const SymbolId id : file_.useful_symbols()) {
            const bool is_last = id.value + 1 == file_.useful_symbol_count;
            out_.line(fmt::format("{} = {}{}", names_.kind(id), id.value, is_last ? "" : ","));
        }
        out_.close("} yysymbol_kind_t;\n");
    }

    void define_if_trivial(std::string_view name, std::string_view stem) {
        out_.line(fmt::format("#if defined {0} && {0}\n#define {1} 1\n#else\n#define {1} 0\n#endif",
                              names_.macro(stem) + "_IS_TRIVIAL", name));
    }

    void write_configuration() {
        out_.define("YYLR_TRACE", names_.macro("DEBUG"));
        define_switch("YYLOCATIONS", settings_.has_locations);
        define_switch("YYLAC", has_lac());
        define_switch("YYLONG_MESSAGES", has_long_messages());
        define_switch("YYCUSTOM_MESSAGES", messages_ == "custom");
        define_switch("YYQUOTED_NAMES", messages_ == "verbose");
        define_switch("YYNEEDS_NAMES", messages_ != "simple" || settings_.has_token_table);
        define_switch("YYTRANSLATED_NAMES", has_translated_names(file_));
        define_if_trivial("YYPLAIN_VALUES", "STYPE");
        define_if_trivial("YYPLAIN_LOCATIONS", "LTYPE");
        out_.line();
        write_calls();
        out_.line();
        tables_.write_dimensions(out_);
    }

    /// The user's parameters go to every function that runs the user's code.
    void write_calls() {
        const std::vector<YaccParameter>& parameters = file_.code.parse_parameters;
        std::string uses;
        for (const YaccParameter& parameter : parameters) {
            uses += fmt::format(", YY_USE({})", parameter.name);
        }

        out_.define("YY_PARAMETERS", as_list(and_declarations(parameters), "void"));
        out_.define("YY_ARGUMENTS", as_list(and_names(parameters), ""));
        out_.define("YY_AND_PARAMETERS", and_declarations(parameters));
        out_.define("YY_AND_ARGUMENTS", and_names(parameters));
        out_.define("YY_USE_PARAMETERS", as_list(uses, "YY_USE(0)"));

        const std::string results = !is_pure(file_)           ? ""
                                    : settings_.has_locations ? ", &yylval, &yylloc"
                                                              : ", &yylval";
        out_.define(
            "YY_CALL_LEX()",
            fmt::format("yylex({})", as_list(results + and_names(file_.code.lex_parameters), "")));

        const std::string location = error_has_location(file_) ? ", &yylloc" : "";
        out_.define("YY_CALL_ERROR(yywords)",
                    fmt::format("yyerror({})",
                                as_list(location + and_names(parameters) + ", yywords", "")));
    }

    const YaccFile& file_;
    const YaccSettings& settings_;
    const ParserPaths& paths_;
    CNames names_;
    CTables tables_;
    CFile out_;
    std::string_view messages_;
    std::string_view interface_;

    const std::map<std::string_view, std::function<void()>> gaps_{
        // clang-format off
        {"identification",            [this] { write_identification(); }},
        {"code top",                  [this] { out_.copy(file_.code.top); }},
        {"prefixes",                  [this] { write_prefixes(); }},
        {"prologue before the union", [this] { out_.copy(file_.code.before_union); }},
        {"interface",                 [this] { write_or_include_interface(); }},
        {"symbol kinds",              [this] { write_symbol_kinds(); }},
        {"prologue after the union",  [this] { out_.copy(file_.code.after_union); }},
        {"code",                      [this] { out_.copy(file_.code.unqualified); }},
        {"configuration",             [this] { write_configuration(); }},
        {"tables",                    [this] { tables_.write_parsing_tables(out_); }},
        {"gotos of the rules",        [this] { tables_.write_gotos_of_rules(out_); }},
        {"names",                     [this] { tables_.write_names(out_); }},
        {"tables of the trace",       [this] { tables_.write_trace_tables(out_); }},
        {"printers",                  [this] { write_symbol_actions(file_, names_, &YaccSymbol::printer, out_); }},
        {"code pre-printer",          [this] { out_.copy(file_.code.before_printer); }},
        {"code post-printer",         [this] { out_.copy(file_.code.after_printer); }},
        {"destructors",               [this] { write_symbol_actions(file_, names_, &YaccSymbol::destructor, out_); }},
        {"initial actions",           [this] { write_initial_actions(file_, names_, out_); }},
        {"actions",                   [this] { write_rule_actions(file_, names_, tables_, out_); }},
        {"epilogue",                  [this] { out_.copy({file_.code.epilogue}); }},
        // clang-format on
    };
};

} // namespace

std::string parser_text(const YaccFile& file, const YaccTable& table, const ParserPaths& paths) {
    return ParserWriter(file, table, paths).write();
}

std::string header_text(const YaccFile& file, const ParserPaths& paths) {
    const CNames names(file);
    CFile out(file, *paths.header, paths.map);

    write_notice(file, "The interface of a parser", out);
    out.line();
    write_interface(file, names, names.guard(mapped_path(paths.map, *paths.header)), out);
    return out.finish();
}

} // namespace sdtc::yacc
