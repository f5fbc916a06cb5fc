#include "sdtc/translator/schemes/foreign_habits.hpp"

#include "sdtc/frontend/parse/scanner.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc::imp {
namespace {

/// The texts of the tokens. Outside them there are empty ones.
class Spellings {
public:
    Spellings(const Source& source, std::span<const kit::Token> tokens)
        : text_(source->text()), tokens_(tokens) {}

    std::string_view operator[](std::size_t index) const {
        return index < tokens_.size() ? text_.substr(tokens_[index].offset, tokens_[index].length)
                                      : "";
    }

    /// Whether the token is ++ or --, which are two tokens each.
    bool is_step(std::size_t index) const {
        return is_one_of((*this)[index], {"+", "-"}) && (*this)[index + 1] == (*this)[index] &&
               tokens_[index + 1].offset == tokens_[index].offset + 1;
    }

private:
    std::string_view text_;
    std::span<const kit::Token> tokens_;
};

class HabitMender {
public:
    HabitMender(const Grammar& grammar, const Source& source, std::span<const kit::Token> tokens,
                Diagnostics& diagnostics)
        : grammar_(grammar), source_(source), tokens_(tokens), words_(source, tokens),
          name_(grammar.find("id").value), diagnostics_(diagnostics) {
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            if (is_name(i) && (is_one_of(words_[i - 1], {"int", "void"}) || words_[i + 1] == "=")) {
                own_names_.insert(words_[i]);
            }
        }
    }

    RepairedInput mend() && {
        while (next_ < tokens_.size()) {
            const bool is_mended = mend_word() || mend_prefix_step() || mend_prototype() ||
                                   mend_pascal_condition() || mend_for_with_commas();
            if (!is_mended) {
                keep_until(next_ + 1);
            }
        }
        return std::move(result_);
    }

private:
    /// A header is not looked for over more tokens than this.
    static constexpr std::size_t longest_header = 100;

    bool is_name(std::size_t index) const {
        return index < tokens_.size() && tokens_[index].terminal == name_;
    }

    bool starts_statement() const { return is_one_of(words_[next_ - 1], {"", ";", "{", "}"}); }

    /// The first token from here on that is one of `texts`, or else a brace or a ';'.
    std::size_t find(std::initializer_list<std::string_view> texts) const {
        std::size_t index = next_;
        while (index < next_ + longest_header && !is_one_of(words_[index], texts) &&
               !is_one_of(words_[index], {"", ";", "{", "}"})) {
            ++index;
        }
        return index;
    }

    void report(std::size_t index, std::string message, std::string_view assumption) {
        diagnostics_
            .error({source_, tokens_[index].offset, tokens_[index].length}, std::move(message))
            .note(fmt::format("assumed {}", assumption));

        if (diagnostics_.error_count() >= max_input_errors) {
            diagnostics_.throw_if_errors();
        }
    }

    void keep_until(std::size_t end) {
        for (; next_ < end; ++next_) {
            result_.tokens.push_back(tokens_[next_]);
        }
    }

    /// Puts a terminal where the next token is.
    void insert(std::string_view terminal) {
        result_.tokens.push_back({grammar_.find(terminal).value, tokens_[next_].offset, 0});
        result_.changes.push_back({tokens_[next_], true});
    }

    void replace(std::initializer_list<std::string_view> terminals) {
        std::ranges::for_each(terminals, [this](std::string_view terminal) { insert(terminal); });
        ++next_;
    }

    bool mend_word() {
        const std::string_view word = words_[next_];
        if (!is_name(next_) || own_names_.contains(word)) {
            return false;
        }

        const bool follows_operand =
            !starts_statement() && !is_one_of(words_[next_ - 1], {"(", ","});
        if ((is_one_of(word, {"and", "or"}) && follows_operand) ||
            (word == "not" && is_name(next_ + 1))) {
            const std::string_view sign = word == "and" ? "&&" : word == "or" ? "||" : "!";
            report(next_, fmt::format("Imp writes '{}' for '{}'", sign, word), quote(sign));
            replace({sign});
        } else if (is_one_of(word, {"elif", "elsif", "elseif"}) && starts_statement()) {
            report(next_, fmt::format("Imp writes 'else if' for '{}'", word), "'else if'");
            replace({"else", "if"});
        } else if (is_name(next_ + 1) &&
                   is_one_of(word, {"bool", "boolean", "char", "short", "long", "float", "double",
                                    "string", "String", "var", "let"})) {
            report(next_,
                   fmt::format("there is no type '{}'; Imp has only 'int', and arrays of it", word),
                   "'int'");
            replace({"int"});
        } else {
            return false;
        }
        return true;
    }

