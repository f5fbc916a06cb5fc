#include "sdtc/report/document/svg.hpp"

#include "sdtc/report/document/dot.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <memory>
#include <thread>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ;

namespace sdtc::report {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

File temporary_file(std::string_view contents) {
    File file(std::tmpfile(), std::fclose);
    if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size() ||
        std::fflush(file.get()) != 0 || std::fseek(file.get(), 0, SEEK_SET) != 0) {
        throw LayoutError("there is no room for a temporary file for Graphviz");
    }
    return file;
}

std::string contents_of(const File& file) {
    std::string text;
    std::array<char, 65536> buffer{};

    for (ssize_t count = 0; (count = pread(fileno(file.get()), buffer.data(), buffer.size(),
                                           static_cast<off_t>(text.size()))) > 0;) {
        text.append(buffer.data(), static_cast<std::size_t>(count));
    }
    return text;
}

pid_t start(std::vector<std::string> command, const File& input, const File& output) {
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) {
        arguments[i] = command[i].data();
    }

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(input.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(output.get()), STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    pid_t child = 0;
    const int error =
        posix_spawnp(&child, arguments[0], &streams, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&streams);

    if (error != 0) {
        throw LayoutError("pictures need Graphviz, whose program 'dot' was not found; on Debian, "
                          "install the package graphviz");
    }
    return child;
}

void wait_for(pid_t child) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds(max_layout_seconds);

    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (Clock::now() > deadline) {
            kill(child, SIGKILL);
            waitpid(child, &status, 0);
            throw LayoutError(fmt::format("Graphviz needs more than {} seconds for this picture",
                                          max_layout_seconds));
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }

    if (status != 0) {
        throw LayoutError("Graphviz could not lay this picture out");
    }
}

/// Several pictures on one page would have the same ids. In a label a '<' or a '"' is escaped.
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
    const File input = temporary_file(to_dot(graph));
    const File output = temporary_file("");

    // Finding the very best places for the nodes takes long once many edges are long.
    constexpr std::size_t many_edges = 100;
    const bool is_tangled =
        graph.edges.size() > many_edges && graph.edges.size() >= graph.nodes.size();

    // In any monospaced font the labels have the widths that Graphviz reckons with.
    wait_for(start({"dot", "-Tsvg", "-Gnodesep=0.18", "-Granksep=0.3", "-Nfontname=monospace",
                    "-Nfontsize=11", "-Nwidth=0.25", "-Nheight=0.25", "-Nmargin=0.08,0.03",
                    "-Efontname=monospace", "-Efontsize=11", "-Earrowsize=0.6",
                    edges == Edges::lines ? "-Edir=none" : "-Edir=forward",
                    is_tangled ? "-Gnslimit=3" : "-Gnslimit=1000"},
                   input, output));

    const std::string svg = contents_of(output);
    const std::size_t element = svg.find("<svg");
    if (element == std::string::npos) {
        throw LayoutError("Graphviz gave no picture");
    }
    return without_ids(std::string_view(svg).substr(element));
}

} // namespace sdtc::report
