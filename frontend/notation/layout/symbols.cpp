// Symbols that other notations write in ways which the plain one would misread.
#include "sdtc/frontend/automata/character_set.hpp"
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/rule_heads.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc::layout {
namespace {

/// Each occurrence of a head such as <params*>, E^ or "digit excluding zero". The longest wins.
void quote_odd_names(const Sketch& marks, const std::vector<RuleHead>& heads,
                     Rewriting& rewriting) {
    std::set<std::string> names;
    std::set<std::size_t> lengths;
    for (const RuleHead& head : heads) {
        if (head.arrow > std::max(marks.end_of_name(head.name), head.name + 1)) {
            names.insert(name_of(marks, head));
            lengths.insert(head.arrow - head.name);
        }
    }

    for (std::size_t index = 0; index < marks.size(); ++index) {
        RuleHead longest{index, index, index};
        for (const std::size_t length : lengths) {
            const RuleHead here{index, index, index + length};
            longest = here.arrow <= marks.next_line(index) && names.contains(name_of(marks, here))
                          ? here
                          : longest;
        }

        if (longest.arrow > index) {
            std::string name = name_of(marks, longest);
            std::ranges::replace(name, ' ', marks[index].is("<") ? ' ' : '_');
            const bool is_words = std::ranges::all_of(name, [](char character) {
                return is_word_character(static_cast<unsigned char>(character));
            });
            rewriting.replace(marks[index].start, marks[longest.arrow - 1].end,
                              is_words ? name : ' ' + in_quotes(name) + ' ');
            index = longest.arrow - 1;
        }
    }
}

/// Grammophone's names may have dollar signs. Its rules end with a dot.
void quote_dollar_names(const Sketch& marks, Rewriting& rewriting) {
    const auto is_part = [&](std::size_t index) {
        return marks[index].is("$") || marks[index].is("$$") ||
               (marks[index].is(Mark::Kind::word) && !marks[index].text.starts_with('<'));
    };

    for (std::size_t index = 0; marks[marks.size() - 1].is(".") && index < marks.size(); ++index) {
        std::size_t end = index + 1;
        while (is_part(index) && is_part(end) && marks[end].is_glued) {
            ++end;
        }

        // The $ of S → E$ is the end of the input.
        const bool is_head = marks[end].is(Mark::Kind::arrow) && marks[index].is("$");
        if ((end > index + 1 && marks.text(index, end - 1).find('$') != std::string::npos) ||
            is_head) {
            rewriting.replace(marks[index].start, marks[end - 1].end,
                              in_quotes(marks.text(index, end)));
        }
        index = end - 1;
    }
}

/// \xA9, \u00A9 and \u{A9} in a quotation.
void decode_escapes(const Mark& quotation, Rewriting& rewriting) {
    const std::string_view text = quotation.text;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos;
         at = text.find('\\', at + 2)) {
        const std::string_view rest = text.substr(at);
        const bool is_braced = rest.starts_with("\\u{");
        const std::size_t first = is_braced ? 3 : 2;
        const std::size_t end = is_braced                 ? rest.substr(0, 10).find('}')
                                : rest.starts_with("\\x") ? 4
                                : rest.starts_with("\\u") ? 6
                                                          : rest.size();
        if (end >= rest.size()) {
            continue;
        }

        std::uint32_t code = last_code_point + 1;
        const char* stop = std::from_chars(rest.data() + first, rest.data() + end, code, 16).ptr;
        if (stop == rest.data() + end && code <= last_code_point && !surrogates().contains(code)) {
            rewriting.replace(quotation.start + at,
                              quotation.start + at + end + (is_braced ? 1 : 0),
                              with_escapes(to_utf8(code), "\\\"'"));
        }
    }
}

/// ISO's special sequence ? any character ? is a terminal of that name.
std::optional<std::size_t> end_of_special_sequence(const Sketch& marks, const RuleHead& head,
                                                   std::size_t index) {
    const Mark& before = marks[index - 1];
    const bool awaits_operand =
        index == head.body ||
        (before.is(Mark::Kind::sign) && is_one_of(before.text, {",", "|", "(", "[", "{", "-"}));
    if (!marks[index].is("?") || !awaits_operand || !marks[index + 1].is(Mark::Kind::word)) {
        return std::nullopt;
    }

    std::size_t end = index + 1;
    while (!marks[end].starts_line && !marks[end].is("?")) {
        ++end;
    }

    const bool is_whole_body = index == head.body && end > index + 2 &&
                               (marks[end + 1].starts_line || marks[end + 1].is(";"));
    return !marks[end].starts_line && (head.sign == "=" || is_whole_body) ? std::optional(end + 1)
                                                                          : std::nullopt;
}

/// The end of a terminal that the scanner would cut apart: KEYWORD:IF, or <any sign but ">.
std::optional<std::size_t> end_of_odd_terminal(const Sketch& marks, const RuleHead& head,
                                               std::size_t index) {
    if (index < head.body) {
        return std::nullopt;
    }
    if (marks[index].is("KEYWORD") && marks[index + 1].is(":") && marks[index + 1].is_glued &&
        marks[index + 2].is_glued && marks[index + 2].is_name()) {
        return index + 3;
    }

    const std::size_t end = marks.next_line(index);
    const bool is_description =
        index == head.body && marks[index].is("<") && marks[index + 1].is_glued &&
        end > index + 4 && marks[index + 1].is_name() && marks[index + 2].is_name() &&
        marks[index + 3].is_name() && marks[end - 1].is(">") && marks[end - 1].is_glued;
    return is_description ? std::optional(end) : std::nullopt;
}

/// Some courses mark the places of semantic actions with #push or #jump. A language's own
/// #include and #define are no such marks.
void drop_action_symbols(const Sketch& marks, Rewriting& rewriting, Diagnostics& diagnostics) {
    std::vector<std::size_t> signs;
    std::set<std::string> names;

    for (std::size_t index = 0; index < marks.size(); ++index) {
        const Mark& name = marks[index + 1];
        if (!marks[index].is("#")) {
            continue;
        }
        const bool is_code =
            name.text.starts_with('x') &&
            name.text.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos;
        if (marks[index].is_glued || !name.is_glued || !name.is_name() || name.text.size() < 2 ||
            is_code || marks.is_nonterminal(name.text) ||
            is_one_of(name.text, {"include", "define", "true"})) {
            return;
        }
        signs.push_back(index);
        names.insert(name.text);
    }

    if (names.size() > 2) {
        diagnostics.note(marks.location(signs.front(), signs.front() + 2),
                         "such a name is read as the mark of an action, and is left out; quote it "
                         "if it is a terminal");
        for (const std::size_t index : signs) {
            rewriting.erase(marks[index].start, marks[index + 1].end);
        }
    }
}

/// NAME: /[a-z]+/ declares a token.
bool declare_token(const Sketch& marks, const RuleHead& head, Rewriting& rewriting) {
    const SourceFile& file = *marks.source();
    if (!marks[head.body].is("/") || marks[head.body].starts_line || head.arrow != head.name + 1 ||
        marks[head.name].text.starts_with('<')) {
        return false;
    }

    std::string_view body = file.text().substr(marks[head.body].start);
    body = body.substr(0, body.find('\n'));
    const std::size_t end = marks[head.body].start + body.size();
    body = body.substr(0, body.find_last_not_of(" \t;") + 1);

    const std::string& name = marks[head.name].text;
    const bool is_token_name =
        name.size() > 1 && std::ranges::none_of(name, [](char letter) { return letter >= 'a'; }) &&
        body.find(' ') == std::string_view::npos;
    const bool is_pattern = body.size() > 2 && body.ends_with('/') && body[1] != ' ' &&
                            body[1] != '|' &&
                            (body.find_first_of("[\\") != std::string_view::npos || is_token_name);
    if (is_pattern) {
        rewriting.replace(marks[head.first].start, marks[head.body].start,
                          fmt::format("%token {} ", marks[head.name].text));
        rewriting.erase(marks[head.body].start + body.size(), end);
    }
    return is_pattern;
}

} // namespace

