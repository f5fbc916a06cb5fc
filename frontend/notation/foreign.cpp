// Each tool has a recogniser, which gives the token that betrays it. A recogniser asks for evidence
// that a plain grammar or a Yacc file would not have. The ending of the file's name only tips the
// balance where the text could be either.
#include "sdtc/frontend/notation/foreign.hpp"

#include "sdtc/frontend/notation/rough_tokens.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

/// The index of a token.
using ToolEvidence = std::optional<std::size_t>;

/// A header such as `grammar Calc;`, or what only the rules of ANTLR's lexers have.
ToolEvidence find_antlr(const RoughTokens& tokens, const SourceFile& file) {
    if (tokens.find({"^ %%"})) {
        return std::nullopt;
    }

    for (std::size_t index = 0; index < tokens.size(); ++index) {
        // An indented `grammar x;` may be the end of a rule.
        const bool is_at_margin = index == 0 || file.text()[tokens.offset_of(index) - 1] == '\n';
        const bool has_kind = is_one_of(tokens[index], {"lexer", "parser", "tree"});
        if (is_at_margin && tokens.has_at(has_kind ? index + 1 : index, "grammar NAME ;")) {
            return index;
        }
    }
    return tokens.find({"^ class NAME extends Parser ;", "^ fragment ~ UPPER :", "+ ~ -> skip ;",
                        "] ~ -> skip ;", "-> channel ( HIDDEN )"});
}

/// Whether most actions are expressions, as in OCaml. Those of C end as statements do.
bool has_expressions_for_actions(const RoughTokens& tokens, std::size_t first_rule) {
    std::size_t expressions = 0;
    std::size_t statements = 0;

    for (std::size_t index = first_rule; index < tokens.size() && tokens[index] != "%%"; ++index) {
        if (tokens[index] == "{") {
            index = tokens.closing_brace(index);
            if (is_one_of(tokens[index - 1], {";", "}"})) {
                ++statements;
            } else if (tokens[index - 1] != "{") {
                ++expressions;
            }
        }
    }
    return expressions > statements;
}

/// Much of such a file is valid Yacc. But a bar before the first body means nothing in it, while
/// for Yacc it ends an empty body.
ToolEvidence find_menhir(const RoughTokens& tokens, const SourceFile& file) {
    const ToolEvidence rules = tokens.find({"^ %%"});
    if (!rules || tokens.find({"$$", "^ %union", "^ %define", "^ # include"})) {
        return std::nullopt;
    }

    const ToolEvidence phrase = tokens.find(
        {"^ %start <", "^ %inline", "^ %public", "^ %parameter <", "% { open UPPER", "% { let"});
    if (phrase) {
        return phrase;
    }

    // ocamlyacc demands a start symbol, and a type for it.
    const ToolEvidence type = tokens.find({"%type <"});
    if (type && tokens.find({"%start"}) && has_expressions_for_actions(tokens, *rules + 1)) {
        return type;
    }
    return has_ending(file.name(), ".mly") ? rules : std::nullopt;
}

/// The index of the dot that ends the list after `start`, if that has only names and labels.
std::optional<std::size_t> end_of_lemon_list(const RoughTokens& tokens, std::size_t start) {
    std::size_t index = start + 1;
    while (tokens.has_at(index, "NAME") || tokens.has_at(index, "| UPPER")) {
        index += tokens.has_at(index, "NAME ( NAME )") ? 4U : 1U;
    }
    return tokens[index] == "." ? std::optional(index) : std::nullopt;
}

/// Whether Lemon's precedence or code follows the dot.
bool has_lemon_ending(const RoughTokens& tokens, std::size_t dot, const SourceFile& file) {
    // Braces are also a definition's rules, and a repetition in `n ::= digit . { digit } .`
    const bool is_definition = has_ending(file.name(), ".sdd") || has_ending(file.name(), ".sdt");
    return tokens.has_at(dot, ". [ UPPER ]") || (!is_definition && tokens.has_at(dot, ". {") &&
                                                 tokens[tokens.closing_brace(dot) + 1] != ".");
}

