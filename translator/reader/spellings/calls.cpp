// The ways to name and to call a function. A name that the definition declares is never respelled.
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/reader/spellings/spellings.hpp"

#include <algorithm>

#include <sstream>
#include <unordered_map>

namespace sdtc::sdd {
namespace {

using TokenKind = RuleToken::Kind;

/// Each function, and its other names in small letters, without '_' or '-'.
constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
    {"print", "write output out puts putchar display echo imprimir escribir stampa"},
    {"println", "writeln printline"},
    {"error", "yyerror typeerror reporterror semanticerror errore erro errorsemantico"},
    {"gen", "generate gencode genquad emitcode geninstr"},
    {"newlabel", "genlabel getlabel makelabel mklabel createlabel freshlabel nuevaetiqueta"},
    {"newtemp", "newtmp gentemp gettemp maketemp mktemp newvar newtemporary freshtemp temp"},
    {"nextinstr", "nextquad nextstat nextstm nextstmt nextinst nextinstruction nxq currentstmt"},
    {"makelist", "mklist newlist createlist list"},
    {"merge", "merg mergelist mergelists union"},
    {"node", "mknode makenode newnode createnode mkunode"},
    {"leaf", "mkleaf makeleaf newleaf createleaf"},
    {"pointer", "ptr"},
    {"addType", "settype entertype inserttype fill anadetipo añadetipo añadirtipo agregartipo"},
    {"gettype", "lookuptype typeof findtype"},
    {"enter", "insert install addentry addsymbol"},
    {"Env", "mktable maketable newtable newenv symboltable symtable"},
    {"length", "len strlen"},
    {"int", "toint atoi strtoint parseint tointeger"},
    {"float", "tofloat atof strtofloat parsefloat"},
    {"str", "tostring tostr itoa"},
};

bool is_table_method(std::string_view name) {
    return is_one_of(name, {"get", "put", "enter", "lookup", "addType", "gettype"});
}

bool is_predefined(std::string_view name) {
    return std::ranges::count(predefined_functions(), name, &Function::name) > 0;
}

class CallRespeller {
public:
    CallRespeller(const RuleTokens& tokens, const BlockContext& context)
        : at_(tokens), context_(context) {}

    RuleTokens respell() && {
        while (!at_.at_end()) {
            if (!at_.is_word() || at_.last().is(".") ||
                !(take_method() || take_new() || take_call() || take_bare_output())) {
                at_.keep();
            }
        }
        return std::move(at_).finish();
    }

private:
    std::string name_for(const std::string& written) const {
        if (std::ranges::count(context_.definition.functions, written, &Function::name) > 0 ||
            is_predefined(written)) {
            return written;
        }
        const std::string usual = usual_function_name(written);
        return usual.empty() ? written : usual;
    }

    bool is_call_at(std::size_t parenthesis) const {
        return at_.peek(parenthesis).is("(") && !at_.peek(parenthesis).starts_line;
    }

    /// top.get(x), Env.push(top) and System.out.print(x)
    bool take_method() {
        if (at_.peek().is("System") && at_.peek(1).is(".") && at_.peek(2).is("out") &&
            at_.peek(3).is(".")) {
            at_.drop(4);
            return true;
        }
        if (!at_.peek(1).is(".") || !at_.is_word(2) || !is_call_at(3)) {
            return false;
        }

        const std::string method = name_for(at_.peek(2).text);
        if (!is_table_method(method)) {
            return false;
        }

        // With only one symbol table, it does not matter what stands before the dot.
        if (context_.habits.makes_tables && method != "addType" && method != "gettype") {
            at_.keep();
            at_.keep();
            at_.replace(1, TokenKind::word, method);
        } else {
            at_.replace(3, TokenKind::word, method);
        }
        return true;
    }

    /// new Temp(), new Env(top) and new Label
    bool take_new() {
        if (!at_.peek().is("new") || !at_.is_word(1) || at_.peek(1).starts_line) {
            return false;
        }

        const std::string& type = at_.peek(1).text;
        const std::string usual = usual_function_name("new" + type);
        const bool is_made_fresh = is_one_of(usual, {"newtemp", "newlabel"});
        if (!is_call_at(2) && !(is_made_fresh && at_.last().is("="))) {
            return false;
        }

        const bool is_fixed = is_made_fresh || is_one_of(type, {"Node", "Leaf"});
        at_.replace(2, TokenKind::word, is_fixed ? usual : name_for(type));
        return true;
    }

