// There are two expansions, since the two families of parsers decide at opposite ends of a rule.
//
// For a top-down parser each choice of the EBNF becomes the choice of a body, at the same place in
// the input: a? is A → a | ε, and a* is A → a A | ε. So an LL(1) grammar stays LL(1).
//
// An LR parser would have to reduce those empty bodies before it has seen what follows them. For
// it a+ is A → a | A a, a* is (a+)?, and options and groups are multiplied out into several bodies.
//
// Equal expressions share one helper, which spares both kinds of parser a needless choice.
#include "sdtc/frontend/notation/ebnf/expansion.hpp"

#include "sdtc/frontend/notation/ebnf/alphabet.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace sdtc::ebnf {
namespace {

using Symbols = std::vector<PlainToken>;
using Choices = std::vector<Symbols>;

/// The most bodies that one body is multiplied out into. Past that, its parts get helpers.
constexpr std::size_t most_bodies_of_one = 16;

Symbols joined(Symbols left, const Symbols& right) {
    left.insert(left.end(), right.begin(), right.end());
    return left;
}

class Expander {
public:
    Expander(const Outline& outline, Alphabet& alphabet, Repetition repetition, WordReader& words)
        : alphabet_(alphabet), is_for_lr_(repetition == Repetition::left), words_(words) {
        for (const WrittenProduction& production : outline.productions) {
            names_.insert(production.head.text);
            for (const PlainToken& token : production.body) {
                names_.insert(token.text);
            }
        }
    }

    void expand(const WrittenProduction& production, const Expression& body) {
        production_ = &production;
        for (Symbols& symbols : without_repeats(choices(body))) {
            result_.push_back(production);
            result_.back().body = std::move(symbols);
        }
    }

    void copy(WrittenProduction production) { result_.push_back(std::move(production)); }

    /// Helpers follow the rules of the nonterminal that first needs them.
    void add_helpers() {
        std::ranges::move(helpers_, std::back_inserter(result_));
        helpers_.clear();
    }

    std::vector<WrittenProduction> finish() && { return std::move(result_); }

private:
    /// The bodies that the expression stands for.
    Choices choices(const Expression& expression) {
        switch (expression.form) {
        case Expression::Form::choice: {
            Choices all;
            for (const Expression& part : expression.parts) {
                std::ranges::move(choices(part), std::back_inserter(all));
            }
            return all;
        }
        case Expression::Form::sequence:
            return product(expression.parts);
        case Expression::Form::option:
            return or_nothing(choices(expression.parts.front()));
        case Expression::Form::star:
        case Expression::Form::plus:
            return repetition(expression);
        default:
            return symbol(expression);
        }
    }

    Choices symbol(const Expression& expression) {
        if (!expression.token.is(PlainToken::Kind::characters)) {
            return {{expression.token}};
        }

        Choices all;
        for (const PlainToken& terminal : alphabet_.terminals_of(expression.token)) {
            all.push_back({terminal});
        }
        return all;
    }

    static Choices or_nothing(Choices bodies) {
        bodies.emplace_back();
        return bodies;
    }

    Choices product(const std::vector<Expression>& parts) {
        if (parts.size() == 1) {
            return choices(parts.front());
        }

        Choices all(1);
        for (const Expression& part : parts) {
            Choices endings = without_repeats(choices(part));
            const bool is_multiplied = is_for_lr_ && !part.token.is(PlainToken::Kind::characters) &&
                                       all.size() * endings.size() <= most_bodies_of_one;
            if (!is_multiplied) {
                endings = {in_one_body(endings)};
            }

            // The last ending goes onto the bodies themselves, so a long body is not copied.
            Choices longer;
            for (Symbols& beginning : all) {
                for (std::size_t i = 0; i + 1 < endings.size(); ++i) {
                    longer.push_back(joined(beginning, endings[i]));
                }
                longer.push_back(joined(std::move(beginning), endings.back()));
            }
            all = std::move(longer);
        }
        return all;
    }

    Symbols in_one_body(const Choices& bodies) {
        if (bodies.size() == 1) {
            return bodies.front();
        }
        const bool is_option = bodies.back().empty();
        return {
            helper(is_option ? "opt" : "group", bodies, [&](const PlainToken&) { return bodies; })};
    }

    Choices repetition(const Expression& expression) {
        Choices once = without_repeats(choices(expression.parts.front()));
        const bool may_be_empty =
            std::erase_if(once, [](const Symbols& body) { return body.empty(); }) > 0 ||
            expression.form == Expression::Form::star;
        if (once.empty()) {
            return Choices(1);
        }
        if (once.size() > 2 || (!is_for_lr_ && !may_be_empty)) {
            once = {in_one_body(once)};
        }

        if (is_for_lr_) {
            const Choices some = {{one_or_more(once)}};
            return may_be_empty ? or_nothing(some) : some;
        }
        const Symbols any = {zero_or_more(once)};
        return {may_be_empty ? any : joined(once.front(), any)};
    }

