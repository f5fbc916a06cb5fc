// Reads the directives that say something of symbols and of the grammar: %token, %left and its kin,
// %type, %nterm, %start, %expect, %destructor and %printer.
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

using TokenKind = YaccToken::Kind;

std::optional<Associativity> associativity_of_directive(std::string_view directive) {
    if (directive == "%left" || directive == "%right") {
        return directive == "%left" ? Associativity::left : Associativity::right;
    }
    if (directive == "%nonassoc" || directive == "%binary") {
        return Associativity::nonassoc;
    }
    return directive == "%precedence" ? std::optional(Associativity::none) : std::nullopt;
}

class DeclarationReader {
public:
    explicit DeclarationReader(YaccCursor& cursor)
        : cursor_(cursor), outline_(cursor.outline()), symbols_(outline_.symbols),
          log_(outline_.log), written_(cursor.take().text), name_(written_) {
        std::ranges::replace(name_, '_', '-');
    }

    void read(bool is_among_rules) {
        if (!read_if_about_grammar() && !read_yacc_setting(cursor_, name_, written_)) {
            throw InputError(outline_.locate(written_),
                             fmt::format("{} is not one of Bison's declarations", quote(name_)));
        }
        check_dialect();

        if (is_among_rules && log_.is_on()) {
            if (!may_stand_among_rules()) {
                log_.refuse(outline_.locate(written_), name_ + " comes before the first '%%'");
            } else if (!cursor_.is_at(TokenKind::semicolon)) {
                cursor_.fail("a declaration among the rules must end with ';'");
            }
            cursor_.take_if(TokenKind::semicolon);
        }
    }

private:
    bool read_if_about_grammar() {
        GrammarSettings& settings = outline_.grammar_settings;

        if (name_ == "%token" || name_ == "%term") {
            read_symbols([this](const YaccToken& token) { return read_token(token); });
        } else if (const auto associativity = associativity_of_directive(name_)) {
            const Precedence precedence{++outline_.precedence_levels, *associativity};
            read_symbols([&](const YaccToken& token) { return read_operator(token, precedence); });
        } else if (name_ == "%type") {
            read_symbols([this](const YaccToken& token) { return symbols_.mention_typed(token); });
        } else if (name_ == "%nterm") {
            read_symbols([this](const YaccToken& token) { return read_nonterminal(token); });
        } else if (name_ == "%destructor" || name_ == "%printer") {
            return read_symbol_code(name_ == "%printer" ? outline_.printers : outline_.destructors);
        } else if (name_ == "%start") {
            read_start();
        } else if (name_ == "%expect") {
            settings.expected_shift_reduce = cursor_.take_number();
        } else if (name_ == "%expect-rr") {
            settings.expected_reduce_reduce = cursor_.take_number();
        } else if (name_ == "%default-prec" || name_ == "%no-default-prec") {
            settings.has_default_precedence = name_ == "%default-prec";
        } else {
            return false;
        }
        return true;
    }

    bool may_stand_among_rules() const {
        return associativity_of_directive(name_) ||
               is_one_of(name_, {"%token", "%term", "%type", "%nterm", "%destructor", "%printer",
                                 "%start", "%default-prec", "%no-default-prec", "%code", "%union"});
    }

    void check_dialect() const {
        // The oldest directives have warnings of their own.
        const bool is_old = is_one_of(
            name_, {"%error-verbose", "%fixed-output-files", "%name-prefix", "%pure-parser"});
        if (name_ != written_ && !is_old) {
            log_.warn_of_old_form(outline_.locate(written_), name_);
        }
        if (!is_one_of(name_, {"%token", "%term", "%left", "%right", "%nonassoc", "%binary",
                               "%type", "%start", "%union", "%yacc"})) {
            log_.warn_of_extension(outline_.locate(written_), name_);
        }
    }

