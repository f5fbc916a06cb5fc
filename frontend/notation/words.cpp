// Decides whether a word such as aSb is one symbol or several. The rules are our own.
//
// Words are split only if every nonterminal is one capital, perhaps with primes. A word is then cut
// at its capitals, if they all have rules. If some word of the file joins small letters to a
// nonterminal, as aSb does, other runs of letters are cut too, so that ab is a and b. Otherwise
// they stay whole, like id in E → E + id. A word that is quoted or declared is never cut, and a
// doubtful reading gets a note.
#include "sdtc/frontend/notation/words.hpp"

#include "sdtc/frontend/notation/epsilon.hpp"
#include "sdtc/frontend/notation/terminals.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

using Kind = PlainToken::Kind;

/// Whether a name such as <identifier> or <int literal> is that of a class of tokens.
bool names_a_token(const std::string& angled) {
    const std::string name = lower_case(angled.substr(1, angled.size() - 2));
    const auto is_part = [&name](std::string_view part) {
        return name.find(part) != std::string::npos;
    };

    constexpr std::string_view parts[] = {"ident", "name",    "num",   "integer", "float", "string",
                                          "char",  "literal", "const", "digit",   "letter"};
    return is_usual_token(name) || is_one_of(name, {"int", "real", "word", "var", "eof"}) ||
           std::ranges::any_of(parts, is_part);
}

/// Writes the subscript ₁₂ as _12.
std::string with_plain_subscripts(std::string_view word) {
    std::string plain;
    bool in_subscript = false;

    for (std::size_t offset = 0; offset < word.size();) {
        const char32_t character = next_character(word, offset);
        const bool is_subscript = character >= U'₀' && character <= U'₉';
        if (is_subscript && !in_subscript) {
            plain += '_';
        }
        plain += to_utf8(is_subscript ? '0' + (character - U'₀') : character);
        in_subscript = is_subscript;
    }
    return plain;
}

} // namespace

bool is_capital(char character) {
    return character >= 'A' && character <= 'Z';
}

bool is_one_capital(std::string_view name) {
    return !name.empty() && is_capital(name.front()) &&
           name.find_first_not_of('\'', 1) == std::string_view::npos;
}

Occurrence split_subscript(std::string_view word) {
    const std::string plain = with_plain_subscripts(word);

    const std::size_t digits_end = plain.find_last_not_of('\'') + 1;
    std::size_t digits_start = digits_end;
    while (digits_start > 0 && is_digit(plain[digits_start - 1])) {
        --digits_start;
    }

    const bool has_underscore = digits_start > 0 && plain[digits_start - 1] == '_';
    const std::size_t name_end = has_underscore ? digits_start - 1 : digits_start;
    if (digits_start == digits_end || name_end == 0) {
        return {std::string(word), ""};
    }
    return {plain.substr(0, name_end) + plain.substr(digits_end),
            plain.substr(digits_start, digits_end - digits_start)};
}

Occurrence split_occurrence(std::string_view name) {
    if (!name.ends_with('>') || !name.starts_with('<')) {
        return split_subscript(name);
    }

    Occurrence split = split_subscript(name.substr(0, name.size() - 1));
    split.name += '>';
    return split;
}

bool is_epsilon(std::string_view word) {
    // The last is how the font Symbol has it.
    return is_one_of(word, {"ε", "ϵ", "ɛ", "𝜀", "𝜖", "\uF065"});
}

WordReader::WordReader(const Outline& outline, Braces braces, Diagnostics& diagnostics)
    : braces_(braces), diagnostics_(diagnostics) {
    collect_names(outline);
    detect_compact_bodies(outline);
}

