// The tokens of a Yacc or Bison file.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/yacc/code.hpp"
#include "sdtc/frontend/yacc/strict_log.hpp"

namespace sdtc {

struct YaccToken {
    enum class Kind {
        name,
        head, ///< a name and the colon after it
        number,
        character,
        string,
        tag,
        code,      ///< in braces
        prologue,  ///< between %{ and %}
        reference, ///< a name in square brackets
        directive,
        separator, ///< %%
        bar,
        semicolon,
        equals,
        end,
    };

    Kind kind = Kind::end;

    /// A part of the source, with its quotes or brackets.
    std::string_view text;

    /// Of a head: the other parts of "head[label] :".
    std::string_view label;
    std::string_view colon;

    /// Of a string: it stands in _(…).
    bool is_translatable = false;

    bool is(Kind other) const { return kind == other; }
    bool is_symbol() const { return is(Kind::name) || is(Kind::character) || is(Kind::string); }
};

class YaccScanner {
public:
    /// Warnings about code that Bison would read otherwise go to `remarks`, unless that is null.
    /// With a `log` that is on, all code is read as Bison reads it.
    explicit YaccScanner(Source source, Diagnostics* remarks = nullptr, StrictLog log = {})
        : source_(std::move(source)), text_(source_->text()), remarks_(remarks), log_(log),
          syntax_(log.is_on() ? std::optional(CodeSyntax::c) : std::nullopt) {}

    /// Throws an InputError for text that is no token.
    YaccToken next();

    /// The rest of the file, after its last token.
    std::string_view take_epilogue();

    /// The lines that begin with "#line", outside code. A preprocessor may have left them.
    const std::vector<std::string_view>& line_directives() const { return line_directives_; }

    /// The name in square brackets.
    std::string_view label_in(std::string_view reference) const;

    /// `part` must be a part of the source.
    Location locate(std::string_view part) const;

    /// The text that a character literal or a string stands for.
    std::string unquote(std::string_view literal) const;

private:
    struct Trial;

    char peek(std::size_t ahead = 0) const {
        return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
    }
    bool take(std::string_view prefix);
    void skip_to(std::size_t offset) { offset_ = std::min(offset, text_.size()); }

    void skip_blanks();
    bool skip_comment();
    bool skip_quoted();
    void skip_name();
    void skip_tag(std::size_t start);
    void skip_code(std::size_t start, CodeBrackets brackets);
    CodeSyntax choose_syntax(std::size_t start) const;
    Trial try_syntax(CodeSyntax syntax, std::size_t start) const;
    void check_literal(std::string_view literal) const;
    bool take_colon(std::string_view& label);
    YaccToken take_translatable_string();
    YaccToken::Kind take_percent_token(std::size_t start);
    YaccToken::Kind take_other_token(std::size_t start);

    [[noreturn]] void fail(std::size_t start, std::size_t length, std::string message) const;

    Source source_;
    std::string_view text_;
    Diagnostics* remarks_;
    StrictLog log_;
    std::vector<std::string_view> line_directives_;
    std::size_t offset_ = 0;
    std::size_t separator_count_ = 0;

    /// The syntax of the file's code. It is chosen once, at the first piece of code where it
    /// matters.
    std::optional<CodeSyntax> syntax_;
    SignOfGo sign_of_go_ = SignOfGo::none;
    bool has_unclosed_quote_ = false;
};

} // namespace sdtc
