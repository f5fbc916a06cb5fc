// Writes a grammar in the plain notation.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"

#include <set>

namespace sdtc {

enum class WritePrecedence { no, yes };

/// In double quotes, with escapes.
std::string in_quotes(std::string_view text);

/// Whether the text is a bracket or an operator that the writer leaves without quotes.
bool is_bare_sign(const std::string& text);

/// How to write the parts of a grammar so that they read back as they are.
class PlainSpelling {
public:
    PlainSpelling(const Grammar& grammar, WritePrecedence precedence);

    const std::string& of(SymbolId symbol) const { return spelling_[symbol]; }

    /// The lines that come before the rules.
    const std::vector<std::string>& directives() const { return lines_; }

    /// The words that follow a body: %prec and %before, where it needs them.
    std::vector<std::string> annotations(const Rule& rule) const;

private:
    void spell_nonterminals();
    void spell_terminals();
    bool can_stand_bare(const std::string& text) const;
    void write_scanner_directives();
    void write_precedence();

    const Grammar& grammar_;
    bool writes_precedence_;
    IndexVector<SymbolId, std::string> spelling_;
    std::set<std::string> heads_;
    bool may_look_compact_ = true;
    std::vector<std::string> lines_;
};

/// The lines of a plain grammar that reads back as this one. Names from a Yacc grammar that the
/// plain notation has no way to write, such as $@1, are respelled.
std::vector<std::string> write_plain_grammar(const Grammar& grammar, WritePrecedence precedence);

} // namespace sdtc
