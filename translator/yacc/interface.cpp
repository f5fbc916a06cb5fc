// Writes the tokens, the types of values and locations, and the parser's functions.
//
// Some builds read the header with sed or a program of their own, so a token's line and the line of
// yyparse have the layout that Bison gives them.
#include "sdtc/translator/yacc/interface.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::yacc {
namespace {

class InterfaceWriter {
public:
    InterfaceWriter(const YaccFile& file, const CNames& names, CFile& out)
        : file_(file), settings_(file.settings), names_(names), out_(out),
          value_type_(names.macro("STYPE")), location_type_(names.macro("LTYPE")) {}

    void write() {
        write_debug_switch();
        out_.copy(file_.code.required);
        write_tokens();
        write_value_type();
        if (settings_.has_locations) {
            write_location_type();
        }
        write_variables();
        if (settings_.is_yacc && settings_.is_posix) {
            write_users_functions();
        }
        write_functions();
        out_.copy(file_.code.provided);
    }

private:
    void write_debug_switch() {
        const std::string name = names_.macro("DEBUG");
        const int by_default = settings_.holds("parse.trace") ? 1 : 0;

        out_.line("#ifndef " + name);
        if (name == "YYDEBUG") {
            out_.line(fmt::format("# define YYDEBUG {}", by_default));
        } else {
            out_.line(fmt::format("# ifndef YYDEBUG\n#  define {0} {1}\n# elif YYDEBUG\n"
                                  "#  define {0} 1\n# else\n#  define {0} 0\n# endif",
                                  name, by_default));
        }
        out_.line("#endif");
        out_.line(fmt::format("#if {}\nextern int {};\n#endif\n", name, names_.external("debug")));
    }

    void write_tokens() {
        std::vector<std::pair<std::string, int>> tokens{{names_.no_token(), -2}};
        std::vector<std::string> remarks{""};
        for (const SymbolId id : file_.grammar.terminals()) {
            const YaccSymbol& token = file_.symbols[id];
            if (std::string name = names_.token(id); !name.empty()) {
                tokens.emplace_back(std::move(name), file_.scanned_code(id));
                remarks.push_back(token.tag.starts_with('"') ? " " + c_comment(token.tag) : "");
            }
        }

        out_.line("/* What the scanner returns. A character stands for itself. */");
        out_.line(fmt::format("#ifndef {0}\n# define {0}", names_.macro("TOKENTYPE")));
        out_.line(fmt::format("  enum {}\n  {{", names_.type("tokentype")));
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            out_.line(fmt::format("    {} = {}{}{}", tokens[i].first, tokens[i].second,
                                  i + 1 < tokens.size() ? "," : "", remarks[i]));
        }
        out_.line(fmt::format("  }};\n  typedef enum {} {};\n#endif", names_.type("tokentype"),
                              names_.type("token_kind_t")));

        // POSIX asks for macros.
        if (settings_.is_yacc) {
            for (const auto& [name, code] : tokens) {
                out_.define(name, std::to_string(code));
            }
        }
        out_.line();
    }

    /// The user may have defined the type as a macro, or may say that it is declared.
    void open_type(const std::string& type) {
        out_.line(fmt::format("#if !defined {0} && !defined {0}_IS_DECLARED", type));
    }

    void close_type(const std::string& type) {
        out_.line(
            fmt::format("# define {0}_IS_TRIVIAL 1\n# define {0}_IS_DECLARED 1\n#endif\n", type));
    }

    void write_value_type() {
        const std::string_view keyword = settings_.value_type_keyword();
        const std::string_view given = keyword.empty() ? settings_.value("api.value.type") : "";
        const bool is_union = !file_.code.union_members.empty() || keyword.starts_with("union");

        // Tags without a union name the members of a type that the user must declare.
        if (!is_union && given.empty() &&
            (file_.has_tags || settings_.is_defined("api.value.type"))) {
            return;
        }

        open_type(value_type_);
        if (is_union) {
            write_union();
        } else {
            out_.line(fmt::format("typedef {} {};", given.empty() ? "int" : given, value_type_));
        }
        close_type(value_type_);
    }

    void write_union() {
        const std::string_view given = settings_.value("api.value.union.name");
        const std::string_view name = given.empty() ? value_type_ : given;

        out_.line(fmt::format("union {}\n{{", name));
        out_.copy(file_.code.union_members);

        bool has_members = !file_.code.union_members.empty();
        for (const SymbolId id : file_.useful_symbols()) {
            if (names_.has_member_for_each() && !file_.symbols[id].type.empty()) {
                out_.line(fmt::format("  {} {};", file_.symbols[id].type, names_.member(id)));
                has_members = true;
            }
        }
        if (!has_members) {
            out_.line("  int yyunused;");
        }
        out_.line(fmt::format("}};\ntypedef union {} {};", name, value_type_));
    }

