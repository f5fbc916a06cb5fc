// Apart from ε itself, a spelling counts only where it is a whole body: λ is also a terminal of the
// λ-calculus. The less sure a spelling is, the more the rest of the file has to agree with it.
#include "sdtc/frontend/notation/epsilon.hpp"

#include "sdtc/frontend/notation/terminals.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace sdtc {
namespace {

enum class Likelihood {
    none,
    possible,  ///< a terminal, with a warning if it stands beside a longer body
    doubtful,  ///< a terminal, with a warning
    likely,    ///< ε with a note, unless longer bodies have it too
    lookalike, ///< ε with a note
    certain,
};

Likelihood likelihood_of(std::string_view spelling) {
    if (is_epsilon(spelling) || is_one_of(spelling, {"λ", "eps", "epsilon"})) {
        return Likelihood::certain;
    }
    if (is_one_of(spelling, {"∈", "∊", "є", "Є", "Λ"})) {
        return Likelihood::lookalike;
    }

    // <empty>, \epsilon
    const bool is_angled =
        spelling.size() > 2 && spelling.starts_with('<') && spelling.ends_with('>');
    const std::string word =
        lower_case(is_angled ? spelling.substr(1, spelling.size() - 2)
                             : spelling.substr(spelling.starts_with('\\') ? 1 : 0));
    if (spelling == "$" || is_epsilon(word) ||
        is_one_of(word, {"epsilon", "eps", "lambda", "λ", "empty", "varepsilon", "empty string"})) {
        return Likelihood::likely;
    }
    if (is_one_of(word, {"#", "e", "~", "@", "`", "€", "£", "∅", "ø", "Ø", "ξ", "Ɛ", "э", "空"}) ||
        spelling == "\\L") {
        return Likelihood::doubtful;
    }

    const bool is_odd_sign = only_character(spelling) > 0x7F && spelling != "…";
    if (is_odd_sign ||
        is_one_of(word, {"&",       "^",     "!",    "_",    "?",     "%",     "-",
                         ".",       "*",     "ep",   "null", "nul",   "nil",   "none",
                         "nothing", "blank", "rien", "vide", "vazio", "vacio", "vacío"})) {
        return Likelihood::possible;
    }
    return Likelihood::none;
}

/// A stretch of glued tokens that is all of a body, or all of a choice at the edge of EBNF's
/// brackets, which are not yet known from terminals.
struct LoneSpelling {
    WrittenProduction* production;
    std::size_t first;
    std::size_t end;
    std::string text;
    bool is_quoted;
};

std::optional<LoneSpelling> lone_spelling(WrittenProduction& production) {
    const std::vector<PlainToken>& body = production.body;
    const auto is_sign = [&](std::size_t index, std::initializer_list<std::string_view> signs) {
        return index < body.size() && body[index].is(PlainToken::Kind::sign) &&
               is_one_of(body[index].text, signs);
    };

    std::size_t first = 0;
    std::size_t end = body.size();
    while (first < end && body[first].is(PlainToken::Kind::action)) {
        ++first;
    }
    while (end > first && body[end - 1].is(PlainToken::Kind::action)) {
        --end;
    }

    const auto spells_it = [&](std::size_t index) {
        return !body[index].is(PlainToken::Kind::quoted) && body[index].text != "$" &&
               spells_epsilon(body[index].text);
    };
    if (end > first + 1 && is_sign(first + 1, {")", "]", "}"}) && spells_it(first)) {
        end = first + 1;
    } else if (end > first + 1 && is_sign(end - 2, {"(", "[", "{"}) && spells_it(end - 1)) {
        first = end - 1;
    }

    std::string text;
    for (std::size_t index = first; index < end; ++index) {
        if (!body[index].is_symbol() || (index > first && !body[index].is_glued)) {
            return std::nullopt;
        }
        text += body[index].text;
    }
    if (text.empty()) {
        return std::nullopt;
    }
    return LoneSpelling{&production, first, end, text, body[first].is(PlainToken::Kind::quoted)};
}

class EmptyBodyReader {
public:
    EmptyBodyReader(Outline& outline, Braces braces, Diagnostics& diagnostics)
        : outline_(outline), braces_(braces), diagnostics_(diagnostics) {
        for (WrittenProduction& production : outline.productions) {
            bodies_of_[production.head.text].push_back(&production);
        }
        for (WrittenProduction& production : outline.productions) {
            survey(production);
        }

        for (const WrittenDirective& directive : outline.directives) {
            for (const PlainToken& argument : directive.arguments) {
                if (directive.name != "epsilon") {
                    terminals_.insert(argument.text);
                }
            }
        }
        const auto is_uncertain = [](const auto& entry) {
            return likelihood_of(entry.first) != Likelihood::none &&
                   likelihood_of(entry.first) != Likelihood::certain;
        };
        if (braces == Braces::hold_actions && std::ranges::any_of(lone_, is_uncertain)) {
            terminals_.merge(attribute_owners(outline));
        }
    }