Source angle_bracketed_names(const Sketch& marks) {
    const auto is_name_at = [&marks](std::size_t index) {
        return marks[index].is("[") && marks[index + 1].is_name() &&
               marks[index].partner == marks.end_of_name(index + 1);
    };

    bool has_such_head = false;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const Mark& arrow = marks[marks.end_of_name(line + 1) + 1];
        has_such_head = has_such_head ||
                        (is_name_at(line) && arrow.is(Mark::Kind::arrow) && !arrow.starts_line);
    }

    Rewriting rewriting(marks.source());
    for (std::size_t index = 0; has_such_head && index < marks.size(); ++index) {
        if (is_name_at(index)) {
            const std::size_t end = marks.end_of_name(index + 1);
            rewriting.replace(marks[index].start, marks[end].end,
                              '<' + marks.text(index + 1, end) + '>');
        }
    }
    return std::move(rewriting).finish();
}

Source respell_symbols(const Sketch& marks, Diagnostics& diagnostics) {
    Rewriting rewriting(marks.source());
    const std::vector<RuleHead> heads = find_rule_heads(marks);
    quote_odd_names(marks, heads, rewriting);
    quote_dollar_names(marks, rewriting);
    drop_action_symbols(marks, rewriting, diagnostics);

    for (std::size_t i = 0; i < heads.size(); ++i) {
        if (i > 0 && declare_token(marks, heads[i], rewriting)) {
            continue;
        }

        const std::size_t limit = i + 1 < heads.size() ? heads[i + 1].first : marks.size();
        for (std::size_t index = heads[i].name; index < limit; ++index) {
            const Mark& mark = marks[index];
            const std::string_view three = marks.source()->text().substr(mark.start, 4);

            if (const std::optional<std::size_t> end =
                    end_of_special_sequence(marks, heads[i], index)) {
                rewriting.replace(mark.start, marks[*end - 1].end,
                                  in_quotes(marks.location(index + 1, *end - 1).text()));
                index = *end - 1;
            } else if (const std::optional<std::size_t> last =
                           end_of_odd_terminal(marks, heads[i], index)) {
                rewriting.replace(mark.start, marks[*last - 1].end,
                                  in_quotes(marks.location(index, *last).text()));
                index = *last - 1;
            } else if (mark.is(Mark::Kind::quoted) && mark.text.size() == 2 && three.size() > 2 &&
                       three[2] == three[0] && (three.size() == 3 || three[3] != three[0])) {
                // ''' is a quoted quote.
                rewriting.insert(mark.start + 1, "\\");
            } else if (mark.is(Mark::Kind::quoted)) {
                decode_escapes(mark, rewriting);
            }
        }
    }
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