    /// ++i;
    bool mend_prefix_step() {
        if (!starts_statement() || !words_.is_step(next_) || !is_name(next_ + 2) ||
            !is_one_of(words_[next_ + 3], {";", ")", "}", ""})) {
            return false;
        }

        const std::string_view sign = words_[next_];
        report(next_, fmt::format("in Imp '{0}{0}' comes after the name", sign),
               quote(fmt::format("{0}{1}{1}", words_[next_ + 2], sign)));
        next_ += 2;
        keep_until(next_ + 1);
        insert(sign);
        insert(sign);
        return true;
    }

    /// int f(int a);
    bool mend_prototype() {
        if (!is_one_of(words_[next_], {"int", "void"}) || !is_name(next_ + 1) ||
            words_[next_ + 2] != "(") {
            return false;
        }
        const std::size_t closer = find({")"});
        if (words_[closer] != ")" || words_[closer + 1] != ";") {
            return false;
        }

        // Before a body, the ';' is the slip.
        if (words_[closer + 2] == "{") {
            return false;
        }
        report(next_ + 1, "Imp has no prototypes: a function may be called before its definition",
               "that this one is not there");
        result_.changes.push_back({tokens_[next_ + 1], false});
        next_ = closer + 2;
        return true;
    }

    /// while x > 0 do
    bool mend_pascal_condition() {
        if (!is_one_of(words_[next_], {"if", "while"}) || words_[next_ + 1] == "(") {
            return false;
        }
        const std::string_view closing_word = words_[next_] == "if" ? "then" : "do";
        const std::size_t end = find({closing_word});
        if (words_[end] != closing_word) {
            return false;
        }

        report(next_,
               fmt::format("Imp writes '{} (…)', with parentheses and no '{}'", words_[next_],
                           closing_word),
               "that form");
        keep_until(next_ + 1);
        insert("(");
        while (next_ < end) {
            if (!mend_word()) {
                keep_until(next_ + 1);
            }
        }
        replace({")"});
        return true;
    }

    /// for (i = 0, i < n, i++)
    bool mend_for_with_commas() {
        if (words_[next_] != "for" || words_[next_ + 1] != "(") {
            return false;
        }

        std::vector<std::size_t> commas;
        const std::size_t end = find({});
        std::size_t depth = 1;
        for (std::size_t index = next_ + 2; depth > 0 && index < end; ++index) {
            depth += words_[index] == "(" ? 1U : 0U;
            depth -= words_[index] == ")" ? 1U : 0U;
            if (depth == 1 && words_[index] == ",") {
                commas.push_back(index);
            }
        }
        if (depth > 0 || commas.size() != 2) {
            return false;
        }

        report(commas.front(), "the parts of a 'for' are separated by ';'",
               "';' in place of both commas");
        for (const std::size_t comma : commas) {
            keep_until(comma);
            replace({";"});
        }
        return true;
    }

    const Grammar& grammar_;
    const Source& source_;
    std::span<const kit::Token> tokens_;
    Spellings words_;
    std::uint32_t name_;
    Diagnostics& diagnostics_;

    /// A program may well have a variable or a function called `or`.
    std::set<std::string_view> own_names_;

    std::size_t next_ = 0;
    RepairedInput result_;
};

} // namespace

RepairedInput mend_foreign_habits(const Grammar& grammar, const Source& source,
                                  std::span<const kit::Token> tokens, Diagnostics& diagnostics) {
    return HabitMender(grammar, source, tokens, diagnostics).mend();
}

std::string_view rule_broken_at(const Source& source, std::span<const kit::Token> tokens,
                                std::uint32_t offset) {
    const Spellings words(source, tokens);
    const auto index = static_cast<std::size_t>(
        std::ranges::lower_bound(tokens, offset, {}, &kit::Token::offset) - tokens.begin());

    const auto is_comparison = [&words](std::size_t place) {
        return is_one_of(words[place], {"<", "<=", ">", ">=", "==", "!="});
    };

    if (words.is_step(index - 2) && is_one_of(words[index], {";", ")", "]", ","})) {
        return "'x++' and 'x--' are statements, and have no value";
    }
    if (is_comparison(index) && is_comparison(index - 2)) {
        return "comparisons do not chain; join two with '&&'";
    }
    if (is_one_of(words[index], {"+", "-", "*", "/", "%"}) && words[index - 1] == ")" &&
        is_comparison(index - 3)) {
        return "a condition cannot be an operand of arithmetic; assign it to a variable first";
    }
    if (words[index] == "int" && is_one_of(words[index - 1], {")", "else"})) {
        return "as the body of an 'if' or a loop, a declaration needs braces";
    }
    return "";
}

} // namespace sdtc::imp
