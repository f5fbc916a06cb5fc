#pragma once

#include "sdtc/report/document/document.hpp"

#include <string>

namespace sdtc::report {

/// The graph in Graphviz's language. One that runs down keeps each node's edges in their order.
std::string to_dot(const Graph& graph);

} // namespace sdtc::report
