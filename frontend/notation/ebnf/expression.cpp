// A recursive-descent parser for the union of the dialects of EBNF:
//
//     choice   → sequence { '|' sequence }
//     sequence → { term | ',' }
//     term     → factor [ '-' [ factor ] ]
//     factor   → [ count '*' ] primary { '*' | '+' | '?' }
//     primary  → symbol | '(' choice ')' | '[' choice ']' | '{' choice '}'
//
// The brackets are known to be paired, since only then are they marked as EBNF's.
#include "sdtc/frontend/notation/ebnf/expression.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc::ebnf {
namespace {

using Form = Expression::Form;

Expression wrapped(Form form, const PlainToken& sign, Expression part) {
    Expression whole{form, sign};
    whole.parts.push_back(std::move(part));
    return whole;
}

class BodyParser {
public:
    explicit BodyParser(const std::vector<PlainToken>& body) : body_(body) {}

    Expression choice() {
        Expression whole{Form::choice};
        whole.parts.push_back(sequence());
        while (is_at("|")) {
            ++next_;
            whole.parts.push_back(sequence());
        }
        return whole;
    }

private:
    bool is_at(std::string_view signs, std::size_t ahead = 0) const {
        return next_ + ahead < body_.size() && body_[next_ + ahead].is(PlainToken::Kind::meta) &&
               is_among(body_[next_ + ahead].text.front(), signs);
    }

    bool is_at_operand(std::size_t ahead = 0) const {
        return next_ + ahead < body_.size() && !is_at("|)]},-*+?", ahead);
    }

    Expression sequence() {
        Expression whole{Form::sequence};
        while (next_ < body_.size() && !is_at("|)]}")) {
            if (is_at(",")) {
                ++next_;
            } else {
                whole.parts.push_back(term());
            }
        }
        return whole;
    }

    Expression term() {
        Expression whole = factor();
        if (!is_at("-")) {
            return whole;
        }

        // ISO's {a}- is the repetition, except for its empty case.
        if (!is_at_operand(1) && whole.form == Form::star) {
            ++next_;
            whole.form = Form::plus;
            return whole;
        }

        whole = wrapped(Form::exception, body_[next_], std::move(whole));
        while (is_at("-") && is_at_operand(1)) {
            ++next_;
            whole.parts.push_back(factor());
        }
        return whole;
    }

    Expression factor() {
        if (const std::optional<std::size_t> count = take_count()) {
            if (++counts_ > 1) {
                throw InputError(body_[next_].location, "a count cannot stand inside another");
            }
            const Expression once = primary();
            --counts_;
            return {Form::sequence, once.token, std::vector(*count, once)};
        }

        const bool has_brackets = is_at("[{");
        Expression whole = primary();

        // In {a}+ and [a]* the suffix says how often, and the brackets only group.
        if (has_brackets && is_at("*+?")) {
            whole = Expression(std::move(whole.parts.front()));
        }

        for (std::size_t suffixes = 1; is_at("*+?"); ++suffixes) {
            const PlainToken& sign = body_[next_++];
            check_depth(depth_ + suffixes, sign);
            const Form form = sign.text == "*"   ? Form::star
                              : sign.text == "+" ? Form::plus
                                                 : Form::option;
            whole = wrapped(form, sign, std::move(whole));
        }
        return whole;
    }

    /// The 3 * of ISO's 3 * a, in which the number too is marked.
    std::optional<std::size_t> take_count() {
        const PlainToken& number = body_[next_];
        if (!is_at("0123456789") || !is_at_operand(2)) {
            return std::nullopt;
        }

        std::size_t count = max_count + 1;
        std::from_chars(number.text.data(), number.text.data() + number.text.size(), count);
        if (count > max_count) {
            throw InputError(number.location, fmt::format("a count may be at most {}", max_count));
        }
        next_ += 2;
        return count;
    }

    Expression primary() {
        if (!is_at_operand()) {
            throw InputError(
                body_[next_].location,
                fmt::format("in EBNF, {} needs a symbol or a group beside it; quote it "
                            "if it is a terminal",
                            quote(body_[next_].location.text())));
        }
        if (!is_at("([{")) {
            return {Form::symbol, body_[next_++]};
        }

        const PlainToken& bracket = body_[next_++];
        check_depth(++depth_, bracket);
        Expression inner = choice();
        --depth_;
        ++next_;

        if (bracket.text == "(") {
            return inner;
        }
        return wrapped(bracket.text == "[" ? Form::option : Form::star, bracket, std::move(inner));
    }

    static void check_depth(std::size_t depth, const PlainToken& sign) {
        if (depth > max_nesting) {
            throw InputError(sign.location,
                             fmt::format("EBNF may nest at most {} deep", max_nesting));
        }
    }

    const std::vector<PlainToken>& body_;
    std::size_t next_ = 0;
    std::size_t depth_ = 0;
    std::size_t counts_ = 0;
};

} // namespace

Expression parse_body(const std::vector<PlainToken>& body) {
    return BodyParser(body).choice();
}

} // namespace sdtc::ebnf
