#include "sdtc/frontend/notation/ebnf/rule_text.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>

namespace sdtc::ebnf {

using Kind = PlainToken::Kind;

RuleText::RuleText(std::span<const WrittenProduction> bodies) : bodies_(bodies) {
    for (const WrittenProduction& production : bodies) {
        if (&production != &bodies.front()) {
            tokens_.push_back({Kind::bar, "|", production.location});
        }
        for (const PlainToken& token : production.body) {
            append(token);
        }
    }
    pair_brackets();
}

/// The scanner takes a run of signs for one terminal, as `*.` in `digit*.digit`.
void RuleText::append(const PlainToken& token) {
    const bool starts_with_suffix = token.is(Kind::sign) && token.is_glued &&
                                    token.text.size() > 1 && is_among(token.text.front(), "*+?") &&
                                    !is_one_of(token.text, {"++", "**", "+=", "*="});
    tokens_.push_back(token);

    if (starts_with_suffix) {
        tokens_.back().text.resize(1);
        tokens_.push_back({Kind::sign, token.text.substr(1), token.location, true});
    }
}

void RuleText::pair_brackets() {
    partners_.resize(size());
    std::vector<std::size_t> open;

    for (std::size_t index = 0; index < size(); ++index) {
        if (is_sign(index, "([{")) {
            open.push_back(index);
        } else if (!open.empty() &&
                   is_one_of(tokens_[open.back()].text + tokens_[index].text, {"()", "[]", "{}"}) &&
                   is_sign(index, ")]}")) {
            // In `bracket → ( | )` each is a body of its own.
            const bool is_list = index == open.back() + 2 && tokens_[index - 1].is(Kind::bar);
            if (!is_list) {
                partners_[index] = open.back();
                partners_[open.back()] = index;
            }
            open.pop_back();
        }
    }
}

const PlainToken& RuleText::operator[](std::size_t index) const {
    static const PlainToken outside{Kind::bar};
    return index < size() ? tokens_[index] : outside;
}

bool RuleText::is_sign(std::size_t index, std::string_view signs) const {
    const PlainToken& token = (*this)[index];
    return (token.is(Kind::sign) || token.is(Kind::meta)) && token.text.size() == 1 &&
           is_among(token.text.front(), signs);
}

std::optional<std::size_t> RuleText::partner(std::size_t index) const {
    return index < size() ? partners_[index] : std::nullopt;
}

bool RuleText::ends_operand(std::size_t index) const {
    const PlainToken& token = (*this)[index];
    if (token.is(Kind::sign) || token.is(Kind::meta)) {
        return partner(index) ? !opens(index) : token.is(Kind::meta) && is_sign(index, "*+?");
    }
    return !token.is(Kind::bar);
}

bool RuleText::starts_operand(std::size_t index) const {
    const PlainToken& token = (*this)[index];
    return opens(index) || !(token.is(Kind::bar) || token.is(Kind::sign) || token.is(Kind::meta));
}

bool RuleText::is_like_count(std::size_t index) const {
    const RuleText& rule = *this;
    return rule[index].is(PlainToken::Kind::word) &&
           std::ranges::all_of(rule[index].text, is_digit<char>) && is_sign(index + 1, "*") &&
           starts_operand(index + 2) && rule[index + 1].is_glued == rule[index + 2].is_glued;
}

RuleText::Contents RuleText::contents(std::size_t index) const {
    Contents found;
    for (std::size_t inner = index + 1; inner < partner(index); ++inner) {
        found.has_bar = found.has_bar || tokens_[inner].is(Kind::bar);
        found.operands += starts_operand(inner) ? 1U : 0U;
        inner = partner(inner).value_or(inner);
    }
    return found;
}

std::vector<WrittenProduction> RuleText::productions() const {
    std::vector<WrittenProduction> result = {{.head = head(), .location = bodies_[0].location}};
    const WrittenProduction* written = bodies_.data();
    std::size_t group_end = 0;

    for (std::size_t index = 0; index <= size(); ++index) {
        const PlainToken& token = (*this)[index];
        if (token.is(Kind::meta) && opens(index)) {
            group_end = std::max(group_end, partner(index).value_or(0));
        }

        if (!token.is(Kind::bar)) {
            result.back().body.push_back(token);
        } else if (index < group_end) {
            if (!written->precedence_of.empty() || !written->only_before.empty()) {
                throw InputError(
                    token.location,
                    "%prec and %before stand after a whole body, outside its brackets");
            }
            result.back().body.push_back({Kind::meta, "|", token.location});
            ++written;
        } else {
            result.back().precedence_of = written->precedence_of;
            result.back().only_before = written->only_before;
            if (index < size()) {
                result.push_back({.head = head(), .location = token.location});
                ++written;
            }
        }
    }
    return result;
}

std::vector<RuleText> rule_texts(const Outline& outline) {
    std::vector<RuleText> rules;
    for (const std::span<const WrittenProduction> bodies : written_rules(outline)) {
        rules.emplace_back(bodies);
    }
    return rules;
}

} // namespace sdtc::ebnf
