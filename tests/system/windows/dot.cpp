// Stands in for Graphviz's dot.exe. Its picture only tells what it has been given.

#include "sdtc/system/system.hpp"

int main(int argc, char** argv) {
    const std::string graph = sdtc::os::read_file("-", std::size_t{1} << 30U).value_or("");

    std::string picture = "<?xml?>\n<svg><text>mock of " + std::to_string(graph.size()) + " bytes:";
    for (int i = 1; i < argc; ++i) {
        picture += ' ';
        picture += argv[i];
    }
    sdtc::os::write_file("-", picture + "</text></svg>\n");
    return graph.starts_with("digraph") ? 0 : 1;
}
