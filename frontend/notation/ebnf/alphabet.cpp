// The scanner gives a character to one terminal only, but classes overlap: [0-9], [1-9] and "0".
// So they are cut into disjoint cells, each cell is a terminal, and a class is a choice of cells.
//
// The difference of two languages is not in general context-free. So the exception a - b is worked
// out only where both sides are sets of characters.
#include "sdtc/frontend/notation/ebnf/alphabet.hpp"

#include "sdtc/frontend/automata/spelling.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

namespace sdtc::ebnf {
namespace {

/// A smaller cell is a literal terminal for each of its characters.
constexpr std::size_t smallest_pattern = 5;

CharacterSet blanks() {
    CharacterSet set('\t', '\r');
    set.insert({' ', ' '});
    return set;
}

} // namespace

Alphabet::Alphabet(const Outline& outline, std::vector<Expression>& bodies, const WordReader& words,
                   Diagnostics& diagnostics)
    : words_(words), diagnostics_(diagnostics) {
    for (std::size_t index = 0; index < bodies.size(); ++index) {
        bodies_of_.emplace(outline.productions[index].head.text, &bodies[index]);
    }
    for (Expression& body : bodies) {
        resolve_exceptions(body);
        collect(body);
    }

    std::vector<CharacterSet> sets(classes_.begin(), classes_.end());
    sets.push_back(literals_);
    sets.push_back(blanks());
    cells_ = character_classes(std::move(sets));
}

void Alphabet::resolve_exceptions(Expression& expression) {
    if (expression.form != Expression::Form::exception) {
        for (Expression& part : expression.parts) {
            resolve_exceptions(part);
        }
        return;
    }

    if (const std::optional<CharacterSet> set = characters_of(expression, 0)) {
        PlainToken token{PlainToken::Kind::characters, "", expression.token.location};
        token.characters = *set;
        expression = {Expression::Form::symbol, token};
        return;
    }

    diagnostics_
        .warning(expression.token.location,
                 "this exception is left out, so the grammar allows what it excludes")
        .note("'-' is worked out only between sets of single characters; quote it if it is a "
              "terminal");
    expression = Expression(std::move(expression.parts.front()));
    resolve_exceptions(expression);
}

std::optional<CharacterSet> Alphabet::characters_of(const Expression& expression,
                                                    std::size_t depth) {
    const PlainToken& token = expression.token;
    const bool is_exception = expression.form == Expression::Form::exception;

    if (expression.form == Expression::Form::symbol) {
        if (token.is(PlainToken::Kind::characters)) {
            return token.characters;
        }
        if (!token.is(PlainToken::Kind::quoted) && words_.has_rules(token.text)) {
            return characters_of_name(token.text, depth);
        }
        const std::optional<char32_t> character = only_character(token.text);
        return character ? std::optional(CharacterSet(*character)) : std::nullopt;
    }

    const bool is_union =
        expression.form == Expression::Form::choice ||
        (expression.form == Expression::Form::sequence && expression.parts.size() == 1);
    if ((!is_union && !is_exception) || depth > max_nesting) {
        return std::nullopt;
    }

    CharacterSet all;
    for (const Expression& part : expression.parts) {
        const std::optional<CharacterSet> set = characters_of(part, depth + 1);
        if (!set) {
            return std::nullopt;
        }
        if (is_exception && &part != &expression.parts.front()) {
            all = all.without(*set);
        } else {
            all.insert_all(*set);
        }
    }
    return all;
}

std::optional<CharacterSet> Alphabet::characters_of_name(const std::string& name,
                                                         std::size_t depth) {
    // While a name is being worked out it has no set, so a recursive one ends with none.
    const auto [known, is_new] = characters_of_names_.try_emplace(name);
    if (!is_new) {
        return known->second;
    }

    CharacterSet all;
    for (auto [body, end] = bodies_of_.equal_range(name); body != end; ++body) {
        const std::optional<CharacterSet> set = characters_of(*body->second, depth + 1);
        if (!set) {
            return std::nullopt;
        }
        all.insert_all(*set);
    }
    return known->second = all;
}

void Alphabet::collect(const Expression& expression) {
    for (const Expression& part : expression.parts) {
        collect(part);
    }

    const PlainToken& token = expression.token;
    if (expression.form != Expression::Form::symbol) {
        return;
    }
    if (token.is(PlainToken::Kind::characters)) {
        classes_.insert(token.characters);
    } else if (token.is(PlainToken::Kind::quoted) || !words_.has_rules(token.text)) {
        if (const std::optional<char32_t> character = only_character(token.text)) {
            literals_.insert({*character, *character});
        }
    }

    if (classes_.size() > max_classes) {
        throw InputError(token.location, fmt::format("a grammar may have at most {} different "
                                                     "character classes",
                                                     max_classes));
    }
}

std::vector<PlainToken> Alphabet::terminals_of(const PlainToken& set) {
    if (set.characters.empty()) {
        throw InputError(set.location, "no character is left here");
    }

    // Blanks are skipped between terminals, unless the grammar itself says where they stand.
    CharacterSet skipped = blanks().without(literals_);
    for (const CharacterSet& other : classes_) {
        skipped = other.without(blanks()).empty() ? skipped.without(other) : skipped;
    }

    std::vector<PlainToken> terminals;
    for (const CharacterSet& whole_cell : cells_) {
        const CharacterSet cell = whole_cell.without(skipped);
        if (cell.empty() || !set.characters.contains(cell.ranges().front().first)) {
            continue;
        }

        if (cell.size() < smallest_pattern || literals_.contains(cell.ranges().front().first)) {
            for (const auto [first, last] : cell.ranges()) {
                for (char32_t character = first; character <= last; ++character) {
                    terminals.push_back(
                        {PlainToken::Kind::quoted, to_utf8(character), set.location});
                }
            }
            continue;
        }

        const std::string pattern = spell_in_regex(cell);

        // The name of a negated class does not list the blanks.
        CharacterSet named = cell;
        if (pattern.starts_with("[^")) {
            named.insert_all(skipped);
        }
        terminals.push_back({PlainToken::Kind::quoted, spell_in_regex(named), set.location});
        if (declared_.insert(pattern).second) {
            const Location text(make_source("a character class", pattern), 0, pattern.size());
            declarations_.push_back(
                {"token", set.location, {terminals.back(), {PlainToken::Kind::pattern, "", text}}});
        }
    }
    return terminals;
}

} // namespace sdtc::ebnf