void WordReader::collect_names(const Outline& outline) {
    for (const WrittenDirective& directive : outline.directives) {
        for (const PlainToken& argument : directive.arguments) {
            if (argument.is(Kind::word) && directive.name != "start" &&
                !directive.name.starts_with("expect")) {
                declared_.insert(argument.text);
            }
        }
    }

    for (const WrittenProduction& production : outline.productions) {
        nonterminals_.insert(production.head.text);
        for (const PlainToken& token : production.body) {
            if (token.is(Kind::quoted)) {
                declared_.insert(token.text);
            } else if (token.is(Kind::word)) {
                words_.insert(token.text);
            }
        }
    }

    for (const WrittenProduction& production : outline.productions) {
        joins_hyphens_ = joins_hyphens_ || (production.head.is(Kind::word) &&
                                            production.head.text.find('-') != std::string::npos);
        for (const PlainToken& token : production.body) {
            if (token.is(Kind::angled) && !has_rules(occurrence_of(token).name) &&
                !has_rules(token.text.substr(1, token.text.size() - 2))) {
                angled_tokens_.insert(token.text);
            }
        }
    }
    if (std::ranges::none_of(angled_tokens_, names_a_token)) {
        angled_tokens_.clear();
    }
    joins_hyphens_ = joins_hyphens_ || outline.is_ebnf;

    // NUM1 and NUM2 are one terminal, and so are E1 and E2 where the rules for E are left out.
    for (const std::string& owner : attribute_owners(outline)) {
        const std::string name = split_subscript(owner).name;
        if (is_usual_token(name) || is_one_capital(name) || lower_case(name) == "number") {
            owners_.insert(name);
        }
    }
}

void WordReader::detect_compact_bodies(const Outline& outline) {
    has_one_capital_names_ = std::ranges::all_of(nonterminals_, is_one_capital);
    if (!has_one_capital_names_) {
        return;
    }

    for (const WrittenProduction& production : outline.productions) {
        for (const PlainToken& token : production.body) {
            const std::vector<std::string> parts =
                stays_whole(token) ? std::vector<std::string>() : split_at_nonterminals(token.text);
            if (parts.size() < 2) {
                continue;
            }

            is_compact_ = true;
            const auto is_letters = [](const std::string& part) {
                return !is_capital(part[0]);
            };
            if (word_with_glued_letter_.empty() && std::ranges::any_of(parts, is_letters)) {
                word_with_glued_letter_ = token.text;
            }
        }
    }
}

Occurrence WordReader::occurrence_of(const PlainToken& token) const {
    const std::string& word = token.text;
    if (token.is(Kind::quoted) || token.is(Kind::sign) || has_rules(word) ||
        declared_.contains(word)) {
        return {word, ""};
    }

    Occurrence split = split_occurrence(word);

    // In TE'1 the subscript is that of E', though TE' is a word too.
    const bool is_word = words_.contains(split.name) &&
                         !(has_one_capital_names_ && split_at_nonterminals(split.name).size() > 1);
    const bool is_known = has_rules(split.name) || declared_.contains(split.name) || is_word ||
                          owners_.contains(split.name) ||
                          is_one_of(split.name, {"id", "num", "digit"});
    const bool is_typeset = with_plain_subscripts(word) != word;
    if (is_known && (braces_ == Braces::hold_actions || is_typeset)) {
        return split;
    }
    return {word, ""};
}

bool WordReader::stays_whole(const PlainToken& token) const {
    return !token.is(Kind::word) || has_rules(token.text) || declared_.contains(token.text) ||
           (owners_.contains(token.text) && is_usual_token(token.text)) ||
           !occurrence_of(token).subscript.empty();
}

/// Nonterminals and the runs of other characters between them; nothing if a capital has no rules.
std::vector<std::string> WordReader::split_at_nonterminals(const std::string& word) const {
    const std::string plain = with_plain_subscripts(word);
    const char* suffixes = braces_ == Braces::hold_actions || plain != word ? "'_0123456789" : "'";

    std::vector<std::string> parts;
    for (std::size_t start = 0; start < plain.size(); start += parts.back().size()) {
        const std::size_t end = is_capital(plain[start])
                                    ? plain.find_first_not_of(suffixes, start + 1)
                                    : plain.find_first_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", start);
        parts.push_back(plain.substr(start, end - start));

        if (is_capital(plain[start]) && !has_rules(split_subscript(parts.back()).name)) {
            return {};
        }
    }
    return parts;
}

