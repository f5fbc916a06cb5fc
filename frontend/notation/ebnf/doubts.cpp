// Brackets and stars are common terminals, so a warning for each would be noise. These tests look
// for the uses that a programming language has little reason for, and EBNF has every reason for.
#include "sdtc/frontend/notation/ebnf/doubts.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc::ebnf {
namespace {

class DoubtFinder {
public:
    DoubtFinder(const std::vector<RuleText>& rules, const Style& style)
        : allows_counts_(style.allows_counts), quotes_signs_(style.quoted_signs > 0) {
        for (const RuleText& rule : rules) {
            heads_.insert(rule.head().text);
            has_empty_body_ = has_empty_body_ || has_empty_body(rule);
            if (is_recursive(rule)) {
                lists_.insert(rule.head().text);
            }
        }
    }

    bool is_doubtful(const RuleText& rule, std::size_t index) const {
        if (rule.is_sign(index, "*+?")) {
            return is_like_suffix(rule, index) || (allows_counts_ && rule.is_like_count(index - 1));
        }
        if (!rule.opens(index) || rule.partner(index) == index + 1) {
            return false;
        }
        return rule.contents(index).has_bar ||
               (!rule.is_sign(index, "(") && (quotes_signs_ || is_like_group(rule, index)));
    }

private:
    static bool has_empty_body(const RuleText& rule) {
        for (std::size_t index = 0; index <= rule.size(); ++index) {
            if (rule[index - 1].is(PlainToken::Kind::bar) &&
                (rule[index].is(PlainToken::Kind::bar) || rule[index].text == "ε")) {
                return true;
            }
        }
        return false;
    }

    /// Whether some body begins or ends with the head, as one of a list does.
    static bool is_recursive(const RuleText& rule) {
        for (std::size_t index = 0; index < rule.size(); ++index) {
            const bool is_at_end = rule[index - 1].is(PlainToken::Kind::bar) ||
                                   rule[index + 1].is(PlainToken::Kind::bar);
            if (is_at_end && rule[index].text == rule.head().text) {
                return true;
            }
        }
        return false;
    }

    /// Not the signs of E+T, nor those of S → SS+ and R → R*, which describe such signs.
    static bool is_like_suffix(const RuleText& rule, std::size_t index) {
        const PlainToken& operand = rule[index - 1];
        const bool ends_body = rule[index + 1].is(PlainToken::Kind::bar);
        if (!rule.ends_operand(index - 1)) {
            return false;
        }
        if (!rule[index].is_glued) {
            return ends_body && rule.partner(index - 1).has_value();
        }

        const bool is_infix = rule[index + 1].is_glued && rule.starts_operand(index + 1);
        return !is_infix && !(ends_body && operand.text.ends_with(rule.head().text));
    }

    bool is_like_group(const RuleText& rule, std::size_t index) const {
        const std::size_t end = rule.partner(index).value_or(index);
        const PlainToken& first = rule[index + 1];
        const PlainToken& last = rule[end - 1];

        // { , name }   [ - ]   name { name }   ( [ arguments ] )
        const bool starts_with_sign =
            first.is(PlainToken::Kind::sign) && !rule.is_sign(index + 1, "[{");
        const bool repeats_neighbour =
            rule.is_sign(index, "{") && last.text == rule[index - 1].text;
        const bool fills_brackets = rule.opens(index - 1) && rule.is_sign(index, "[");
        if (starts_with_sign || repeats_neighbour || fills_brackets) {
            return true;
        }

        // An index is one expression, and a block holds a list.
        if (rule.is_sign(index, "[")) {
            const bool follows_keyword = is_one_of(rule[index - 1].text, {"return", "RETURN"});
            const bool leads_body = rule[index - 1].is(PlainToken::Kind::bar) &&
                                    rule.starts_operand(end + 1) && rule[end + 1].text.size() > 1;
            return follows_keyword || leads_body ||
                   (end > index + 2 && first.text.size() > 1 && !heads_.contains(first.text));
        }
        // Who writes an empty body has not written a repetition with braces.
        bool holds_list = has_empty_body_;
        bool holds_name = false;
        for (std::size_t inner = index + 1; inner < end;
             inner = rule.partner(inner).value_or(inner) + 1) {
            const std::string& text = rule[inner].text;
            holds_list = holds_list || lists_.contains(text) || text == rule.head().text ||
                         text.ends_with('s') || lower_case(text).find("list") != std::string::npos;
            holds_name = holds_name || text.size() > 1;
        }
        return holds_name && !holds_list;
    }

    bool allows_counts_;
    bool quotes_signs_;
    bool has_empty_body_ = false;
    std::set<std::string> heads_;
    std::set<std::string> lists_;
};

} // namespace

void warn_of_doubtful_signs(const std::vector<RuleText>& rules, const Style& style,
                            Diagnostics& diagnostics) {
    const DoubtFinder finder(rules, style);

    for (const RuleText& rule : rules) {
        for (std::size_t index = 0; index < rule.size(); ++index) {
            if (finder.is_doubtful(rule, index) ||
                (style.joins_by_commas && rule.is_sign(index, ","))) {
                diagnostics
                    .warning(rule[index].location,
                             fmt::format("{} is read as a terminal, and not as EBNF",
                                         quote(rule[index].text)))
                    .note("if the grammar is EBNF, give --ebnf or write %ebnf in it; if this is a "
                          "terminal, quote it");
                return;
            }
        }
    }
}

} // namespace sdtc::ebnf
