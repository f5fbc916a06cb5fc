// Each lint looks for one sign that a grammar was meant otherwise than it is read: a mark at
// the end of every rule, a repeated rule, a subscript on a head, or a semantic rule among the
// symbols.
#include "sdtc/frontend/notation/lints.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

using Kind = PlainToken::Kind;
using Tokens = std::vector<PlainToken>;

/// Whether the token is unquoted, and one of the characters of `signs`.
bool is_sign(const PlainToken& token, std::string_view signs) {
    return token.is(Kind::sign) && token.text.size() == 1 &&
           signs.find(token.text) != std::string_view::npos;
}

/// What the body ends with, if that could be meant to end or to number the rule.
const PlainToken* closing_mark(const Tokens& body) {
    if (!body.empty() && is_sign(body.back(), ";.")) {
        return &body.back();
    }

    const std::size_t size = body.size();
    const bool is_numbered =
        size >= 3 && is_sign(body[size - 3], "(") && is_sign(body.back(), ")") &&
        body[size - 2].text.find_first_not_of("0123456789") == std::string::npos;
    return is_numbered ? &body[size - 3] : nullptr;
}

/// Whether `.val =` follows the token at `index`. The name may have been split into its letters.
bool assigns_attribute(const Tokens& body, std::size_t index) {
    const std::size_t dot = index + 1;
    if (dot >= body.size() || !is_sign(body[dot], ".") || !body[dot].is_glued) {
        return false;
    }

    std::size_t end = dot + 1;
    while (end < body.size() && body[end].is(Kind::word) && body[end].is_glued) {
        ++end;
    }
    return end > dot + 1 && end < body.size() && is_one_of(body[end].text, {"=", ":=", "←"});
}

class NotationLinter {
public:
    NotationLinter(const Outline& outline, const WordReader& words, Diagnostics& diagnostics)
        : outline_(outline), words_(words), diagnostics_(diagnostics) {}

    void find_closing_marks() {
        std::vector<const PlainToken*> marks;
        for (const std::span<const WrittenProduction> bodies : written_rules(outline_)) {
            marks.push_back(closing_mark(bodies.back().body));
        }

        const auto is_like_the_first = [&marks](const PlainToken* mark) {
            return mark != nullptr && mark->text == marks.front()->text;
        };
        if (marks.size() > 1 && std::ranges::all_of(marks, is_like_the_first)) {
            diagnostics_.warning(marks.front()->location,
                                 "every rule ends like this, and it is read as part of the body; "
                                 "leave it out, or quote it if it belongs there");
        }
    }

    /// Python's r"[0-9]+" and Lark's "if"i.
    void find_marked_quotations() {
        for (const WrittenProduction& production : outline_.productions) {
            const Tokens& body = production.body;

            for (std::size_t i = 0; i + 1 < body.size(); ++i) {
                const bool is_raw =
                    body[i].is(Kind::word) && body[i].text == "r" && body[i + 1].is(Kind::quoted);
                const bool is_caseless = body[i].is(Kind::quoted) && body[i + 1].is(Kind::word) &&
                                         body[i + 1].text == "i";
                if ((is_raw || is_caseless) && body[i + 1].is_glued) {
                    diagnostics_
                        .warning(body[is_raw ? i : i + 1].location,
                                 "this letter is read as a symbol of its own")
                        .note("a terminal's pattern is declared as %token name /pattern/");
                    return;
                }
            }
        }
    }

    void find_repeated_rules() {
        std::set<std::vector<std::string>> seen;
        for (const WrittenProduction& production : outline_.productions) {
            std::vector<std::string> names = {production.head.text};
            for (const PlainToken& token : production.body) {
                if (token.is(Kind::meta) || token.is(Kind::characters)) {
                    names.push_back(' ' + token.text);
                } else if (token.is_symbol()) {
                    const std::string name = words_.occurrence_of(token).name;
                    names.push_back(token.is(Kind::quoted) && words_.has_rules(name) ? '"' + name
                                                                                     : name);
                }
            }

            if (!seen.insert(std::move(names)).second && production.only_before.empty()) {
                diagnostics_.warning(production.location,
                                     "this rule is there twice, which makes the grammar ambiguous");
            }
        }
    }

    /// Finds a first rule such as E0 → E + T, whose head may be meant as E but is read as another
    /// nonterminal.
    void find_subscripted_heads() {
        for (const WrittenProduction& production : outline_.productions) {
            const PlainToken& head = production.head;
            if (head.text != outline_.productions.front().head.text) {
                continue;
            }

            const Occurrence meant = split_subscript(head.text);

            const auto is_other_occurrence = [&](const PlainToken& token) {
                const Occurrence occurrence = words_.occurrence_of(token);
                return occurrence.name == meant.name && production.body.size() > 1;
            };
            if (!meant.subscript.empty() &&
                std::ranges::any_of(production.body, is_other_occurrence)) {
                diagnostics_.warning(
                    head.location, fmt::format("{} is read as a nonterminal of its own; for a rule "
                                               "of {}, write the head without a subscript",
                                               head.text, meant.name));
            }
        }
    }

    /// Finds a semantic rule that was taken for symbols, as in E → T  E.val = T.val.
    void find_rules_without_braces() {
        for (const WrittenProduction& production : outline_.productions) {
            const Tokens& body = production.body;

            for (std::size_t i = 0; i < body.size(); ++i) {
                if (assigns_attribute(body, i)) {
                    diagnostics_
                        .warning(body[i].location, "this looks like a rule, but is read as symbols")
                        .note("put a rule in braces; if this '.' is a terminal, quote it");
                    return;
                }
            }
        }
    }

    /// Finds the sign that a plain grammar is a definition: E → T { E.val = T.val }. A programming
    /// language has `target.name = value` too, but not for the head or at the start of a block.
    void find_semantic_rules() {
        for (const WrittenProduction& production : outline_.productions) {
            const Tokens& body = production.body;

            for (std::size_t i = 1; i < body.size(); ++i) {
                if (assigns_attribute(body, i) &&
                    (body[i].text == production.head.text || is_sign(body[i - 1], "{"))) {
                    diagnostics_
                        .warning(body[i].location,
                                 "this looks like a semantic rule, but is read as symbols")
                        .note("a file is a definition if its name ends in .sdd or .sdt; if this "
                              "'.' is a terminal, quote it");
                    return;
                }
            }
        }
    }

private:
    const Outline& outline_;
    const WordReader& words_;
    Diagnostics& diagnostics_;
};

} // namespace

void lint_notation(const Outline& outline, const WordReader& words, Braces braces,
                   Diagnostics& diagnostics) {
    NotationLinter linter(outline, words, diagnostics);
    linter.find_repeated_rules();

    if (braces == Braces::hold_actions) {
        linter.find_rules_without_braces();
        linter.find_subscripted_heads();
    } else {
        linter.find_closing_marks();
        linter.find_marked_quotations();
        linter.find_semantic_rules();
    }
}

} // namespace sdtc
