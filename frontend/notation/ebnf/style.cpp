// Only needless quotes count. A plain grammar must quote '|' or a word that has rules, and what
// `sdtc transform` writes has no others, so it is never taken for EBNF.
#include "sdtc/frontend/notation/ebnf/style.hpp"

#include "sdtc/frontend/notation/epsilon.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/characters.hpp"

#include <algorithm>

namespace sdtc::ebnf {
namespace {

bool is_small_word(const std::string& text) {
    return !text.empty() && std::ranges::all_of(text, [](char character) {
        return (character >= 'a' && character <= 'z') || is_digit(character);
    });
}

} // namespace

Style style_of(const std::vector<RuleText>& rules) {
    Style style;
    for (const RuleText& rule : rules) {
        style.heads.insert(rule.head().text);
    }

    std::set<std::string> quoted_words;
    std::set<std::string> bare_words;
    std::set<std::string> counts;
    std::size_t bare_signs = 0;
    std::size_t commas = 0;
    std::size_t neighbours = 0;

    for (const RuleText& rule : rules) {
        for (std::size_t index = 0; index < rule.size(); ++index) {
            const PlainToken& token = rule[index];
            const bool is_keyword = is_small_word(token.text) &&
                                    !style.heads.contains(token.text) && token.text != "error" &&
                                    !spells_epsilon(token.text);

            if (token.is(PlainToken::Kind::quoted)) {
                style.quoted.insert(token.text);
                style.quoted_signs += is_bare_sign(token.text) ? 1U : 0U;
            }
            if (is_keyword) {
                (token.is(PlainToken::Kind::quoted) ? quoted_words : bare_words).insert(token.text);
            }
            if (is_keyword && rule.is_like_count(index)) {
                counts.insert(token.text);
            }

            const bool is_between =
                (rule.ends_operand(index - 1) || rule.is_sign(index - 1, "*+?-")) &&
                rule.starts_operand(index + 1);
            if (rule.is_sign(index, ",") && is_between) {
                ++commas;
            } else if (token.is(PlainToken::Kind::sign) && !rule.is_sign(index, "()[]{}*+?-")) {
                ++bare_signs;
            }
            neighbours += rule.ends_operand(index - 1) && rule.starts_operand(index) ? 1U : 0U;
        }
    }

    style.quotes_terminals = style.quoted_signs > 0 || quoted_words.size() > bare_words.size();
    style.joins_by_commas = style.quotes_terminals
                                ? commas > (style.quoted.contains(",") ? 1 : 2) * neighbours
                                : commas > 2 && neighbours == 0 && bare_signs == 0;
    bare_signs += style.joins_by_commas ? 0 : commas;
    style.has_bare_signs = bare_signs * quoted_signs_per_slip > style.quoted_signs;
    style.allows_counts =
        !style.has_bare_signs &&
        (style.quoted_signs > 0 || quoted_words.size() + counts.size() > bare_words.size());
    return style;
}

} // namespace sdtc::ebnf
