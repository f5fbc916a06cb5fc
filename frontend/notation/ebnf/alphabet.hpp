// The terminals that the character classes of a grammar stand for.
#pragma once

#include "sdtc/frontend/notation/ebnf/expression.hpp"
#include "sdtc/frontend/notation/words.hpp"

#include <map>

namespace sdtc::ebnf {

/// The most different classes in one grammar.
constexpr std::size_t max_classes = 500;

class Alphabet {
public:
    /// `bodies` are those of the outline's productions. Their exceptions are worked out in place.
    Alphabet(const Outline& outline, std::vector<Expression>& bodies, const WordReader& words,
             Diagnostics& diagnostics);

    /// The terminals that together match the characters of the class.
    std::vector<PlainToken> terminals_of(const PlainToken& set);

    /// A %token for each terminal that was given out and has a pattern.
    const std::vector<WrittenDirective>& declarations() const { return declarations_; }

private:
    void resolve_exceptions(Expression& expression);
    std::optional<CharacterSet> characters_of(const Expression& expression, std::size_t depth);
    std::optional<CharacterSet> characters_of_name(const std::string& name, std::size_t depth);
    void collect(const Expression& expression);

    const WordReader& words_;
    Diagnostics& diagnostics_;

    std::multimap<std::string, const Expression*> bodies_of_;
    std::map<std::string, std::optional<CharacterSet>> characters_of_names_;

    std::set<CharacterSet> classes_;
    CharacterSet literals_;

    /// Disjoint sets, of which each class is a union.
    std::vector<CharacterSet> cells_;

    std::set<std::string> declared_;
    std::vector<WrittenDirective> declarations_;
};

} // namespace sdtc::ebnf
