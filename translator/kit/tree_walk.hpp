// A depth-first walk over a parse tree, with a stack of its own, so that any depth will do.
#ifndef SDTC_KIT_TREE_WALK
#define SDTC_KIT_TREE_WALK

#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/translator/kit/attribute_stack.hpp"

#include <cstdint>

// A compiler that knows GCC's attributes has its built-in functions too.
#if __has_cpp_attribute(gnu::always_inline)
#define SDTC_PREFETCH(address) __builtin_prefetch(address)
#else
#define SDTC_PREFETCH(address) static_cast<void>(address)
#endif

namespace sdtc::kit {

/// A node that the walk has entered and not yet left.
struct Visit {
    std::uint32_t rule = 0;
    std::uint32_t first_child = 0;

    /// How many of its children that are nonterminals have been walked.
    std::uint32_t step = 0;

    /// The index of the node's attributes in the stack of its nonterminal.
    std::uint32_t head = 0;
};

/// What a production asks for after each step: the child to walk next, and the index of that
/// child's attributes. The default is to leave the node.
struct Next {
    static constexpr std::uint32_t leave = UINT32_MAX;

    std::uint32_t child = leave;
    std::size_t attributes = 0;
};

/// Advice for a walk that steps from the children at `from` to those at `to`. A left-recursive list
/// takes it backwards through the whole list's nodes, in strides that no processor foresees.
SDTC_ALWAYS_INLINE inline void prefetch_for_descent(const TreeNode* tree, std::size_t from,
                                                    std::size_t to) {
    // In nodes, of which five fit a cache line.
    constexpr std::size_t long_stride = 10;
    constexpr std::size_t ahead = 400;

    if (from - to > long_stride && to > ahead) {
        for (std::size_t node = 0; node < 40; node += 5) {
            SDTC_PREFETCH(tree + to - ahead + node);
        }
    }
}

class TreeWalk {
public:
    /// Calls `productions.resume(visit, children)` on entering a node, and again after each child
    /// that it asks for. The root's attributes are at index 0 of their stack.
    template <typename Productions>
    void walk(const ParseTree& tree, Productions& productions) {
        path_ = {};
        Visit visit{tree.back().rule, tree.back().offset};

        while (true) {
            const TreeNode* children = tree.data() + visit.first_child;
            const Next next = productions.resume(visit, children);

            if (next.child != Next::leave) {
                path_.push({visit.rule, visit.first_child, visit.step + 1, visit.head});
                const TreeNode& child = children[next.child];
                prefetch_for_descent(tree.data(), visit.first_child, child.offset);
                visit = {child.rule, child.offset, 0, static_cast<std::uint32_t>(next.attributes)};
            } else if (path_.empty()) {
                return;
            } else {
                visit = path_.pop();
            }
        }
    }

    std::size_t peak_bytes() const { return path_.peak_bytes() + sizeof(Visit); }

private:
    /// The nodes above the present one.
    AttributeStack<Visit> path_;
};

} // namespace sdtc::kit

#endif
