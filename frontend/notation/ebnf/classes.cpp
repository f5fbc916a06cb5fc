// Square brackets also hold an option, as in [else-part], and they are terminals, as in id[i]. So
// they are a class only if what stands in them could hardly be symbols.
#include "sdtc/frontend/notation/ebnf/classes.hpp"

#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>
#include <charconv>

namespace sdtc::ebnf {
namespace {

constexpr std::size_t longest_class = 200;

/// The character whose code follows in hexadecimal, in at most `most` digits.
std::optional<char32_t> take_code(PlainCursor& cursor, std::size_t most) {
    std::string digits;
    while (digits.size() < most &&
           is_among(cursor.peek(digits.size()), U"0123456789abcdefABCDEF")) {
        digits += static_cast<char>(cursor.peek(digits.size()));
    }

    std::uint32_t code = last_code_point + 1;
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    if (code > last_code_point || surrogates().contains(code)) {
        return std::nullopt;
    }
    cursor.move_to(cursor.offset() + digits.size());
    return code;
}

/// The W3C's #x20.
std::optional<char32_t> take_w3c_code(PlainCursor& cursor) {
    PlainCursor ahead = cursor;
    const std::optional<char32_t> code = ahead.take_if(U"#x") ? take_code(ahead, 6) : std::nullopt;
    cursor = code ? ahead : cursor;
    return code;
}

/// Reads what stands between square brackets as a class, and keeps the evidence that it is one.
class ClassReader {
public:
    explicit ClassReader(PlainCursor cursor) : cursor_(std::move(cursor)) {}

    bool read() {
        const std::size_t start = cursor_.offset();
        is_negated_ = cursor_.take_if(U"^");

        for (std::size_t brackets = 0; !cursor_.take_if(U"]");) {
            brackets += cursor_.peek() == '[' ? 1U : 0U;
            if (cursor_.at_line_end() || cursor_.offset() > start + longest_class || brackets > 1) {
                return false;
            }
            read_member();
        }
        return !set_.empty();
    }

    /// Every letter is the end of a range, or else the brackets say "not".
    bool is_certain() const {
        const bool has_words = std::ranges::count_if(singles_, run_of) > 0 && !is_letter_set();
        if (is_negated_) {
            return !singles_.starts_with(U' ') || singles_.size() == 1 || has_escape_;
        }
        const bool is_spaced =
            singles_.size() > 1 && singles_.starts_with(U' ') && singles_.ends_with(U' ');
        return (has_range_ || has_escape_) && !has_words && !has_quotation() && !is_spaced;
    }

    /// Signs alone, as in [+-], or letters that are no word.
    bool is_likely() const {
        const bool is_signs = std::ranges::none_of(singles_, [](char32_t character) {
            return is_letter(character) || is_digit(character);
        });

        // [+|-] is a choice, but a long row of signs may have the bar among them.
        const bool is_choice = is_among(U'|', singles_) &&
                               (singles_.size() < 6 || std::ranges::count(singles_, U'|') > 1);
        if (has_quotation() || is_choice || is_among(U' ', singles_)) {
            return false;
        }
        return singles_.size() > 1 && (is_signs || is_letter_set());
    }

    CharacterSet characters() const { return is_negated_ ? set_.complement() : set_; }
    const PlainCursor& end() const { return cursor_; }

private:
    bool has_quotation() const {
        return std::ranges::count(singles_, U'"') > 1 || std::ranges::count(singles_, U'\'') > 1;
    }

    /// [eE], [01] or [aeiou]: letters in both cases, digits, or the alphabet's order.
    bool is_letter_set() const {
        std::string letters;
        for (const char32_t character : singles_) {
            letters += run_of(character) == 0 ? "" : to_utf8(character);
        }

        const std::string small = lower_case(letters);
        const bool is_paired = letters != small && std::ranges::all_of(small, [&](char letter) {
                                   return std::ranges::count(small, letter) == 2;
                               });
        const bool ascends =
            std::ranges::adjacent_find(letters, std::greater_equal<>()) == letters.end();
        return is_paired || std::ranges::all_of(letters, is_digit<char>) ||
               (ascends && !has_range_of_letters_ && letters.size() > 2);
    }

