// A hand-written scanner, since what a character means depends on its place in the line. Only the
// first arrow of a rule is its arrow, and a later one is a terminal. A '/' opens a pattern only
// after %token, %skip and %error. A '{' opens an action only in a definition.
#include "sdtc/frontend/notation/tokens.hpp"

#include "sdtc/frontend/notation/ebnf/classes.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <algorithm>
#include <optional>

namespace sdtc {
namespace {

using Kind = PlainToken::Kind;

/// The last three are what LaTeX's long arrow, and the fonts Symbol and Wingdings, paste as.
constexpr std::u32string_view arrows[] = {U"->",  U"-->", U"→",      U"⟶",     U"➔",
                                          U"::=", U"-→",  U"\uF0AE", U"\uF0E0"};
constexpr std::u32string_view body_directives[] = {U"%empty", U"%prec", U"%before"};

bool is_operator_sign(char32_t character) {
    return std::u32string_view(U"+-*/%=<>!&^~?:.@\\").find(character) != std::u32string_view::npos;
}

class PlainScanner {
public:
    PlainScanner(const Source& source, Braces braces)
        : cursor_(Location(source, 0, source->text().size())), braces_(braces),
          has_classes_(braces == Braces::are_terminals && ebnf::has_character_class(source)) {}

    std::vector<TokenLine> cut() {
        std::vector<TokenLine> lines;
        while (!cursor_.at_end()) {
            TokenLine line = scan_line();
            if (!line.tokens.empty()) {
                lines.push_back(std::move(line));
            }
            cursor_.take();
        }
        return lines;
    }

private:
    /// What the line is, as far as it has been read.
    enum class Context { head, body, patterns };

    TokenLine scan_line() {
        TokenLine line;
        line.is_indented = skip_blanks();
        context_ = Context::head;
        is_in_directive_ = false;

        if (cursor_.peek() == '#') {
            cursor_.skip_to_line_end();
        } else if (cursor_.peek() == '%' && is_letter(cursor_.peek(1)) && !at_body_directive()) {
            scan_directive(line);
            is_in_directive_ = true;
        }

        for (bool is_apart = skip_blanks(); !cursor_.at_line_end(); is_apart = skip_blanks()) {
            const bool is_glued = !is_apart && !line.tokens.empty();
            line.tokens.push_back(next_token());
            line.tokens.back().is_glued = is_glued;
        }
        return line;
    }

    bool skip_blanks() {
        const std::size_t start = cursor_.offset();
        cursor_.skip_blanks();
        return cursor_.offset() != start;
    }

    void scan_directive(TokenLine& line) {
        const std::size_t start = cursor_.offset();
        cursor_.take();
        std::string name = cursor_.take_word();
        if (name == "expect" && cursor_.take_if(U"-rr")) {
            name += "-rr";
        } else if (name == "no" && cursor_.take_if(U"-default-prec")) {
            name += "-default-prec";
        }
        line.tokens.push_back({Kind::directive, name, cursor_.since(start)});

        const bool has_patterns = name == "token" || name == "skip" || name == "error";
        context_ = has_patterns ? Context::patterns : Context::body;

        if (std::ranges::find(grammar_directives(), name) == grammar_directives().end()) {
            const std::size_t rest = cursor_.offset();
            cursor_.skip_to_line_end();
            line.tokens.push_back({Kind::rest, "", cursor_.since(rest)});
        }
    }

    bool at_body_directive() const {
        return std::ranges::any_of(body_directives, [this](std::u32string_view directive) {
            return cursor_.looks_at(directive) &&
                   !is_word_character(cursor_.peek(directive.size()));
        });
    }

    PlainToken next_token() {
        if (cursor_.peek() == '{' && braces_ == Braces::hold_actions) {
            context_ = Context::body;
            return take_action();
        }
        if (cursor_.peek() == '/' && context_ == Context::patterns) {
            return take_pattern();
        }

        const std::size_t start = cursor_.offset();
        PlainToken token = take_text();
        token.location = cursor_.since(start);

        if (token.is(Kind::arrow) || token.is(Kind::bar)) {
            context_ = Context::body;
        }
        if (token.is(Kind::sign) && token.text == "}" && braces_ == Braces::hold_actions) {
            throw InputError(token.location, "this '}' closes nothing; in a definition, a brace "
                                             "that is a terminal is quoted");
        }
        return token;
    }