/// One terminal for each character, but for words that are declared or have attributes.
std::vector<std::string> WordReader::split_letters(const std::string& letters) const {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start < letters.size(); start += parts.back().size()) {
        std::size_t end = start;
        next_character(letters, end);
        parts.push_back(letters.substr(start, end - start));

        for (const std::set<std::string>* whole_words : {&declared_, &owners_}) {
            for (const std::string& word : *whole_words) {
                if (word.size() > parts.back().size() &&
                    letters.compare(start, word.size(), word) == 0) {
                    parts.back() = word;
                }
            }
        }
    }
    return parts;
}

void WordReader::split_word(const PlainToken& word, std::vector<PlainToken>& parts) {
    std::vector<std::string> texts;
    for (const std::string& part : split_at_nonterminals(word.text)) {
        if (is_capital(part.front())) {
            // Outside a definition a subscript says nothing.
            texts.push_back(braces_ == Braces::hold_actions ? part : split_subscript(part).name);
            continue;
        }

        const std::vector<std::string> letters =
            word_with_glued_letter_.empty() ? std::vector{part} : split_letters(part);
        texts.insert(texts.end(), letters.begin(), letters.end());

        if (letters.size() > 1 && remarked_.insert("split letters").second) {
            diagnostics_.note(word.location,
                              fmt::format("{} is read as {}, since {} glues symbols together; "
                                          "quote a word to keep it whole",
                                          quote(part), quote(join(letters, " ")),
                                          quote(word_with_glued_letter_)));
        }
    }

    if (texts.size() < 2) {
        remark_on_whole_word(word);
        parts.push_back(word);
        return;
    }
    for (const std::string& text : texts) {
        if (!is_epsilon(text)) {
            parts.push_back({Kind::word, text, word.location});
            parts.back().is_glued = word.is_glued || &text != &texts.front();
        }
    }
}

void WordReader::remark_on_whole_word(const PlainToken& word) {
    const std::string& text = word.text;
    const bool has_capitals = std::ranges::any_of(text, is_capital);
    const bool is_all_capitals = std::ranges::all_of(text, is_capital);

    if (is_one_capital(text)) {
        if (remarked_.insert(text).second) {
            diagnostics_.warning(word.location, fmt::format("{} has no rules, so it is read as a "
                                                            "terminal",
                                                            text));
        }
    } else if (looks_glued(text) ||
               (is_compact_ && character_count(text) > 1 && !is_usual_token(text) &&
                !(is_all_capitals && text.size() > 2))) {
        remark_once(word, has_capitals
                              ? "is read as one terminal, since a capital in it has no rules"
                              : "is read as one terminal; put blanks in it to make it several");
    }
}

/// Whether most of the word's capitals are nonterminals, as in aSb, aS1b or ABC.
bool WordReader::looks_glued(const std::string& word) const {
    const auto starts_with_nonterminal = [&](std::size_t start) {
        const std::size_t end = word.find_first_not_of("'0123456789", start + 1);
        return has_rules(word.substr(start, 1)) || has_rules(word.substr(start, end - start));
    };

    int balance = 0;
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (is_capital(word[i])) {
            balance += starts_with_nonterminal(i) ? 1 : -1;
        }
    }
    return balance > 0;
}

void WordReader::remark_once(const PlainToken& word, std::string_view remark) {
    if (remarked_.insert(word.text).second) {
        diagnostics_.note(word.location, fmt::format("{} {}", quote(word.text), remark));
    }
}

