// A parse tree in one vector. Children stand side by side, before their parent; the root is last.
#ifndef SDTC_KIT_PARSE_TREE
#define SDTC_KIT_PARSE_TREE

#include "sdtc/frontend/kit/lr_parser.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace sdtc::kit {

struct TreeNode {
    /// The rule that expands it, or 0 for a leaf. A leaf's terminal follows from its parent's rule.
    std::uint32_t rule = 0;

    /// The range of the children in the tree; or for a leaf, of its bytes in the input.
    std::uint32_t offset = 0;
    std::uint32_t length = 0;

    bool is_leaf() const { return rule == 0; }
};

using ParseTree = std::vector<TreeNode>;

/// Builds the tree from the shifts and reductions of a bottom-up parse.
template <typename Tables>
class TreeBuilder {
public:
    explicit TreeBuilder(const Tables& tables) : tables_(tables) {}

    void expect_nodes(std::size_t count) { tree_.reserve(count); }

    void shift(const Token& token) { push_open({0, token.offset, token.length}); }

    SDTC_ALWAYS_INLINE void reduce(std::uint32_t rule, const StackEntry* /*body*/) {
        const std::uint32_t length = tables_.rules[rule].length;
        if (node_count_ + length > node_room_) [[unlikely]] {
            make_room(length);
        }

        open_count_ -= length;
        for (std::size_t child = 0; child < length; ++child) {
            tree_[node_count_ + child] = open_[open_count_ + child];
        }
        push_open({rule, static_cast<std::uint32_t>(node_count_), length});
        node_count_ += length;
    }

    ParseTree finish() && {
        tree_.resize(node_count_);
        tree_.push_back(open_[open_count_ - 1]);
        return std::move(tree_);
    }

private:
    /// Few enough to stay in the cache until they are filled in.
    static constexpr std::size_t nodes_at_a_time = 512;

    SDTC_NEVER_INLINE void make_room(std::size_t count) {
        node_room_ += count + std::min(node_room_, nodes_at_a_time);
        tree_.resize(node_room_);
    }

    SDTC_ALWAYS_INLINE void push_open(const TreeNode& node) {
        if (open_count_ == open_room_) [[unlikely]] {
            open_.resize(++open_room_);
        }
        open_[open_count_++] = node;
    }

    const Tables& tables_;
    ParseTree tree_;
    std::size_t node_count_ = 0;
    std::size_t node_room_ = 0;

    /// The first `open_count_` are the nodes that have no parent yet.
    std::vector<TreeNode> open_;
    std::size_t open_count_ = 0;
    std::size_t open_room_ = 0;
};

template <typename Tables>
ParseTree parse_to_tree(const Tables& tables, TokenSource& tokens) {
    TreeBuilder<Tables> builder(tables);
    LrParser().parse(tables, tokens, builder);
    return std::move(builder).finish();
}

} // namespace sdtc::kit

#endif
