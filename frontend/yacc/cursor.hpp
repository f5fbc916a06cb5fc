// The reader's place in the tokens of a Yacc file, and the parts of the reader that share it.
#pragma once

#include "sdtc/frontend/yacc/outline.hpp"

#include <utility>

namespace sdtc {

class YaccCursor {
public:
    using Kind = YaccToken::Kind;

    YaccCursor(YaccOutline& outline, Diagnostics& diagnostics)
        : outline_(outline), diagnostics_(diagnostics), token_(outline.scanner.next()) {}

    YaccOutline& outline() const { return outline_; }
    Diagnostics& diagnostics() const { return diagnostics_; }

    const YaccToken& token() const { return token_; }
    bool is_at(Kind kind) const { return token_.is(kind); }

    YaccToken take() { return std::exchange(token_, outline_.scanner.next()); }

    /// The text of the next token, which is taken, if it is of this kind.
    std::optional<std::string_view> take_if(Kind kind) {
        return is_at(kind) ? std::optional(take().text) : std::nullopt;
    }

    /// The same, with a note that a Grammar holds no such `part`.
    std::optional<std::string_view> take_ignored(Kind kind, std::string_view part);

    std::size_t take_number();

    /// The next token is wrong, for every command.
    [[noreturn]] void fail(std::string message) const;

    /// The next token is wrong for Bison. The commands that only analyse the grammar go on.
    void fail_if_strict(std::string message) const;

private:
    YaccOutline& outline_;
    Diagnostics& diagnostics_;
    YaccToken token_;
};

/// Reads a directive with its arguments. After the first %% there are fewer of them.
void read_yacc_declaration(YaccCursor& cursor, bool is_among_rules);

/// The same for a directive that shapes the parser and leaves the grammar as it is. `name` is its
/// usual spelling, and it has been taken already. False if there is no such directive.
bool read_yacc_setting(YaccCursor& cursor, std::string_view name, std::string_view written);

/// Reads a head and its alternatives.
void read_yacc_rules(YaccCursor& cursor);

} // namespace sdtc
