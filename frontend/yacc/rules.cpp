// Reads the rules of a Yacc file.
//
// An action in the middle of a body changes the grammar, and so cannot just be dropped. As in
// Bison, `a: b { … } c` becomes `a: b $@1 c`, with an empty rule for the marker $@1 that is
// numbered before the rule for a. Such markers can cause conflicts.
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/cursor.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

using TokenKind = YaccToken::Kind;

/// Each name in an action is sought among all the symbols of its rule.
constexpr std::size_t max_body_length = 10'000;

std::string_view take_yacc_label(YaccCursor& cursor) {
    const auto text = cursor.take_ignored(TokenKind::reference, "named references");
    return text ? cursor.outline().scanner.label_in(*text) : "";
}

class AlternativeReader {
public:
    AlternativeReader(YaccCursor& cursor, const YaccWrittenRule::Part& head, std::string_view start,
                      std::string_view sign)
        : cursor_(cursor), outline_(cursor.outline()),
          log_(outline_.log), rule_{.head = head, .start = start, .opening = cursor.token().text},
          sign_(sign) {}

    void read() && {
        while (read_symbol() || read_action() || read_annotation() || skip_stray_token()) {
            if (rule_.body.size() > max_body_length) {
                cursor_.fail_if_strict(fmt::format(
                    "this rule has more than {} symbols, which is the limit", max_body_length));
            }
        }

        if (cursor_.token().text.data() == rule_.opening.data()) {
            rule_.opening = sign_;
        }
        if (!rule_.empty_sign.empty() && !rule_.body.empty()) {
            cursor_.diagnostics().error(outline_.locate(rule_.empty_sign),
                                        "this body is not empty");
        }
        if (!action_tag_.empty()) {
            log_.warn(YaccWarning::other, outline_.locate(action_tag_),
                      "only an action in the middle can have a type; the last has the head's");
        }

        for (const YaccWrittenRule::Part& part : rule_.body) {
            if (part.midrule) {
                outline_.rules[*part.midrule].parent = outline_.rules.size();
            }
        }
        outline_.rules.push_back(std::move(rule_));
    }

private:
    bool read_symbol() {
        if (!cursor_.token().is_symbol()) {
            return false;
        }

        move_action_to_marker();
        const YaccToken token = cursor_.take();
        const SymbolId symbol = outline_.symbols.mention(token);
        outline_.symbols.note_use_in_rule(symbol);
        rule_.body.push_back({symbol, token.text, take_yacc_label(cursor_)});
        return true;
    }

    bool read_action() {
        if (is_one_of(cursor_.token().text, {"<>", "<*>"})) {
            cursor_.fail_if_strict("only %destructor and %printer take this in place of a type");
        }

        const std::optional<std::string_view> tag = cursor_.take_if(TokenKind::tag);
        if (!cursor_.is_at(TokenKind::code)) {
            if (tag) {
                cursor_.fail_if_strict("in a rule, a <type> must be followed by an action");
            }
            return tag.has_value();
        }
        if (cursor_.token().text.starts_with('%')) {
            cursor_.fail_if_strict("sdtc does not write GLR parsers, which alone have predicates");
        }

        move_action_to_marker();
        rule_.action = *cursor_.take_ignored(TokenKind::code, "actions");
        action_tag_ = tag.value_or("");
        action_label_ = take_yacc_label(cursor_);
        return true;
    }

    /// An action proves to be in the middle only when a symbol or another action follows it.
    void move_action_to_marker() {
        if (rule_.action.empty()) {
            return;
        }

        const std::string_view brace = rule_.action.substr(0, 1);
        const SymbolId marker = outline_.symbols.add_marker(brace);
        if (!action_tag_.empty()) {
            log_.warn_of_extension(outline_.locate(action_tag_), "types for actions");
            outline_.types.push_back({marker, inside_of(action_tag_), action_tag_});
        }

        outline_.rules.push_back({.head = {marker, brace},
                                  .start = brace,
                                  .opening = brace,
                                  .action = std::exchange(rule_.action, {}),
                                  .expectation = std::exchange(rule_.expectation, {}),
                                  .place_in_parent = rule_.body.size()});
        rule_.body.push_back({marker, brace, action_label_, outline_.rules.size() - 1});
        action_tag_ = {};
    }

