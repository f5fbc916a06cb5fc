// Gathers the patterns of a grammar's tokens into one list, from which a DFA is built.
//
// As in Lex, the longest match wins, and of equally long ones the pattern that is listed first
// (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 3.5.3). So the order of the list is the
// order of priority: the literal `if` comes before the pattern of names, and `iffy` is still a
// name.
#include "sdtc/frontend/scan/lexicon.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

/// One blank, the no-break ones of slides included.
constexpr std::string_view blank_pattern =
    R"([ \t\n\r\x0B\x0C\u{A0}\u{2002}-\u{200B}\u{202F}\u{3000}\u{FEFF}])";

/// Signs that a PDF has in place of ASCII's.
constexpr std::pair<char, std::string_view> typeset_signs[] = {
    {'-', "−"}, {'-', "–"}, {'*', "∗"}, {'\'', "′"}};

constexpr std::pair<std::string_view, std::string_view> operator_patterns[] = {
    {"rel", "[<>=!]=|<>|[<>=≤≥≠]"},
    {"relop", "[<>=!]=|<>|[<>=≤≥≠]"},
    {"addop", "[-+]"},
    {"mulop", "[*/%]"},
};

/// The pattern that a terminal such as `id` has without a declaration; empty for other terminals.
std::string_view usual_pattern(const Grammar& grammar, SymbolId terminal) {
    const Symbol& symbol = grammar.symbol(terminal);
    if (grammar.dialect() == Dialect::yacc || symbol.pattern) {
        return "";
    }

    if (symbol.name == "num") {
        return number_pattern(grammar);
    }
    if (symbol.name == "id") {
        return name_pattern;
    }
    return symbol.name == "digit" ? "[0-9]" : operator_pattern(symbol.name);
}

class LexiconBuilder {
public:
    explicit LexiconBuilder(const Grammar& grammar) : grammar_(grammar) {
        for (const SymbolId terminal : grammar.terminals()) {
            if (terminal != end_of_input && terminal != grammar.error_terminal()) {
                terminals_.push_back(terminal);
            }
        }
    }

    Lexicon build() && {
        if (grammar_.dialect() == Dialect::yacc) {
            add_yacc_spellings();
        } else {
            add_literals();
            add_token_patterns();
        }

        for (const Location& pattern : grammar_.settings().skip_patterns) {
            add_written(pattern, {});
        }
        add_built_in(blank_pattern, {});
        for (const auto& [pattern, message] : grammar_.settings().error_patterns) {
            add_written(pattern, {.error = message.empty() ? "this is not allowed" : message});
        }

        lexicon_.dfa = build_token_dfa(patterns_);
        return std::move(lexicon_);
    }

private:
    void add(Regex pattern, PatternMeaning meaning) {
        patterns_.push_back(std::move(pattern));
        lexicon_.meanings.add(std::move(meaning));
    }

    void add_literal(const std::string& text, SymbolId terminal) {
        // In a Yacc grammar's input, blanks only stand between the tokens.
        const bool is_blank = text.find_first_not_of(" \t\n\r") == std::string::npos;
        if (grammar_.dialect() == Dialect::yacc ? !is_blank : !text.empty()) {
            add(literal_regex(text), {terminal});
        }
    }

    void add_built_in(std::string_view pattern, PatternMeaning meaning) {
        const Source source = make_source("built-in pattern", std::string(pattern));
        add(parse_regex({source, 0, pattern.size()}), std::move(meaning));
    }

    void add_written(const Location& text, PatternMeaning meaning) {
        Regex pattern = parse_regex(text);
        if (meaning.terminal.exists() && matches_empty_word(pattern)) {
            throw InputError(text, "this pattern matches the empty text, which cannot be a token");
        }
        add(std::move(pattern), std::move(meaning));
    }

