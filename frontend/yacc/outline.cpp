// A recursive-descent parser for Yacc files: declarations, %%, rules, and after a second %% the
// epilogue. declarations.cpp, directives.cpp and rules.cpp read the parts.
#include "sdtc/frontend/yacc/outline.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/cursor.hpp"

#include <fmt/core.h>

#include <numeric>

namespace sdtc {
namespace {

using TokenKind = YaccToken::Kind;

bool take_prologue(YaccCursor& cursor) {
    const std::optional<std::string_view> text = cursor.take_ignored(TokenKind::prologue, "code");
    if (text) {
        YaccCode& code = cursor.outline().code;
        (code.union_members.empty() ? code.before_union : code.after_union)
            .push_back(inside_of(inside_of(*text)));
    }
    return text.has_value();
}

void read_first_section(YaccCursor& cursor) {
    while (!cursor.take_if(TokenKind::separator)) {
        if (cursor.is_at(TokenKind::directive)) {
            read_yacc_declaration(cursor, false);
        } else if (!take_prologue(cursor) && !cursor.take_if(TokenKind::semicolon)) {
            cursor.fail(cursor.is_at(TokenKind::head) ? "rules come after the '%%' line"
                                                      : "expected a declaration or '%%' here");
        }
    }
}

void read_second_section(YaccCursor& cursor) {
    // The scanner never looks past a second %%.
    while (!cursor.is_at(TokenKind::separator) && !cursor.is_at(TokenKind::end)) {
        if (cursor.is_at(TokenKind::head)) {
            read_yacc_rules(cursor);
        } else if (cursor.is_at(TokenKind::directive)) {
            read_yacc_declaration(cursor, true);
        } else {
            const std::string expected = "expected a rule here, such as 'name: body ;'";
            cursor.fail_if_strict(cursor.is_at(TokenKind::prologue)
                                      ? "code in '%{' and '%}' comes before the first '%%'"
                                      : expected);
            if (!cursor.take_if(TokenKind::semicolon) && !take_prologue(cursor)) {
                cursor.fail(expected);
            }
        }
    }
}

} // namespace

YaccOutline::YaccOutline(const Source& source, YaccSettings given, Diagnostics& diagnostics,
                         StrictLog strict_log)
    : log(strict_log), scanner(source, &diagnostics, log),
      symbols(scanner, diagnostics, log), grammar_settings{.source = source,
                                                           .dialect = Dialect::yacc},
      settings(std::move(given)) {
    YaccCursor cursor(*this, diagnostics);
    read_first_section(cursor);
    read_second_section(cursor);

    code.epilogue = scanner.take_epilogue();
    if (code.epilogue.find_first_not_of(" \t\n") != std::string_view::npos) {
        grammar_settings.ignore("code");
    }
    if (rules.empty()) {
        cursor.fail("there is no rule after '%%'");
    }

    if (start_name.is(TokenKind::end)) {
        const YaccWrittenRule& first = rules[rules.front().parent.value_or(0)];
        start_name = {TokenKind::name, first.head.text};
    }
    start = symbols.mention(start_name);
    if (!symbols.has_rules(start)) {
        diagnostics.error(locate(start_name.text),
                          fmt::format("the start symbol {} has no rules", quote(start_name.text)));
    }
}

Grammar YaccOutline::build(GrammarBuilder builder, const IndexVector<SymbolId, SymbolId>& ids,
                           const std::vector<std::size_t>& rule_order) const {
    for (const std::size_t number : rule_order) {
        const YaccWrittenRule& written = rules[number];

        Rule rule{.head = ids[written.head.symbol], .location = locate(written.start)};
        rule.body.reserve(written.body.size());
        for (const YaccWrittenRule::Part& part : written.body) {
            rule.body.push_back(ids[part.symbol]);
        }
        if (written.precedence_of.symbol.exists()) {
            rule.precedence_of = ids[written.precedence_of.symbol];
        }
        builder.add_rule(std::move(rule));
    }
    return std::move(builder).finish(ids[start]);
}

std::vector<std::size_t> YaccOutline::order_of_the_text() const {
    std::vector<std::size_t> order(rules.size());
    std::iota(order.begin(), order.end(), 0);
    return order;
}

} // namespace sdtc