    void take_named(const PlainToken& name) {
        if (bodies_of_.contains(name.text)) {
            throw InputError(
                name.location,
                fmt::format("{} has rules, so it cannot be the empty body", quote(name.text)));
        }

        const auto found = lone_.find(name.text);
        if (found == lone_.end()) {
            diagnostics_.warning(
                name.location,
                fmt::format("{} is given as the empty body, but it is never a whole body",
                            quote(name.text)));
            return;
        }
        respell(found->second);
        lone_.erase(found);
    }

    void take_the_rest() {
        std::erase_if(lone_,
                      [this](const auto& entry) { return bodies_of_.contains(entry.first); });

        std::map<std::string, Places> quoted;
        for (auto& [text, places] : lone_) {
            const auto bare = std::ranges::stable_partition(places, &LoneSpelling::is_quoted);
            quoted[text].assign(places.begin(), bare.begin());
            places.erase(places.begin(), bare.begin());
            if (!places.empty()) {
                decide(text, places);
            }
        }

        // Who quotes every terminal may quote ε too.
        for (const auto& [text, places] :
             quotes_terminals_ && !has_epsilon_ ? quoted : decltype(quoted)()) {
            if (!places.empty() && likelihood_of(text) >= Likelihood::doubtful) {
                warn_if_doubtful(text, places);
            }
        }
        for (const auto& [text, places] : lone_) {
            if (!places.empty() && !has_epsilon_ && !quoted_.contains(text)) {
                warn_if_doubtful(text, places);
            }
        }
    }

private:
    using Places = std::vector<LoneSpelling>;

    void survey(WrittenProduction& production) {
        const std::optional<LoneSpelling> lone = lone_spelling(production);
        if (lone) {
            lone_[lone->text].push_back(*lone);
        }

        const std::vector<PlainToken>& body = production.body;
        has_epsilon_ = has_epsilon_ || std::ranges::none_of(body, [](const PlainToken& token) {
                           return !token.is(PlainToken::Kind::action) && !token.text.empty() &&
                                  !is_epsilon(token.text);
                       });

        for (std::size_t index = 0; index < body.size(); ++index) {
            const PlainToken& token = body[index];
            const bool is_end_marker =
                token.text == "$" && index + 1 == body.size() &&
                production.head.text == outline_.productions.front().head.text;

            if (token.is(PlainToken::Kind::quoted)) {
                quoted_.insert(token.text);
                quotes_terminals_ = quotes_terminals_ || is_bare_sign(token.text);
            }
            if (!is_end_marker && !(lone && index >= lone->first && index < lone->end)) {
                in_longer_bodies_.insert(token.text);
            }
        }
    }

    void decide(const std::string& text, Places& places) {
        const Likelihood likelihood = likelihood_of(text);
        const bool is_declared = terminals_.contains(text) || quoted_.contains(text);
        if (likelihood < Likelihood::likely || (is_declared && likelihood != Likelihood::certain)) {
            return;
        }

        constexpr std::size_t long_list = 6;
        if (likelihood == Likelihood::likely &&
            (in_longer_bodies_.contains(text) || list_length(places) >= long_list)) {
            warn(text, places.front());
            places.clear();
            return;
        }

        if (text == "epsilon" && in_longer_bodies_.contains(text)) {
            diagnostics_.warning(location_of(places.front()),
                                 "'epsilon' is read as ε here, but as a terminal in longer bodies; "
                                 "write ε there, or leave it out");
        } else if (likelihood != Likelihood::certain) {
            diagnostics_.note(
                location_of(places.front()),
                fmt::format("{} is read as ε; quote it if it is a terminal", quote(text)));
        }
        respell(places);
        places.clear();
    }

