// Every sign of EBNF is also some language's terminal. So each rule is first read as if it were
// EBNF, and what that reading makes of the whole file decides whether it stands. It does if the
// author quotes terminals and hardly a bare sign is left over. A character class, which can be
// nothing else, decides for its own rule.
#include "sdtc/frontend/notation/ebnf/signs.hpp"

#include "sdtc/frontend/notation/ebnf/doubts.hpp"
#include "sdtc/frontend/notation/ebnf/style.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::ebnf {
namespace {

/// Reads one rule as EBNF.
class SignMarker {
public:
    SignMarker(RuleText& rule, const Style& style)
        : rule_(rule), style_(style), is_strict_(style.quotes_terminals && !style.has_bare_signs) {}

    void mark() {
        for (std::size_t index = 0; index < rule_.size(); ++index) {
            if (rule_.opens(index) && is_group(index)) {
                rule_.set_kind(index, PlainToken::Kind::meta);
                rule_.set_kind(rule_.partner(index).value_or(index), PlainToken::Kind::meta);
            }
        }
        for (std::size_t index = 0; index < rule_.size(); ++index) {
            if (style_.allows_counts && rule_.is_like_count(index)) {
                rule_.set_kind(index, PlainToken::Kind::meta);
                rule_.set_kind(++index, PlainToken::Kind::meta);
            } else if (is_operator(index)) {
                rule_.set_kind(index, PlainToken::Kind::meta);
            }
        }
    }

private:
    bool follows_operand(std::size_t index) const {
        return rule_.ends_operand(index - 1) && !rule_[index - 1].is(PlainToken::Kind::sign);
    }

    /// In a file with bare terminals, the star of `T * F` is one of them.
    bool is_suffix(std::size_t index) const {
        if (!rule_.is_sign(index, "*+?")) {
            return false;
        }
        const bool ends_group = (rule_.is_sign(index - 1, ")") || rule_.is_sign(index, "?")) &&
                                !rule_.starts_operand(index + 1);
        const bool is_unused_as_terminal =
            style_.quoted.contains(rule_[index].text) || !rule_.starts_operand(index + 1) ||
            rule_.is_sign(index - 1, ")") ||
            (rule_.is_sign(index, "?") && !rule_.is_sign(index + 2, ":"));
        return rule_[index].is_glued || ends_group || (is_strict_ && is_unused_as_terminal);
    }

    bool is_operator(std::size_t index) const {
        if (rule_.is_sign(index, ",")) {
            return style_.joins_by_commas;
        }
        if (!rule_[index].is(PlainToken::Kind::sign) || !follows_operand(index)) {
            return false;
        }
        if (rule_.is_sign(index, "-")) {
            const bool is_hyphen = rule_[index].is_glued && rule_[index + 1].is_glued &&
                                   rule_[index - 1].is(PlainToken::Kind::word) &&
                                   rule_[index + 1].is(PlainToken::Kind::word);
            const bool is_of_class = rule_[index - 1].is(PlainToken::Kind::characters) &&
                                     rule_[index + 1].is(PlainToken::Kind::characters);
            return (is_strict_ || is_of_class) && !is_hyphen &&
                   (rule_.starts_operand(index + 1) || rule_.is_sign(index - 1, "}"));
        }

        return is_suffix(index);
    }

    /// Brackets that would do nothing as EBNF are terminals, as those of F → ( E ) are.
    bool is_group(std::size_t index) const {
        const std::size_t end = rule_.partner(index).value_or(index);
        const auto [operands, has_bar] = rule_.contents(index);
        if (end == index + 1) {
            return false;
        }
        if (has_bar || is_suffix(end + 1) || style_.quoted.contains(rule_[index].text)) {
            return true;
        }

        if (rule_.is_sign(index, "(")) {
            const bool is_quoted = rule_[index + 1].is(PlainToken::Kind::quoted);
            return !style_.has_bare_signs && (operands > 1 || is_quoted);
        }

        // { a* } would repeat a repetition.
        const bool holds_repetition =
            rule_.is_sign(end - 1, "*") && rule_[end - 1].is_glued && rule_.ends_operand(end - 2);
        const bool is_doubled = rule_[index + 1].text == "{" && rule_.partner(index + 1) == end - 1;
        return is_strict_ || !rule_.is_sign(index, "{") || !(holds_repetition || is_doubled);
    }

    RuleText& rule_;
    const Style& style_;
    bool is_strict_;
};

const PlainToken* first_of_kind(const RuleText& rule, PlainToken::Kind kind) {
    for (std::size_t index = 0; index < rule.size(); ++index) {
        if (rule[index].is(kind)) {
            return &rule[index];
        }
    }
    return nullptr;
}

/// What reading all the rules as EBNF has made of their signs.
struct Reading {
    const PlainToken* first_meta = nullptr;

    /// One that shows EBNF by itself, unlike a comma or a minus.
    bool has_bracket_or_suffix = false;

    /// As in type → "int" *.
    bool has_only_loose_signs = true;

