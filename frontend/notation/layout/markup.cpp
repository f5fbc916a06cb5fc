// What is left of TeX, HTML and Markdown in a text that was copied from their source, or read from
// a PDF by a machine.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/sketch.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

constexpr std::pair<std::string_view, std::string_view> tex_commands[] = {
    {"rightarrow", "→"}, {"longrightarrow", "→"},
    {"to", "→"},         {"Rightarrow", "→"},
    {"leftarrow", "←"},  {"gets", "←"},
    {"epsilon", "ε"},    {"varepsilon", "ε"},
    {"lambda", "λ"},     {"parallel", "||"},
    {"Vert", "||"},      {"|", "||"},
    {"mid", "|"},        {"vert", "|"},
    {"times", "×"},      {"cdot", "·"},
    {"ast", "*"},        {"div", "÷"},
    {"neq", "≠"},        {"ne", "≠"},
    {"leq", "≤"},        {"le", "≤"},
    {"geq", "≥"},        {"ge", "≥"},
    {"land", "∧"},       {"wedge", "∧"},
    {"lor", "∨"},        {"vee", "∨"},
    {"neg", "¬"},        {"cup", "∪"},
    {"emptyset", "∅"},   {"uparrow", "↑"},
    {"langle", "<"},     {"rangle", ">"},
    {"prime", "'"},      {"quad", "\t"},
    {"qquad", "\t"},     {",", ""},
    {";", " "},          {" ", " "},
    {"!", ""},           {"\\", "\n"},
    {"\n", "\n"},        {"hline", ""},
    {"left", ""},        {"right", ""},
    {"big", ""},         {"{", "{"},
    {"}", "}"},          {"#", "#"},
    {"&", "&"},          {"_", "_"},
    {"%", "%"},          {"space", " "},
    {"$", "$"},
};

/// \text{…}, and {\sf …}.
bool sets_a_font(std::string_view command) {
    return command.starts_with("text") || command.starts_with("math") ||
           is_one_of(command, {"sf", "bf", "it", "rm", "tt", "emph", "mbox", "operatorname",
                               "underline", "underbrace"});
}

/// Whether TeX's arrow comes before any other. So a definition that prints TeX is not taken for it.
bool is_tex(const Sketch& marks) {
    for (std::size_t index = 0; index < marks.size() && !marks[index].is(Mark::Kind::arrow);
         ++index) {
        if (marks[index].is("\\") && (marks[index + 1].is("to") ||
                                      lower_case(marks[index + 1].text).ends_with("rightarrow"))) {
            return true;
        }
    }
    return false;
}

class TexStripper {
public:
    TexStripper(std::string_view text, Rewriting& rewriting)
        : text_(text), rewriting_(rewriting),
          has_columns_(text.find("\\begin{") != std::string_view::npos),
          has_cases_(text.find("\\begin{cases}") != std::string_view::npos) {}

    void strip() {
        while (next_ < text_.size()) {
            const std::size_t start = next_++;
            const char character = text_[start];

            if (character == '\\') {
                strip_command(start);
            } else if (character == '{') {
                open_groups_.push_back({start, start > 0 && text_[start - 1] == '_'});
            } else if (character == '}') {
                close_group(start);
            } else if (character == '$' ||
                       (character == '^' && has_cases_ && (is_at('*') || is_at('+')))) {
                rewriting_.erase(start, next_);
            } else if (character == '&' && has_columns_) {
                rewriting_.replace(start, next_, " ");
            }
        }
    }

private:
    struct Group {
        std::size_t start;
        bool is_markup;
    };

    bool is_at(char character) const { return next_ < text_.size() && text_[next_] == character; }

    void skip_space() { next_ = std::min(text_.find_first_not_of(" \t\n", next_), text_.size()); }

    void strip_command(std::size_t start) {
        constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
        const std::size_t end = std::max(text_.find_first_not_of(letters, next_), next_ + 1);
        const std::string_view command = text_.substr(next_, end - next_);
        next_ += command.size();

        const auto* row = std::ranges::find(tex_commands, command,
                                            &std::pair<std::string_view, std::string_view>::first);
        if (command == "\\" && is_in_cases_) {
            skip_space();
            rewriting_.replace(start, next_, text_.substr(next_).starts_with("\\end") ? "" : " | ");
        } else if (row != std::end(tex_commands)) {
            rewriting_.replace(start, next_, std::string(row->second));
        } else if (command == "begin" || command == "end") {
            is_in_cases_ = command == "begin" && text_.substr(next_).starts_with("{cases}");
            while (is_at('{')) {
                next_ = std::min(text_.find('}', next_), text_.size() - 1) + 1;
            }
            rewriting_.erase(start, next_);
        } else if (command.ends_with("color") && is_at('{')) {
            next_ = std::min(text_.find('}', next_), text_.size() - 1) + 1;
            strip_font(start);
        } else if (sets_a_font(command)) {
            strip_font(start);
        }
    }

