// The last step in reading a plain grammar. The steps are:
//
//     layout/       a file as it is kept or printed becomes one in the plain notation
//     tokens.cpp    text becomes lines of tokens
//     outline.cpp   lines become productions and directives
//     epsilon.cpp   the spellings of the empty body become ε
//     words.cpp     words become symbols: aSb may be three of them
//     ebnf/         repetitions, options and groups become rules
//     reader.cpp    symbols become terminals and nonterminals, and directives take effect
//
// No declaration is needed: a name is a nonterminal if it has rules or angle brackets, and anything
// else is a terminal. That is why all the rules are read before any symbol is classed.
#include "sdtc/frontend/notation/reader.hpp"

#include "sdtc/frontend/grammar/grammar_builder.hpp"
#include "sdtc/frontend/notation/ebnf/expansion.hpp"
#include "sdtc/frontend/notation/lints.hpp"
#include "sdtc/frontend/notation/start_symbol.hpp"
#include "sdtc/frontend/notation/terminals.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <unordered_map>

namespace sdtc {
namespace {

using Kind = PlainToken::Kind;

std::optional<Associativity> associativity_of(const std::string& directive) {
    if (directive == "left") {
        return Associativity::left;
    }
    if (directive == "right") {
        return Associativity::right;
    }
    if (directive == "nonassoc") {
        return Associativity::nonassoc;
    }
    if (directive == "precedence") {
        return Associativity::none;
    }
    return std::nullopt;
}

bool is_end_marker(const PlainToken& token) {
    return token.is(Kind::sign) && token.text == "$";
}

class PlainReader {
public:
    PlainReader(const Source& source, const PlainOptions& options, Diagnostics& diagnostics)
        : diagnostics_(diagnostics), braces_(options.braces), repetition_(options.repetition),
          given_start_(options.start), outline_(read_outline(source, options, diagnostics)),
          words_(outline_, options.braces, diagnostics),
          builder_({.source = source, .included_paths = outline_.included_paths}) {}

    PlainGrammar read() && {
        if (outline_.productions.empty()) {
            throw InputError(Location(builder_.settings().source),
                             "there is no rule here; a rule looks like 'A -> a B | ε'");
        }

        for (WrittenProduction& production : outline_.productions) {
            production.body = words_.separate(production.body);
        }
        lint_notation(outline_, words_, braces_, diagnostics_);

        std::string start = start_name();
        ebnf::expand(outline_, repetition_, words_, diagnostics_);
        const bool has_end_marker = drop_end_markers(start);
        if (is_augmented(start, has_end_marker)) {
            start = adopt_start_rule();
        }
        for (const WrittenProduction& production : outline_.productions) {
            nonterminal(production.head.text, production.head.location);
        }

        // Terminals are numbered in the order in which the rules use them.
        std::vector<Rule> rules;
        rules.reserve(outline_.productions.size());
        result_.rules.add({});
        for (const WrittenProduction& production : outline_.productions) {
            rules.push_back(read_body(production));
        }
        for (const WrittenDirective& directive : outline_.directives) {
            read_directive(directive);
        }
        for (std::size_t i = 0; i < rules.size(); ++i) {
            read_rule_directives(outline_.productions[i], rules[i]);
            builder_.add_rule(std::move(rules[i]));
        }

        diagnostics_.throw_if_errors();
        if (braces_ == Braces::hold_actions) {
            add_implied_patterns(GrammarBuilder(builder_).finish(nonterminals_.at(start)));
        }
        result_.grammar = std::move(builder_).finish(nonterminals_.at(start));
        return std::move(result_);
    }

private:
    std::string start_name() {
        std::string name = outline_.productions.front().head.text;

        for (const WrittenDirective& directive : outline_.directives) {
            if (directive.name != "start") {
                continue;
            }

            const std::vector<PlainToken> named = words_.separate(directive.arguments);
            if (named.size() != 1) {
                throw InputError(directive.location, "%start takes one nonterminal");
            }
            name = named.front().text;
            if (!words_.has_rules(name)) {
                throw InputError(named.front().location,
                                 fmt::format("the start symbol {} has no rules", quote(name)));
            }
        }

        if (given_start_) {
            name = words_.has_rules(*given_start_) ? *given_start_ : '<' + *given_start_ + '>';
            if (!words_.has_rules(name)) {
                throw InputError(
                    Location(builder_.settings().source),
                    fmt::format("the start symbol {} has no rules", quote(*given_start_)));
            }
        } else if (braces_ == Braces::are_terminals && !has_directive(outline_, "start")) {
            lint_start_symbol(outline_, diagnostics_);
        }
        return name;
    }

