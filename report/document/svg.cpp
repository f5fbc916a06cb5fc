// Runs `dot` on a graph's DOT text, and trims its output to an element that a page can hold.
#include "sdtc/report/document/svg.hpp"

#include "sdtc/report/document/dot.hpp"
#include "sdtc/system/system.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

std::string run_graphviz(const std::vector<std::string>& command, std::string_view input) {
    os::FilterResult result;
    try {
        result = os::run_filter(command, input, max_layout_seconds);
    } catch (const std::system_error&) {
        throw LayoutError("there is no room for a temporary file for Graphviz");
    }

    switch (result.exit) {
    case os::Exit::success:
        return std::move(result.output);
    case os::Exit::not_found:
        throw LayoutError(fmt::format(
            "pictures need Graphviz, whose program 'dot' was not found; {}",
            os::is_windows ? "install it from graphviz.org, and add its folder 'bin' to the PATH"
                           : "on Debian, install the package graphviz"));
    case os::Exit::out_of_time:
        throw LayoutError(fmt::format("Graphviz needs more than {} seconds for this picture",
                                      max_layout_seconds));
    default:
        throw LayoutError("Graphviz could not lay this picture out");
    }
}

/// Removes the ids of groups, since several pictures on one page would have the same ones. A plain
/// search is safe: Graphviz escapes any '<' or '"' in a label.
std::string without_ids(std::string_view svg) {
    constexpr std::string_view opening = "<g id=\"";

    std::string text;
    for (std::size_t id = 0; (id = svg.find(opening)) != std::string_view::npos;) {
        text.append(svg.substr(0, id)).append("<g");
        svg.remove_prefix(svg.find('"', id + opening.size()) + 1);
    }
    return text.append(svg);
}

} // namespace

std::string to_svg(const Graph& graph, Edges edges) {
    // Graphviz takes long to place the nodes of a big graph that is not a tree. For such a graph
    // `nslimit` cuts the search short.
    constexpr std::size_t many_edges = 100;
    const bool is_tangled =
        graph.edges.size() > many_edges && graph.edges.size() >= graph.nodes.size();

    // In any monospaced font the labels have the widths that Graphviz reckons with.
    const std::string svg = run_graphviz(
        {"dot", "-Tsvg", "-Gnodesep=0.18", "-Granksep=0.3", "-Nfontname=monospace", "-Nfontsize=11",
         "-Nwidth=0.25", "-Nheight=0.25", "-Nmargin=0.08,0.03", "-Efontname=monospace",
         "-Efontsize=11", "-Earrowsize=0.6", edges == Edges::lines ? "-Edir=none" : "-Edir=forward",
         is_tangled ? "-Gnslimit=3" : "-Gnslimit=1000"},
        to_dot(graph));

    const std::size_t element = svg.find("<svg");
    if (element == std::string::npos) {
        throw LayoutError("Graphviz gave no picture");
    }
    return without_ids(std::string_view(svg).substr(element));
}

} // namespace sdtc::report
