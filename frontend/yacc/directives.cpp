// Reads the directives that shape the parser and leave the grammar as it is: its code, its
// parameters, its files and its variables. A command that only analyses the grammar skips their
// arguments, whatever those are.
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

using TokenKind = YaccToken::Kind;

// clang-format off
constexpr std::string_view code_directives[] = {
    "%code", "%debug", "%define", "%defines", "%destructor", "%error-verbose", "%file-prefix",
    "%fixed-output-files", "%glr-parser", "%header", "%ident", "%initial-action", "%language",
    "%lex-param", "%locations", "%name-prefix", "%no-lines", "%nondeterministic-parser", "%output",
    "%param", "%parse-param", "%printer", "%pure-parser", "%require", "%skeleton", "%token-table",
    "%union", "%verbose", "%yacc",
};
// clang-format on

void skip_setting(YaccCursor& cursor, std::string_view name) {
    YaccOutline& outline = cursor.outline();
    outline.grammar_settings.ignore(name);

    if (name == "%define") {
        const std::string_view variable = cursor.take().text;
        const std::string_view value = cursor.token().text;
        if (variable == "lr.type" && value.find("lalr") == std::string_view::npos) {
            cursor.diagnostics().note(
                outline.locate(variable),
                "lr.type is not followed here: --method chooses the kind of table");
        }
        if (variable.starts_with("lr.keep") && value.find("false") == std::string_view::npos) {
            cursor.diagnostics().note(outline.locate(variable),
                                      "unreachable states are dropped all the same");
        }
    }

    while (cursor.token().is_symbol() || cursor.is_at(TokenKind::tag) ||
           cursor.is_at(TokenKind::code) || cursor.is_at(TokenKind::equals)) {
        cursor.take();
    }
}

/// The last identifier of a C declaration, outside comments and the bounds of arrays.
std::string_view declared_name(std::string_view declaration) {
    std::string_view name;
    for (std::size_t i = 0; i < declaration.size();) {
        const std::string_view rest = declaration.substr(i);
        const auto skip_past = [rest](std::string_view end) {
            const std::size_t found = rest.find(end, 1);
            return found == std::string_view::npos ? rest.size() : found + end.size();
        };

        const auto word = static_cast<std::size_t>(
            std::ranges::find_if_not(rest, is_c_identifier_character) - rest.begin());
        if (word > 0 && !is_digit(rest.front())) {
            name = rest.substr(0, word);
        }
        i += rest.starts_with("/*")   ? skip_past("*/")
             : rest.starts_with("//") ? skip_past("\n")
             : rest.starts_with('[')  ? skip_past("]")
                                      : std::max<std::size_t>(word, 1);
    }
    return name;
}

class SettingReader {
public:
    SettingReader(YaccCursor& cursor, std::string_view name, std::string_view written)
        : cursor_(cursor), outline_(cursor.outline()), settings_(outline_.settings),
          code_(outline_.code), log_(outline_.log), name_(name),
          location_(outline_.locate(written)) {}

    bool read() { return read_switch() || read_string_setting() || read_code_setting(); }

private:
    bool read_switch() {
        if (name_ == "%debug") {
            if (!settings_.holds("parse.trace")) {
                define("parse.trace", "");
            }
        } else if (name_ == "%error-verbose") {
            log_.warn_of_old_form(location_, "%define parse.error verbose");
            define("parse.error", "verbose");
        } else if (name_ == "%pure-parser") {
            log_.warn_of_old_form(location_, "%define api.pure");
            define("api.pure", "");
        } else if (name_ == "%fixed-output-files") {
            log_.warn_of_old_form(location_, "%output \"y.tab.c\"");
            settings_.parser_path = "y.tab.c";
        } else if (name_ == "%glr-parser" || name_ == "%nondeterministic-parser") {
            require_c_skeleton("glr.c", location_);
        } else if (name_ == "%locations") {
            settings_.has_locations = true;
        } else if (name_ == "%no-lines") {
            settings_.has_lines = false;
        } else if (name_ == "%token-table") {
            settings_.has_token_table = true;
        } else if (name_ == "%verbose") {
            settings_.is_verbose = true;
        } else if (name_ == "%yacc") {
            settings_.is_yacc = true;
        } else {
            return false;
        }
        return true;
    }