    void warn_if_doubtful(const std::string& text, const Places& places) {
        const Likelihood likelihood = likelihood_of(text);
        const std::size_t longest_list = likelihood >= Likelihood::doubtful ? 4 : 0;

        if (likelihood != Likelihood::none && list_length(places) <= longest_list &&
            !in_longer_bodies_.contains(text) && !terminals_.contains(text)) {
            warn(text, places.front());

            // This warning says more than "E has no rules" would.
            for (const LoneSpelling& place : places) {
                if (braces_ == Braces::are_terminals && is_one_capital(text)) {
                    place.production->body[place.first].kind = PlainToken::Kind::quoted;
                }
            }
        }
    }

    /// How many bodies the one nonterminal that has the spelling has, if they are all lone
    /// terminals, as those of `letter` are; or else 0.
    std::size_t list_length(const Places& places) const {
        const std::string& head = places.front().production->head.text;
        if (places.back().production->head.text != head) {
            return 0;
        }

        const std::vector<WrittenProduction*>& bodies = bodies_of_.at(head);
        const auto is_lone_terminal = [this](WrittenProduction* production) {
            const std::optional<LoneSpelling> lone = lone_spelling(*production);
            const auto has_nonterminal = [this](char letter) {
                return is_capital(letter) && bodies_of_.contains(std::string(1, letter));
            };
            return lone && lone->end == lone->first + 1 &&
                   (lone->is_quoted || (!bodies_of_.contains(lone->text) &&
                                        std::ranges::none_of(lone->text, has_nonterminal)));
        };
        return std::ranges::all_of(bodies, is_lone_terminal) ? bodies.size() : 0;
    }

    void warn(const std::string& text, const LoneSpelling& place) {
        const bool is_word = std::ranges::all_of(text, [](char character) {
            return is_word_character(static_cast<unsigned char>(character));
        });
        const std::string flag =
            braces_ == Braces::hold_actions
                ? ""
                : fmt::format("give --epsilon {} or ", is_word ? text : '\'' + text + '\'');
        diagnostics_
            .warning(
                location_of(place),
                fmt::format("{} is read as a terminal, though it may be meant as ε", quote(text)))
            .note(fmt::format(
                "if it is the empty body, {}write %epsilon {} in the file; if it is a terminal, {}",
                flag, text, place.is_quoted ? "declare it with %token" : "quote it"));
    }

    static Location location_of(const LoneSpelling& place) {
        return place.production->body[place.first].location;
    }

    /// Tokens are changed in place, so that the other spellings' indices hold.
    void respell(const Places& places) {
        has_epsilon_ = true;
        for (const LoneSpelling& place : places) {
            for (std::size_t index = place.first; index < place.end; ++index) {
                place.production->body[index].kind = PlainToken::Kind::word;
                place.production->body[index].text = "ε";
            }
        }
    }

    Outline& outline_;
    Braces braces_;
    Diagnostics& diagnostics_;

    std::map<std::string, std::vector<WrittenProduction*>> bodies_of_;
    std::map<std::string, Places> lone_;
    std::set<std::string> in_longer_bodies_;

    /// What the file declares, or reads an attribute of.
    std::set<std::string> terminals_;

    std::set<std::string> quoted_;
    bool quotes_terminals_ = false;

    bool has_epsilon_ = false;
};

} // namespace

bool spells_epsilon(std::string_view word) {
    return likelihood_of(word) >= Likelihood::likely;
}

void unify_empty_bodies(Outline& outline, const std::vector<PlainToken>& named, Braces braces,
                        Diagnostics& diagnostics) {
    EmptyBodyReader reader(outline, braces, diagnostics);
    std::set<std::string> seen;
    for (const PlainToken& name : named) {
        if (seen.insert(name.text).second) {
            reader.take_named(name);
        }
    }
    reader.take_the_rest();
}

} // namespace sdtc
