// Fills each line with as many words as it can hold.
#include "sdtc/report/document/line_breaks.hpp"

#include "sdtc/frontend/support/utf8.hpp"

namespace sdtc::report {

std::vector<std::string> break_line(std::string_view text, std::size_t width,
                                    std::string_view indent) {
    std::vector<std::string> lines;

    for (std::size_t start = 0; start <= text.size();) {
        const std::string word(text.substr(start, text.find(' ', start) - start));
        start += word.size() + 1;

        if (lines.empty()) {
            lines.push_back(word);
        } else if (display_width(lines.back()) + 1 + display_width(word) <= width) {
            lines.back() += " " + word;
        } else {
            lines.push_back(std::string(indent) + word);
        }
    }
    return lines;
}

Document with_lines_broken(Document document, std::size_t width) {
    for (Block& block : document) {
        if (const auto* heading = std::get_if<Heading>(&block)) {
            block = Listing{break_line(heading->text, width, "    ")};
        } else if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
            block = Listing{break_line(paragraph->text, width)};
        }
    }
    return document;
}

} // namespace sdtc::report
