// A Yacc file with all that a parser is written from: its grammar, its code and its settings.
// Symbols and rules have Bison's numbers, which programs and reports show.
#pragma once

#include "sdtc/frontend/yacc/outline.hpp"

namespace sdtc {

/// The two terminals after the end of the input.
constexpr SymbolId yacc_error_token{1};
constexpr SymbolId yacc_undefined_token{2};

/// A parser has a table with a place for every number up to that of its highest token.
constexpr int max_token_code = 1 << 24;

/// A $ or @ in code, with what belongs to it.
struct YaccReference {
    std::string_view text;
    bool is_location = false;

    /// 1 for the first symbol of the body, and 0 or less for those under it on the stack. $$ and @$
    /// have none.
    std::optional<int> position;

    /// The symbol there, if the rule tells.
    SymbolId symbol;

    /// The type in $<type>1.
    std::string_view tag;
};

/// Code in braces, with its references in order. A rule without an action has no text.
struct YaccAction {
    std::string_view text;
    std::vector<YaccReference> references;
};

struct YaccSymbol {
    /// As a report shows it: a token's string if it has one, and else its name.
    std::string tag;

    /// Its name, if C can use that.
    std::string identifier;

    std::string_view type;
    std::string_view in_precedence;
    bool is_translatable = false;

    /// A token's number.
    int code = -1;

    /// Places in YaccFile::symbol_actions.
    std::optional<std::size_t> destructor;
    std::optional<std::size_t> printer;
};

struct YaccRule {
    YaccAction action;

    /// The position of the symbol on top of the stack when the action runs. For an action in the
    /// middle of a body, that is the symbol before it.
    int top_position = 0;

    std::string_view opening;
    RuleExpectation expectation;
    bool has_prec = false;
};

struct YaccFile {
    /// The nonterminals and rules that no sentence needs come after all the others.
    Grammar grammar;
    std::size_t useful_symbol_count = 0;
    std::size_t useful_rule_count = 0;

    IndexVector<SymbolId, YaccSymbol> symbols;
    IndexVector<RuleId, YaccRule> rules;

    std::vector<YaccAction> symbol_actions;
    std::vector<YaccAction> initial_actions;
    YaccCode code;
    std::vector<std::string_view> line_directives;
    YaccSettings settings;

    /// Some declaration or reference has a <type>.
    bool has_tags = false;

    IndexRange<SymbolId> useful_symbols() const { return {0, useful_symbol_count}; }
    IndexRange<RuleId> useful_rules() const { return {0, useful_rule_count}; }

    /// What the scanner returns for a token. With api.token.raw that is not its code, but its id.
    int scanned_code(SymbolId token) const;

    /// `part` must be a part of the source.
    Location locate(std::string_view part) const;
};

/// Reads a file as Bison does. `settings` are those of the command line. Throws an InputError if
/// Bison would refuse it, or if it asks for another parser than Yacc's in C.
YaccFile read_yacc_file(const Source& source, YaccSettings settings, Diagnostics& diagnostics,
                        YaccWarningOptions& warnings);

} // namespace sdtc
