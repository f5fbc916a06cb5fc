// Writes the #line directives that lead a C compiler's messages, and a debugger, to the Yacc file.
#include "sdtc/translator/yacc/c_file.hpp"

#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc::yacc {
namespace {

/// Code is indented to its own column, so that a compiler's caret fits the Yacc file too.
constexpr std::size_t deepest_indentation = 120;

/// In ASCII, so that it means the same in a file of any encoding.
std::string path_literal(std::string_view path) {
    std::string literal;
    for (const char byte : generate::string_literal(path)) {
        const auto code = static_cast<unsigned char>(byte);
        literal += code < 0x80 ? std::string(1, byte) : fmt::format("\\{:03o}", code);
    }
    return literal;
}

} // namespace

std::string mapped_path(const PathMap& map, const std::string& path) {
    std::string mapped = path;
    for (const auto& [old_start, new_start] : map) {
        if (path.starts_with(old_start)) {
            mapped = new_start + path.substr(old_start.size());
        }
    }
    return mapped;
}

CFile::CFile(const YaccFile& file, const std::string& path, PathMap map)
    : file_(file), map_(std::move(map)), quoted_name_(path_literal(mapped_path(map_, path))) {
    const std::string& source_name = file.grammar.settings().source->name();
    origins_.push_back({.quoted_name = path_literal(mapped_path(map_, source_name))});

    for (const std::string_view directive : file.line_directives) {
        add_origin(directive);
    }
}

/// From `#line 12 "other.y"`, whose name may be left out.
void CFile::add_origin(std::string_view directive) {
    const Location location = file_.locate(directive);
    Origin origin = origins_.back();
    origin.from_line = location.source->line_of(location.offset) + 1;

    const std::string_view rest = directive.substr(std::string_view("#line ").size());
    if (std::from_chars(rest.data(), rest.data() + rest.size(), origin.first_line).ec !=
        std::errc()) {
        return;
    }
    if (const std::size_t opening = rest.find('"'); opening != rest.rfind('"')) {
        const std::string name(rest.substr(opening + 1, rest.rfind('"') - opening - 1));
        origin.quoted_name = path_literal(mapped_path(map_, name));
    }
    origins_.push_back(std::move(origin));
}

void CFile::define(std::string_view name, std::string_view value) {
    line(fmt::format("#define {}{}{}", name, value.empty() ? "" : " ", value));
}

void CFile::user_code(std::string_view original, std::string_view code) {
    const Location location = file_.locate(original);
    const std::uint32_t first_line = location.source->line_of(location.offset);

    if (file_.settings.has_lines) {
        const Origin& origin =
            *(std::ranges::upper_bound(origins_, first_line, {}, &Origin::from_line) - 1);
        verbatim(fmt::format("#line {} {}\n", origin.first_line + (first_line - origin.from_line),
                             origin.quoted_name));
    }

    const std::size_t column = location.offset - location.source->line_starts()[first_line - 1];
    if (!code.starts_with('\n') && column <= deepest_indentation) {
        verbatim(std::string(column, ' '));
    }
    verbatim(code);
    verbatim(code.ends_with('\n') ? "" : "\n");

    // An empty line ends whatever a backslash at the end of the code may continue.
    const std::size_t last = code.find_last_not_of(" \t\n");
    verbatim(last != std::string_view::npos && code[last] == '\\' ? "\n" : "");

    if (file_.settings.has_lines) {
        counted_lines_ +=
            static_cast<std::size_t>(std::ranges::count(text().substr(counted_bytes_), '\n'));
        counted_bytes_ = text().size();
        verbatim(fmt::format("#line {} {}\n", counted_lines_ + 2, quoted_name_));
    }
}

void CFile::copy(const std::vector<std::string_view>& pieces) {
    for (const std::string_view piece : pieces) {
        user_code(piece, piece);
    }
}

std::string CFile::finish() {
    if (!file_.settings.is_latin_1) {
        return take();
    }

    const std::string characters = take();
    std::string bytes;
    for (std::size_t offset = 0; offset < characters.size();) {
        const char32_t character = next_character(characters, offset);
        bytes += character <= 0xFF ? std::string(1, static_cast<char>(character)) : "?";
    }
    return bytes;
}

std::string c_comment(std::string_view text) {
    std::string comment = "/* ";
    for (const char character : printable(text)) {
        const char last = comment.back();
        if ((last == '*' && character == '/') || (last == '/' && character == '*') ||
            (last == '?' && character == '?')) {
            comment += ' ';
        }
        comment += character;
    }
    return comment + " */";
}

} // namespace sdtc::yacc
