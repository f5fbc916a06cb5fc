// Derivation trees whose leaves may be nonterminals, and the smallest such trees.
#pragma once

#include "sdtc/frontend/grammar/sets.hpp"

#include <map>

namespace sdtc {

struct Derivation {
    using NodeId = Index<struct DerivationNodeTag>;

    /// A node without a rule is a leaf. A leaf without a symbol is the dot: it marks a place.
    struct Node {
        SymbolId symbol;
        RuleId rule;
        std::vector<NodeId> children;
    };

    IndexVector<NodeId, Node> nodes;
    NodeId root;

    NodeId add_leaf(SymbolId symbol) { return nodes.add({symbol}); }

    /// The leaves' symbols from left to right, the dot included.
    std::vector<SymbolId> frontier() const;
};

/// How big a derivation of terminals is. Sums stop at `endless`, which also stands for no
/// derivation.
struct DerivationSize {
    static constexpr std::uint32_t endless = 1'000'000'000;

    std::uint32_t tokens = 0;
    std::uint32_t steps = 0;

    DerivationSize operator+(DerivationSize other) const {
        return {std::min(tokens + other.tokens, endless), std::min(steps + other.steps, endless)};
    }

    auto operator<=>(const DerivationSize&) const = default;
};

/// A shortest derivation can be exponentially long. One of more steps than this is not written out.
constexpr std::uint32_t max_written_steps = 2000;

class ShortestDerivations {
public:
    /// A Yacc rule may name the end of the input. An example shows it, but a sentence does not.
    enum class End { is_a_token, is_empty };

    explicit ShortestDerivations(const Grammar& grammar, End end = End::is_a_token);

    DerivationSize size(SymbolId symbol) const { return best_[symbol].size; }
    DerivationSize size(std::span<const SymbolId> symbols) const;

    /// Grows a leaf into the symbol's shortest derivation. Tells whether all its leaves are
    /// terminals.
    bool expand(Derivation& tree, Derivation::NodeId leaf) const;

    /// How a sequence of symbols derives a text that begins with a given terminal. The symbol at
    /// `position` gives the terminal, and those before it derive ε. `size` is that of the whole.
    struct Opening {
        std::size_t position = 0;
        DerivationSize size;
    };

    /// The cheapest way for `symbols` to derive something that begins with `terminal`.
    std::optional<Opening> opening(std::span<const SymbolId> symbols, SymbolId terminal);

    /// Expands `leaves` until the first leaf is `terminal`. Their symbols must have an opening().
    void expand_opening(Derivation& tree, std::vector<Derivation::NodeId> leaves,
                        SymbolId terminal);

private:
    struct Choice {
        DerivationSize size{DerivationSize::endless, DerivationSize::endless};
        RuleId rule;
        std::size_t position = 0; ///< in an opening
        bool is_final = false;
    };

    using Choices = IndexVector<SymbolId, Choice>;

    struct Use {
        RuleId rule;
        std::size_t position;
    };

    void find_shortest(End end);
    const Choices& openings(SymbolId terminal);
    void apply(Derivation& tree, Derivation::NodeId leaf, RuleId rule) const;

    const Grammar& grammar_;
    IndexVector<SymbolId, std::vector<Use>> uses_;
    Choices best_;
    std::map<SymbolId, Choices> openings_;
};

} // namespace sdtc
