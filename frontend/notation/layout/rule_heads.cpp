// Any line of the form "name sign" might begin a rule: `x = 1` in an example, `Terminals: a b` in a
// heading. The file's arrow is the sign whose lines hang together, by using each other's names.
#include "sdtc/frontend/notation/layout/rule_heads.hpp"

#include "sdtc/frontend/notation/layout/labels.hpp"
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <algorithm>
#include <map>

namespace sdtc::layout {
namespace {

/// Homework parsers also take these, which are too common in a definition's rules.
constexpr std::string_view arrows_of_grammars[] = {":-", "≔", "⩴", "↦", "~", ">"};

constexpr std::size_t most_marks_in_name = 12;

/// ===> and ---->, of any length.
std::optional<std::size_t> end_of_long_arrow(const Sketch& marks, std::size_t first) {
    constexpr std::size_t longest = 10;
    std::size_t end = first;
    while (end < first + longest && !marks[end].starts_line &&
           (end == first || marks[end].is_glued) && marks[end].is(Mark::Kind::sign) &&
           is_one_of(marks[end].text, {"=", "==", "-", "--"})) {
        ++end;
    }
    const bool has_tip =
        marks[end].is_glued && (marks[end].is(">") || marks[end].is(Mark::Kind::arrow));
    return end > first && has_tip ? std::optional(end + 1) : std::nullopt;
}

std::optional<RuleHead> with_arrow(const Sketch& marks, std::size_t name, std::size_t arrow) {
    if (marks[arrow].is(Mark::Kind::arrow)) {
        const bool is_on_its_line = !marks[arrow].starts_line;
        return is_on_its_line ? std::optional(RuleHead{name, name, arrow, arrow + 1})
                              : std::nullopt;
    }

    if (const std::optional<std::size_t> end = end_of_long_arrow(marks, arrow)) {
        return RuleHead{name, name, arrow, *end, "=>"};
    }

    std::optional<RuleHead> longest;
    const auto try_sign = [&](std::string_view sign) {
        const std::optional<std::size_t> end = marks.end_of_signs(arrow, sign);

        // The > of "op = > | <" is no part of its arrow.
        const bool is_one_sign =
            end && (*end == arrow + 1 || marks[*end - 1].is_glued || sign.starts_with('-'));
        if (is_one_sign && (!longest || *end > longest->body)) {
            longest = {name, name, arrow, *end, sign};
        }
    };
    if (marks[arrow].is(Mark::Kind::sign)) {
        std::ranges::for_each(other_arrows, try_sign);
        std::ranges::for_each(arrows_of_grammars, try_sign);
    }

    // Yacc's colon and ISO's = may stand on the line below their head.
    if (longest && marks[arrow].starts_line && longest->sign != ":" && longest->sign != "=") {
        return std::nullopt;
    }
    return longest;
}

/// <params*>, E^, a.b; or ISO's "digit excluding zero".
std::optional<RuleHead> head_with_odd_name(const Sketch& marks, std::size_t name) {
    const bool is_angled = marks[name].is("<");
    bool is_glued = true;
    bool is_words = marks[name].is_name();

    for (std::size_t end = name + 1; end < name + most_marks_in_name && !marks[end].starts_line;
         ++end) {
        const std::optional<RuleHead> head = with_arrow(marks, name, end);
        if (head && (is_angled ? marks[end - 1].is(">") && end > name + 2
                               : (is_glued && marks[name].is_name() && head->sign != ">") ||
                                     (is_words && head->sign == "="))) {
            return head;
        }
        if (marks[end].is("|") || (head && !is_angled)) {
            break;
        }
        is_glued = is_glued && marks[end].is_glued && !marks[end].partner;
        is_words = is_words && marks[end].is(Mark::Kind::word);
    }
    return std::nullopt;
}

std::optional<RuleHead> candidate_of_line(const Sketch& marks, std::size_t line) {
    std::optional<RuleHead> head;
    if (marks[line].is("|") || (line > 0 && (marks[line].is(":") || marks[line].is("=")))) {
        return head;
    }

    // A label, as in "Rule 1: S → a"; but "statement: a -> b" has a colon for its arrow.
    const std::optional<WrittenHead> labelled = marks.head_of_line(line);
    if (labelled && (labelled->name == marks.after_prefix(line) || labelled->name > line + 2 ||
                     marks[line].text.size() <= 3)) {
        head = head_at(marks, labelled->name);
    }

    for (const std::size_t name : {line, marks.after_prefix(line)}) {
        if (!head && name < marks.next_line(line)) {
            head = head_at(marks, name);
            head = head ? head : head_with_odd_name(marks, name);
        }
    }
    if (head) {
        head->first = line;
    }
    return head;
}

/// An indented `id = expr` after a bar or an arrow is a body.
std::vector<RuleHead> candidates(const Sketch& marks) {
    std::vector<RuleHead> found;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const std::optional<RuleHead> head = candidate_of_line(marks, line);
        if (!head) {
            continue;
        }

        if (!head->sign.empty() && !found.empty()) {
            const RuleHead& last = found.back();
            const bool awaits_body = marks[line - 1].is("|") || line == last.body;
            const bool is_deeper = indentation(marks, line) > indentation(marks, last.first);
            if (last.sign.empty()
                    ? awaits_body || indentation(marks, line) > 0
                    : awaits_body && is_deeper && (last.sign == head->sign || head->sign == "=")) {
                continue;
            }
        }
        found.push_back(*head);
    }
    return found;
}

/// The names that stand after the arrow, in the lines that have this one and in those that go on.
std::set<std::string> names_used(const Sketch& marks, const std::vector<RuleHead>& heads,
                                 std::string_view sign) {
    std::set<std::string> names;
    for (std::size_t i = 0; i < heads.size(); ++i) {
        const std::size_t end = i + 1 < heads.size() ? heads[i + 1].first : marks.size();
        for (std::size_t index = heads[i].body; heads[i].sign == sign && index < end; ++index) {
            if (!marks[index].is_name()) {
                continue;
            }
            names.insert(marks.text(index, marks.end_of_name(index)));

            // aSb
            for (const char letter : marks[index].text) {
                if (letter >= 'A' && letter <= 'Z') {
                    names.emplace(1, letter);
                }
            }
        }
    }
    return names;
}

/// "Terminals: a b" is no rule, and beside it neither is "Start: S".
void drop_labelled_lines(const Sketch& marks, std::vector<RuleHead>& heads) {
    const auto lists_symbols = [&](const RuleHead& head) {
        return !head.sign.empty() && labels_symbols(name_of(marks, head));
    };
    const auto list = std::ranges::find_if(heads, lists_symbols);
    if (list == heads.end()) {
        return;
    }

    const std::set<std::string> used = names_used(marks, heads, list->sign);
    if (!used.contains(name_of(marks, *list))) {
        std::erase_if(heads, [&](const RuleHead& head) {
            const std::string name = name_of(marks, head);
            return !used.contains(name) &&
                   (lists_symbols(head) || (!head.sign.empty() && labels_start(name)));
        });
    }
}

/// A file with no arrows at all has a line like `colon :` here and there, among lines of words.
bool are_chance_hits(const Sketch& marks, const std::vector<RuleHead>& heads) {
    std::size_t without_arrow = 0;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const bool starts_with_words =
            marks[line].is_name() && marks[line + 1].is_name() && !marks[line + 1].starts_line;
        without_arrow += starts_with_words && indentation(marks, line) == 0 ? 1U : 0U;
    }

