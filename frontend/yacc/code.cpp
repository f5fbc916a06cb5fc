// An action is not parsed, but its end must be found, and a brace in "}" or in /* } */ does not
// count. So this is just enough of a scanner for C: brackets, comments, literals, and lines joined
// by a backslash. It also notes anything that another language would read differently, from which
// scanner.cpp chooses a syntax for the file.
#include "sdtc/frontend/yacc/code.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace sdtc {
namespace {

/// C++ allows no longer delimiter in R"delimiter(…)delimiter".
constexpr std::size_t max_delimiter_length = 16;

/// By byte: whether a bracket, a comment, a literal, a reference or a sign of the language can
/// start with it.
constexpr auto is_significant = [] {
    std::array<bool, 256> table{};
    for (const char character : std::string_view("{}<%\"'`/:#$@")) {
        table[static_cast<unsigned char>(character)] = true;
    }
    return table;
}();

class CodeScanner {
public:
    CodeScanner(std::string_view text, std::size_t start, CodeSyntax syntax,
                std::vector<std::size_t>* signs = nullptr)
        : text_(text), offset_(start), syntax_(syntax), signs_(signs) {}

    /// C also spells its braces <% and %>. Bison counts those, but only a } ends the code.
    CodeExtent scan_braces() && {
        for (std::ptrdiff_t depth = 1; skip_plain_text();) {
            const char character = text_[offset_];
            if (character == '}') {
                ++offset_;
                if (--depth <= 0) {
                    extent_.end = offset_;
                    break;
                }
            } else if (character == '{') {
                ++offset_;
                ++depth;
            } else if (take_pair('<', '%')) {
                ++depth;
            } else if (take_pair('%', '>')) {
                --depth;
            } else if (!take_pair('<', '<')) {
                advance();
            }
        }
        return extent_;
    }

    CodeExtent scan_prologue() && {
        while (offset_ < text_.size()) {
            const std::string_view rest = text_.substr(offset_);
            if (rest.starts_with("%}")) {
                extent_.end = offset_ + 2;
                break;
            }
            if (rest.starts_with("package ") && word_before(offset_).empty()) {
                extent_.sign_of_go = SignOfGo::package_clause;
            }
            advance();
        }
        return extent_;
    }

    CodeExtent scan_rest() && {
        while (skip_plain_text()) {
            advance();
        }
        extent_.end = offset_;
        return extent_;
    }

private:
    char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }

    /// Most of the code is passed over here. Tells whether any text is left.
    bool skip_plain_text() {
        while (offset_ < text_.size() &&
               !is_significant[static_cast<unsigned char>(text_[offset_])]) {
            ++offset_;
        }
        return offset_ < text_.size();
    }

    std::string_view word_before(std::size_t end) const {
        std::size_t start = end;
        while (start > 0 && is_c_identifier_character(text_[start - 1])) {
            --start;
        }
        return text_.substr(start, end - start);
    }

    /// A splice is a backslash that ends a line. Like GCC, Bison lets blanks follow it.
    std::size_t after_splices(std::size_t offset) {
        while (at(offset) == '\\' && syntax_ != CodeSyntax::go) {
            const std::size_t end = text_.find_first_not_of(" \t\f\v", offset + 1);
            if (at(end) != '\n') {
                break;
            }
            extent_.depends_on_syntax = true;
            offset = end + 1;
        }
        return offset;
    }

    bool take_pair(char first, char second) {
        if (text_[offset_] != first) {
            return false;
        }
        const std::size_t next = after_splices(offset_ + 1);
        if (at(next) != second) {
            return false;
        }
        offset_ = next + 1;
        return true;
    }

    /// Moves past a comment, a literal, or else one character.
    void advance() {
        const std::size_t start = offset_;
        const char character = text_[start];

        if (character == '"' || character == '\'' || character == '`') {
            skip_literal();
        } else if (take_pair('/', '*')) {
            skip_block_comment(start);
        } else if (take_pair('/', '/')) {
            skip_line_comment();
        } else {
            ++offset_;
            if (character == ':' && at(offset_) == '=' && !has_directive_) {
                extent_.sign_of_go = std::max(extent_.sign_of_go, SignOfGo::assignment);
            } else if (character == '#' && is_at_directive()) {
                has_directive_ = true;
            } else if ((character == '$' || character == '@') && signs_ != nullptr) {
                signs_->push_back(start);
            }
        }
    }

