// The neutral form of a result. Each result becomes a Document once, and each output format is
// written once, over these few shapes. All strings are plain text: a format escapes them.
#pragma once

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

namespace sdtc::report {

struct Heading {
    std::string text;
};

struct Paragraph {
    std::string text;
};

/// Lines whose spacing matters: code, a derivation, a drawn tree.
struct Listing {
    std::vector<std::string> lines;
};

enum class Alignment { left, right };

struct Column {
    std::string title;
    Alignment alignment = Alignment::left;
};

struct Table {
    std::vector<Column> columns;
    std::vector<std::vector<std::string>> rows;
};

struct Graph {
    enum class Shape { box, circle, double_circle, plain };
    enum class Direction { down, right };

    struct Node {
        std::vector<std::string> lines;
        Shape shape = Shape::box;
    };

    struct Edge {
        std::size_t from = 0;
        std::size_t to = 0;
        std::string label;
        bool is_dashed = false;
    };

    Direction direction = Direction::down;
    std::vector<Node> nodes;
    std::vector<Edge> edges;
};

using Block = std::variant<Heading, Paragraph, Listing, Table>;
using Document = std::vector<Block>;

} // namespace sdtc::report
