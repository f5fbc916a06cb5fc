// What the parser and its symbols are called in C, under the prefixes that the file gives.
#pragma once

#include "sdtc/frontend/yacc/file.hpp"

namespace sdtc::yacc {

class CNames {
public:
    explicit CNames(const YaccFile& file);

    /// For "parse", "yyparse". Both api.prefix and %name-prefix change these.
    std::string external(std::string_view stem) const;

    /// For "tokentype", "yytokentype"; and for "STYPE", "YYSTYPE". Only api.prefix changes these.
    std::string type(std::string_view stem) const;
    std::string macro(std::string_view stem) const;

    /// The constant that a scanner returns for a token; empty if it has none.
    std::string token(SymbolId id) const;

    /// The code for no token at all.
    std::string no_token() const;

    /// A symbol's constant in yysymbol_kind_t.
    std::string kind(SymbolId id) const;
    std::string no_kind() const;

    /// With `api.value.type union`, each symbol with a type has a member of its own.
    bool has_member_for_each() const { return has_member_for_each_; }

    /// The member of YYSTYPE that holds a symbol's value; empty if it takes the whole.
    std::string member(SymbolId id) const;

    /// The macro that keeps a header from being read twice.
    std::string guard(std::string_view header_path) const;

private:
    const YaccFile& file_;
    std::string prefix_;
    std::string external_prefix_;
    std::string token_prefix_;
    std::string kind_prefix_;
    bool has_member_for_each_;
};

} // namespace sdtc::yacc