    /// Reads a list in which a tag gives its type to the symbols after it.
    template <typename ReadOne>
    void read_symbols(const ReadOne& read_one) {
        std::string_view tag;
        bool needs_symbol = true;

        while (cursor_.token().is_symbol() || cursor_.is_at(TokenKind::tag)) {
            if (cursor_.is_at(TokenKind::tag)) {
                if ((needs_symbol && !tag.empty()) ||
                    is_one_of(cursor_.token().text, {"<>", "<*>"})) {
                    cursor_.fail_if_strict("expected a symbol here");
                }
                tag = *cursor_.take_ignored(TokenKind::tag, "types");
                needs_symbol = true;
                continue;
            }

            const YaccToken token = cursor_.take();
            const SymbolId symbol = read_one(token);
            if (!tag.empty()) {
                outline_.types.push_back({symbol, inside_of(tag), token.text});
            }
            needs_symbol = false;
        }

        if (needs_symbol) {
            cursor_.fail_if_strict(fmt::format("expected a symbol here, for {}", name_));
        }
    }

    /// After %token a string is an alias of the name before it.
    SymbolId read_token(const YaccToken& token) {
        if (token.is(TokenKind::string)) {
            log_.refuse(outline_.locate(token.text),
                        "after %token a string is an alias, and needs a name before it");
        }

        const SymbolId symbol = read_terminal(token);
        symbols_.note_declaration(symbol, token.text);
        if (cursor_.is_at(TokenKind::string) && !token.is(TokenKind::string)) {
            symbols_.set_alias(symbol, cursor_.take());
        }
        return symbol;
    }

    /// In a line of precedence a string is a token of its own.
    SymbolId read_operator(const YaccToken& token, Precedence precedence) {
        const SymbolId symbol = read_terminal(token);
        symbols_.set_precedence(symbol, precedence, token.text);
        return symbol;
    }

    SymbolId read_terminal(const YaccToken& token) {
        const SymbolId symbol = symbols_.mention(token);
        symbols_.declare_terminal(symbol, token.text);

        if (cursor_.is_at(TokenKind::number)) {
            outline_.grammar_settings.ignore("token numbers");
            const std::string_view where = cursor_.token().text;
            const std::size_t code = cursor_.take_number();
            if (token.is(TokenKind::string) || (symbols_.is_error(symbol) && code == 0)) {
                log_.refuse(outline_.locate(where),
                            fmt::format("{} cannot have this number", token.text));
            }

            outline_.token_codes.push_back({symbol, code, where});
            if (code == 0) {
                symbols_.make_end_marker(symbol);
            }
        }
        return symbol;
    }

    SymbolId read_nonterminal(const YaccToken& token) {
        const SymbolId symbol = symbols_.mention(token);
        symbols_.declare_nonterminal(symbol, token.text);
        symbols_.note_declaration(symbol, token.text);
        return symbol;
    }

    /// To mention a literal is to make it a token, so only the strict reader looks at the symbols.
    bool read_symbol_code(std::vector<SymbolFact<std::string_view>>& facts) {
        if (!log_.is_on()) {
            return false;
        }

        const std::optional<std::string_view> code = cursor_.take_if(TokenKind::code);
        if (!code || !(cursor_.token().is_symbol() || cursor_.is_at(TokenKind::tag))) {
            cursor_.fail(name_ + " takes code in braces, and then symbols or <types>");
        }
        while (cursor_.token().is_symbol() || cursor_.is_at(TokenKind::tag)) {
            const YaccToken target = cursor_.take();
            facts.push_back(
                {target.is_symbol() ? symbols_.mention(target) : SymbolId(), *code, target.text});
        }
        return true;
    }

    void read_start() {
        if (!cursor_.is_at(TokenKind::name)) {
            cursor_.fail("%start takes the name of a nonterminal");
        }

        YaccToken& start = outline_.start_name;
        while (cursor_.is_at(TokenKind::name)) {
            const YaccToken named = cursor_.take();
            const Location location = outline_.locate(named.text);

            if (start.is(TokenKind::end)) {
                start = named;
            } else if (named.text == start.text) {
                log_.warn(YaccWarning::other, location, "this is the start symbol already");
            } else if (log_.is_on()) {
                log_.refuse(location, "sdtc does not write parsers with several start symbols");
            } else {
                cursor_.diagnostics().warning(
                    location, fmt::format("of several start symbols only the first, {}, is taken",
                                          quote(start.text)));
            }
        }
    }

    YaccCursor& cursor_;
    YaccOutline& outline_;
    YaccSymbols& symbols_;
    StrictLog log_;

    std::string_view written_;
    std::string name_;
};

} // namespace

void read_yacc_declaration(YaccCursor& cursor, bool is_among_rules) {
    DeclarationReader(cursor).read(is_among_rules);
}

} // namespace sdtc