    bool take_call() {
        const std::string& name = at_.peek().text;

        if (at_.peek(1).is("-") && at_.is_glued(1) && at_.is_glued(2) && is_call_at(3)) {
            const std::string usual = usual_function_name(name + at_.peek(2).text);
            if (!usual.empty()) {
                at_.replace(3, TokenKind::word, usual);
                return true;
            }
        }
        if (!is_call_at(1)) {
            return false;
        }

        // `pop` alone is the JVM's.
        const bool is_of_stack =
            is_one_of(name, {"pop", "top"}) && !at_.peek(2).is(")") &&
            std::ranges::none_of(context_.definition.functions, [&name](const Function& function) {
                return function.name == name && function.is_variadic();
            });
        const std::string stack_function = name == "pop" ? "pop_from" : "top_of";

        // new() makes a label, but new('java/util/Scanner') is the JVM's.
        const bool is_new_label =
            name == "new" && at_.peek(2).kind != TokenKind::string &&
            (at_.peek(2).is(")") || !context_.definition.has_all_instructions);
        at_.replace(1, TokenKind::word,
                    is_new_label  ? "newlabel"
                    : is_of_stack ? stack_function
                                  : name_for(name));
        return true;
    }

    /// print "1", and error "no such name"
    bool take_bare_output() {
        const std::string name = name_for(at_.peek().text);
        if (!is_one_of(name, {"print", "println", "emit", "gen", "error"}) || ends_arguments(1)) {
            return false;
        }

        // After `else`, the word may also be a value, as `error` is in a type check.
        const RuleToken& next = at_.peek(1);
        const bool is_lone_sign = next.kind == TokenKind::sign && ends_arguments(2) &&
                                  !is_one_of(next.text, {")", "]", ",", ">", "="});
        const bool is_string = next.kind == TokenKind::string;
        const bool is_attribute = at_.peek(2).is(".") && !at_.peek(4).is("=");
        const bool is_value = next.kind == TokenKind::number ||
                              (at_.is_word(1) && (is_attribute || !at_.last().is("else")));
        const bool has_argument = is_string || (name != "error" && (is_value || is_lone_sign));

        if (!has_argument ||
            !(at_.at_statement() || (at_.last().is(")") && is_string && name == "print"))) {
            return false;
        }

        at_.replace(1, TokenKind::word, name);
        at_.replace(0, TokenKind::sign, "(");
        for (int depth = 0; !ends_arguments(0) && !(depth == 0 && at_.peek().is(")"));) {
            depth += at_.peek().is("(") ? 1 : at_.peek().is(")") ? -1 : 0;
            at_.keep();
        }
        at_.replace(0, TokenKind::sign, ")");
        return true;
    }

    bool ends_arguments(std::size_t ahead) const {
        const RuleToken& token = at_.peek(ahead);
        return token.kind == TokenKind::end || token.starts_line || token.is(";") ||
               token.is("}") ||
               (token.kind == TokenKind::word &&
                is_one_of(token.text, {"else", "elif", "elsif", "elseif", "end", "endif", "fi"}));
    }

    Respeller at_;
    const BlockContext& context_;
};

std::string without_case_and_underscores(std::string_view name) {
    std::string small = lower_case(name);
    std::erase(small, '_');
    return small;
}

/// A function's own name comes before another's synonym.
std::unordered_map<std::string, std::string> functions_by_spelling() {
    std::unordered_map<std::string, std::string> functions;
    for (const Function& function : predefined_functions()) {
        if (function.kind != Function::Kind::instruction) {
            functions.emplace(without_case_and_underscores(function.name), function.name);
        }
    }

    for (const auto& [function, others] : synonyms) {
        std::istringstream words{std::string(others)};
        for (std::string word; words >> word;) {
            functions.emplace(word, function);
        }
    }
    return functions;
}

} // namespace

std::string usual_function_name(std::string_view written) {
    static const auto functions = functions_by_spelling();

    const auto found = functions.find(without_case_and_underscores(written));
    return found == functions.end() ? "" : found->second;
}

RuleTokens respell_calls(const RuleTokens& tokens, const BlockContext& context) {
    return CallRespeller(tokens, context).respell();
}

} // namespace sdtc::sdd
