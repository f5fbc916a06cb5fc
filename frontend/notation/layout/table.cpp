// Tables with bars between their cells, as Markdown has them.
//
// The bar also parts bodies, and || joins code. A careful author escapes those; for the others, a
// row with too many cells is taken to have the extra bars in its production.
#include "sdtc/frontend/notation/cursor.hpp"
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/notation/layout/rule_starts.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/characters.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

/// The markup that a cell may have, and what it stands for.
constexpr std::pair<std::string_view, std::string_view> cell_markup[] = {
    {"<br>", "\n"},     {"<br/>", "\n"}, {"<br />", "\n"}, {"`", ""},       {"<code>", ""},
    {"</code>", ""},    {"<b>", ""},     {"</b>", ""},     {"&#124;", "|"}, {"&vert;", "|"},
    {"&rarr;", "→"},    {"&larr;", "←"}, {"&lt;", "<"},    {"&gt;", ">"},   {"&amp;", "&"},
    {"&epsilon;", "ε"}, {"&nbsp;", " "}, {"&emsp;", " "},  {"&ensp;", " "},
};

using Row = std::vector<Location>;

/// "|---|:--|", or a line of a frame.
bool is_ruler(std::string_view line) {
    const std::string plain = with_ascii_twins(line);
    return plain.find_first_not_of("|+-=: \t") == std::string::npos &&
           plain.find_first_of("-=") != std::string::npos;
}

Row cells_of(const Location& line) {
    Row cells;
    PlainCursor cursor(line);
    const bool has_frame = cursor.take_if(U"|");
    std::size_t start = cursor.offset();
    bool is_in_code = false;

    while (!cursor.at_end()) {
        const Location cell = cursor.since(start);
        const bool is_row_start = has_frame && cells.empty() && cell.length == 0;

        if (cursor.take_if(U"\\|") || cursor.take_if(U"'|'") ||
            (!is_row_start && cursor.take_if(U"||"))) {
            continue;
        }
        const char32_t character = cursor.take();
        is_in_code = is_in_code != (character == '`');
        if (character == '|' && !is_in_code) {
            cells.push_back(cell);
            start = cursor.offset();
        }
    }

    if (Sketch(cursor.since(start)).size() > 0) {
        cells.push_back(cursor.since(start));
    }
    return cells;
}

class TableReader {
public:
    TableReader(const Source& source, Diagnostics& diagnostics)
        : source_(source), diagnostics_(diagnostics), rewriting_(source) {}

    Source read() && {
        collect_rows();
        if (rows_.empty()) {
            return source_;
        }

        while (first_column_ + 1 < width_ && holds_numbers(first_column_)) {
            ++first_column_;
        }
        std::ranges::for_each(rows_, [this](Row& row) { fit(row); });

        rule_column_ = first_column_ + 1;
        while (rule_column_ < width_ && !holds_rules(rule_column_)) {
            ++rule_column_;
        }
        if (rule_column_ + 1 < width_) {
            diagnostics_.note(rows_.front().back(), "the table is read up to its column of rules, "
                                                    "and what follows is taken for comments");
        }

        std::ranges::for_each(rows_, [this](const Row& row) { unframe(row); });
        return std::move(rewriting_).finish();
    }

private:
    void collect_rows() {
        for (std::uint32_t number = 1; number <= source_->line_starts().size(); ++number) {
            const Location line = locate_line(source_, number);
            const Row cells = cells_of(line);
            const bool is_row =
                line.length > 0 && !is_among(line.text().front(), "%#/") &&
                (cells.size() > 1 || PlainCursor(line).peek() == '|' || line.text().ends_with('|'));

            if (is_ruler(line.text())) {
                drop_header();
                erase(line);
            } else if (is_row && !cells.empty()) {
                rows_.push_back(cells);
                width_ = std::min(width_, cells.size());
            }
        }
        if (header_width_ > 0) {
            width_ = header_width_;
        }
    }

    /// A header is one row, with no arrow, above a ruler.
    void drop_header() {
        if (rows_.size() != 1 || header_width_ > 0) {
            return;
        }
        const Location line = line_of(rows_.front());
        const Sketch marks(line);
        for (std::size_t index = 0; index < marks.size(); ++index) {
            if (marks[index].is(Mark::Kind::arrow)) {
                return;
            }
        }

        header_width_ = rows_.front().size();
        erase(line);
        rows_.clear();
    }

    Location line_of(const Row& row) const {
        return locate_line(source_, source_->line_of(row.front().offset));
    }