std::vector<PlainToken> WordReader::join_hyphens(const std::vector<PlainToken>& body) const {
    const auto continues = [&body](std::size_t i) {
        return i + 2 < body.size() && body[i + 1].is_glued && body[i + 1].text == "-" &&
               !body[i + 1].is(Kind::meta) && body[i + 2].is_glued && body[i + 2].is(Kind::word);
    };
    const auto starts_a_name = [this](const std::string& text) {
        const auto next = nonterminals_.lower_bound(text);
        return next != nonterminals_.end() && next->starts_with(text);
    };

    // int-literal is one terminal, above all where names have hyphens. x-y and expr-term are three.
    const auto are_parts_of_name = [&](std::size_t i) {
        const std::string& left = body[i].text;
        const std::string& right = body[i + 2].text;
        const auto is_plain_word = [this](const std::string& word) {
            return word.size() > 2 && !has_rules(word) && !is_usual_token(word) &&
                   !declared_.contains(word) && !has_one_capital_names_;
        };
        return braces_ == Braces::are_terminals && left != right &&
               (joins_hyphens_
                    ? left.size() > 1 && right.size() > 1 && !(has_rules(left) && has_rules(right))
                    : is_plain_word(left) && is_plain_word(right));
    };

    std::vector<PlainToken> joined;
    for (std::size_t i = 0; i < body.size(); ++i) {
        joined.push_back(body[i]);

        PlainToken longer = body[i];
        for (std::size_t last = i; longer.is(Kind::word) && continues(last) &&
                                   (starts_a_name(longer.text) || are_parts_of_name(last));
             last += 2) {
            const PlainToken& next = body[last + 2];
            longer.text += '-' + next.text;
            longer.location.length =
                next.location.offset + next.location.length - longer.location.offset;

            if (has_rules(occurrence_of(longer).name) || are_parts_of_name(last)) {
                joined.back() = longer;
                i = last + 2;
            }
        }
    }
    return joined;
}

std::vector<PlainToken> WordReader::drop_empty_words(std::vector<PlainToken> body) const {
    std::vector<PlainToken> rest;
    bool follows_empty = false;

    for (PlainToken& token : body) {
        // In EBNF, ε* is empty too.
        const bool is_suffix = token.is(Kind::meta) && is_among(token.text.front(), "*+?");
        follows_empty = token.is(Kind::quoted) ? token.text.empty()
                        : is_suffix
                            ? follows_empty
                            : token.is_symbol() && is_epsilon(token.text) && !has_rules(token.text);
        if (!follows_empty) {
            rest.push_back(std::move(token));
        }
    }
    return rest;
}

/// BNF gives no rules for the scanner's <id> and <num>. The symbol that such a name stands for.
std::optional<PlainToken> WordReader::without_brackets(const PlainToken& token) {
    const std::string bare = token.text.substr(1, token.text.size() - 2);

    if (braces_ == Braces::hold_actions) {
        const std::string name = split_occurrence(token.text).name;
        const bool is_token = !has_rules(name) && is_usual_token(name.substr(1, name.size() - 2));
        return is_token ? std::optional(PlainToken{Kind::word, bare, token.location})
                        : std::nullopt;
    }

    if (!has_rules(token.text) && has_rules(bare)) {
        remark_once(token, "is read as the nonterminal without the brackets");
        return PlainToken{Kind::word, bare, token.location};
    }
    if (!angled_tokens_.contains(token.text)) {
        return std::nullopt;
    }
    const auto terminal_for = [this](const std::string& name) {
        const std::string word = name.substr(1, name.size() - 2);
        const bool is_taken = declared_.contains(word) || words_.contains(word) ||
                              has_rules(word) || spells_epsilon(word);
        return is_taken ? name : word;
    };

    if (remarked_.insert("angled tokens").second) {
        std::vector<std::string> names;
        std::ranges::transform(angled_tokens_, std::back_inserter(names), terminal_for);
        diagnostics_.warning(
            token.location,
            fmt::format("names in angle brackets that have no rules are read as terminals: {}",
                        join(names, ", ")));
    }
    return PlainToken{Kind::quoted, terminal_for(token.text), token.location};
}

std::vector<PlainToken> WordReader::separate(const std::vector<PlainToken>& body) {
    std::vector<PlainToken> parts;
    for (const PlainToken& token : drop_empty_words(join_hyphens(body))) {
        if (token.is(Kind::angled)) {
            parts.push_back(without_brackets(token).value_or(token));
            continue;
        }

        if (has_one_capital_names_ && !stays_whole(token)) {
            split_word(token, parts);
            continue;
        }

        if (!stays_whole(token) && looks_glued(token.text)) {
            remark_once(token, "is read as one terminal; put blanks in it to make it several");
        }
        parts.push_back(token);
    }
    return parts;
}

} // namespace sdtc
