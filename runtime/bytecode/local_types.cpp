// A persistent array of types: a change gives a new version and leaves the old one as it was.
//
// The verifier needs the types of all locals at the start of every block, and neighbouring blocks
// differ in few of them. So a version is a tree, and a change copies only the nodes between the
// root and one leaf. Two versions are merged without looking into the subtrees that they share.
// Path copying is described in Driscoll, Sarnak, Sleator and Tarjan, "Making data structures
// persistent" (1989).
#include "sdtc/runtime/bytecode/local_types.hpp"

namespace sdtc::bytecode {

LocalTypes::LocalTypes(std::uint32_t local_count) {
    while (std::uint64_t{1} << slot_bits(levels_) < local_count) {
        ++levels_;
    }
}

LocalTypes::Version LocalTypes::set(Version version, std::uint32_t slot, Type type) {
    return get(version, slot) == type ? version : set(version, slot, type, levels_);
}

LocalTypes::Version LocalTypes::set(Version version, std::uint32_t slot, Type type,
                                    unsigned level) {
    if (level == 0) {
        const unsigned position = position_in_leaf(slot);
        return (version & ~(type_mask << position)) | static_cast<Version>(type) << position;
    }

    const Version child = set(node_at(version)[branch(slot, level)], slot, type, level - 1);
    if (version < permanent_nodes_) {
        nodes_.push_back(Node(node_at(version)));
        version = nodes_.size() - 1;
    }
    node_at(version)[branch(slot, level)] = child;
    return version;
}

LocalTypes::Version LocalTypes::merge(Version known, Version arriving) {
    const Version merged = merge(known, arriving, levels_);
    keep();
    return merged;
}

LocalTypes::Version LocalTypes::merge(Version known, Version arriving, unsigned level) {
    if (known == arriving) {
        return known;
    }
    if (known == all_unset || arriving == all_unset) {
        return all_unset;
    }
    if (level == 0) {
        Version merged = all_unset;
        for (unsigned position = 0; position < type_bits << leaf_bits; position += type_bits) {
            const Type type = common_type(static_cast<Type>((known >> position) & type_mask),
                                          static_cast<Type>((arriving >> position) & type_mask));
            merged |= static_cast<Version>(type) << position;
        }
        return merged;
    }

    const std::uint64_t pair = known << 32U | arriving;
    const bool is_worth_remembering = level > 1;
    if (is_worth_remembering) {
        if (const auto found = merged_.find(pair); found != merged_.end()) {
            return found->second;
        }
    }

    Node node;
    for (std::size_t i = 0; i < node.size(); ++i) {
        node[i] = merge(node_at(known)[i], node_at(arriving)[i], level - 1);
    }

    Version merged = known;
    if (node != node_at(known)) {
        merged = node == node_at(arriving) ? arriving : nodes_.size();
        if (merged == nodes_.size()) {
            nodes_.push_back(node);
        }
    }
    if (is_worth_remembering) {
        merged_.emplace(pair, merged);
    }
    return merged;
}

void LocalTypes::list(Version version, std::vector<Type>& types) const {
    types.clear();
    list(version, levels_, 0, types);
}

void LocalTypes::list(Version version, unsigned level, std::size_t first,
                      std::vector<Type>& types) const {
    if (version == all_unset) {
        return;
    }
    if (level == 0) {
        types.resize(first, Type::none);
        for (; version != all_unset; version >>= type_bits) {
            types.push_back(static_cast<Type>(version & type_mask));
        }
        return;
    }
    for (const Version child : node_at(version)) {
        list(child, level - 1, first, types);
        first += std::size_t{1} << slot_bits(level - 1);
    }
}

} // namespace sdtc::bytecode