    const auto has_body = [&](const RuleHead& head) {
        return marks[head.body].is_name() && !marks[head.body].starts_line;
    };
    return without_arrow > heads.size() &&
           static_cast<std::size_t>(std::ranges::count_if(heads, has_body)) * 2 < heads.size();
}

std::string_view arrow_of_file(const Sketch& marks, const std::vector<RuleHead>& heads) {
    std::map<std::string_view, std::size_t> lines;
    for (const RuleHead& head : heads) {
        ++lines[head.sign];
    }
    if (lines.size() == 1) {
        return lines.begin()->first;
    }

    std::string_view best;
    std::pair<std::size_t, std::size_t> best_score = {lines[""], lines[""]};
    for (const auto& [sign, count] : lines) {
        const std::set<std::string> used = names_used(marks, heads, sign);
        const auto is_used = [&, sign = sign](const RuleHead& head) {
            return head.sign == sign && used.contains(name_of(marks, head));
        };

        const std::pair score = {static_cast<std::size_t>(std::ranges::count_if(heads, is_used)),
                                 count};
        if (score > best_score && (lines[""] == 0 || score.first > lines[""] + 1)) {
            best = sign;
            best_score = score;
        }
    }
    return best;
}

} // namespace

std::optional<RuleHead> head_at(const Sketch& marks, std::size_t name) {
    const bool is_one_mark = marks[name].is(Mark::Kind::quoted) || marks[name].is_number();
    const std::size_t arrow = is_one_mark ? name + 1 : marks.end_of_name(name);
    const std::optional<RuleHead> head =
        arrow == name ? std::nullopt : with_arrow(marks, name, arrow);

    // "if" : x goes on with a body, and 1: S → a has a number.
    return head && is_one_mark && !head->sign.empty() &&
                   (marks[name].is_number() || head->sign != ":")
               ? std::nullopt
               : head;
}