    void read_member() {
        const bool is_code = cursor_.peek() == '\\' || cursor_.looks_at(U"#x");
        if (cursor_.take_if(U"\\d")) {
            add_range('0', '9');
            return;
        }
        if (cursor_.take_if(U"\\s")) {
            add_range('\t', '\r');
            set_.insert({' ', ' '});
            return;
        }
        if (cursor_.take_if(U"\\w")) {
            for (const auto [first, last] :
                 {CharacterRange{'0', '9'}, {'a', 'z'}, {'A', 'Z'}, {'_', '_'}}) {
                add_range(first, last);
            }
            return;
        }

        const char32_t first = take_character();
        const PlainCursor after_first = cursor_;
        if ((cursor_.take_if(U"-") || cursor_.take_if(U"..")) && cursor_.peek() != ']' &&
            !cursor_.at_line_end()) {
            const char32_t last = take_character();
            const bool is_of_signs = after_first.peek() == '-' && run_of(first) == 0 &&
                                     run_of(last) == 0 &&
                                     (!is_among(first, U" '\"") || last == '~');
            if (is_usual_range(first, last) || (first < last && (is_code || is_of_signs))) {
                add_range(first, last);
                return;
            }
        }

        cursor_ = after_first;
        set_.insert({first, first});
        singles_ += is_code ? U"" : std::u32string(1, first);
    }

    void add_range(char32_t first, char32_t last) {
        set_.insert({first, last});
        has_range_ = true;
        has_range_of_letters_ = has_range_of_letters_ || is_letter(first);
    }

    char32_t take_character() {
        if (const std::optional<char32_t> code = take_w3c_code(cursor_)) {
            has_escape_ = true;
            return *code;
        }

        // The W3C has no escapes, so its [^"\] ends with a backslash.
        const bool ends_class = cursor_.peek(1) == ']' &&
                                (cursor_.peek(2) <= ' ' || is_among(cursor_.peek(2), U"*+?)"));
        if (cursor_.peek() != '\\' || ends_class || cursor_.peek(1) == '\n') {
            return cursor_.take();
        }

        cursor_.take();
        const char32_t letter = cursor_.take();
        constexpr std::u32string_view letters = U"tnvfr";
        if (letter == 'x' || letter == 'u') {
            has_escape_ = true;
            return take_code(cursor_, letter == 'x' ? 2 : 4).value_or(letter);
        }
        if (!is_among(letter, letters)) {
            return letter;
        }
        has_escape_ = true;
        return '\t' + static_cast<char32_t>(letters.find(letter));
    }

    PlainCursor cursor_;
    CharacterSet set_;

    /// The members that are written as themselves, outside a range.
    std::u32string singles_;

    bool is_negated_ = false;
    bool has_range_ = false;
    bool has_range_of_letters_ = false;
    bool has_escape_ = false;
};

} // namespace

char32_t run_of(char32_t character) {
    for (const auto [first, last] : {CharacterRange{'0', '9'}, {'a', 'z'}, {'A', 'Z'}}) {
        if (character >= first && character <= last) {
            return first;
        }
    }
    return 0;
}

bool is_usual_range(char32_t first, char32_t last) {
    return first < last && run_of(first) != 0 && run_of(first) == run_of(last);
}

std::optional<CharacterSet> take_character_class(PlainCursor& cursor, bool among_others) {
    PlainCursor ahead = cursor;
    if (const std::optional<char32_t> code = take_w3c_code(ahead)) {
        if (is_word_character(ahead.peek()) ||
            !(among_others || is_digit(cursor.peek(2)) || ahead.offset() == cursor.offset() + 3)) {
            return std::nullopt;
        }
        cursor = ahead;
        return CharacterSet(*code);
    }

    if (!ahead.take_if(U"[")) {
        return std::nullopt;
    }
    ClassReader reader(ahead);
    if (!reader.read() || !(reader.is_certain() || (among_others && reader.is_likely()))) {
        return std::nullopt;
    }
    cursor = reader.end();
    return reader.characters();
}

bool has_character_class(const Source& source) {
    const std::string_view text = source->text();
    for (std::size_t at = text.find('['); at != std::string_view::npos;
         at = text.find('[', at + 1)) {
        PlainCursor cursor(Location(source, at, text.size() - at));
        if (!source->line_text(source->line_of(at)).starts_with('%') &&
            take_character_class(cursor, false)) {
            return true;
        }
    }
    return false;
}

} // namespace sdtc::ebnf
