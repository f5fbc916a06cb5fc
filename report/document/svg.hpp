// Pictures, laid out by Graphviz's program `dot`.
#pragma once

#include "sdtc/report/document/document.hpp"

#include <stdexcept>

namespace sdtc::report {

constexpr int max_layout_seconds = 20;

/// Graphviz is missing, has failed, or has taken too long.
class LayoutError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class Edges { arrows, lines };

/// One <svg> element, which is also a whole file. Node n is the group whose title is "n" and its
/// number.
std::string to_svg(const Graph& graph, Edges edges = Edges::arrows);

} // namespace sdtc::report