    void write_location_type() {
        if (settings_.is_defined("api.location.type")) {
            out_.line(fmt::format("typedef {} {};\n", settings_.value("api.location.type"),
                                  location_type_));
            return;
        }

        open_type(location_type_);
        out_.line(fmt::format("typedef struct {}\n{{", location_type_));
        for (const char* member : {"first_line", "first_column", "last_line", "last_column"}) {
            out_.line(fmt::format("  int {};", member));
        }
        out_.line(fmt::format("}} {};", location_type_));
        close_type(location_type_);
    }

    void write_variables() {
        if (is_pure(file_)) {
            return;
        }

        out_.line(fmt::format("extern {} {};", value_type_, names_.external("lval")));
        if (settings_.has_locations) {
            out_.line(fmt::format("extern {} {};", location_type_, names_.external("lloc")));
        }
        out_.line();
    }

    void write_users_functions() {
        const std::string location = fmt::format(", const {} *yyllocp", location_type_);
        const std::string of_error = (error_has_location(file_) ? location : "") +
                                     and_declarations(file_.code.parse_parameters) +
                                     ", const char *yylr_message";

        std::string of_lex = is_pure(file_) ? fmt::format(", {} *yylvalp", value_type_) : "";
        if (is_pure(file_) && settings_.has_locations) {
            of_lex += fmt::format(", {} *yyllocp", location_type_);
        }
        of_lex += and_declarations(file_.code.lex_parameters);

        constexpr std::string_view form =
            "#if !defined {0} && !defined {1}\n{2} {0} ({3});\n#endif";
        out_.line(fmt::format(form, names_.external("error"), names_.macro("ERROR_IS_DECLARED"),
                              "void", as_list(of_error, "")));
        out_.line(fmt::format(form, names_.external("lex"), names_.macro("LEX_IS_DECLARED"), "int",
                              as_list(of_lex, "void")));
    }

    void write_functions() {
        const std::string_view kind = settings_.value("api.push-pull");
        const std::string parameters = and_declarations(file_.code.parse_parameters);

        if (kind != "push") {
            out_.line(
                fmt::format("int {} ({});", names_.external("parse"), as_list(parameters, "void")));
        }
        if (kind == "pull") {
            return;
        }

        std::string token = is_pure(file_) ? fmt::format(", int, {} const *", value_type_) : "";
        if (is_pure(file_) && settings_.has_locations) {
            token += fmt::format(", {} *", location_type_);
        }

        const std::string state = names_.external("pstate");
        out_.line("\n#ifndef YYPUSH_MORE_DEFINED\n# define YYPUSH_MORE_DEFINED\n"
                  "enum { YYPUSH_MORE = 4 };\n#endif\n");
        out_.line(fmt::format("typedef struct {0} {0};", state));
        out_.line(fmt::format("{0} *{0}_new (void);\nvoid {0}_delete ({0} *);", state));
        out_.line(fmt::format("int {} ({} *{}{});", names_.external("push_parse"), state, token,
                              parameters));
        if (kind == "both") {
            out_.line(
                fmt::format("int {} ({} *{});", names_.external("pull_parse"), state, parameters));
        }
    }

    const YaccFile& file_;
    const YaccSettings& settings_;
    const CNames& names_;
    CFile& out_;
    std::string value_type_;
    std::string location_type_;
};

} // namespace

void write_interface(const YaccFile& file, const CNames& names, const std::string& guard,
                     CFile& out) {
    if (!guard.empty()) {
        out.line(fmt::format("#ifndef {0}\n# define {0}\n", guard));
    }
    InterfaceWriter(file, names, out).write();
    if (!guard.empty()) {
        out.line("\n#endif " + c_comment("!" + guard));
    }
}

std::string and_declarations(const std::vector<YaccParameter>& parameters) {
    std::string pieces;
    for (const YaccParameter& parameter : parameters) {
        // The list may become part of a macro, which has only one line.
        const std::string_view text = parameter.declaration;
        pieces += ", ";
        for (std::size_t i = 0; i < text.size(); ++i) {
            if (text.substr(i).starts_with("/*")) {
                i = std::min(text.find("*/", i + 2), text.size()) + 1;
                pieces += ' ';
            } else if (text.substr(i).starts_with("//")) {
                i = std::min(text.find('\n', i), text.size());
                pieces += ' ';
            } else {
                pieces += text[i] == '\n' ? ' ' : text[i];
            }
        }
    }
    return pieces;
}

std::string and_names(const std::vector<YaccParameter>& parameters) {
    std::string pieces;
    for (const YaccParameter& parameter : parameters) {
        pieces += fmt::format(", {}", parameter.name);
    }
    return pieces;
}

std::string as_list(const std::string& pieces, std::string_view if_empty) {
    return pieces.empty() ? std::string(if_empty) : pieces.substr(2);
}

bool is_pure(const YaccFile& file) {
    return file.settings.holds("api.pure");
}

bool error_has_location(const YaccFile& file) {
    return file.settings.has_locations && is_pure(file) &&
           (file.settings.value("api.pure") == "full" || !file.code.parse_parameters.empty());
}

} // namespace sdtc::yacc