    void strip_font(std::size_t start) {
        if (is_at('{')) {
            rewriting_.erase(start, next_);
            open_groups_.push_back({next_++, true});
        } else if (!open_groups_.empty()) {
            next_ += is_at(' ') ? 1U : 0U;
            rewriting_.erase(start, next_);
            open_groups_.back().is_markup = true;
        }
    }

    void close_group(std::size_t offset) {
        if (open_groups_.empty()) {
            // Before the \} that ends a block, a plain brace that closes nothing is a stray.
            constexpr std::size_t reach = 200;
            const std::string_view rest = text_.substr(offset, reach);
            if (rest.find("\\}") < rest.find("\\{")) {
                rewriting_.erase(offset, offset + 1);
            }
            return;
        }
        if (const Group& group = open_groups_.back(); group.is_markup) {
            rewriting_.erase(group.start, group.start + 1);
            rewriting_.erase(offset, offset + 1);
        }
        open_groups_.pop_back();
    }

    std::string_view text_;
    Rewriting& rewriting_;
    bool has_columns_;

    /// The rows of the environment `cases` are the bodies of one rule.
    bool has_cases_;
    bool is_in_cases_ = false;

    std::size_t next_ = 0;
    std::vector<Group> open_groups_;
};

/// E<sub>1</sub> and E<sup>(1)</sup> become E_1.
void strip_html_subscripts(const Sketch& marks, Rewriting& rewriting) {
    for (std::size_t index = 1; index < marks.size(); ++index) {
        const Mark& tag = marks[index];
        if (!(tag.is("<sub>") || tag.is("<sup>")) || !tag.is_glued || !marks[index - 1].is_name()) {
            continue;
        }

        const bool has_brackets = marks[index + 1].partner == index + 3;
        const Mark& number = marks[index + (has_brackets ? 2 : 1)];
        const std::size_t closing = index + (has_brackets ? 4 : 2);
        if (number.is_number() && marks.text(closing, closing + 4) == "</" + tag.text.substr(1)) {
            rewriting.replace(tag.start, marks[closing + 3].end, '_' + number.text);
        }
    }
}

/// Backticks, if the first production stands between them; and the stars of a bold **id**.
void strip_markdown(const Source& source, const Sketch& marks, Rewriting& rewriting) {
    bool is_in_code = false;
    bool has_seen_arrow = false;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        const Mark& mark = marks[index];
        if (!has_seen_arrow && mark.text.starts_with('`') && mark.is(Mark::Kind::quoted)) {
            const Sketch inside(Location(source, mark.start + 1, mark.end - mark.start - 1));
            is_in_code = inside.head_of_line(0).has_value() && !has_table(marks);
        }
        has_seen_arrow = has_seen_arrow || is_in_code || mark.is(Mark::Kind::arrow);

        const bool is_bold =
            marks.text(index, index + 2) == "**" && marks[index + 2].is_name() &&
            marks.text(index + 3, index + 5) == "**" &&
            marks[index + 4].end - mark.start == marks[index + 2].text.size() + 4 &&
            (!mark.is_glued || marks[index - 1].is(Mark::Kind::arrow));
        if (is_bold) {
            rewriting.replace(mark.start, marks[index + 4].end,
                              marks[index + 2].text + (marks[index + 5].is_name() ? " " : ""));
        }
    }

    const std::string_view text = source->text();
    for (std::size_t at = text.find('`'); is_in_code && at != std::string_view::npos;
         at = text.find('`', at + 1)) {
        rewriting.erase(at, at + 1);
    }
}

void strip_code_fences(const SourceFile& file, Rewriting& rewriting) {
    for (std::uint32_t line = 1; line <= file.line_starts().size(); ++line) {
        const std::string_view text = file.line_text(line);
        if (text.substr(std::min(text.find_first_not_of(" \t"), text.size())).starts_with("```")) {
            const std::size_t start = file.line_starts()[line - 1];
            rewriting.erase(start, start + text.size());
        }
    }
}

} // namespace

Source strip_markup(const Sketch& marks) {
    const Source& source = marks.source();
    Rewriting rewriting(source);
    strip_code_fences(*source, rewriting);
    strip_html_subscripts(marks, rewriting);
    strip_markdown(source, marks, rewriting);

    if (is_tex(marks)) {
        TexStripper(source->text(), rewriting).strip();
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
