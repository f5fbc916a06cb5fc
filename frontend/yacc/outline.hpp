// A Yacc file as it is written: all that its reader has seen, before anything is numbered.
//
// Every text here is a part of the source, and so tells its own place. Symbols are those of
// YaccSymbols.
#pragma once

#include "sdtc/frontend/yacc/settings.hpp"
#include "sdtc/frontend/yacc/symbols.hpp"

namespace sdtc {

/// A declaration of %param, such as "struct scanner* input", and the name in it.
struct YaccParameter {
    std::string_view declaration;
    std::string_view name;
};

/// The code that is copied as it is, without its brackets.
struct YaccCode {
    std::vector<std::string_view> top;
    std::vector<std::string_view> before_union; ///< between %{ and %}
    std::vector<std::string_view> after_union;
    std::vector<std::string_view> required;
    std::vector<std::string_view> provided;
    std::vector<std::string_view> unqualified;
    std::vector<std::string_view> before_printer;
    std::vector<std::string_view> after_printer;
    std::vector<std::string_view> union_members;
    std::string_view epilogue;

    std::vector<YaccParameter> parse_parameters;
    std::vector<YaccParameter> lex_parameters;
};

/// The %expect and %expect-rr of one rule.
struct RuleExpectation {
    std::optional<std::size_t> shift_reduce;
    std::optional<std::size_t> reduce_reduce;
};

struct YaccWrittenRule {
    struct Part {
        SymbolId symbol;
        std::string_view text;
        std::string_view label; ///< from "symbol[label]"

        /// For an action in the middle, the number of its own rule.
        std::optional<std::size_t> midrule;
    };

    Part head;
    std::vector<Part> body;

    /// The head, the bar, or an action in the middle.
    std::string_view start;

    /// The first thing in the alternative, or the sign before it if it has nothing.
    std::string_view opening;

    std::string_view action; ///< with its braces
    std::string_view empty_sign;
    Part precedence_of;
    RuleExpectation expectation;

    /// For an action in the middle: the number of the rule that it is in, and how many symbols
    /// stand before it there.
    std::optional<std::size_t> parent;
    std::size_t place_in_parent = 0;
};

/// What a declaration says of a symbol. It is checked only at the end of the file, since another
/// spelling may prove to be the same token.
template <typename Value>
struct SymbolFact {
    SymbolId symbol;
    Value value;
    std::string_view where;
};

class YaccOutline {
public:
    /// Throws an InputError at an error of syntax. Other errors are left in `diagnostics`.
    YaccOutline(const Source& source, YaccSettings given, Diagnostics& diagnostics,
                StrictLog strict_log);

    YaccOutline(const YaccOutline&) = delete;
    YaccOutline& operator=(const YaccOutline&) = delete;

    Location locate(std::string_view part) const { return scanner.locate(part); }

    /// The grammar of the rules in this order. `ids` leads from the outline's symbols to those of
    /// the builder.
    Grammar build(GrammarBuilder builder, const IndexVector<SymbolId, SymbolId>& ids,
                  const std::vector<std::size_t>& rule_order) const;

    /// 0, 1, 2, …
    std::vector<std::size_t> order_of_the_text() const;

    StrictLog log;
    YaccScanner scanner;
    YaccSymbols symbols;
    GrammarSettings grammar_settings;
    YaccSettings settings;
    YaccCode code;

    std::vector<YaccWrittenRule> rules;
    YaccToken start_name;
    SymbolId start;
    std::uint32_t precedence_levels = 0;
    bool has_file_prefix = false;

    std::vector<std::string_view> initial_actions;
    std::vector<SymbolFact<std::string_view>> types;
    std::vector<SymbolFact<std::size_t>> token_codes;

    /// The values are code in braces. With no symbol, `where` is a tag: <type>, <*> or <>.
    std::vector<SymbolFact<std::string_view>> destructors;
    std::vector<SymbolFact<std::string_view>> printers;
};

/// A token without its first and last character: its quotes or brackets.
inline std::string_view inside_of(std::string_view token) {
    return token.substr(1, token.size() - 2);
}

} // namespace sdtc
