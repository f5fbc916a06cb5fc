// What the declarations say of each symbol: how it is shown, its name in C, its type, and for a
// token the number that the scanner returns.
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/yacc/stages.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

/// POSIX keeps this number for the token `error`. Those of named tokens come after it.
constexpr int posix_error_code = 256;

/// One spelling for each character, however it was written.
std::string character_tag(char32_t code) {
    constexpr std::u32string_view escaped = U"\a\b\f\n\r\t\v\\'";
    constexpr std::string_view letters = "abfnrtv\\'";

    if (const std::size_t place = escaped.find(code); place != std::u32string_view::npos) {
        return fmt::format("'\\{}'", letters[place]);
    }
    return code >= ' ' && code <= '~' ? fmt::format("'{}'", static_cast<char>(code))
                                      : fmt::format("'\\{:03o}'", static_cast<unsigned>(code));
}

class SymbolDescriber {
public:
    explicit SymbolDescriber(YaccDraft& draft)
        : draft_(draft), outline_(draft.outline), log_(outline_.log) {}

    void run() {
        std::vector<SymbolId> tokens{end_of_input};
        name(end_of_input);
        draft_.symbols[end_of_input].code = 0;

        for (const SymbolId id : outline_.symbols.in_order()) {
            name(id);
            if (outline_.symbols[id].role == YaccSymbols::Role::terminal) {
                tokens.push_back(id);
            }
        }
        set_types();
        set_given_codes();
        set_other_codes(tokens);
    }

private:
    void name(SymbolId id) {
        const YaccSymbols::Entry& entry = outline_.symbols[id];
        const std::string& written = entry.symbol.name;
        YaccSymbol& symbol = draft_.symbols[id];

        symbol.tag = written;
        symbol.in_precedence = entry.in_precedence;
        if (written.starts_with('\'')) {
            symbol.code = character_code(entry.symbol);
            symbol.tag = character_tag(static_cast<char32_t>(symbol.code));
        } else if (written.starts_with('"')) {
            log_.warn(YaccWarning::dangling_alias, entry.symbol.location,
                      "this string is the alias of no token");
        } else if (std::ranges::all_of(written, is_c_identifier_character)) {
            symbol.identifier = written;
        }

        if (!entry.alias.text.empty()) {
            symbol.tag = entry.alias.text;
            symbol.is_translatable = entry.alias.is_translatable;
        }
    }

    int character_code(const Symbol& literal) const {
        const char32_t code = only_character(outline_.scanner.unquote(literal.name)).value_or(U' ');

        if (code > 0x7F && literal.name[1] != '\\' && !outline_.settings.is_latin_1) {
            log_.refuse(literal.location, "a character token is one byte, and this one has more; "
                                          "declare a token, with this text as its alias");
        } else if (outline_.settings.holds("api.token.raw")) {
            log_.refuse(literal.location, "with api.token.raw a character cannot be a token");
        }
        return static_cast<int>(code);
    }

    void set_types() {
        for (const auto& [id, type, where] : outline_.types) {
            YaccSymbol& symbol = draft_.symbol(id);
            if (!symbol.type.empty()) {
                log_.refuse(outline_.locate(where), symbol.tag + " has a type already",
                            {{"it is given here", outline_.locate(symbol.type)}});
            }
            symbol.type = type;
            draft_.file.has_tags = true;
        }
    }

    void set_given_codes() {
        for (const auto& [id, code, where] : outline_.token_codes) {
            YaccSymbol& token = draft_.symbol(id);
            if (token.code >= 0 && token.code != static_cast<int>(code)) {
                log_.refuse(outline_.locate(where),
                            fmt::format("{} has the number {} already", token.tag, token.code));
            }
            token.code = static_cast<int>(code);
        }
    }

    void set_other_codes(const std::vector<SymbolId>& tokens) {
        std::map<int, SymbolId> owners;
        for (const SymbolId id : tokens) {
            const YaccSymbol& token = draft_.symbols[id];
            if (const auto [owner, is_new] = owners.try_emplace(token.code, id);
                !is_new && token.code >= 0) {
                log_.refuse(outline_.symbols[id].symbol.location,
                            fmt::format("{} has the number {}, which is also that of {}", token.tag,
                                        token.code, draft_.symbols[owner->second].tag));
            }
        }

        std::int64_t highest = std::max(owners.rbegin()->first, posix_error_code);
        for (const SymbolId id : tokens) {
            int& code = draft_.symbols[id].code;
            if (code < 0 && outline_.symbols.is_error(id) && !owners.contains(posix_error_code)) {
                code = posix_error_code;
            } else if (code < 0) {
                code = static_cast<int>(std::min<std::int64_t>(++highest, INT32_MAX));
            }
        }

        if (highest > max_token_code) {
            log_.refuse(outline_.symbols[owners.rbegin()->second].symbol.location,
                        fmt::format("the tokens' numbers go over the limit of {}", max_token_code));
        }
    }

    YaccDraft& draft_;
    YaccOutline& outline_;
    StrictLog log_;
};

} // namespace

void describe_yacc_symbols(YaccDraft& draft) {
    SymbolDescriber(draft).run();
}

} // namespace sdtc