    bool read_annotation() {
        const std::string_view word = cursor_.token().text;
        if (!is_one_of(word, {"%empty", "%prec", "%expect", "%expect-rr", "%dprec", "%merge"})) {
            return false;
        }

        cursor_.take();
        if (word == "%empty") {
            refuse_repetition(!rule_.empty_sign.empty(), word);
            rule_.empty_sign = word;
            log_.suggest(YaccWarning::empty_rule);
        } else if (word == "%prec") {
            refuse_repetition(rule_.precedence_of.symbol.exists(), word);
            read_precedence();
            return true;
        } else if (word == "%expect" || word == "%expect-rr") {
            outline_.grammar_settings.ignore("the %expect of rules");
            auto& [shift_reduce, reduce_reduce] = rule_.expectation;
            (word == "%expect" ? shift_reduce : reduce_reduce) = cursor_.take_number();
        } else {
            read_glr_annotation(word);
        }

        log_.warn_of_extension(outline_.locate(word), word);
        return true;
    }

    void read_precedence() {
        if (!cursor_.token().is_symbol()) {
            cursor_.fail("%prec takes a token");
        }

        const YaccToken token = cursor_.take();
        rule_.precedence_of = {outline_.symbols.mention(token), token.text};
        outline_.symbols.declare_terminal(rule_.precedence_of.symbol, token.text);
        outline_.symbols.note_use_in_rule(rule_.precedence_of.symbol);
    }

    void read_glr_annotation(std::string_view word) {
        outline_.grammar_settings.ignore(word);
        log_.warn(YaccWarning::other, outline_.locate(word),
                  fmt::format("{} has no effect, since this is no GLR parser", word));

        if (word == "%dprec") {
            cursor_.take_number();
        } else if (!cursor_.take_if(TokenKind::tag)) {
            cursor_.fail_if_strict("%merge takes a <function>");
        }
    }

    void refuse_repetition(bool is_repeated, std::string_view word) const {
        if (is_repeated) {
            log_.refuse(outline_.locate(word), fmt::format("this rule has a {} already", word));
        }
    }

    bool skip_stray_token() {
        // The oldest grammars write '=' before an action.
        if (cursor_.is_at(TokenKind::equals)) {
            cursor_.fail_if_strict("Bison takes no '=' before an action; leave it out");
        } else if (cursor_.is_at(TokenKind::reference)) {
            cursor_.fail_if_strict("a [label] must follow a symbol or an action");
        }
        return cursor_.take_if(TokenKind::equals) ||
               cursor_.take_ignored(TokenKind::reference, "named references");
    }

    YaccCursor& cursor_;
    YaccOutline& outline_;
    StrictLog log_;
    YaccWrittenRule rule_;

    /// The colon or the bar before the alternative.
    std::string_view sign_;

    std::string_view action_tag_;
    std::string_view action_label_;
};

} // namespace

void read_yacc_rules(YaccCursor& cursor) {
    YaccSymbols& symbols = cursor.outline().symbols;

    const YaccToken written = cursor.take();
    const YaccWrittenRule::Part head{symbols.mention(written), written.text, written.label};
    symbols.declare_head(head.symbol, written.text);

    AlternativeReader(cursor, head, written.text, written.colon).read();
    while (cursor.is_at(TokenKind::bar) || cursor.is_at(TokenKind::semicolon)) {
        if (const YaccToken sign = cursor.take(); sign.is(TokenKind::bar)) {
            AlternativeReader(cursor, head, sign.text, sign.text).read();
        }
    }
}

} // namespace sdtc