    PlainToken zero_or_more(const Choices& once) {
        return helper("star", once, [&](const PlainToken& self) {
            Choices bodies;
            for (const Symbols& body : once) {
                bodies.push_back(joined(body, {self}));
            }
            return or_nothing(bodies);
        });
    }

    PlainToken one_or_more(const Choices& once) {
        return helper("plus", once, [&](const PlainToken& self) {
            Choices bodies = once;
            for (const Symbols& body : once) {
                bodies.push_back(joined({self}, body));
            }
            return bodies;
        });
    }

    /// The nonterminal for `operand` in this role, which `define` gives its bodies if it is new.
    template <typename Define>
    PlainToken helper(const std::string& role, const Choices& operand, const Define& define) {
        std::vector<std::string> key = {role};
        std::ranges::transform(operand, std::back_inserter(key), key_of);

        const auto [entry, is_new] = known_.try_emplace(std::move(key));
        if (is_new) {
            entry->second = {PlainToken::Kind::word, fresh_name(role, operand),
                             production_->location};
            words_.add_nonterminal(entry->second.text);
            for (Symbols& body : define(entry->second)) {
                helpers_.push_back({entry->second, std::move(body), production_->location});
            }
        }
        return entry->second;
    }

    /// digit_star for digit*. A longer operand is named after the rule that it stands in.
    std::string fresh_name(const std::string& role, const Choices& operand) {
        std::string stem = production_->head.text;
        const bool is_one_symbol =
            operand.front().size() == 1 &&
            (operand.size() == 1 || (operand.size() == 2 && operand[1].empty()));
        if (is_one_symbol && !operand[0][0].is(PlainToken::Kind::sign)) {
            const std::string& name = operand[0][0].text;
            std::size_t offset = name.starts_with('<') ? 1 : 0;
            const bool is_name = offset < name.size() && is_letter(next_character(name, offset));
            stem = is_name && !generated_.contains(name) ? name : stem;
        }

        const bool is_angled = production_->head.is(PlainToken::Kind::angled);
        std::string plain;
        for (std::size_t offset = 0; offset < stem.size();) {
            const char32_t character = next_character(stem, offset);
            if (character != '<' && character != '>') {
                plain += is_word_character(character) ? to_utf8(character) : "_";
            }
        }
        plain += '_' + role;

        for (std::size_t& number = numbers_[plain];;) {
            const std::string suffix = ++number == 1 ? "" : std::to_string(number);
            std::string name = is_angled ? fmt::format("<{}{}>", plain, suffix) : plain + suffix;
            if (names_.insert(name).second) {
                generated_.insert(name);
                return name;
            }
        }
    }

    static std::string key_of(const Symbols& body) {
        std::string key;
        for (const PlainToken& token : body) {
            const bool is_quoted =
                token.is(PlainToken::Kind::quoted) || token.is(PlainToken::Kind::sign);
            key += fmt::format("{}{}{}", token.text.size(), is_quoted ? '"' : ' ', token.text);
        }
        return key;
    }

    static Choices without_repeats(Choices bodies) {
        std::set<std::string> seen;
        Choices different;
        for (Symbols& body : bodies) {
            if (seen.insert(key_of(body)).second) {
                different.push_back(std::move(body));
            }
        }
        return different;
    }

    Alphabet& alphabet_;
    bool is_for_lr_;
    WordReader& words_;

    const WrittenProduction* production_ = nullptr;
    std::vector<WrittenProduction> result_;
    std::vector<WrittenProduction> helpers_;

    std::map<std::vector<std::string>, PlainToken> known_;
    std::set<std::string> names_;
    std::set<std::string> generated_;
    std::map<std::string, std::size_t> numbers_;
};

bool has_ebnf(const WrittenProduction& production) {
    return std::ranges::any_of(production.body, [](const PlainToken& token) {
        return token.is(PlainToken::Kind::meta) || token.is(PlainToken::Kind::characters);
    });
}

} // namespace

void expand(Outline& outline, Repetition repetition, WordReader& words, Diagnostics& diagnostics) {
    std::vector<WrittenProduction>& productions = outline.productions;
    if (std::ranges::none_of(productions, has_ebnf)) {
        return;
    }

    std::vector<Expression> bodies;
    bodies.reserve(productions.size());
    for (const WrittenProduction& production : productions) {
        bodies.push_back(parse_body(production.body));
    }

    Alphabet alphabet(outline, bodies, words, diagnostics);
    Expander expander(outline, alphabet, repetition, words);

    for (std::size_t index = 0; index < productions.size(); ++index) {
        const WrittenProduction& production = productions[index];
        if (has_ebnf(production)) {
            expander.expand(production, bodies[index]);
        } else {
            expander.copy(production);
        }

        if (index + 1 == productions.size() ||
            productions[index + 1].head.text != production.head.text) {
            expander.add_helpers();
        }
    }

    productions = std::move(expander).finish();
    std::ranges::copy(alphabet.declarations(), std::back_inserter(outline.directives));
}

} // namespace sdtc::ebnf