    /// A Yacc file has no patterns, so its input spells each token by name or alias, with or
    /// without quotes.
    void add_yacc_spellings() {
        for (const SymbolId terminal : terminals_) {
            add_literal(grammar_.name(terminal), terminal);
            add_literal(grammar_.symbol(terminal).alias, terminal);
        }
        for (const SymbolId terminal : terminals_) {
            add_literal(without_quotes(grammar_.name(terminal)), terminal);
            add_literal(without_quotes(grammar_.symbol(terminal).alias), terminal);
        }
    }

    void add_literals() {
        std::vector<std::pair<std::string, SymbolId>> typeset_literals;

        for (const SymbolId terminal : terminals_) {
            const Symbol& symbol = grammar_.symbol(terminal);
            if (symbol.pattern || !is_used(terminal)) {
                continue;
            }

            const std::string& text = symbol.alias.empty() ? symbol.name : symbol.alias;
            add_literal(text, terminal);

            for (const auto& [plain, typeset] : typeset_signs) {
                std::string variant;
                for (const char character : text) {
                    variant += character == plain ? typeset : std::string_view(&character, 1);
                }
                if (variant != text) {
                    typeset_literals.emplace_back(variant, terminal);
                }
            }
        }

        for (const auto& [text, terminal] : typeset_literals) {
            add_literal(text, terminal);
        }
    }

    /// A name that only %prec uses, such as UMINUS, must not become a keyword.
    bool is_used(SymbolId terminal) const {
        if (grammar_.symbol(terminal).precedence.level == 0) {
            return true;
        }
        for (const RuleId rule : grammar_.rules()) {
            if (std::ranges::count(grammar_.rule(rule).body, terminal) > 0) {
                return true;
            }
        }
        return false;
    }

    void add_token_patterns() {
        std::vector<SymbolId> ranked = terminals_;
        std::ranges::stable_sort(ranked, {},
                                 [this](SymbolId id) { return grammar_.symbol(id).pattern_rank; });

        for (const SymbolId terminal : ranked) {
            if (const std::optional<Location>& pattern = grammar_.symbol(terminal).pattern) {
                add_written(*pattern, {terminal});
            }
        }
        for (const SymbolId terminal : terminals_) {
            if (const std::string_view usual = usual_pattern(grammar_, terminal); !usual.empty()) {
                add_built_in(usual, {terminal});
            }
        }
    }

    const Grammar& grammar_;
    std::vector<SymbolId> terminals_;
    std::vector<Regex> patterns_;
    Lexicon lexicon_;
};

} // namespace

Lexicon build_lexicon(const Grammar& grammar) {
    return LexiconBuilder(grammar).build();
}

std::string_view number_pattern(const Grammar& grammar) {
    return grammar.find(".").exists() ? "[0-9]+" : R"([0-9]+(\.[0-9]+)?)";
}

std::string_view operator_pattern(std::string_view name) {
    const auto* found = std::ranges::find(operator_patterns, lower_case(name),
                                          &std::pair<std::string_view, std::string_view>::first);
    return found == std::end(operator_patterns) ? "" : found->second;
}

bool has_pattern(const Grammar& grammar, SymbolId terminal) {
    return grammar.symbol(terminal).pattern || !usual_pattern(grammar, terminal).empty();
}

std::string without_quotes(const std::string& text) {
    const bool is_quoted =
        text.size() > 2 && text.front() == text.back() && (text[0] == '\'' || text[0] == '"');
    return is_quoted ? text.substr(1, text.size() - 2) : text;
}

std::string describe_terminal(const Grammar& grammar, SymbolId terminal) {
    const std::string& name = grammar.name(terminal);
    if (terminal == end_of_input) {
        return "the end of the input";
    }
    if (!has_pattern(grammar, terminal)) {
        const bool is_bare = grammar.dialect() == Dialect::yacc || without_quotes(name) != name;
        return is_bare ? name : quote(name);
    }

    const std::string noun = name == "id" ? "name" : name == "num" ? "number" : name;
    const bool starts_with_vowel =
        std::string_view("aeiouAEIOU").find(noun[0]) != std::string::npos;
    return fmt::format("{} {}", starts_with_vowel ? "an" : "a", noun);
}

} // namespace sdtc
