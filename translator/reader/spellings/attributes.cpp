// The ways to name an attribute. Each is taken only where it names a symbol of the production, so
// <a> is still a list, a-b a difference, and f(x) a call.
#include "sdtc/frontend/notation/layout/sketch.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/reader/spellings/spellings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::sdd {
namespace {

using TokenKind = RuleToken::Kind;

/// The most tokens in a name with hyphens or blanks.
constexpr std::size_t longest_name = 15;

class AttributeRespeller {
public:
    AttributeRespeller(const RuleTokens& tokens, const BlockContext& context)
        : at_(tokens), context_(context), occurrences_(context.definition, context.rule) {}

    RuleTokens respell() && {
        while (!at_.at_end()) {
            if (!(take_owner() || take_functional() || take_yaccs() || take_glued_print())) {
                at_.keep();
            }
        }
        return std::move(at_).finish();
    }

private:
    struct Name {
        std::string text;
        std::size_t length = 0;
    };

    /// The longest name of a symbol that starts here, as E1, var-list or <if statement> does.
    Name symbol_at(std::size_t start) const {
        const bool is_angled = at_.peek(start).is("<") || at_.peek(start).is("⟨");
        Name found;
        std::string text;

        for (std::size_t next = start + (is_angled ? 1 : 0);
             at_.is_word(next) && next < start + longest_name;) {
            text += at_.peek(next++).text;
            const bool is_closed = at_.peek(next).is(">") || at_.peek(next).is("⟩");
            if ((is_closed || !is_angled) && occurrences_.symbol_named(text).exists()) {
                found = {text, next - start + (is_angled ? 1 : 0)};
            }

            if (at_.peek(next).is("-") && at_.is_glued(next) && at_.is_glued(next + 1)) {
                ++next;
            } else if (!is_angled) {
                break;
            }
            text += '_';
        }
        return found;
    }

    /// E.val, E·val and E->val
    bool take_owner() {
        const Name owner = at_.last().is(".") ? Name() : symbol_at(0);
        const std::string_view dot = at_.peek(owner.length).location.text();
        if (owner.length == 0 || !at_.is_word(owner.length + 1) ||
            !(at_.peek(owner.length).is(".") || layout::is_attribute_dot(dot) || dot == "->")) {
            return false;
        }

        at_.replace(owner.length, TokenKind::word, owner.text);
        at_.replace(1, TokenKind::sign, ".");
        at_.keep();
        return true;
    }

    /// v(N), as in Knuth, "Semantics of context-free languages" (1968)
    bool take_functional() {
        if (!at_.is_word() || !at_.peek(1).is("(") || at_.last().is(".")) {
            return false;
        }
        const Name owner = symbol_at(2);
        if (owner.length == 0 || !at_.peek(owner.length + 2).is(")")) {
            return false;
        }

        const std::string attribute = at_.peek().text;
        const Definition& definition = context_.definition;
        const bool is_of_scanner =
            definition.grammar.is_terminal(occurrences_.symbol_named(owner.text)) &&
            is_one_of(lower_case(attribute), {"val", "value", "lexval", "lexeme", "name", "entry"});

        if (std::ranges::count(definition.functions, attribute, &Function::name) > 0 ||
            !(is_of_scanner || context_.habits.written_as_functions.contains(attribute))) {
            return false;
        }
        at_.replace(owner.length + 3, TokenKind::word, owner.text);
        add_attribute(attribute);
        return true;
    }

    /// $$ and $1, which have the one attribute `val` unless they name another
    bool take_yaccs() {
        const RuleToken& second = at_.peek(1);
        if (!at_.peek().is("$") || !(second.is("$") || second.kind == TokenKind::number)) {
            return false;
        }

        const OccurrenceId occurrence = second.is("$") ? head_occurrence : numbered(second);
        at_.replace(2, TokenKind::word, name_by_place(occurrence));
        if (!at_.peek().is(".")) {
            add_attribute("val");
        }
        return true;
    }

    /// printE.val, where a blank was lost
    bool take_glued_print() {
        constexpr std::string_view print = "print";
        const std::string word = at_.peek().text;
        if (!at_.is_word() || !word.starts_with(print) || !at_.peek(1).is(".") ||
            !occurrences_.symbol_named(word.substr(print.size())).exists()) {
            return false;
        }

        at_.replace(1, TokenKind::word, std::string(print));
        at_.replace(0, TokenKind::word, word.substr(print.size()));
        return true;
    }

    /// Yacc counts the actions inside a body as well as its symbols.
    OccurrenceId numbered(const RuleToken& number) const {
        const std::size_t length = context_.definition.grammar.rule(context_.rule).body.size();

        for (OccurrenceId id = 1; id <= length; ++id) {
            const auto actions_before =
                std::ranges::count_if(context_.written.actions, [id](const WrittenAction& action) {
                    return action.position < id;
                });
            if (number.text == std::to_string(id + static_cast<std::size_t>(actions_before))) {
                return id;
            }
        }
        throw InputError(number.location,
                         fmt::format("${} is no symbol of {}", number.text,
                                     context_.definition.production_text(context_.rule)));
    }

    void add_attribute(const std::string& name) {
        at_.replace(0, TokenKind::sign, ".");
        at_.replace(0, TokenKind::word, name);
    }

    Respeller at_;
    const BlockContext& context_;
    Occurrences occurrences_;
};

} // namespace

RuleTokens respell_attributes(const RuleTokens& tokens, const BlockContext& context) {
    return AttributeRespeller(tokens, context).respell();
}

} // namespace sdtc::sdd
