// A README holds its grammar in fenced blocks, beside others with programs and shell commands; or
// in running text, where the signs that Markdown has a use for are escaped.
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/rule_heads.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sdtc::layout {
namespace {

struct FencedBlock {
    Location text;

    /// What its fence calls it, such as "ebnf" or "sh".
    std::string language;

    /// That of its first rule.
    std::string_view arrow;

    std::set<std::string> heads;
    std::set<std::string> used;
    bool is_kept = false;
};

std::vector<FencedBlock> fenced_blocks(const Source& source) {
    std::vector<FencedBlock> blocks;
    std::string_view open_fence;
    const bool has_inner_fences = source->text().find("\n```\n") != std::string_view::npos;

    for (std::uint32_t line = 1; line <= source->line_starts().size(); ++line) {
        std::string_view text = source->line_text(line);
        const std::size_t start = source->line_starts()[line - 1];
        const std::size_t end = start + text.size();
        text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));

        // A longer fence is there to show a Markdown text, with blocks of its own.
        const bool is_outer = has_inner_fences && text.starts_with("````");
        const std::string_view fence = is_outer ? "" : text.substr(0, 3);
        if (open_fence.empty() && (fence == "```" || fence == "~~~") &&
            text.find(fence, 5) == std::string_view::npos) {
            open_fence = fence;
            blocks.push_back(
                {Location(source, end, source->text().size() - end), lower_case(text.substr(3))});
        } else if (!open_fence.empty() && fence == open_fence) {
            open_fence = "";
            blocks.back().text.length =
                static_cast<std::uint32_t>(start - blocks.back().text.offset);
        }
    }
    return blocks;
}

void find_rules(FencedBlock& block) {
    const Sketch marks(block.text);
    std::set<std::size_t> names;
    for (const RuleHead& head : find_rule_heads(marks)) {
        block.arrow = block.heads.empty() ? head.sign : block.arrow;
        block.heads.insert(name_of(marks, head));
        names.insert(head.name);
    }
    for (std::size_t index = 0; index < marks.size(); ++index) {
        if (marks[index].is_name() && !names.contains(index)) {
            block.used.insert(marks.text(index, marks.end_of_name(index)));
        }
    }
}

std::size_t count_shared(const std::set<std::string>& names, const std::set<std::string>& others) {
    return static_cast<std::size_t>(std::ranges::count_if(
        names, [&](const std::string& name) { return others.contains(name); }));
}

/// Keeps the block that is most like a grammar, and those that hang together with it. One that
/// only defines the same names again is another version of the grammar.
void choose_blocks(std::vector<FencedBlock>& blocks) {
    const auto likeness = [](const FencedBlock& block) {
        const bool is_named_so = block.language.find("bnf") != std::string::npos ||
                                 block.language.find("grammar") != std::string::npos;
        const bool has_bar = block.text.text().find('|') != std::string_view::npos;
        const std::size_t score = count_shared(block.heads, block.used) +
                                  (is_named_so || block.arrow.empty() ? 3 : 0) + (has_bar ? 1 : 0);
        return std::tuple(!block.heads.empty(), score, block.language.empty(), block.heads.size());
    };
    FencedBlock whole = *std::ranges::max_element(blocks, {}, likeness);
    const auto goes_with_it = [&whole](const FencedBlock& block) {
        const std::size_t repeated = count_shared(block.heads, whole.heads);
        const bool is_linked =
            count_shared(block.heads, whole.used) > 0 || count_shared(block.used, whole.heads) > 0;
        return block.text.offset == whole.text.offset ||
               (!block.heads.empty() && block.arrow == whole.arrow &&
                (repeated * 2 <= block.heads.size()) &&
                (block.arrow.empty() || (is_linked && block.language == whole.language)));
    };

    // A block may be linked only through a later one.
    constexpr int rounds = 10;
    for (int round = 0; round < rounds && !whole.heads.empty(); ++round) {
        for (FencedBlock& block : blocks) {
            if (!block.is_kept && goes_with_it(block)) {
                block.is_kept = true;
                whole.heads.insert(block.heads.begin(), block.heads.end());
                whole.used.insert(block.used.begin(), block.used.end());
            }
        }
    }
}

/// A row of a table, | name | body |, becomes a rule. Its arrow may have a cell of its own.
void unframe_rows(const Source& source, Rewriting& rewriting) {
    for (std::uint32_t line = 1; line <= source->line_starts().size(); ++line) {
        const std::string_view text = source->line_text(line);
        const std::size_t start = source->line_starts()[line - 1];

        std::vector<std::size_t> bars;
        for (std::size_t at = text.find('|'); at != std::string_view::npos;
             at = text.find('|', at + 1)) {
            if (at == 0 || text[at - 1] != '\\') {
                bars.push_back(at);
            }
        }
        if (bars.size() < 3 || bars.front() > 0 ||
            text.find_first_not_of(" \t", bars.back() + 1) != std::string_view::npos) {
            continue;
        }

        const auto is_ruling = [&](std::uint32_t row) {
            const std::string_view cells =
                row <= source->line_starts().size() ? source->line_text(row) : "";
            return cells.find("--") != std::string_view::npos &&
                   cells.find_first_not_of("|-: \t") == std::string_view::npos;
        };
        const Sketch second_cell(Location(source, start + bars[1] + 1, bars[2] - bars[1] - 1));
        const bool has_arrow_cell =
            bars.size() == 4 && second_cell[0].is(Mark::Kind::arrow) && second_cell.size() == 1;

        if (is_ruling(line) || is_ruling(line + 1)) {
            rewriting.erase(start, start + text.size());
        } else if (bars.size() == 3 || has_arrow_cell) {
            const bool has_head = text.find_first_not_of(" \t", 1) < bars[1];
            rewriting.erase(start, start + text.find_first_not_of(" \t", 1));
            rewriting.replace(start + bars[1], start + bars[bars.size() - 2] + 1,
                              has_head ? " -> " : " | ");
            rewriting.erase(start + bars.back(), start + text.size());
        }
    }
}

