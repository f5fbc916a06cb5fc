// Syntax colours: a text, cut into stretches that each have one style.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"

#include <string_view>
#include <vector>

namespace sdtc::report {

struct Highlight {
    enum class Style { plain, keyword, number, string, comment, label, sign };

    Style style = Style::plain;
    std::string_view text;
};

/// Each function gives views of `text` that together are the whole of it. This one cuts it as the
/// grammar's own scanner does.
std::vector<Highlight> highlight_source(const Grammar& grammar, std::string_view text);

std::vector<Highlight> highlight_jasmin(std::string_view text);

} // namespace sdtc::report
