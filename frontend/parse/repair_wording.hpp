// Which of several equally cheap repairs a person most likely meant, and how to tell them.
#pragma once

#include "sdtc/frontend/parse/repair_search.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc {

/// The place where a parse cannot go on.
class SyntaxErrorSite {
public:
    SyntaxErrorSite(const Grammar& grammar, const Source& input, std::span<const kit::Token> tokens,
                    std::size_t position);

    /// The one that lets the parser get furthest, and of those the most natural.
    const Repair& best_of(const std::vector<Repair>& repairs) const;

    /// `accepted` are the tokens before the site, as earlier repairs left them.
    Diagnostic explain(const Repair& repair, const std::vector<SymbolId>& expected,
                       std::span<const kit::Token> accepted) const;

    /// For when panic mode skips to the token at `resumption`.
    Diagnostic explain_panic(const std::vector<SymbolId>& expected, std::size_t resumption) const;

    /// For when the token here is a name that should have been `keyword`.
    Diagnostic explain_misspelling(SymbolId keyword) const;

private:
    Location location_of(const kit::Token& token) const;
    std::string describe_token(std::size_t position) const;
    std::string describe_steps(const Repair& repair) const;
    Note expectation(const std::vector<SymbolId>& expected) const;

    bool is_near_miss(const Repair& repair) const;
    int oddness(const Repair& repair) const;
    std::optional<Note> unclosed_bracket(SymbolId closer,
                                         std::span<const kit::Token> accepted) const;

    const Grammar& grammar_;
    const Source& input_;
    std::span<const kit::Token> tokens_;
    std::size_t position_;
};

} // namespace sdtc