/// Comments, escapes, entities, line breaks and emphasis go, and `code` inside a rule is a
/// terminal.
Source strip_inline_markup(const Source& source) {
    constexpr std::pair<std::string_view, std::string_view> spellings[] = {
        {"&lt;", "<"},   {"&gt;", ">"},    {"&amp;", "&"},     {"&nbsp;", " "}, {"&emsp;", "\t"},
        {"&ensp;", " "}, {"&rarr;", "→"},  {"&epsilon;", "ε"}, {"&#124;", "|"}, {"<br>", "\n"},
        {"<br/>", "\n"}, {"<br />", "\n"}, {"</br>", "\n"},    {"<b>", ""},     {"</b>", ""},
        {"<i>", ""},     {"</i>", ""},     {"<pre>", ""},      {"</pre>", ""},  {"<code>", ""},
        {"</code>", ""}, {"\\\n", "\n"},   {"\\<", "<"},       {"\\>", ">"},    {"\\|", "|"},
        {"\\*", "*"},    {"\\_", "_"},     {"\\[", "["},       {"\\]", "]"},    {"\\(", "("},
        {"\\)", ")"},    {"\\+", "+"},     {"\\-", "-"}};

    Rewriting rewriting(source);
    const std::string_view text = source->text();

    // Where there are rules outside it, a table is about something else.
    if (!Sketch(source).has_heads()) {
        unframe_rows(source, rewriting);
    }
    for (std::size_t at = text.find_first_of("&<\\"); at != std::string_view::npos;
         at = text.find_first_of("&<\\", at + 1)) {
        // TeX's \\ ends a row.
        if (text.substr(at).starts_with("\\\\")) {
            ++at;
            continue;
        }
        if (text.substr(at).starts_with("<!--")) {
            const std::size_t end = std::min(text.find("-->", at + 4), text.size() - 3) + 3;
            rewriting.erase(at, end);
            at = end - 1;
        }
        for (const auto& [written, meant] : spellings) {
            if (text.substr(at).starts_with(written)) {
                rewriting.replace(at, at + written.size(), std::string(meant));
            }
        }
    }

    const Source plain = strip_markup(Sketch(std::move(rewriting).finish()));
    const Sketch marks(plain);
    Rewriting code(plain);

    // Stars are emphasis if a head has them.
    const auto is_italic = [&marks](std::size_t index) {
        const std::size_t end = marks.end_of_name(index + 1);
        return marks[index].is("*") && end > index + 1 && marks[index + 1].is_glued &&
               marks[end].is("*") && marks[end].is_glued;
    };
    bool has_italics = false;
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        const Mark& after = marks[marks.end_of_name(line + 1) + 1];
        has_italics =
            has_italics || (is_italic(line) && (after.is(Mark::Kind::arrow) || after.is(":")));
    }

    for (std::size_t index = 0; index < marks.size(); ++index) {
        const Mark& mark = marks[index];
        if (mark.is(Mark::Kind::quoted) && mark.text.starts_with('`') && mark.text.ends_with('`')) {
            code.replace(mark.start, mark.end,
                         in_quotes(mark.text.substr(1, mark.text.size() - 2)));
        } else if (has_italics && is_italic(index)) {
            index = marks.end_of_name(index + 1);
            code.erase(mark.start, mark.end);
            code.erase(marks[index].start, marks[index].end);
        }
    }
    return std::move(code).finish();
}

} // namespace

Source read_markdown(const Sketch& marks, Diagnostics& diagnostics) {
    const Source& source = marks.source();
    std::vector<FencedBlock> blocks = fenced_blocks(source);
    std::ranges::for_each(blocks, find_rules);
    if (!blocks.empty()) {
        choose_blocks(blocks);
    }

    if (std::ranges::none_of(blocks, &FencedBlock::is_kept)) {
        const bool is_markdown =
            has_ending(source->name(), ".md") || has_ending(source->name(), ".markdown");
        return is_markdown ? strip_inline_markup(source) : source;
    }

    Rewriting rewriting(source);
    std::size_t kept_until = 0;
    bool has_remarked = false;

    for (const FencedBlock& block : blocks) {
        if (block.is_kept) {
            rewriting.replace(kept_until, block.text.offset, "\n");
            kept_until = std::size_t{block.text.offset} + block.text.length;
        } else if (block.heads.size() > 1 && !std::exchange(has_remarked, true)) {
            diagnostics.note(
                locate_line(source, source->line_of(block.text.offset)),
                "this block is left out, since it does not go on with the grammar of the others");
        }
    }
    rewriting.erase(kept_until, source->text().size());
    return std::move(rewriting).finish();
}

} // namespace sdtc::layout
