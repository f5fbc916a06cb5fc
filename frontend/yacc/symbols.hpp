// The symbols of a Yacc grammar, while it is read. What a name stands for may come out long after
// its first use, and two spellings may turn out to be one token.
#pragma once

#include "sdtc/frontend/grammar/grammar_builder.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/yacc/scanner.hpp"

#include <unordered_map>

namespace sdtc {

class YaccSymbols {
public:
    enum class Role { unknown, terminal, nonterminal };

    struct Entry {
        Symbol symbol;
        Role role = Role::unknown;
        bool is_used = false;
        bool has_rules = false;
        bool is_declared = false; ///< by %token or %nterm

        /// Bison numbers symbols in the order of these offsets. It is that of the first mention,
        /// until a declaration or the first rule moves it there.
        std::uint32_t place = 0;

        /// The string that is its alias, as it is written.
        YaccToken alias;

        /// Where it is given a precedence.
        std::string_view in_precedence;

        SymbolId merged_into;
    };

    YaccSymbols(const YaccScanner& scanner, Diagnostics& diagnostics, StrictLog log = {});

    /// The one id of all the spellings of a token.
    SymbolId resolve(SymbolId id) const;

    const Entry& operator[](SymbolId id) const { return entries_[resolve(id)]; }
    std::size_t size() const { return entries_.size(); }

    bool is_error(SymbolId id) const { return resolve(id) == error_; }

    /// YYUNDEF, which is there only once it has been asked for.
    SymbolId undefined_token();

    /// The symbol that a name, a character literal or a string stands for.
    SymbolId mention(const YaccToken& token);

    /// The same, after %type.
    SymbolId mention_typed(const YaccToken& token);

    /// `where` is the part of the source that says so.
    void declare_terminal(SymbolId id, std::string_view where);
    void declare_nonterminal(SymbolId id, std::string_view where);
    void declare_head(SymbolId id, std::string_view where);
    void note_declaration(SymbolId id, std::string_view where);
    void set_precedence(SymbolId id, Precedence precedence, std::string_view where);

    void note_use_in_rule(SymbolId id) { entry(id).is_used = true; }
    bool has_rules(SymbolId id) { return entry(id).has_rules; }

    void set_alias(SymbolId id, const YaccToken& string);
    void make_end_marker(SymbolId id);

    /// The nonterminal $@n that stands for an action in the middle of a rule.
    SymbolId add_marker(std::string_view action);

    /// Reports the symbols that a rule uses and nothing defines.
    void check_definitions();

    /// All but the end of the input, in Bison's order.
    std::vector<SymbolId> in_order() const;

    /// Adds these symbols, and returns the builder's id for each of ours. One that nothing defines
    /// becomes a nonterminal.
    IndexVector<SymbolId, SymbolId> add_in_order(GrammarBuilder& builder,
                                                 const std::vector<SymbolId>& order) const;

    /// Checks the definitions, and adds the symbols that are defined. The token `error` is among
    /// them only if a rule uses it.
    IndexVector<SymbolId, SymbolId> add_to(GrammarBuilder& builder);

private:
    Entry& entry(SymbolId id) { return entries_[resolve(id)]; }
    SymbolId mention_literal(const YaccToken& token);
    SymbolId add_entry(std::string_view spelling, std::string alias);
    void merge(SymbolId id, SymbolId into);
    void doubt_alias(const YaccToken& string, std::string message);
    void report_undefined(const Entry& undefined);

    const YaccScanner& scanner_;
    Diagnostics& diagnostics_;
    StrictLog log_;
    IndexVector<SymbolId, Entry> entries_;
    std::unordered_map<std::string_view, SymbolId> by_spelling_;
    std::unordered_map<std::string, SymbolId> by_character_;
    SymbolId error_;
    std::size_t marker_count_ = 0;
};

} // namespace sdtc