    std::size_t bare_signs = 0;
    const PlainToken* unpaired_bracket = nullptr;

    /// Bare terminals that a reader might take for EBNF: the first of each.
    std::vector<const PlainToken*> lookalikes;

    void add(const RuleText& rule) {
        for (std::size_t index = 0; index < rule.size(); ++index) {
            const PlainToken& token = rule[index];
            if (token.is(PlainToken::Kind::meta)) {
                first_meta = first_meta == nullptr ? &token : first_meta;
                has_bracket_or_suffix = has_bracket_or_suffix || !rule.is_sign(index, ",-");
                has_only_loose_signs =
                    has_only_loose_signs && rule.is_sign(index, "*+-") && !token.is_glued;
            } else if (token.is(PlainToken::Kind::sign) && !is_hyphen(rule, index)) {
                add_bare_sign(rule, index);
            }
        }
    }

    static bool is_hyphen(const RuleText& rule, std::size_t index) {
        return rule.is_sign(index, "-") && rule[index].is_glued && rule[index + 1].is_glued;
    }

    void add_bare_sign(const RuleText& rule, std::size_t index) {
        const PlainToken& token = rule[index];
        ++bare_signs;

        if (rule.is_sign(index, "()[]{}") && !rule.partner(index) && unpaired_bracket == nullptr) {
            unpaired_bracket = &token;
        }
        const auto is_the_same = [&](const PlainToken* other) {
            return other->text == token.text;
        };
        if (rule.is_sign(index, "([{*+?") && std::ranges::none_of(lookalikes, is_the_same)) {
            lookalikes.push_back(&token);
        }
    }
};

bool leaves_no_doubt(const Reading& reading, const Style& style) {
    if (reading.first_meta == nullptr) {
        return false;
    }

    const bool is_named_so = has_ending(reading.first_meta->location.source->name(), ".ebnf");
    if (is_named_so && !style.has_bare_signs) {
        return true;
    }
    return style.quotes_terminals && (style.quoted_signs > 0 || !reading.has_only_loose_signs) &&
           reading.bare_signs * quoted_signs_per_slip <= style.quoted_signs &&
           (reading.has_bracket_or_suffix || style.joins_by_commas);
}

void remark_on_reading(const Reading& reading, const Style& style, Diagnostics& diagnostics) {
    const PlainToken* bracket = reading.unpaired_bracket;
    if (bracket != nullptr && style.quoted.contains(bracket->text) && !style.has_bare_signs) {
        throw InputError(bracket->location,
                         fmt::format("this {} {}; quote it if it is a terminal",
                                     quote(bracket->text),
                                     is_among(bracket->text.front(), "([{") ? "is never closed"
                                                                            : "closes nothing"));
    }

    std::vector<std::string> signs;
    signs.reserve(reading.lookalikes.size());
    for (const PlainToken* token : reading.lookalikes) {
        signs.push_back(quote(token->text));
    }
    if (!signs.empty()) {
        diagnostics.warning(reading.lookalikes.front()->location,
                            fmt::format("{} {} read as a terminal where EBNF has no use for it, as "
                                        "here; quote the terminals to leave no doubt",
                                        list_in_words(signs, "and"),
                                        signs.size() == 1 ? "is" : "are each"));
    }
}

} // namespace

void mark_signs(Outline& outline, bool is_asked_for, Diagnostics& diagnostics) {
    const std::vector<RuleText> as_written = rule_texts(outline);
    const Style style = style_of(as_written);

    std::vector<RuleText> as_ebnf = as_written;
    Reading reading;
    for (RuleText& rule : as_ebnf) {
        SignMarker(rule, style).mark();
        reading.add(rule);
    }

    const bool is_ebnf = is_asked_for || leaves_no_doubt(reading, style);
    if (is_ebnf) {
        remark_on_reading(reading, style, diagnostics);
    }

    std::vector<WrittenProduction> productions;
    std::vector<RuleText> plain_rules;
    const PlainToken* evidence = is_ebnf ? reading.first_meta : nullptr;

    for (std::size_t index = 0; index < as_ebnf.size(); ++index) {
        const PlainToken* set = first_of_kind(as_ebnf[index], PlainToken::Kind::characters);
        const auto bodies = as_written[index].bodies();

        if (is_ebnf || set != nullptr) {
            std::ranges::move(as_ebnf[index].productions(), std::back_inserter(productions));
            evidence = evidence == nullptr ? set : evidence;
        } else {
            productions.insert(productions.end(), bodies.begin(), bodies.end());
            plain_rules.push_back(as_written[index]);
        }
    }

    if (evidence != nullptr && !is_asked_for) {
        diagnostics.note(
            evidence->location,
            fmt::format("{} read as EBNF; 'sdtc transform' shows the plain rules",
                        is_ebnf ? "the grammar is" : "a rule with a character class is"));
    }
    warn_of_doubtful_signs(plain_rules, style, diagnostics);
    outline.productions = std::move(productions);
    outline.is_ebnf = is_ebnf;
}

} // namespace sdtc::ebnf
