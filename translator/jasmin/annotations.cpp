// sdtc finds the types of a frame by itself, so a `.stack` is skipped like the rest.
#include "sdtc/translator/jasmin/annotations.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {
namespace {

/// Annotations nest, so this counts them.
void skip_block(std::string_view directive, LineScanner& lines) {
    const std::string_view name = directive.substr(1);
    std::size_t depth = 1;

    Line line;
    for (LineScanner ahead = lines; ahead.next(line) && !ends_method(line);) {
        lines = ahead;
        if (line.words.back() == directive) {
            ++depth;
        } else if (line.words.front() == ".end" && line.words.back() == name && --depth == 0) {
            return;
        }
    }
    throw WordError{directive, fmt::format("this has no '.end {}'", name)};
}

} // namespace

bool ends_method(const Line& line) {
    return line.words.front() == ".end" && !is_one_of(line.words.back(), {"stack", "annotation"});
}

bool skip_annotation(Words& words, LineScanner& lines) {
    const std::string_view directive = words.peek();
    if (!is_one_of(directive, {".stack", ".annotation", ".signature", ".deprecated", ".attribute",
                               ".debug", ".inner", ".enclosing", ".implements", ".throws"})) {
        return false;
    }

    words.take("a directive");
    const bool has_block = directive == ".stack" || directive == ".annotation";
    if (!words.at_end() || !(has_block || directive == ".deprecated")) {
        words.take_rest("a name");
    }
    if (has_block) {
        skip_block(directive, lines);
    }
    return true;
}

} // namespace sdtc::jasmin
