// A rule as one row of tokens, bars included, since EBNF has bars inside its brackets.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

#include <optional>
#include <span>

namespace sdtc::ebnf {

class RuleText {
public:
    /// The bodies must be those of one written rule.
    explicit RuleText(std::span<const WrittenProduction> bodies);

    const PlainToken& head() const { return bodies_.front().head; }
    std::span<const WrittenProduction> bodies() const { return bodies_; }
    std::size_t size() const { return tokens_.size(); }

    /// Outside the rule there are only bars.
    const PlainToken& operator[](std::size_t index) const;

    /// Whether the token is unquoted, and one of the characters of `signs`.
    bool is_sign(std::size_t index, std::string_view signs) const;

    /// The other bracket of a pair.
    std::optional<std::size_t> partner(std::size_t index) const;
    bool opens(std::size_t index) const { return partner(index) > index; }

    bool ends_operand(std::size_t index) const;
    bool starts_operand(std::size_t index) const;

    /// Whether a number, a star and an operand begin here, as in ISO's 3 * a for "three times".
    bool is_like_count(std::size_t index) const;

    /// What stands directly inside the brackets that open here.
    struct Contents {
        std::size_t operands = 0;
        bool has_bar = false;
    };
    Contents contents(std::size_t index) const;

    void set_kind(std::size_t index, PlainToken::Kind kind) { tokens_[index].kind = kind; }

    /// The bodies again, cut only at the bars that stand outside brackets of the kind `meta`.
    std::vector<WrittenProduction> productions() const;

private:
    void append(const PlainToken& token);
    void pair_brackets();

    std::span<const WrittenProduction> bodies_;
    std::vector<PlainToken> tokens_;
    std::vector<std::optional<std::size_t>> partners_;
};

std::vector<RuleText> rule_texts(const Outline& outline);

} // namespace sdtc::ebnf
