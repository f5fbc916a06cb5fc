// The scanners say where each token lies. A grammar does not say what a token is for, so its style
// goes by whether the terminal has a fixed spelling, and by its first character.
#include "sdtc/report/program/highlighting.hpp"

#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/scan/longest_match.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/translator/jasmin/lines.hpp"
#include "sdtc/translator/jasmin/words.hpp"

#include <algorithm>

namespace sdtc::report {
namespace {

using Style = Highlight::Style;

/// Takes the styled parts of a text in order. What lies between them is plain.
class Highlighter {
public:
    explicit Highlighter(std::string_view text) : rest_(text) {}

    void mark(std::string_view part, Style style) {
        if (style != Style::plain && !part.empty()) {
            take(static_cast<std::size_t>(part.data() - rest_.data()), Style::plain);
            take(part.size(), style);
        }
    }

    std::vector<Highlight> finish() && {
        take(rest_.size(), Style::plain);
        return std::move(highlights_);
    }

private:
    void take(std::size_t length, Style style) {
        if (length > 0) {
            highlights_.push_back({style, rest_.substr(0, length)});
            rest_.remove_prefix(length);
        }
    }

    std::string_view rest_;
    std::vector<Highlight> highlights_;
};

Style style_of_token(std::string_view token, bool has_fixed_spelling) {
    std::size_t offset = 0;
    const char32_t first = next_character(token, offset);

    if (is_letter(first) || first == '_') {
        return has_fixed_spelling ? Style::keyword : Style::plain;
    }
    if (is_digit(first)) {
        return Style::number;
    }
    if (!has_fixed_spelling && is_among(first, U"\"'`")) {
        return Style::string;
    }
    return token.size() == 1 && is_among(first, U"()[]{},;") ? Style::plain : Style::sign;
}

Style style_of_skipped(std::string_view text) {
    return text.find_first_not_of(" \t\n") == std::string_view::npos ? Style::plain
                                                                     : Style::comment;
}

Style style_of_operand(std::string_view word, std::string_view first_word) {
    if (word.starts_with('"')) {
        return Style::string;
    }
    if (first_word.starts_with("if") || first_word.starts_with("goto")) {
        return Style::label;
    }
    if (is_digit(word.front()) || is_among(word.front(), "+-")) {
        return Style::number;
    }
    return first_word.starts_with('.') && jasmin::is_reserved(word) ? Style::keyword : Style::plain;
}

void mark_jasmin_line(const jasmin::Line& line, Highlighter& highlighter) {
    const std::vector<std::string_view>& words = line.words;

    std::size_t first = 0;
    for (; first + 1 < words.size() && words[first + 1] == ":"; first += 2) {
        highlighter.mark(words[first], Style::label);
        highlighter.mark(words[first + 1], Style::label);
    }
    for (std::size_t i = first; i < words.size(); ++i) {
        highlighter.mark(words[i],
                         i == first ? Style::keyword : style_of_operand(words[i], words[first]));
    }
}

} // namespace

std::vector<Highlight> highlight_source(const Grammar& grammar, std::string_view text) {
    const Lexicon lexicon = build_lexicon(grammar);
    LongestMatcher matcher(lexicon.dfa, text);
    Highlighter highlighter(text);

    for (std::size_t start = 0; start < text.size();) {
        const auto [pattern, end] = matcher.longest_at(start);
        if (!pattern.exists()) {
            next_character(text, start);
            continue;
        }

        const std::string_view token = text.substr(start, end - start);
        const auto& [terminal, error] = lexicon.meanings[pattern];
        if (terminal.exists()) {
            highlighter.mark(token, style_of_token(token, !has_pattern(grammar, terminal)));
        } else if (error.empty()) {
            highlighter.mark(token, style_of_skipped(token));
        }
        start = end;
    }
    return std::move(highlighter).finish();
}

std::vector<Highlight> highlight_jasmin(std::string_view text) {
    Highlighter highlighter(text);

    // Line by line, since the scanner would pass over one that has only a comment.
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        jasmin::Line line;
        jasmin::LineScanner(text.substr(start, end - start)).next(line);

        mark_jasmin_line(line, highlighter);
        highlighter.mark(line.comment, Style::comment);
        start = end + 1;
    }
    return std::move(highlighter).finish();
}

} // namespace sdtc::report
