#include "tests/support/imp_tree.hpp"

#include <map>

namespace sdtc::testing {
namespace {

int precedence(const ImpNode& node) {
    static const std::map<std::string, int> levels = {
        {"||", 1}, {"&&", 2}, {"!", 3}, {"<", 4}, {"<=", 4}, {">", 4}, {">=", 4},     {"==", 4},
        {"!=", 4}, {"+", 5},  {"-", 5}, {"*", 6}, {"/", 6},  {"%", 6}, {"negate", 7},
    };
    const auto found = levels.find(node.kind);
    return found == levels.end() ? 8 : found->second;
}

std::string expression(const ImpNode& node, int loosest = 0);

std::string list(const std::vector<ImpNode>& nodes) {
    std::string text;
    for (const ImpNode& node : nodes) {
        text += (text.empty() ? "" : ", ") + expression(node);
    }
    return text;
}

/// With only the parentheses that it needs.
std::string expression(const ImpNode& node, int loosest) {
    const int level = precedence(node);
    if (level < loosest) {
        return "(" + expression(node) + ")";
    }

    if (node.kind == "!" || node.kind == "negate") {
        return (node.kind == "!" ? "!" : "-") + expression(node.parts[0], level);
    }
    if (level < 8) {
        return expression(node.parts[0], level) + " " + node.kind + " " +
               expression(node.parts[1], level + 1);
    }
    if (node.kind == "element") {
        return node.name + "[" + list(node.parts) + "]";
    }
    if (node.kind == "call") {
        return node.name + "(" + list(node.parts) + ")";
    }
    if (node.kind == "number") {
        return std::to_string(node.number);
    }
    if (node.kind == "string") {
        return '"' + node.name + '"';
    }
    return node.kind == "true" || node.kind == "false" ? node.kind : node.name;
}

/// What needs a ';' after it.
std::string simple(const ImpNode& node) {
    if (node.kind == "declare") {
        return "int " + node.name + (node.parts.empty() ? "" : " = " + list(node.parts));
    }
    if (node.kind == "array") {
        return "int " + node.name + "[" + list(node.parts) + "]";
    }
    if (node.kind == "print" || node.kind == "println") {
        return node.kind + "(" + list(node.parts) + ")";
    }
    if (node.kind == "++" || node.kind == "--") {
        return list(node.parts) + node.kind;
    }
    if (node.kind.ends_with('=')) {
        return expression(node.parts[0]) + " " + node.kind + " " + expression(node.parts[1]);
    }
    if (node.kind == "call" || node.kind == "nothing") {
        return expression(node);
    }
    return node.kind + " " + list(node.parts);
}

std::string statement(const ImpNode& node, bool may_drop_semicolon);

std::string statements(const ImpNode& block) {
    std::string text;
    for (const ImpNode& part : block.parts) {
        text += "\n" + statement(part, &part == &block.parts.back());
    }
    return text;
}

std::string statement(const ImpNode& node, bool may_drop_semicolon) {
    const std::vector<ImpNode>& parts = node.parts;
    const auto end = [&](const std::string& text) {
        return may_drop_semicolon && text.size() % 2 == 1 ? text : text + ";";
    };

    if (node.kind == "block") {
        return "{" + statements(node) + "\n}";
    }
    if (node.kind == "function") {
        std::string parameters;
        for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
            parameters += (i == 0 ? "" : ", ") + simple(parts[i]);
        }
        return (node.number == 1 ? "int " : "void ") + node.name + "(" + parameters + ") " +
               statement(parts.back(), false);
    }
    if (node.kind == "if" && parts.size() == 3) {
        // The generator gives an `if` with an `else` no then-part that could take the `else`.
        return "if (" + expression(parts[0]) + ") " + statement(parts[1], true) + "\nelse " +
               statement(parts[2], may_drop_semicolon);
    }
    if (node.kind == "if" || node.kind == "while") {
        return node.kind + " (" + expression(parts[0]) + ")\n" +
               statement(parts[1], may_drop_semicolon);
    }
    if (node.kind == "do") {
        return end("do " + statement(parts[1], false) + " while (" + expression(parts[0]) + ")");
    }
    if (node.kind == "for") {
        return "for (" + simple(parts[2]) + "; " + expression(parts[0]) + "; " + simple(parts[3]) +
               ") " + statement(parts[1], may_drop_semicolon);
    }
    return end(simple(node));
}

} // namespace

std::string imp_text(const ImpNode& program) {
    return statements(program);
}

} // namespace sdtc::testing