    PlainToken take_text() {
        if (context_ == Context::head && take_arrow(cursor_)) {
            return {Kind::arrow};
        }
        if (at_body_directive()) {
            cursor_.take();
            return {Kind::directive, cursor_.take_word()};
        }
        if (std::optional<PlainToken> set = take_class()) {
            return std::move(*set);
        }
        if (cursor_.at_quote()) {
            return {Kind::quoted, with_ascii_twins(cursor_.take_quoted())};
        }
        if (std::optional<std::string> name = cursor_.take_angled_name()) {
            return {Kind::angled, std::move(*name)};
        }
        if (cursor_.take_if(U"λ")) {
            return {Kind::word, "λ"};
        }
        if (is_word_character(cursor_.peek())) {
            return {Kind::word, cursor_.take_word()};
        }
        if (cursor_.peek() == '|' && cursor_.peek(1) != '|') {
            return {Kind::bar, to_utf8(cursor_.take())};
        }
        return {Kind::sign, take_sign()};
    }

    std::optional<PlainToken> take_class() {
        const std::size_t start = cursor_.offset();
        if (braces_ == Braces::hold_actions || is_in_directive_ ||
            !is_among(cursor_.peek(), U"[#")) {
            return std::nullopt;
        }

        std::optional<CharacterSet> set = ebnf::take_character_class(cursor_, has_classes_);
        if (!set) {
            return std::nullopt;
        }
        return PlainToken{.kind = Kind::characters,
                          .text = std::string(cursor_.since(start).text()),
                          .characters = std::move(*set)};
    }

    std::string take_sign() {
        std::string sign;
        while (!cursor_.looks_at(U"//") && !at_body_directive()) {
            if (cursor_.take_if(U"||")) {
                sign += "||";
            } else if (is_operator_sign(cursor_.peek()) && (sign.empty() || !at_angled_name())) {
                sign += to_utf8(cursor_.take());
            } else {
                break;
            }
        }
        return sign.empty() ? to_utf8(cursor_.take()) : sign;
    }

    bool at_angled_name() const { return PlainCursor(cursor_).take_angled_name().has_value(); }

    PlainToken take_pattern() {
        const Location opening = cursor_.here();
        cursor_.take();
        const std::size_t start = cursor_.offset();

        bool in_class = false;
        while (!cursor_.at_line_end() && (in_class || cursor_.peek() != '/')) {
            const char32_t character = cursor_.take();
            if (character == '\\' && !cursor_.at_line_end()) {
                cursor_.take();
            } else if (character == '[' || character == ']') {
                in_class = character == '[';
            }
        }

        const Location pattern = cursor_.since(start);
        if (!cursor_.take_if(U"/")) {
            throw InputError(opening, in_class ? "a '[' in this pattern is never closed"
                                               : "this pattern has no closing '/'");
        }
        return {Kind::pattern, "", pattern};
    }

    PlainToken take_action() {
        const Location opening = cursor_.here();
        cursor_.take();
        const std::size_t start = cursor_.offset();

        std::size_t depth = 0;
        for (cursor_.skip_blanks(); !cursor_.at_end(); cursor_.skip_blanks()) {
            if (cursor_.at_quote()) {
                cursor_.take_quoted();
            } else if (is_word_character(cursor_.peek())) {
                cursor_.take_word();
            } else if (cursor_.peek() == '}' && depth == 0) {
                const Location text = cursor_.since(start);
                cursor_.take();
                return {Kind::action, "", text};
            } else {
                const char32_t character = cursor_.take();
                depth += character == '{' ? 1U : 0U;
                depth -= character == '}' ? 1U : 0U;
            }
        }
        throw InputError(opening, "this '{' is never closed; in a definition, a brace that is a "
                                  "terminal is quoted");
    }

    PlainCursor cursor_;
    Braces braces_;
    bool has_classes_;
    Context context_ = Context::head;
    bool is_in_directive_ = false;
};

} // namespace

const std::vector<std::string>& grammar_directives() {
    static const std::vector<std::string> names = {
        "start", "left",    "right",  "nonassoc",  "precedence",      "token",   "skip",
        "error", "include", "expect", "expect-rr", "no-default-prec", "epsilon", "ebnf",
    };
    return names;
}

bool is_arrow(std::string_view text) {
    std::u32string characters;
    for (std::size_t offset = 0; offset < text.size();) {
        characters += next_character(text, offset);
    }
    return std::ranges::find(arrows, characters) != std::end(arrows);
}

bool take_arrow(PlainCursor& cursor) {
    return std::ranges::any_of(arrows,
                               [&](std::u32string_view arrow) { return cursor.take_if(arrow); });
}

std::vector<TokenLine> scan_plain_grammar(const Source& source, Braces braces) {
    return PlainScanner(source, braces).cut();
}

} // namespace sdtc
