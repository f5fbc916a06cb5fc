// No text is an error here: a quote that its line does not close is a sign like any other.
#include "sdtc/frontend/notation/rough_tokens.hpp"

#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/support/characters.hpp"

#include <algorithm>

namespace sdtc {
namespace {

bool is_in_rough_word(char character) {
    return (character >= 'a' && character <= 'z') || is_capital(character) || is_digit(character) ||
           character == '_';
}

std::size_t rough_comment_length(std::string_view text) {
    if (text.starts_with("//")) {
        return std::min(text.find('\n'), text.size());
    }
    if (text.starts_with("/*")) {
        return std::min(text.find("*/", 2), text.size() - 2) + 2;
    }
    return 0;
}

std::size_t rough_quotation_length(std::string_view text) {
    for (std::size_t end = 1; end < text.size() && text[end] != '\n'; ++end) {
        if (text[end] == text.front()) {
            return end + 1;
        }
        if (text[end] == '\\') {
            ++end;
        }
    }
    return 1;
}

std::size_t rough_token_length(std::string_view text) {
    if (is_in_rough_word(text.front()) || (text.front() == '%' && !text.starts_with("%%"))) {
        std::size_t end = 1;
        while (end < text.size() && (is_in_rough_word(text[end]) || text[end] == '\'')) {
            ++end;
        }
        return end;
    }
    if (is_among(text.front(), "'\"")) {
        return rough_quotation_length(text);
    }

    for (const std::string_view sign : {"::=", "->", "%%", "$$", "\\'", "\\\""}) {
        if (text.starts_with(sign)) {
            return sign.size();
        }
    }
    return 1;
}

bool fits_part_of_phrase(std::string_view token, std::string_view part) {
    const bool is_word = !token.empty() && is_in_rough_word(token.front());
    if (part == "NAME") {
        return is_word;
    }
    if (part == "UPPER" || part == "LOWER") {
        return is_word && is_capital(token.front()) == (part == "UPPER");
    }
    return token == part;
}

} // namespace

RoughTokens::RoughTokens(std::string_view text) : text_(text) {
    bool is_new_line = true;

    for (std::size_t offset = 0; offset < text.size();) {
        const std::string_view rest = text.substr(offset);
        if (is_among(rest.front(), " \t\f\n")) {
            is_new_line = is_new_line || rest.front() == '\n';
            ++offset;
        } else if (const std::size_t comment = rough_comment_length(rest); comment > 0) {
            offset += comment;
        } else {
            tokens_.push_back({offset, rough_token_length(rest), is_new_line});
            offset += tokens_.back().length;
            is_new_line = false;
        }
    }
}

std::string_view RoughTokens::operator[](std::size_t index) const {
    return index < size() ? text_.substr(tokens_[index].offset, tokens_[index].length) : "";
}

bool RoughTokens::begins_line(std::size_t index) const {
    return index < size() && tokens_[index].begins_line;
}

bool RoughTokens::has_at(std::size_t index, std::string_view phrase) const {
    for (std::size_t start = 0; start < phrase.size();) {
        const std::string_view part = phrase.substr(start, phrase.find(' ', start) - start);
        start += part.size() + 1;

        if (part == "^" || part == "~") {
            if (begins_line(index) != (part == "^")) {
                return false;
            }
        } else if (!fits_part_of_phrase((*this)[index++], part)) {
            return false;
        }
    }
    return true;
}

std::optional<std::size_t>
RoughTokens::find(std::initializer_list<std::string_view> phrases) const {
    for (const std::string_view phrase : phrases) {
        for (std::size_t index = 0; index < size(); ++index) {
            if (has_at(index, phrase)) {
                return index;
            }
        }
    }
    return std::nullopt;
}

std::size_t RoughTokens::closing_brace(std::size_t index) const {
    for (std::size_t depth = 0; index < size(); ++index) {
        if ((*this)[index] == "{") {
            ++depth;
        } else if ((*this)[index] == "}" && --depth == 0) {
            break;
        }
    }
    return index;
}

} // namespace sdtc