    bool read_string_setting() {
        if (name_ == "%header" || name_ == "%defines") {
            settings_.has_header = true;
            if (cursor_.is_at(TokenKind::string)) {
                settings_.header_path = take_string();
            }
        } else if (name_ == "%name-prefix") {
            cursor_.take_if(TokenKind::equals);
            settings_.name_prefix = take_string();
            log_.warn_of_old_form(location_,
                                  fmt::format("%define api.prefix {{{}}}", *settings_.name_prefix));
        } else if (name_ == "%file-prefix" || name_ == "%output") {
            if (cursor_.take_if(TokenKind::equals)) {
                log_.warn_of_old_form(location_, fmt::format("{} \"…\"", name_));
            }
            read_path();
        } else if (name_ == "%language") {
            require_c_language(take_string(), location_);
        } else if (name_ == "%skeleton") {
            require_c_skeleton(take_string(), location_);
        } else if (name_ == "%require") {
            require_version(take_string(), location_);
        } else {
            return false;
        }
        return true;
    }

    bool read_code_setting() {
        if (name_ == "%define") {
            read_variable();
        } else if (name_ == "%code") {
            read_code();
        } else if (name_ == "%union") {
            if (const std::optional<std::string_view> name = cursor_.take_if(TokenKind::name)) {
                define("api.value.union.name", *name);
            }
            code_.union_members.push_back(inside_of(take_code()));
        } else if (name_ == "%initial-action") {
            outline_.initial_actions.push_back(take_code());
        } else if (is_one_of(name_, {"%param", "%lex-param", "%parse-param"})) {
            do {
                read_parameter();
            } while (cursor_.is_at(TokenKind::code));
        } else {
            return false;
        }
        return true;
    }

    void read_path() {
        std::string path = take_string();
        if (name_ == "%output") {
            settings_.parser_path = std::move(path);
        } else if (std::exchange(outline_.has_file_prefix, true)) {
            log_.warn(YaccWarning::other, location_, "only the first %file-prefix counts");
        } else {
            settings_.file_prefix = std::move(path);
        }
    }

    std::string take_string() {
        if (!cursor_.is_at(TokenKind::string)) {
            cursor_.fail(fmt::format("{} takes a text in double quotes", name_));
        }
        return outline_.scanner.unquote(cursor_.take().text);
    }

    std::string_view take_code() {
        if (!cursor_.token().text.starts_with('{')) {
            cursor_.fail(fmt::format("{} takes code in braces", name_));
        }
        return cursor_.take().text;
    }

    void define(std::string_view variable, std::string_view value) {
        settings_.define(std::string(variable), YaccVariable::written_as(value, location_), log_);
    }

    void read_variable() {
        if (!cursor_.is_at(TokenKind::name)) {
            cursor_.fail("%define takes the name of a variable");
        }

        const std::string_view variable = cursor_.take().text;
        location_ = outline_.locate(variable);
        const bool has_value = cursor_.is_at(TokenKind::name) || cursor_.is_at(TokenKind::string) ||
                               cursor_.is_at(TokenKind::code);
        define(variable, has_value ? cursor_.take().text : "");
    }

    void read_code() {
        const std::string_view qualifier = cursor_.take_if(TokenKind::name).value_or("");
        const std::string_view text = inside_of(take_code());

        if (qualifier.empty()) {
            code_.unqualified.push_back(text);
        } else if (qualifier == "top") {
            code_.top.push_back(text);
        } else if (qualifier == "requires") {
            code_.required.push_back(text);
        } else if (qualifier == "provides") {
            code_.provided.push_back(text);
        } else if (qualifier == "pre-printer" || qualifier == "post-printer") {
            (qualifier == "pre-printer" ? code_.before_printer : code_.after_printer)
                .push_back(text);
        } else {
            log_.refuse(outline_.locate(qualifier),
                        "in C, %code takes top, requires or provides, or no qualifier");
        }
    }

    void read_parameter() {
        const std::string_view text = take_code();
        const YaccParameter parameter{inside_of(text), declared_name(inside_of(text))};
        if (parameter.name.empty()) {
            log_.refuse(outline_.locate(text), "a parameter needs a name, as in {int depth}");
        }

        if (name_ != "%lex-param") {
            code_.parse_parameters.push_back(parameter);
        }
        if (name_ != "%parse-param") {
            code_.lex_parameters.push_back(parameter);
        }
    }

    YaccCursor& cursor_;
    YaccOutline& outline_;
    YaccSettings& settings_;
    YaccCode& code_;
    StrictLog log_;

    std::string_view name_;
    Location location_;
};

} // namespace

bool read_yacc_setting(YaccCursor& cursor, std::string_view name, std::string_view written) {
    if (std::ranges::count(code_directives, name) == 0) {
        return false;
    }
    if (cursor.outline().log.is_on()) {
        return SettingReader(cursor, name, written).read();
    }

    skip_setting(cursor, name);
    return true;
}

} // namespace sdtc
