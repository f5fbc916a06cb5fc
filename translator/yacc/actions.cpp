// A Yacc file is a postfix translation scheme, run on the parser's stack (Aho, Lam, Sethi and
// Ullman, "Compilers", 2nd edition, 5.4.2). When an action runs, the value of the symbol before it
// is on top, at yyvsp[0]. So in `e: e '+' e { $$ = $1 + $3; }`, $3 is yyvsp[0] and $1 is yyvsp[-2].
#include "sdtc/translator/yacc/actions.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::yacc {
namespace {

/// What the references in one piece of code stand for.
struct ActionScope {
    std::string_view own_value;
    std::string_view own_location;

    /// The symbol of $$, where the reference does not know it.
    SymbolId own_symbol;

    int top_position = 0;
};

std::string reference_in_c(const CNames& names, const YaccReference& reference,
                           const ActionScope& scope) {
    const int index = reference.position.value_or(0) - scope.top_position;
    if (reference.is_location) {
        return reference.position ? fmt::format("(yylsp[{}])", index)
                                  : fmt::format("({})", scope.own_location);
    }

    const std::string whole =
        reference.position ? fmt::format("yyvsp[{}]", index) : std::string(scope.own_value);
    if (!reference.tag.empty() && names.has_member_for_each()) {
        return fmt::format("(*YY_CAST({}*, YY_ADDRESS_OF({})))", reference.tag, whole);
    }

    const SymbolId symbol = reference.symbol.exists() ? reference.symbol : scope.own_symbol;
    const std::string member = !reference.tag.empty() ? std::string(reference.tag)
                               : symbol.exists()      ? names.member(symbol)
                                                      : "";
    return member.empty() ? whole : fmt::format("({}.{})", whole, member);
}

std::string action_in_c(const CNames& names, const YaccAction& action, const ActionScope& scope) {
    std::string code;
    std::size_t copied = 0;

    for (const YaccReference& reference : action.references) {
        const auto start = static_cast<std::size_t>(reference.text.data() - action.text.data());
        code += action.text.substr(copied, start - copied);
        code += reference_in_c(names, reference, scope);
        copied = start + reference.text.size();
    }
    return code.append(action.text.substr(copied));
}

std::string rule_remark(const YaccFile& file, RuleId id) {
    const Rule& rule = file.grammar.rule(id);

    std::string text = file.symbols[rule.head].tag + ":";
    for (const SymbolId part : rule.body) {
        text += " " + file.symbols[part].tag;
    }
    return c_comment(rule.body.empty() ? text + " %empty" : text);
}

} // namespace

void write_rule_actions(const YaccFile& file, const CNames& names, const CTables& tables,
                        CFile& out) {
    const auto ending_of = [&](RuleId id) {
        const kit::Row& gotos = tables.gotos_after(id);
        return fmt::format("        YY_REDUCED({}, {}, {});", file.grammar.rule(id).body.size(),
                           gotos.base, gotos.default_action);
    };

    for (const RuleId id : IndexRange<RuleId>(1, file.useful_rule_count)) {
        const YaccRule& rule = file.rules[id];
        const std::string ending = ending_of(id);
        out.line(fmt::format("    case {}: {}", id.value + 1, rule_remark(file, id)));

        // An action may leave by `break`.
        if (!rule.action.text.empty()) {
            out.line("        do");
            out.user_code(
                rule.action.text,
                action_in_c(names, rule.action, {"(yyval)", "yyloc", {}, rule.top_position}));
            out.line("        while (0);");
        }

        // A run of rules without actions, such as a list of keywords, shares its ending.
        const RuleId next(id.value + 1);
        if (!rule.action.text.empty() || next.value == file.useful_rule_count ||
            !file.rules[next].action.text.empty() || ending_of(next) != ending) {
            out.line(ending);
        }
    }
}

void write_symbol_actions(const YaccFile& file, const CNames& names,
                          std::optional<std::size_t> YaccSymbol::*which, CFile& out) {
    // Symbols share a case if their code comes out the same.
    std::map<std::pair<std::size_t, std::string>, std::vector<SymbolId>> cases;
    for (const SymbolId id : file.useful_symbols()) {
        if (const std::optional<std::size_t> action = file.symbols[id].*which) {
            const ActionScope scope{"(*yyvaluep)", "*yylocationp", id};
            cases[{*action, action_in_c(names, file.symbol_actions[*action], scope)}].push_back(id);
        }
    }

    for (const auto& [code, symbols] : cases) {
        for (const SymbolId id : symbols) {
            out.line(fmt::format("    case {}:", names.kind(id)));
        }
        out.user_code(file.symbol_actions[code.first].text, code.second);
        out.line("        break;");
    }
}

void write_initial_actions(const YaccFile& file, const CNames& names, CFile& out) {
    const bool pushes = file.settings.value("api.push-pull") != "pull";
    bool sets_value = false;

    for (const YaccAction& action : file.initial_actions) {
        const ActionScope scope{"(yylval)", pushes ? "*yypushed_loc" : "yylloc"};
        out.user_code(action.text, action_in_c(names, action, scope));
        sets_value |= !std::ranges::all_of(action.references, &YaccReference::is_location);
    }
    if (sets_value) {
        out.line("    *yyvsp = yylval;");
    }
}

} // namespace sdtc::yacc
