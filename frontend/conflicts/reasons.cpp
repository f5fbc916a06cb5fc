// An example is a derivation from the start symbol, most of which only leads up to the conflict.
// Isradisaikul and Myers (2015) begin theirs at the innermost ambiguous nonterminal, and so do we.
//
// Many terminals then have nearly the same examples. With E → E + E | E * E, after E + E they are
//
//     E + E • + E    and    E + E • * E
//
// Each terminal keeps the examples of its own search, so nothing is inferred from one terminal for
// another. The examples are only compared, with a hole in place of the terminal's phrase.
#include "sdtc/frontend/conflicts/reasons.hpp"

#include <map>
#include <ranges>
#include <tuple>

namespace sdtc {
namespace {

/// From a tree's root down to one of its nodes.
using NodePath = std::vector<Derivation::NodeId>;

struct PathsAtDot {
    NodePath to_dot;

    /// To the first symbol after the dot. Empty if there is none.
    NodePath to_next;
};

PathsAtDot find_paths_at_dot(const Derivation& tree) {
    struct Visit {
        Derivation::NodeId node;
        std::size_t depth;
    };

    PathsAtDot paths;
    NodePath path;
    for (std::vector<Visit> pending{{tree.root, 0}}; !pending.empty();) {
        const auto [id, depth] = pending.back();
        pending.pop_back();
        path.resize(depth);
        path.push_back(id);

        const Derivation::Node& node = tree.nodes[id];
        if (!node.symbol.exists()) {
            paths.to_dot = path;
        } else if (!node.rule.exists() && !paths.to_dot.empty()) {
            paths.to_next = path;
            break;
        }
        for (const Derivation::NodeId child : std::views::reverse(node.children)) {
            pending.push_back({child, depth + 1});
        }
    }
    return paths;
}

/// A tree written out in preorder. Two trees are equal just if their shapes are.
using TreeShape = std::vector<std::tuple<SymbolId, std::size_t, bool>>;

/// The subtree at `hole` counts only by its nonterminal, or not at all if it is a terminal.
TreeShape shape_with_hole(const Derivation& tree, Derivation::NodeId root,
                          Derivation::NodeId hole) {
    constexpr std::size_t hole_mark = SIZE_MAX;

    TreeShape shape;
    for (std::vector pending{root}; !pending.empty();) {
        const Derivation::NodeId id = pending.back();
        pending.pop_back();

        const Derivation::Node& node = tree.nodes[id];
        if (id == hole) {
            shape.emplace_back(node.rule.exists() ? node.symbol : SymbolId(), hole_mark, false);
        } else {
            shape.emplace_back(node.symbol, node.children.size(), node.rule.exists());
            pending.insert(pending.end(), node.children.rbegin(), node.children.rend());
        }
    }
    return shape;
}

/// The largest subtree, short of the whole, that begins with the symbol after the dot.
Derivation::NodeId phrase_after_dot(const Derivation& tree) {
    const NodePath path = find_paths_at_dot(tree).to_next;
    if (path.empty()) {
        return {};
    }

    // The dot of a shift stands inside the phrase, just before its first terminal.
    std::size_t depth = path.size() - 1;
    for (; depth > 1; --depth) {
        const std::vector<Derivation::NodeId>& siblings = tree.nodes[path[depth - 1]].children;
        const bool has_dot_first = !tree.nodes[siblings.front()].symbol.exists();
        if (siblings[has_dot_first ? 1 : 0] != path[depth]) {
            break;
        }
    }
    return path[depth];
}

/// Conflicts have one reason if they agree in all this.
struct ReasonKey {
    StateId state;
    bool has_shift;
    bool accepts;
    std::vector<RuleId> reductions;
    Explanation::Cause cause;
    std::vector<std::tuple<RuleId, bool, TreeShape>> examples;

    auto operator<=>(const ReasonKey&) const = default;
};

ReasonKey reason_key(const Explanation& explanation) {
    const Conflict& conflict = explanation.conflict;
    ReasonKey key{conflict.state, conflict.has_shift,
                  conflict.has_shift && conflict.terminal == end_of_input, conflict.rules,
                  explanation.cause};

    for (const auto& [rule, tree, has_terminal] : explanation.examples) {
        key.examples.emplace_back(rule, has_terminal,
                                  shape_with_hole(tree, tree.root, phrase_after_dot(tree)));
    }
    return key;
}

} // namespace

Explanation from_shared_nonterminal(Explanation explanation) {
    Derivation& first = explanation.examples[0].tree;
    Derivation& second = explanation.examples[1].tree;
    const PathsAtDot in_first = find_paths_at_dot(first);
    const PathsAtDot in_second = find_paths_at_dot(second);

    const auto can_be_root = [&](const PathsAtDot& paths, std::size_t depth) {
        const bool is_above_dot = depth + 1 < paths.to_dot.size();
        return is_above_dot &&
               (explanation.cause == Explanation::Cause::ambiguity ||
                (depth < paths.to_next.size() && paths.to_next[depth] == paths.to_dot[depth]));
    };

    for (std::size_t depth = 1; can_be_root(in_first, depth) && can_be_root(in_second, depth);
         ++depth) {
        const Derivation::NodeId in_one = in_first.to_dot[depth];
        const Derivation::NodeId in_other = in_second.to_dot[depth];

        // Two rules may read alike, and then the choice between them is the difference.
        if (first.nodes[first.root].rule != second.nodes[second.root].rule ||
            shape_with_hole(first, first.root, in_one) !=
                shape_with_hole(second, second.root, in_other)) {
            break;
        }
        first.root = in_one;
        second.root = in_other;
    }
    return explanation;
}

std::vector<ConflictReason> group_by_reason(std::span<const Explanation> explanations) {
    std::vector<ConflictReason> reasons;
    std::map<ReasonKey, std::size_t> index_of;

    for (const Explanation& whole : explanations) {
        Explanation explanation = from_shared_nonterminal(whole);
        const auto [entry, is_new] = index_of.try_emplace(reason_key(explanation), reasons.size());
        if (is_new) {
            reasons.push_back({std::move(explanation)});
        } else {
            reasons[entry->second].other_terminals.push_back(whole.conflict.terminal);
        }
    }
    return reasons;
}

} // namespace sdtc
