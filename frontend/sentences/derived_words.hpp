// The words that a grammar's rules derive, one length after another.
#pragma once

#include "sdtc/frontend/grammar/derivation.hpp"
#include "sdtc/frontend/grammar/relation.hpp"
#include "sdtc/frontend/sentences/word_sets.hpp"
#include "sdtc/frontend/tables/items.hpp"

namespace sdtc {

class DerivedWords {
public:
    /// `letters` has a letter for each terminal.
    DerivedWords(const Grammar& grammar, const IndexVector<SymbolId, WordSets::Letter>& letters,
                 WordSets& sets);

    /// Those of length 0 at the first call, of length 1 at the second, and so on.
    WordSets::Id next();

    /// Whether it is certain that next() will find no more.
    bool is_exhausted() const;

private:
    /// A symbol; or an item, which stands for the symbols after its dot.
    using Node = Relation::Node;

    Node node_of(ItemId item) const {
        return static_cast<Node>(grammar_.symbol_count()) + item.value;
    }

    void find_contexts(const RuleSet& rules, const ShortestDerivations& shortest);
    void order_nodes(const RuleSet& rules, const ShortestDerivations& shortest);

    WordSets::Id words(Node node, std::size_t length) const;
    WordSets::Id derive_from_symbol(SymbolId symbol, std::size_t length);
    WordSets::Id derive_from_item(ItemId item, std::size_t length);

    const Grammar& grammar_;
    const IndexVector<SymbolId, WordSets::Letter>& letters_;
    WordSets& sets_;
    Items items_;

    /// For each node, the fewest terminals that a sentence has around it; none if it is useless.
    std::vector<std::optional<std::uint32_t>> contexts_;

    /// The useful nodes, in the order in which each round takes them.
    std::vector<Node> order_;

    /// Nodes that derive each other have the same words, and are one component.
    std::vector<Node> component_of_;

    /// By component, and then by length.
    std::vector<std::vector<WordSets::Id>> words_;

    std::size_t next_length_ = 0;
    std::size_t longest_word_ = 1;
};

} // namespace sdtc
