// A hand-written scanner for Yacc files, in which a piece of code is one token.
//
// Two things need a look ahead. The ';' after a rule is optional, so only a following ':' shows
// that a name begins the next rule, and such a name is a token of its own kind. And where a piece
// of code ends can depend on its language. At the first such piece, the rest of the file is scanned
// on trial with each likely syntax, and the one that fits best is kept.
#include "sdtc/frontend/yacc/scanner.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <tuple>
#include <utility>

namespace sdtc {
namespace {

using TokenKind = YaccToken::Kind;

constexpr std::size_t not_found = std::string_view::npos;

bool starts_name(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_' || character == '.';
}

bool is_white_space(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

/// Reads the escape at the start of `rest`, which comes after a backslash.
std::optional<char32_t> take_escape(std::string_view& rest) {
    constexpr std::string_view letters = "abfnrtv\"'?\\";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\"'?\\";

    const char letter = rest.front();
    if (const std::size_t place = letters.find(letter); place != not_found) {
        rest.remove_prefix(1);
        return meanings[place];
    }

    const bool is_hexadecimal = letter == 'x' || letter == 'u' || letter == 'U';
    rest.remove_prefix(is_hexadecimal ? 1 : 0);
    const std::size_t most_digits = letter == 'x'   ? rest.size()
                                    : letter == 'u' ? 4
                                    : letter == 'U' ? 8
                                                    : 3;
    const std::string_view digits = rest.substr(0, most_digits);

    std::uint32_t code = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code,
                                               is_hexadecimal ? 16 : 8);
    rest.remove_prefix(static_cast<std::size_t>(stop - digits.data()));
    if (error != std::errc() || code > last_code_point || (code >= 0xD800 && code <= 0xDFFF)) {
        return std::nullopt;
    }
    return code;
}

} // namespace

Location YaccScanner::locate(std::string_view part) const {
    return {source_, static_cast<std::size_t>(part.data() - text_.data()), part.size()};
}

void YaccScanner::fail(std::size_t start, std::size_t length, std::string message) const {
    throw InputError(Location(source_, start, length), std::move(message));
}

std::string YaccScanner::unquote(std::string_view literal) const {
    std::string text;
    std::string_view rest = literal.substr(1, literal.size() - 2);

    while (!rest.empty()) {
        const char first = rest.front();
        rest.remove_prefix(1);
        if (first != '\\') {
            text += first;
        } else if (const std::optional<char32_t> character = take_escape(rest)) {
            text += to_utf8(*character);
        } else {
            throw InputError(locate(literal), "a backslash here begins no escape that C has");
        }
    }
    return text;
}

bool YaccScanner::take(std::string_view prefix) {
    const bool is_there = peek() == prefix.front() && text_.substr(offset_).starts_with(prefix);
    offset_ += is_there ? prefix.size() : 0;
    return is_there;
}

void YaccScanner::skip_blanks() {
    do {
        // Old grammars put commas between the names of a declaration.
        while (is_white_space(peek()) || peek() == ',') {
            if (peek() == ',') {
                log_.warn(YaccWarning::other, Location(source_, offset_, 1),
                          "this comma is taken for a blank");
            }
            ++offset_;
        }
    } while ((peek() == '/' || peek() == '#') && skip_comment());
}

bool YaccScanner::skip_comment() {
    const std::size_t start = offset_;
    if (take("/*")) {
        const std::size_t end = text_.find("*/", offset_);
        if (end == not_found) {
            fail(start, 2, "this comment is never closed");
        }
        offset_ = end + 2;
    } else if (take("//")) {
        skip_to(text_.find('\n', offset_));
    } else if (take("#line ")) {
        skip_to(text_.find('\n', offset_));
        line_directives_.push_back(text_.substr(start, offset_ - start));
    }
    return offset_ != start;
}

/// Moves past the quoted text that starts here, if it ends on its line.
bool YaccScanner::skip_quoted() {
    for (std::size_t i = offset_ + 1; i < text_.size() && text_[i] != '\n'; ++i) {
        if (text_[i] == text_[offset_]) {
            offset_ = i + 1;
            return true;
        }
        i += text_[i] == '\\' ? 1U : 0U;
    }
    return false;
}

void YaccScanner::skip_name() {
    while (starts_name(peek()) || is_digit(peek()) || peek() == '-') {
        ++offset_;
    }
}

void YaccScanner::skip_tag(std::size_t start) {
    for (std::size_t depth = 1; depth > 0;) {
        if (offset_ == text_.size()) {
            fail(start, 1, "this '<' is never closed");
        }
        if (!take("->")) {
            const char character = text_[offset_++];
            depth += character == '<' ? 1U : 0U;
            depth -= character == '>' ? 1U : 0U;
        }
    }
}

void YaccScanner::skip_code(std::size_t start, CodeBrackets brackets) {
    CodeExtent code = find_end_of_code(text_, offset_, brackets, syntax_.value_or(CodeSyntax::c));
    if (code.depends_on_syntax && !syntax_) {
        syntax_ = choose_syntax(start);
        code = find_end_of_code(text_, offset_, brackets, *syntax_);
    }
    sign_of_go_ = std::max(sign_of_go_, code.sign_of_go);

    if (code.unclosed_quote && log_.is_on()) {
        fail(*code.unclosed_quote, 1, "this quote is not closed on its line");
    }
    if (code.unclosed_quote && !std::exchange(has_unclosed_quote_, true) && remarks_ != nullptr) {
        remarks_->warning(Location(source_, *code.unclosed_quote, 1),
                          "this quote is not closed on its line, which Bison does not allow; it "
                          "is taken to begin no literal");
    }

    if (code.unclosed_comment) {
        fail(*code.unclosed_comment, 2, "this comment is never closed");
    }
    if (!code.end) {
        const bool is_prologue = brackets == CodeBrackets::prologue;
        fail(start, is_prologue ? 2 : 1,
             is_prologue ? "this '%{' has no '%}'" : "this '{' is never closed");
    }
    offset_ = *code.end;
}

std::string_view YaccScanner::take_epilogue() {
    const std::size_t start = offset_;
    if (log_.is_on()) {
        skip_code(start, CodeBrackets::none);
    }
    return text_.substr(start);
}

/// The rest of the file, as one syntax for code cuts it up.
struct YaccScanner::Trial {
    std::vector<std::string_view> tokens;
    bool is_whole = false;
    bool has_unclosed_quote = false;
    SignOfGo sign_of_go = SignOfGo::none;