    void erase(const Location& text) { rewriting_.erase(text.offset, text.offset + text.length); }

    void fit(Row& row) const {
        if (row.size() <= width_) {
            return;
        }

        const auto first = row.begin() + static_cast<std::ptrdiff_t>(first_column_);
        const auto last = first + static_cast<std::ptrdiff_t>(row.size() - width_);
        first->length = last->offset + last->length - first->offset;
        row.erase(first + 1, last + 1);
    }

    bool holds_numbers(std::size_t column) const {
        return std::ranges::all_of(rows_, [column](const Row& row) {
            constexpr std::size_t longest = 4;
            const std::string_view text = column < row.size() ? row[column].text() : "";
            return std::ranges::count_if(text,
                                         [](char byte) {
                                             return !is_digit(byte) && !is_among(byte, " \t().*");
                                         }) < static_cast<std::ptrdiff_t>(longest) &&
                   (text.find_first_of("0123456789") != std::string_view::npos ||
                    text.find_first_not_of(" \t") == std::string_view::npos);
        });
    }

    /// Whether at least half of the cells that are not empty look like rules.
    bool holds_rules(std::size_t column) const {
        int balance = 0;
        for (const Row& row : rows_) {
            if (column >= row.size()) {
                continue;
            }

            std::string text(row[column].text());
            std::erase(text, '`');
            const Sketch cell(make_source("", text));
            if (cell.size() > 0) {
                balance += RuleFinder(cell).has_rule_text(0, cell.size()) ? 1 : -1;
            }
        }
        return balance >= 0;
    }

    void unframe(const Row& row) {
        const Location line = line_of(row);
        std::size_t copied = line.offset;

        for (std::size_t column = first_column_; column < row.size() && column <= rule_column_;
             ++column) {
            const bool has_rules = column == rule_column_ && Sketch(row[column]).size() > 0;
            rewriting_.replace(copied, row[column].offset,
                               has_rules ? ' ' + std::string(rule_marker) + ' ' : " ");
            strip_cell(row[column]);
            copied = row[column].offset + row[column].length;
        }
        rewriting_.erase(copied, line.offset + line.length);
    }

    void strip_cell(const Location& cell) {
        const std::string_view text = cell.text();
        bool is_bold = false;

        for (std::size_t at = 0; at < text.size();) {
            const std::string_view rest = text.substr(at);
            const std::size_t start = cell.offset + at;
            const auto* row = std::ranges::find_if(
                cell_markup, [rest](const auto& markup) { return rest.starts_with(markup.first); });

            // Two stars are also the sign for a power, which has an operand before it.
            const bool opens_bold = rest.size() > 2 && rest[2] != ' ' &&
                                    (at == 0 || is_among(text[at - 1], " (>")) &&
                                    rest.find("**", 2) != std::string_view::npos;

            if (row != std::end(cell_markup)) {
                rewriting_.replace(start, start + row->first.size(), std::string(row->second));
                at += row->first.size();
            } else if (rest.starts_with("**") && (is_bold || opens_bold)) {
                is_bold = !is_bold;
                rewriting_.erase(start, start + 2);
                at += 2;
            } else if (rest.size() > 1 && rest[0] == '\\' && is_among(rest[1], "|*_<>[]{}#+-.!")) {
                rewriting_.erase(start, start + 1);
                at += 2;
            } else {
                ++at;
            }
        }
    }

    Source source_;
    Diagnostics& diagnostics_;
    Rewriting rewriting_;

    std::vector<Row> rows_;
    std::size_t header_width_ = 0;
    std::size_t width_ = SIZE_MAX;
    std::size_t first_column_ = 0;
    std::size_t rule_column_ = 0;
};

} // namespace

/// A grammar cannot have a bar before its first arrow.
bool has_table(const Sketch& marks) {
    for (std::size_t line = 0; line < marks.size(); line = marks.next_line(line)) {
        if (marks.head_of_line(line)) {
            return false;
        }

        const std::string text = marks.text(line, marks.next_line(line));
        if (text.starts_with('|') || (is_ruler(text) && text.find('|') != std::string::npos)) {
            return true;
        }
        if (marks[line].is_name() && marks[line + 1].text.find_first_of(":=") == 0) {
            return false;
        }
    }
    return false;
}

Source unframe_table(const Sketch& marks, Diagnostics& diagnostics) {
    return has_table(marks) ? TableReader(marks.source(), diagnostics).read() : marks.source();
}

} // namespace sdtc::layout
