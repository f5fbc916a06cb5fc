#include "sdtc/frontend/notation/ebnf/ranges.hpp"

#include "sdtc/frontend/notation/ebnf/classes.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>
#include <utility>

namespace sdtc::ebnf {
namespace {

bool is_ellipsis(std::string_view text) {
    return text == "…" || text == "⋯" ||
           (text.size() > 1 && text.find_first_not_of('.') == std::string_view::npos);
}

char32_t end_of_range(const PlainToken& token) {
    return token.is_symbol() ? only_character(token.text).value_or(0) : 0;
}

/// Bare ends could be a language's own 1..9 or a-b, so they count only for a whole run.
bool is_range(const std::vector<PlainToken>& body, std::size_t index) {
    const PlainToken& first = body[index];
    const PlainToken& sign = body[index + 1];
    const PlainToken& last = body[index + 2];
    if (!sign.is(PlainToken::Kind::sign) || !(is_ellipsis(sign.text) || sign.text == "-")) {
        return false;
    }

    if (first.is(PlainToken::Kind::quoted) && last.is(PlainToken::Kind::quoted)) {
        return is_usual_range(end_of_range(first), end_of_range(last)) ||
               (sign.text != "-" && end_of_range(first) != 0 &&
                end_of_range(first) < end_of_range(last));
    }
    return first.is(PlainToken::Kind::word) && last.is(PlainToken::Kind::word) &&
           is_one_of(first.text + last.text, {"az", "AZ", "09", "19"}) &&
           (sign.is_glued || (body.size() == 3 && sign.text != "-"));
}

void join_ranges(std::vector<PlainToken>& body) {
    std::vector<PlainToken> joined;
    for (std::size_t index = 0; index < body.size(); ++index) {
        joined.push_back(body[index]);
        if (index + 2 < body.size() && is_range(body, index)) {
            PlainToken& range = joined.back();
            const Location& end = body[index + 2].location;

            range.characters = {end_of_range(range), end_of_range(body[index + 2])};
            range.kind = PlainToken::Kind::characters;
            range.location.length = end.offset + end.length - range.location.offset;
            range.text = range.location.text();
            index += 2;
        }
    }
    body = std::move(joined);
}

/// OCaml's scanners write a class as ['a'-'z' '_'].
void join_bracketed_ranges(std::vector<PlainToken>& body) {
    std::vector<PlainToken> joined;
    for (const PlainToken& token : body) {
        const auto is_member = [](const PlainToken& member) {
            return member.is(PlainToken::Kind::characters)
                       ? !member.text.starts_with('[')
                       : member.is(PlainToken::Kind::quoted) && end_of_range(member) != 0;
        };
        const bool closes = token.is(PlainToken::Kind::sign) && token.text == "]";
        const auto bracket =
            closes ? std::find_if_not(joined.rbegin(), joined.rend(), is_member) : joined.rend();

        const auto is_class = [](const PlainToken& member) {
            return member.is(PlainToken::Kind::characters);
        };
        if (bracket == joined.rend() || !bracket->is(PlainToken::Kind::sign) ||
            bracket->text != "[" || std::none_of(joined.rbegin(), bracket, is_class)) {
            joined.push_back(token);
            continue;
        }

        bracket->kind = PlainToken::Kind::characters;
        for (auto member = joined.rbegin(); member != bracket; ++member) {
            bracket->characters.insert_all(is_class(*member) ? member->characters
                                                             : CharacterSet(end_of_range(*member)));
        }
        bracket->location.length = token.location.offset + 1 - bracket->location.offset;
        bracket->text = bracket->location.text();
        joined.erase(bracket.base(), joined.end());
    }
    body = std::move(joined);
}

bool is_only_dots(const std::vector<PlainToken>& body) {
    std::string text;
    for (const PlainToken& token : body) {
        text += token.text;
    }
    return is_ellipsis(text);
}

} // namespace

void read_ranges(Outline& outline, Diagnostics& diagnostics) {
    std::vector<WrittenProduction> productions;
    bool has_remarked = false;

    for (const std::span<const WrittenProduction> bodies : written_rules(outline)) {
        for (std::size_t index = 0; index < bodies.size(); ++index) {
            WrittenProduction production = bodies[index];
            if (!is_only_dots(production.body) || index == 0) {
                join_ranges(production.body);
                join_bracketed_ranges(production.body);
                productions.push_back(std::move(production));
                continue;
            }

            const PlainToken dots = production.body.front();
            const bool has_ends = index + 1 < bodies.size() && !bodies[index - 1].body.empty() &&
                                  !bodies[index + 1].body.empty();
            const char32_t first = has_ends ? end_of_range(bodies[index - 1].body.back()) : 0;
            const char32_t last = has_ends ? end_of_range(bodies[index + 1].body.front()) : 0;

            if (!is_usual_range(first, last)) {
                if (dots.is(PlainToken::Kind::sign) && dots.text != "..") {
                    diagnostics.warning(dots.location,
                                        "these dots are read as a terminal; write out the bodies "
                                        "that they stand for, or quote them");
                }
                productions.push_back(std::move(production));
                continue;
            }

            if (!std::exchange(has_remarked, true)) {
                diagnostics.note(dots.location,
                                 "these dots are read as the characters between their neighbours");
            }
            for (char32_t character = first + 1; character < last; ++character) {
                production.body = {{PlainToken::Kind::quoted, to_utf8(character), dots.location}};
                productions.push_back(production);
            }
        }
    }
    outline.productions = std::move(productions);
}

} // namespace sdtc::ebnf