std::vector<RuleHead> find_rule_heads(const Sketch& marks) {
    std::vector<RuleHead> heads = candidates(marks);
    drop_labelled_lines(marks, heads);
    if (heads.empty()) {
        return heads;
    }

    const std::string_view arrow = arrow_of_file(marks, heads);
    const auto has_the_arrow = [arrow](const RuleHead& head) {
        return head.sign == arrow;
    };
    if (!arrow.empty() && are_chance_hits(marks, heads)) {
        return {};
    }
    if (std::ranges::all_of(heads, has_the_arrow)) {
        return heads;
    }

    const std::set<std::string> used = names_used(marks, heads, arrow);
    const std::size_t first = std::ranges::find_if(heads, has_the_arrow)->first;
    const std::size_t last = std::find_if(heads.rbegin(), heads.rend(), has_the_arrow)->first;

    std::vector<RuleHead> rules;
    for (const RuleHead& head : heads) {
        const bool adjoins = !rules.empty() && &head != heads.data() &&
                             (&head - 1)->first == rules.back().first &&
                             !follows_break(marks, head.first);
        const bool is_among_rules =
            head.first > first && (head.first < last || adjoins || head.sign.empty());
        const bool has_body =
            !marks[head.body].starts_line || marks[head.body].is("|") || head.sign.empty();

        const std::string name = name_of(marks, head);
        if (has_the_arrow(head) ||
            (is_among_rules && has_body &&
             (used.contains(name) || used.contains('<' + name + '>') || name.starts_with('<')))) {
            rules.push_back(head);
        }
    }
    return rules;
}

std::string name_of(const Sketch& marks, const RuleHead& head) {
    std::string name;
    for (std::size_t index = head.name; index < head.arrow; ++index) {
        name += (index == head.name || marks[index].is_glued ? "" : " ") + marks[index].text;
    }
    return name;
}

bool has_quoted_sign(const Sketch& marks) {
    for (std::size_t index = 0; index < marks.size(); ++index) {
        const std::string& text = marks[index].text;
        if (marks[index].is(Mark::Kind::quoted) && is_bare_sign(text.substr(1, text.size() - 2))) {
            return true;
        }
    }
    return false;
}

std::size_t indentation(const Sketch& marks, std::size_t line) {
    constexpr std::size_t tab_width = 4;
    const std::string_view before = marks.source()->text().substr(0, marks[line].start);

    std::size_t columns = 0;
    for (auto character = before.rbegin(); character != before.rend() && *character != '\n';
         ++character) {
        columns += *character == '\t' ? tab_width : 1;
    }
    return columns;
}

bool follows_break(const Sketch& marks, std::size_t line) {
    const std::size_t start = line == 0 ? 0 : marks[line - 1].end;
    return std::ranges::count(marks.source()->text().substr(start, marks[line].start - start),
                              '\n') > 1;
}

} // namespace sdtc::layout
