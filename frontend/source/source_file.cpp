// Turns byte offsets into lines and columns, by binary search in a table of the lines' starts. The
// table is built on first use, so a scanner need not count lines.
#include "sdtc/frontend/source/source_file.hpp"

#include "sdtc/frontend/source/line_starts.hpp"
#include "sdtc/frontend/support/utf8.hpp"

#include <algorithm>
#include <utility>

namespace sdtc {
namespace {

/// The stretch of the original that the byte at `offset` comes from.
std::pair<std::size_t, std::size_t> origin_of(const SourceFile& file, std::size_t offset) {
    const std::vector<SourceFile::Change>& changes = file.origin().changes;
    const auto next = std::ranges::upper_bound(changes, offset, {}, &SourceFile::Change::start);
    if (next == changes.begin()) {
        return {offset, offset + 1};
    }

    const SourceFile::Change& change = *(next - 1);
    if (offset < change.end) {
        return {change.original_start, change.original_end};
    }
    const std::size_t copied = change.original_end + (offset - change.end);
    return {copied, copied + 1};
}

} // namespace

SourceFile::SourceFile(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)) {}

SourceFile::SourceFile(std::string text, Origin origin)
    : name_(origin.original->name()), text_(std::move(text)), origin_(std::move(origin)) {}

const std::vector<std::uint32_t>& SourceFile::line_starts() const {
    if (line_starts_.empty()) {
        line_starts_ = find_line_starts(text_);
    }
    return line_starts_;
}

std::uint32_t SourceFile::line_of(std::size_t offset) const {
    const std::vector<std::uint32_t>& starts = line_starts();
    const auto next_line = std::upper_bound(starts.begin(), starts.end(), offset);
    return static_cast<std::uint32_t>(next_line - starts.begin());
}

std::uint32_t SourceFile::column_of(std::size_t offset) const {
    const std::size_t start = line_starts()[line_of(offset) - 1];
    return static_cast<std::uint32_t>(character_count(text().substr(start, offset - start)) + 1);
}

std::string_view SourceFile::line_text(std::uint32_t line) const {
    const std::string_view rest = text().substr(line_starts()[line - 1]);
    return rest.substr(0, rest.find('\n'));
}

Source make_source(std::string name, std::string text) {
    return std::make_shared<const SourceFile>(std::move(name), std::move(text));
}

Location::Location(Source file) : source(std::move(file)) {}

Location::Location(Source file, std::size_t first, std::size_t size)
    : source(std::move(file)), offset(static_cast<std::uint32_t>(first)),
      length(static_cast<std::uint32_t>(size)) {}

Location Location::as_written() const {
    if (!source || !source->origin().original) {
        return *this;
    }
    if (offset == whole_file) {
        return Location(source->origin().original).as_written();
    }

    const std::size_t start = origin_of(*source, offset).first;
    const std::size_t end = length == 0 ? start : origin_of(*source, offset + length - 1).second;
    return Location(source->origin().original, start, end - start).as_written();
}

Location locate_line(const Source& source, std::uint32_t line) {
    if (line == 0 || line > source->line_starts().size()) {
        return Location(source);
    }
    const std::string_view text = source->line_text(line);
    const std::size_t indentation = std::min(text.find_first_not_of(" \t"), text.size());
    return {source, source->line_starts()[line - 1] + indentation, text.size() - indentation};
}

} // namespace sdtc