    /// Some textbooks write the start rule as S → E $. We add the end of the input ourselves.
    bool drop_end_markers(const std::string& start) {
        std::vector<std::pair<WrittenProduction*, PlainToken>> markers;

        for (WrittenProduction& production : outline_.productions) {
            std::vector<PlainToken> symbols = production.body;
            std::erase_if(symbols, [](const PlainToken& token) { return !token.is_symbol(); });

            if (production.head.text == start) {
                if (symbols.empty() || !is_end_marker(symbols.back())) {
                    return false;
                }
                markers.emplace_back(&production, symbols.back());

                // Scott's "Programming Language Pragmatics" writes it $$.
                const bool is_doubled = symbols.size() > 1 && symbols.back().is_glued &&
                                        is_end_marker(symbols[symbols.size() - 2]);
                symbols.resize(symbols.size() - (is_doubled ? 2 : 1));
            }
            for (const PlainToken& token : symbols) {
                if (is_end_marker(token) || words_.occurrence_of(token).name == start) {
                    return false;
                }
            }
        }

        diagnostics_.note(markers.front().second.location,
                          "this '$' is read as the end of the input; quote it if it is a terminal");
        for (const auto& [production, marker] : markers) {
            std::erase_if(production->body, is_end_marker);
        }
        return true;
    }

    /// Whether the first rule is the E' → E or S → E $ that LR constructions add. Adding another
    /// would give a state more than the textbook has, and perhaps an LR(0) conflict.
    bool is_augmented(const std::string& start, bool has_end_marker) const {
        const WrittenProduction& first = outline_.productions.front();
        if (braces_ == Braces::hold_actions || first.head.text != start || first.body.size() != 1) {
            return false;
        }

        const PlainToken& only = first.body.front();
        if (only.is(Kind::quoted) || !words_.has_rules(only.text) ||
            (!has_end_marker && start != only.text + '\'')) {
            return false;
        }

        const auto is_start = [&](const PlainToken& token) {
            return words_.occurrence_of(token).name == start;
        };
        return !is_start(only) &&
               std::none_of(outline_.productions.begin() + 1, outline_.productions.end(),
                            [&](const WrittenProduction& other) {
                                return other.head.text == start ||
                                       std::ranges::any_of(other.body, is_start);
                            });
    }

    /// Makes the first rule rule 0, and gives the symbol in its body.
    std::string adopt_start_rule() {
        const WrittenProduction first = outline_.productions.front();
        outline_.productions.erase(outline_.productions.begin());

        diagnostics_.note(first.location,
                          "this is taken for the start rule of an augmented grammar, "
                          "so it is rule 0");
        builder_.name_added_start(first.head.text);
        return first.body.front().text;
    }

    SymbolId nonterminal(const std::string& name, const Location& location) {
        const auto [entry, is_new] = nonterminals_.try_emplace(name);
        if (is_new) {
            entry->second = builder_.add_nonterminal({.name = name, .location = location});
            if (!words_.has_rules(name)) {
                diagnostics_.warning(location, fmt::format("{} has no rules", name));
            }
        }
        return entry->second;
    }

    SymbolId terminal(const std::string& text, const Location& location) {
        const auto [entry, is_new] = terminals_.try_emplace(text);
        if (is_new) {
            Symbol symbol{.name = with_escapes(text), .location = location};

            // In a table, the terminal must not look like $, ε, an empty cell or a nonterminal.
            if (text == "$" || text == "ε" || text == " " || words_.has_rules(text)) {
                symbol.name = '\'' + text + '\'';
            }
            if (symbol.name != text) {
                symbol.alias = text;
            }
            entry->second = builder_.add_terminal(std::move(symbol));
        }
        return entry->second;
    }

