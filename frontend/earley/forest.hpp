// All the parse trees of a sentence, as the links of an Earley chart hold them.
#pragma once

#include "sdtc/frontend/earley/chart.hpp"
#include "sdtc/frontend/earley/tree_count.hpp"
#include "sdtc/frontend/kit/parse_tree.hpp"

namespace sdtc {

/// With ε-rules even the smallest tree can be exponentially large.
constexpr std::size_t max_earley_tree_nodes = 10'000'000;

class ParseForest {
public:
    /// The chart must have accepted its input. The shortcuts that some tree uses are expanded.
    explicit ParseForest(EarleyChart& chart);

    TreeCount count() const;

    enum class Which {
        smallest,
        another, ///< there must be several
    };

    /// Empty if it would be too large. `tokens` are those that the chart has read.
    kit::ParseTree tree(Which which, std::span<const kit::Token> tokens) const;

private:
    using Id = EarleyChart::Id;
    using LinkId = EarleyChart::LinkId;

    /// An item's smallest trees, one for each symbol before its dot.
    struct Choice {
        static constexpr std::uint32_t unknown = UINT32_MAX;

        std::uint32_t nodes = unknown;
        LinkId link;
    };

    void order_items(EarleyChart& chart);
    void choose_smallest_trees();
    bool improve_choice(Id id);
    std::uint32_t nodes_by(LinkId id) const;
    LinkId second_best_link(Id id) const;

    const EarleyChart& chart_;

    /// The items that some tree uses. Unless there is a cycle, each comes after those of its links.
    std::vector<Id> order_;
    bool has_cycle_ = false;

    IndexVector<Id, Choice> choices_;
};

} // namespace sdtc
