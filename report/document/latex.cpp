// Writes each block of a document as LaTeX. The default fonts have little beyond ASCII, so a table
// gives a command for each sign that the views use, such as → and ε.
#include "sdtc/report/document/latex.hpp"

#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::report {
namespace {

/// In characters of the typewriter font.
constexpr std::size_t page_width = 150;
constexpr std::size_t max_column_width = 46;
constexpr std::size_t column_gap_width = 3;

/// \sym gives a sign the width of one character, so that listings stay aligned.
constexpr std::string_view preamble = R"(\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amssymb,array,graphicx,longtable}
\newcommand{\sym}[1]{\makebox[0.525em]{$#1$}}
\newcommand{\wide}[1]{\resizebox{0.525em}{\height}{$#1$}}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\LTleft}{0pt}
\begin{document}
\raggedright
)";

struct Sign {
    char32_t character;
    std::string_view latex;
};

// clang-format off
constexpr Sign signs[] = {
    {U'→', R"(\wide{\to})"}, {U'←', R"(\wide{\gets})"}, {U'⇒', R"(\wide{\Rightarrow})"},
    {U'…', R"(\wide{\ldots})"}, {U'∪', R"(\wide{\cup})"}, {U'∩', R"(\wide{\cap})"},
    {U'⊢', R"(\wide{\vdash})"}, {U'∅', R"(\sym{\emptyset})"}, {U'•', R"(\sym{\bullet})"},
    {U'·', R"(\sym{\cdot})"}, {U'◇', R"(\sym{\diamond})"}, {U'≡', R"(\wide{\equiv})"},
    {U'≤', R"(\wide{\le})"}, {U'≥', R"(\wide{\ge})"}, {U'≠', R"(\wide{\ne})"},
    {U'∈', R"(\wide{\in})"}, {U'×', R"(\wide{\times})"}, {U'÷', R"(\wide{\div})"},
    {U'¬', R"(\wide{\neg})"}, {U'∧', R"(\wide{\wedge})"}, {U'∨', R"(\wide{\vee})"},
    {U'⁺', R"(\sym{{}^+})"}, {U'␣', R"(\char32{})"}, {U'Σ', R"(\wide{\Sigma})"},
    {U'Γ', R"(\wide{\Gamma})"}, {U'α', R"(\sym{\alpha})"}, {U'β', R"(\sym{\beta})"},
    {U'γ', R"(\sym{\gamma})"}, {U'δ', R"(\sym{\delta})"}, {U'ε', R"(\sym{\varepsilon})"},
    {U'λ', R"(\sym{\lambda})"}, {U'ω', R"(\sym{\omega})"}, {U'─', "-{}"}, {U'│', "|"},
    {U'├', "+"}, {U'└', "+"}, {U'–', "-{}"}, {U'—', "-{}"}, {U'\t', "\\ "},
    {U'\'', R"(\char13{})"}, {U'`', R"(\char18{})"}, {U'µ', R"(\sym{\mu})"},
};
// clang-format on

/// Those that LaTeX can compose in its default font encoding.
constexpr std::u32string_view accented_letters =
    U"ÀÁÂÃÄÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜàáâãäçèéêëìíîïñòóôõöùúûüßĂăȘșȚț";

/// The roman font of running text has other glyphs at these codes, so these characters are always
/// set in the typewriter font.
constexpr std::u32string_view typewriter_only = U"\\{}_^~<>|\"`";

enum class Font { roman, typewriter };

std::string spell(char32_t character, Font font) {
    if (font == Font::roman && typewriter_only.find(character) != std::u32string_view::npos) {
        return "\\texttt{" + spell(character, Font::typewriter) + "}";
    }
    if (font == Font::roman && (character == '\'' || character == ' ')) {
        return to_utf8(character);
    }
    if (const Sign* sign = std::ranges::find(signs, character, &Sign::character);
        sign != std::end(signs)) {
        return std::string(sign->latex);
    }
    if (character >= U'₀' && character <= U'₉') {
        return fmt::format("\\sym{{{{}}_{}}}", character - U'₀');
    }
    if (character >= 0x80 && accented_letters.find(character) == std::u32string_view::npos) {
        return fmt::format("{{[}}U+{:04X}{{]}}", std::uint32_t{character});
    }

    if (std::u32string_view(U"\\{}_^~").find(character) != std::u32string_view::npos) {
        return fmt::format("\\char{}{{}}", std::uint32_t{character});
    }
    if (std::u32string_view(U"#$%& ").find(character) != std::u32string_view::npos) {
        return "\\" + to_utf8(character);
    }

    // After \\ these would be read as its options, and two hyphens would make a dash.
    const bool needs_braces = character == '[' || character == '*' || character == '-';
    return needs_braces ? "{" + to_utf8(character) + "}" : to_utf8(character);
}

std::string latex_escaped(std::string_view raw, Font font = Font::typewriter) {
    // TeX reads a line at a time, into a buffer of fixed size.
    constexpr std::size_t longest_line = 2000;

    const std::string text = printable(raw);
    std::string result;
    for (std::size_t offset = 0, line_start = 0; offset < text.size();) {
        result += spell(next_character(text, offset), font);
        if (result.size() - line_start > longest_line) {
            result += "\\allowbreak{}%\n{}";
            line_start = result.size();
        }
    }
    return result;
}

std::string latex_block(const Heading& heading) {
    return "\\subsection*{" + latex_escaped(heading.text, Font::roman) + "}\n";
}

std::string latex_block(const Paragraph& paragraph) {
    return latex_escaped(paragraph.text, Font::roman) + "\n";
}

std::string latex_block(const Listing& listing) {
    std::string text = "{\\small\\ttfamily\\setlength{\\parskip}{0pt}\n";
    for (const std::string& line : listing.lines) {
        text += "\\mbox{}" + latex_escaped(line) + "\\par\n";
    }
    return text + "}\n";
}

std::string table_part(const Table& table, const std::vector<std::size_t>& columns,
                       const std::vector<std::size_t>& widths) {
    std::string layout;
    std::string titles;
    for (const std::size_t column : columns) {
        const bool is_left = table.columns[column].alignment == Alignment::left;
        if (widths[column] <= max_column_width) {
            layout += is_left ? "l" : "r";
        } else {
            layout += fmt::format(R"(>{{\ragged{}\arraybackslash}}p{{{}\fontdimen2\font}})",
                                  is_left ? "right" : "left", max_column_width);
        }
        titles += (column == 0 ? "" : " & ") + latex_escaped(table.columns[column].title);
    }

    std::string text = "{\\small\\ttfamily\n\\begin{longtable}{" + layout + "}\n" + titles +
                       " \\\\ \\hline\n\\endhead\n";
    for (const std::vector<std::string>& row : table.rows) {
        for (const std::size_t column : columns) {
            text += column == 0 ? "" : " & ";
            text += column < row.size() ? latex_escaped(row[column]) : "";
        }
        text += " \\\\\n";
    }
    return text + "\\end{longtable}}\n";
}

/// A table that is wider than the page comes in parts, each with the first column.
std::string latex_block(const Table& table) {
    std::vector<std::size_t> widths;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        widths.push_back(display_width(table.columns[column].title));
        for (const std::vector<std::string>& row : table.rows) {
            widths.back() =
                std::max(widths.back(), column < row.size() ? display_width(row[column]) : 0);
        }
    }
    const auto room_for = [&widths](std::size_t column) {
        return std::min(widths[column], max_column_width) + column_gap_width;
    };

    std::string text;
    for (std::size_t next = 1; !widths.empty() && (text.empty() || next < widths.size());) {
        std::vector<std::size_t> columns{0};
        for (std::size_t used = room_for(0);
             next < widths.size() && used + room_for(next) <= page_width; ++next) {
            columns.push_back(next);
            used += room_for(next);
        }
        text += table_part(table, columns, widths);
    }
    return text;
}

} // namespace

std::string to_latex(const Document& document) {
    std::string text(preamble);
    for (const Block& block : document) {
        text += "\n" + std::visit([](const auto& shape) { return latex_block(shape); }, block);
    }
    return text + "\n\\end{document}\n";
}

} // namespace sdtc::report