/// The bare rule `a ::= b C.` is also in Wirth's style, so there must be more: a directive, or in a
/// file with only such rules a label, a precedence or code.
ToolEvidence find_lemon(const RoughTokens& tokens, const SourceFile& file) {
    const ToolEvidence first_arrow = tokens.find({"::="});
    if (!first_arrow || tokens.find({"^ %%"})) {
        return std::nullopt;
    }

    const ToolEvidence directive =
        tokens.find({"%include {", "%token_type {", "%extra_argument {", "%syntax_error {",
                     "^ %type NAME {", "^ %token_prefix NAME", "^ %start_symbol NAME"});
    if (directive) {
        return directive;
    }

    ToolEvidence evidence = tokens.find({"^ %left UPPER", "^ %right UPPER", "^ %nonassoc UPPER"});
    if (evidence && !end_of_lemon_list(tokens, *evidence)) {
        evidence.reset();
    }

    for (std::size_t arrow = *first_arrow; arrow < tokens.size(); ++arrow) {
        if (tokens[arrow] != "::=") {
            continue;
        }

        const bool has_label = arrow >= 4 && tokens.has_at(arrow - 4, "LOWER ( NAME )");
        const bool has_head = has_label || (arrow >= 1 && tokens.has_at(arrow - 1, "LOWER"));
        const std::optional<std::size_t> dot = end_of_lemon_list(tokens, arrow);
        if (!has_head || !dot) {
            return std::nullopt;
        }
        if (!evidence && (has_label || has_lemon_ending(tokens, *dot, file))) {
            evidence = arrow;
        }
    }

    const bool has_lemon_name = has_ending(file.name(), ".y") || has_ending(file.name(), ".lemon");
    return !evidence && has_lemon_name ? first_arrow : evidence;
}

/// Whether a declaration such as `terminal Integer A, B;` begins at `index`.
bool is_cup_declaration(const RoughTokens& tokens, std::size_t index) {
    do {
        ++index;
    } while (tokens.has_at(index, "NAME") ||
             is_one_of(tokens[index], {",", ".", "<", ">", "[", "]"}));
    return tokens[index] == ";";
}

/// CUP demands that the nonterminals be declared, and puts its code between `{:` and `:}`.
ToolEvidence find_cup(const RoughTokens& tokens, const SourceFile& /*file*/) {
    if (!tokens.find({"::="}) || tokens.find({"^ %%"})) {
        return std::nullopt;
    }

    const ToolEvidence declaration = tokens.find({"^ non terminal NAME", "^ nonterminal NAME"});
    if (declaration && is_cup_declaration(tokens, *declaration)) {
        return declaration;
    }
    return tokens.find({"^ import java_cup", "^ parser code { :", "{ : RESULT ="});
}

struct ForeignTool {
    std::string_view name;
    ToolEvidence (*find)(const RoughTokens&, const SourceFile&);
    std::string_view advice;
};

constexpr ForeignTool foreign_tools[] = {
    {"Menhir or ocamlyacc", find_menhir,
     "for a Yacc file, copy the tokens and the rules into a .y file, without types, actions, "
     "'x =' and the '|' before a first body"},
    {"CUP", find_cup,
     "copy only the rules, as in 'a ::= b C | D', without labels and code; precedence is "
     "written '%left PLUS'"},
    {"Lemon", find_lemon,
     "copy only the rules, as in 'a ::= b C', without dots, labels and code; precedence is "
     "written '%left PLUS'"},
    {"ANTLR", find_antlr,
     "copy only the parser's rules, without labels and actions; a token is declared as in "
     "'%token INT /[0-9]+/'"},
};

} // namespace

void refuse_foreign_grammar(const Source& source) {
    // Nearly all Yacc files show this much, and large ones are spared a second scan.
    const std::string_view text = source->text();
    if (text.find("\n%%") != std::string_view::npos &&
        text.find("$$ =") != std::string_view::npos) {
        return;
    }

    const RoughTokens tokens(text);
    for (const ForeignTool& tool : foreign_tools) {
        if (const ToolEvidence token = tool.find(tokens, *source)) {
            Diagnostic error{.location = {source, tokens.offset_of(*token), tokens[*token].size()},
                             .message = fmt::format(
                                 "this is a grammar for {}, which sdtc does not read", tool.name)};
            throw InputError(error.note(std::string(tool.advice)));
        }
    }
}

} // namespace sdtc
