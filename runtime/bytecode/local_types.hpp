// The types of the locals, at every place in a method at once.
#pragma once

#include "sdtc/runtime/bytecode/types.hpp"

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace sdtc::bytecode {

/// Each version of the locals is a radix tree that shares with the other versions all the subtrees
/// in which they agree (path copying), so that memory grows with the stores and not with
/// locals × blocks. A leaf is one word that holds eight types.
class LocalTypes {
public:
    /// A leaf, or the index of a node. At any level 0 means that no local is set.
    using Version = std::uint64_t;

    static constexpr Version all_unset = 0;

    explicit LocalTypes(std::uint32_t local_count = 0);

    Type get(Version version, std::uint32_t slot) const {
        for (unsigned level = levels_; level > 0; --level) {
            version = node_at(version)[branch(slot, level)];
        }
        return static_cast<Type>((version >> position_in_leaf(slot)) & type_mask);
    }

    /// It may change `version` in place, unless keep() was called since `version` was made.
    Version set(Version version, std::uint32_t slot, Type type);

    /// Makes every version so far permanent.
    void keep() { permanent_nodes_ = nodes_.size(); }

    /// Where two paths join, a local gets the common type of the two, or is not set.
    /// The result is `known` itself if `arriving` takes nothing away.
    Version merge(Version known, Version arriving);

    /// The types by slot, up to the last one that is set.
    void list(Version version, std::vector<Type>& types) const;

private:
    static constexpr unsigned leaf_bits = 3;
    static constexpr unsigned node_bits = 3;
    static constexpr unsigned type_bits = 8;
    static constexpr Version type_mask = (1U << type_bits) - 1;

    using Node = std::array<Version, 1U << node_bits>;

    static unsigned slot_bits(unsigned level) { return leaf_bits + level * node_bits; }

    static std::uint32_t branch(std::uint32_t slot, unsigned level) {
        return (slot >> slot_bits(level - 1)) % (1U << node_bits);
    }

    static unsigned position_in_leaf(std::uint32_t slot) {
        return slot % (1U << leaf_bits) * type_bits;
    }

    Node& node_at(Version version) { return nodes_[static_cast<std::size_t>(version)]; }
    const Node& node_at(Version version) const { return nodes_[static_cast<std::size_t>(version)]; }

    // These recurse on the levels of the tree, of which there are at most ten.
    Version set(Version version, std::uint32_t slot, Type type, unsigned level);
    Version merge(Version known, Version arriving, unsigned level);
    void list(Version version, unsigned level, std::size_t first, std::vector<Type>& types) const;

    unsigned levels_ = 0;
    std::vector<Node> nodes_{Node()};
    std::size_t permanent_nodes_ = 1;

    /// Nested loops merge the same two subtrees again and again.
    std::unordered_map<std::uint64_t, Version> merged_;
};

} // namespace sdtc::bytecode