    bool is_at_directive() const {
        const std::size_t start = std::min(text_.find_first_not_of(" \t", offset_), text_.size());
        std::size_t end = start;
        while (is_c_identifier_character(at(end))) {
            ++end;
        }
        return is_one_of(text_.substr(start, end - start),
                         {"if", "ifdef", "ifndef", "define", "error", "warning", "pragma"});
    }

    void skip_block_comment(std::size_t start) {
        for (offset_ = text_.find('*', offset_); offset_ != std::string_view::npos;
             offset_ = text_.find('*', offset_ + 1)) {
            if (take_pair('*', '/')) {
                return;
            }
        }
        offset_ = text_.size();
        extent_.unclosed_comment = start;
    }

    void skip_line_comment() {
        offset_ = after_splices(offset_);
        while (offset_ < text_.size() && text_[offset_] != '\n') {
            offset_ = after_splices(offset_ + 1);
        }
    }

    void skip_literal() {
        if (const std::optional<std::size_t> end = end_of_foreign_literal()) {
            extent_.depends_on_syntax = true;
            if (syntax_ != CodeSyntax::c) {
                offset_ = *end;
                return;
            }
        }

        if (text_[offset_] == '`') {
            ++offset_;
        } else if (const std::optional<std::size_t> end = end_of_quotes()) {
            offset_ = *end;
        } else {
            extent_.unclosed_quote = extent_.unclosed_quote.value_or(offset_);
            ++offset_;
        }
    }

    std::optional<std::size_t> end_of_quotes() {
        for (std::size_t i = after_splices(offset_ + 1); i < text_.size() && text_[i] != '\n';
             i = after_splices(i + 1)) {
            if (text_[i] == text_[offset_]) {
                return i + 1;
            }
            if (text_[i] == '\\') {
                i = after_splices(i + 1);
                if (at(i) == '\n') {
                    break;
                }
            }
        }
        return std::nullopt;
    }

    /// Where the literal that starts here ends, if it is of a kind that Bison does not know.
    std::optional<std::size_t> end_of_foreign_literal() const {
        const std::string_view rest = text_.substr(offset_);
        if (rest.front() == '\'') {
            const std::string_view before = word_before(offset_);
            const bool separates_digits = !before.empty() && is_digit(before.front()) &&
                                          is_c_identifier_character(at(offset_ + 1));
            return separates_digits ? std::optional(offset_ + 1) : std::nullopt;
        }

        // In C a backquote can only stand where the preprocessor hides it, and begins nothing.
        if (rest.front() == '`') {
            return has_directive_ ? std::nullopt : after("`", offset_ + 1);
        }
        if (rest.starts_with(R"(""")")) {
            return after(R"(""")", offset_ + 3);
        }

        const std::string_view start = rest.substr(1, max_delimiter_length + 1);
        const std::size_t length = start.find_first_of("() \\\n\"");
        if (length == std::string_view::npos || start[length] != '(' ||
            !is_one_of(word_before(offset_), {"R", "LR", "uR", "UR", "u8R"})) {
            return std::nullopt;
        }
        return after(fmt::format("){}\"", start.substr(0, length)), offset_ + length + 2);
    }

    std::optional<std::size_t> after(std::string_view closing, std::size_t from) const {
        const std::size_t found = text_.find(closing, from);
        return found == std::string_view::npos ? std::nullopt
                                               : std::optional(found + closing.size());
    }

    std::string_view text_;
    std::size_t offset_;
    CodeSyntax syntax_;
    std::vector<std::size_t>* signs_;
    CodeExtent extent_;
    bool has_directive_ = false;
};

} // namespace

CodeExtent find_end_of_code(std::string_view text, std::size_t start, CodeBrackets brackets,
                            CodeSyntax syntax) {
    CodeScanner scanner(text, start, syntax);
    return brackets == CodeBrackets::braces     ? std::move(scanner).scan_braces()
           : brackets == CodeBrackets::prologue ? std::move(scanner).scan_prologue()
                                                : std::move(scanner).scan_rest();
}

std::vector<std::size_t> find_reference_signs(std::string_view code) {
    std::vector<std::size_t> signs;
    CodeScanner(code, 0, CodeSyntax::c, &signs).scan_rest();
    return signs;
}

} // namespace sdtc
