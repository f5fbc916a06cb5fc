// The third step in reading a plain grammar: which symbols its words stand for. This is where
// compact bodies (aSb), subscripts (S₁) and names with hyphens are settled.
#pragma once

#include "sdtc/frontend/notation/outline.hpp"

#include <set>
#include <string>
#include <string_view>

namespace sdtc {

bool is_capital(char character);

/// Whether a nonterminal of this name, such as S or E', can stand in a compact body.
bool is_one_capital(std::string_view name);

/// One occurrence of a symbol.
struct Occurrence {
    std::string name;
    std::string subscript; ///< ASCII digits, or nothing

    bool operator==(const Occurrence&) const = default;
};

/// Reads S1, S_1 and S₁ as S with subscript 1, and E'1 and E₁' as E' with it.
Occurrence split_subscript(std::string_view word);

/// The same for a name that may have angle brackets, as <expr_1> has.
Occurrence split_occurrence(std::string_view name);

/// Whether the word is one of the glyphs for ε.
bool is_epsilon(std::string_view word);

class WordReader {
public:
    WordReader(const Outline& outline, Braces braces, Diagnostics& diagnostics);

    bool has_rules(const std::string& name) const { return nonterminals_.contains(name); }
    void add_nonterminal(const std::string& name) { nonterminals_.insert(name); }

    /// The body with one token for each symbol or action.
    std::vector<PlainToken> separate(const std::vector<PlainToken>& body);

    /// The symbol that a token from `separate` names.
    Occurrence occurrence_of(const PlainToken& token) const;

private:
    void collect_names(const Outline& outline);
    void detect_compact_bodies(const Outline& outline);

    std::vector<PlainToken> join_hyphens(const std::vector<PlainToken>& body) const;
    std::vector<PlainToken> drop_empty_words(std::vector<PlainToken> body) const;
    std::optional<PlainToken> without_brackets(const PlainToken& token);

    bool stays_whole(const PlainToken& token) const;
    std::vector<std::string> split_at_nonterminals(const std::string& word) const;
    std::vector<std::string> split_letters(const std::string& letters) const;
    void split_word(const PlainToken& word, std::vector<PlainToken>& parts);
    void remark_on_whole_word(const PlainToken& word);
    bool looks_glued(const std::string& word) const;
    void remark_once(const PlainToken& word, std::string_view remark);

    Braces braces_;
    Diagnostics& diagnostics_;

    std::set<std::string> nonterminals_;
    std::set<std::string> declared_;
    std::set<std::string> words_;
    std::set<std::string> remarked_;

    /// The words whose attributes the rules name, without their subscripts.
    std::set<std::string> owners_;

    bool joins_hyphens_ = false;

    /// Each <name> without rules, if one of them is the name of a token.
    std::set<std::string> angled_tokens_;

    bool has_one_capital_names_ = false;
    bool is_compact_ = false;
    std::string word_with_glued_letter_;
};

} // namespace sdtc