    bool is_nonterminal(const PlainToken& token, const std::string& name) const {
        return token.is(Kind::angled) || (token.is(Kind::word) && words_.has_rules(name));
    }

    Rule read_body(const WrittenProduction& production) {
        Rule rule{.head = nonterminals_.at(production.head.text), .location = production.location};
        WrittenRule written{.head_subscript = production.head_subscript,
                            .is_alternative =
                                production.location.offset != production.head.location.offset};

        for (const PlainToken& token : production.body) {
            if (token.is(Kind::action)) {
                builder_.settings().ignore("semantic rules");
                written.actions.push_back({rule.body.size(), token.location});
                continue;
            }

            const auto [name, subscript] = words_.occurrence_of(token);
            written.subscripts.push_back(subscript);
            rule.body.push_back(is_nonterminal(token, name) ? nonterminal(name, token.location)
                                                            : terminal(name, token.location));

            if (token.is(Kind::word) && name == "error" && !words_.has_rules(name)) {
                builder_.set_error_terminal(rule.body.back());
            }
        }

        result_.rules.add(std::move(written));
        return rule;
    }

    /// The terminal that a directive names.
    SymbolId declared_terminal(const PlainToken& token) {
        if (!token.is_symbol() || (token.is(Kind::quoted) && token.text.empty())) {
            throw InputError(token.location, token.is(Kind::bar)
                                                 ? "as a terminal, '|' must be quoted"
                                                 : "expected a terminal here");
        }
        if (is_nonterminal(token, token.text)) {
            throw InputError(token.location, fmt::format("{} is a nonterminal, and only a terminal "
                                                         "can stand here",
                                                         token.text));
        }
        return terminal(token.text, token.location);
    }

    void read_rule_directives(const WrittenProduction& production, Rule& rule) {
        if (production.precedence_of.size() > 1) {
            throw InputError(production.precedence_of[1].location,
                             "%prec takes one terminal, and stands at the end of a body");
        }
        for (const PlainToken& token : production.precedence_of) {
            rule.precedence_of = declared_terminal(token);
            if (builder_.symbol(rule.precedence_of).precedence.level == 0) {
                diagnostics_.warning(token.location,
                                     fmt::format("{} has no precedence; declare it with %left, "
                                                 "%right, %nonassoc or %precedence",
                                                 quote(token.text)));
            }
        }

        for (const PlainToken& token : production.only_before) {
            rule.only_before.push_back(is_end_marker(token) ? end_of_input
                                                            : declared_terminal(token));
        }
    }

    void read_directive(const WrittenDirective& directive) {
        const std::string& name = directive.name;

        if (const std::optional<Associativity> associativity = associativity_of(name)) {
            read_precedence(directive, {++precedence_levels_, *associativity});
        } else if (name == "token") {
            read_tokens(directive);
        } else if (name == "skip") {
            require_arguments(directive, {Kind::pattern}, "%skip /pattern/");
            builder_.settings().skip_patterns.push_back(directive.arguments[0].location);
        } else if (name == "error") {
            require_arguments(directive, {Kind::pattern, Kind::quoted},
                              "%error /pattern/ \"message\"");
            builder_.settings().error_patterns.push_back(
                {directive.arguments[0].location, directive.arguments[1].text});
        } else if (name == "expect") {
            builder_.settings().expected_shift_reduce = read_count(directive);
        } else if (name == "expect-rr") {
            builder_.settings().expected_reduce_reduce = read_count(directive);
        } else if (name == "no-default-prec") {
            require_arguments(directive, {}, "%no-default-prec");
            builder_.settings().has_default_precedence = false;
        } else if (name == "ebnf") {
            require_arguments(directive, {}, "%ebnf");
            if (braces_ == Braces::hold_actions) {
                throw InputError(
                    directive.location,
                    "a definition cannot be in EBNF, since its rules name each symbol of a body");
            }
        } else if (name != "start" && name != "epsilon") {
            builder_.settings().ignore('%' + name);
            result_.other_directives.push_back(directive);
        }
    }