    /// The greater is the better. A wrong syntax mostly leaves a bracket or a quote open. If it
    /// does not, it has taken some rules for code, and so has fewer tokens.
    auto merit() const {
        return std::tuple(is_whole, is_whole && !has_unclosed_quote, tokens.size());
    }
};

YaccScanner::Trial YaccScanner::try_syntax(CodeSyntax syntax, std::size_t start) const {
    YaccScanner scanner = *this;
    scanner.remarks_ = nullptr;
    scanner.offset_ = start;
    scanner.syntax_ = syntax;
    scanner.has_unclosed_quote_ = false;

    Trial trial;
    try {
        for (YaccToken token = scanner.next();
             !token.is(TokenKind::end) && scanner.separator_count_ < 2; token = scanner.next()) {
            trial.tokens.push_back(token.text);
        }
        trial.is_whole = true;
    } catch (const InputError&) {
        trial.is_whole = false;
    }
    trial.has_unclosed_quote = scanner.has_unclosed_quote_;
    trial.sign_of_go = scanner.sign_of_go_;
    return trial;
}

/// Bison reads all code as C, but other Yaccs serve other languages. `start` is that of a token.
CodeSyntax YaccScanner::choose_syntax(std::size_t start) const {
    const Trial c = try_syntax(CodeSyntax::c, start);
    const auto warn_if_not_as_c = [&](const Trial& chosen, const std::string& reason) {
        const auto different = std::ranges::mismatch(chosen.tokens, c.tokens).in1;
        if (different != chosen.tokens.end() && remarks_ != nullptr) {
            remarks_->warning(locate(different->substr(0, 1)),
                              "Bison would end this code elsewhere" + reason);
        }
    };

    // A trial that fails throws, and a process's first throw takes longer than most grammars do.
    const bool may_be_go = c.sign_of_go != SignOfGo::none || !c.is_whole || c.has_unclosed_quote;
    const Trial go = may_be_go ? try_syntax(CodeSyntax::go, start) : Trial();
    if (go.sign_of_go != SignOfGo::none && go.is_whole && !go.has_unclosed_quote) {
        if (go.sign_of_go == SignOfGo::assignment && c.is_whole) {
            warn_if_not_as_c(go, "; it is read as Go, since the file has a ':='");
        }
        return CodeSyntax::go;
    }

    const Trial raw = try_syntax(CodeSyntax::raw_strings, start);
    if (raw.merit() <= c.merit()) {
        return CodeSyntax::c;
    }

    warn_if_not_as_c(raw, ", since it knows no raw strings, nor quotes between digits");
    return CodeSyntax::raw_strings;
}

std::string_view YaccScanner::label_in(std::string_view reference) const {
    YaccScanner scanner(source_);
    scanner.offset_ = locate(reference).offset + 1;
    scanner.skip_blanks();

    const std::size_t start = scanner.offset_;
    scanner.skip_name();
    if (!starts_name(text_[start])) {
        log_.refuse(locate(reference), "a symbol's label is one name in square brackets");
    }
    return text_.substr(start, scanner.offset_ - start);
}

/// Bison's characters are bytes, and 0 is the end of the input.
void YaccScanner::check_literal(std::string_view literal) const {
    for (std::string_view rest = literal; rest.find('\\') != not_found;) {
        rest.remove_prefix(rest.find('\\') + 1);
        const std::optional<char32_t> code = take_escape(rest);
        if (code && (*code == 0 || *code > UCHAR_MAX)) {
            log_.refuse(locate(literal), "an escape must stand for a byte, from 1 to 255");
        }
    }
}

/// Moves past the colon that makes the name before it a head, as in "exp[result] :".
bool YaccScanner::take_colon(std::string_view& label) {
    skip_blanks();
    const std::size_t after_name = offset_;
    if (take("[")) {
        skip_blanks();
        skip_name();
        skip_blanks();
        take("]");
        skip_blanks();
    }

    const std::string_view brackets = text_.substr(after_name, offset_ - after_name);
    if (take(":")) {
        label = brackets.empty() ? brackets : label_in(brackets);
        return true;
    }
    offset_ = after_name;
    return false;
}

/// The string in _("…").
YaccToken YaccScanner::take_translatable_string() {
    const std::size_t start = offset_ - 2;
    YaccToken string = peek() == '"' ? next() : YaccToken();
    if (!string.is(TokenKind::string) || !take(")")) {
        fail(start, 2, "a translatable alias is written _(\"text\")");
    }
    string.is_translatable = true;
    return string;
}

TokenKind YaccScanner::take_percent_token(std::size_t start) {
    if (take("%")) {
        ++separator_count_;
        return TokenKind::separator;
    }
    if (take("{")) {
        skip_code(start, CodeBrackets::prologue);
        return TokenKind::prologue;
    }
    if (take("?")) {
        skip_blanks();
        if (take("{")) {
            skip_code(start, CodeBrackets::braces);
            return TokenKind::code;
        }
    }
    skip_name();
    return TokenKind::directive;
}

TokenKind YaccScanner::take_other_token(std::size_t start) {
    const char first = text_[offset_++];
    switch (first) {
    case '|':
        return TokenKind::bar;
    case ';':
        return TokenKind::semicolon;
    case '=':
        return TokenKind::equals;
    case '%':
        return take_percent_token(start);
    case '{':
        skip_code(start, CodeBrackets::braces);
        return TokenKind::code;
    case '<':
        skip_tag(start);
        return TokenKind::tag;
    case '[':
        skip_blanks();
        skip_name();
        skip_blanks();
        if (!take("]")) {
            fail(start, 1, "a symbol's label is one name in square brackets");
        }
        return TokenKind::reference;
    case '\'':
    case '"':
        offset_ = start;
        if (!skip_quoted()) {
            fail(start, 1, "this quote is not closed on its line");
        }
        if (log_.is_on()) {
            check_literal(text_.substr(start, offset_ - start));
        }
        return first == '"' ? TokenKind::string : TokenKind::character;
    default:
        offset_ = start;
        const std::string character = to_utf8(next_character(text_, offset_));
        fail(start, offset_ - start,
             first == ':' ? "a colon must follow the name of a nonterminal"
                          : fmt::format("{} means nothing in a Yacc grammar; a terminal is a "
                                        "token's name or stands in quotes",
                                        quote(character)));
    }
}

YaccToken YaccScanner::next() {
    skip_blanks();
    const std::size_t start = offset_;
    if (offset_ == text_.size()) {
        return {TokenKind::end, text_.substr(start)};
    }
    if (take("_(")) {
        return take_translatable_string();
    }

    if (starts_name(peek()) || is_digit(peek())) {
        skip_name();
        const std::string_view word = text_.substr(start, offset_ - start);
        if (is_digit(word.front())) {
            return {TokenKind::number, word};
        }
        std::string_view label;
        const bool is_head = take_colon(label);
        return {is_head ? TokenKind::head : TokenKind::name, word, label,
                is_head ? text_.substr(offset_ - 1, 1) : ""};
    }

    const TokenKind kind = take_other_token(start);
    return {kind, text_.substr(start, offset_ - start)};
}

} // namespace sdtc
