// The names are part of Bison's interface, so they are made up just as it makes them up.
#include "sdtc/translator/yacc/names.hpp"

#include "sdtc/frontend/support/characters.hpp"

#include <fmt/core.h>

namespace sdtc::yacc {
namespace {

std::string in_capitals(std::string text) {
    for (char& character : text) {
        if (character >= 'a' && character <= 'z') {
            character = static_cast<char>(character - 'a' + 'A');
        }
    }
    return text;
}

/// Each run of other characters than letters and digits becomes one '_'.
std::string with_underscores(std::string_view text) {
    std::string name;
    for (const char character : text) {
        if (is_c_identifier_character(character) && character != '_') {
            name += character;
        } else if (!name.ends_with('_')) {
            name += '_';
        }
    }
    return name;
}

} // namespace

CNames::CNames(const YaccFile& file)
    : file_(file), prefix_(file.settings.value("api.prefix")),
      external_prefix_(file.settings.name_prefix.value_or(prefix_)),
      token_prefix_(file.settings.value("api.token.prefix")),
      kind_prefix_(file.settings.value("api.symbol.prefix")),
      has_member_for_each_(file.settings.value_type_keyword() == "union") {}

std::string CNames::external(std::string_view stem) const {
    return external_prefix_ + std::string(stem);
}

std::string CNames::type(std::string_view stem) const {
    return prefix_ + std::string(stem);
}

std::string CNames::macro(std::string_view stem) const {
    return in_capitals(prefix_) + std::string(stem);
}

std::string CNames::token(SymbolId id) const {
    const YaccSymbol& symbol = file_.symbols[id];

    if (id == end_of_input && file_.grammar.name(id) == "$end") {
        return token_prefix_.empty() ? macro("EOF") : token_prefix_ + "YYEOF";
    }
    if (id == yacc_error_token || id == yacc_undefined_token) {
        return token_prefix_ + macro(id == yacc_error_token ? "error" : "UNDEF");
    }
    return symbol.identifier.empty() ? "" : token_prefix_ + symbol.identifier;
}

std::string CNames::no_token() const {
    return token_prefix_ + macro("EMPTY");
}

std::string CNames::kind(SymbolId id) const {
    const YaccSymbol& symbol = file_.symbols[id];

    if (id == end_of_input || id == yacc_error_token || id == file_.grammar.added_start()) {
        return kind_prefix_ + (id == end_of_input       ? "YYEOF"
                               : id == yacc_error_token ? "YYerror"
                                                        : "YYACCEPT");
    }
    return kind_prefix_ + (symbol.identifier.empty()
                               ? with_underscores(fmt::format("{}_{}", id.value, symbol.tag))
                               : symbol.identifier);
}

std::string CNames::no_kind() const {
    return kind_prefix_ + "YYEMPTY";
}

std::string CNames::member(SymbolId id) const {
    const YaccSymbol& symbol = file_.symbols[id];
    if (!has_member_for_each_ || symbol.type.empty()) {
        return std::string(symbol.type);
    }
    return symbol.identifier.empty() ? fmt::format("yykind_{}", id.value)
                                     : token_prefix_ + symbol.identifier;
}

std::string CNames::guard(std::string_view header_path) const {
    return in_capitals(
        with_underscores(fmt::format("YY_{}_{}_INCLUDED", external_prefix_, header_path)));
}

} // namespace sdtc::yacc