    static void require_arguments(const WrittenDirective& directive, const std::vector<Kind>& kinds,
                                  std::string_view form) {
        if (!std::ranges::equal(directive.arguments, kinds, {}, &PlainToken::kind)) {
            throw InputError(directive.location, fmt::format("this directive is written {}", form));
        }
    }

    static std::size_t read_count(const WrittenDirective& directive) {
        require_arguments(directive, {Kind::word}, fmt::format("%{} NUMBER", directive.name));

        const std::string& text = directive.arguments[0].text;
        std::size_t count = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
        if (error != std::errc() || end != text.data() + text.size()) {
            throw InputError(directive.arguments[0].location, "expected a number here");
        }
        return count;
    }

    void read_precedence(const WrittenDirective& directive, Precedence precedence) {
        for (const PlainToken& token : directive.arguments) {
            Symbol& symbol = builder_.symbol(declared_terminal(token));
            if (symbol.precedence.level != 0) {
                diagnostics_.error(token.location,
                                   fmt::format("{} already has a precedence", quote(token.text)));
            }
            symbol.precedence = precedence;
        }
    }

    void read_tokens(const WrittenDirective& directive) {
        SymbolId last;
        for (const PlainToken& token : directive.arguments) {
            if (!token.is(Kind::pattern)) {
                const bool is_new = !terminals_.contains(token.text);
                last = declared_terminal(token);
                builder_.symbol(last).is_reserved_word |= is_new;
            } else if (!last.exists()) {
                throw InputError(token.location, "a pattern follows the name of its token");
            } else if (builder_.symbol(last).pattern) {
                diagnostics_.error(token.location, fmt::format("{} already has a pattern",
                                                               builder_.symbol(last).name));
            } else {
                builder_.symbol(last).pattern = token.location;
                builder_.symbol(last).pattern_rank = ++pattern_count_;
            }
        }
    }

    void add_implied_patterns(const Grammar& grammar) {
        for (const auto& [name, pattern] :
             imply_patterns(grammar, outline_, words_, diagnostics_)) {
            Symbol& symbol = builder_.symbol(terminals_.at(name));
            symbol.pattern = pattern;
            symbol.pattern_rank = ++pattern_count_;
            symbol.is_pattern_implied = true;
        }
    }

    Diagnostics& diagnostics_;
    Braces braces_;
    Repetition repetition_;
    std::optional<std::string> given_start_;
    Outline outline_;
    WordReader words_;
    GrammarBuilder builder_;
    PlainGrammar result_;

    std::unordered_map<std::string, SymbolId> nonterminals_;
    std::unordered_map<std::string, SymbolId> terminals_;
    std::uint32_t precedence_levels_ = 0;
    std::uint32_t pattern_count_ = 0;
};

} // namespace

PlainGrammar read_plain_grammar(const Source& source, const PlainOptions& options,
                                Diagnostics& diagnostics) {
    return PlainReader(source, options, diagnostics).read();
}

Grammar read_plain_grammar(const Source& source, Diagnostics& diagnostics) {
    return only_grammar(read_plain_grammar(source, {}, diagnostics), diagnostics);
}

Grammar only_grammar(PlainGrammar plain, Diagnostics& diagnostics) {
    for (const WrittenDirective& directive : plain.other_directives) {
        diagnostics.add(unknown_directive(directive, {}));
    }
    diagnostics.throw_if_errors();
    return std::move(plain.grammar);
}

Diagnostic unknown_directive(const WrittenDirective& directive,
                             std::vector<std::string> also_known) {
    also_known.insert(also_known.end(), grammar_directives().begin(), grammar_directives().end());
    const std::optional<std::string> nearest = nearest_name(directive.name, also_known);

    return {.location = directive.location,
            .message = fmt::format("there is no directive {}{}", quote('%' + directive.name),
                                   nearest ? fmt::format("; did you mean '%{}'?", *nearest) : "")};
}

} // namespace sdtc
