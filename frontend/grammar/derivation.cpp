// Finds each symbol's shortest derivation of terminals, from which examples are made.
//
// Sizes are compared by tokens, and then by steps. A rule's size is the sum over its body and one
// step more, so it is never below that of a symbol in it. Hence the smallest size that is not final
// yet cannot improve, just as in Dijkstra's algorithm. See Knuth, "A Generalization of Dijkstra's
// Algorithm" (1977).
//
// An "opening" is the same with a condition: the derived text must begin with a given terminal.
#include "sdtc/frontend/grammar/derivation.hpp"

#include <queue>

namespace sdtc {
namespace {

using Candidate = std::pair<DerivationSize, SymbolId>;
using Candidates = std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>>;

constexpr DerivationSize one_token{1, 0};
constexpr DerivationSize one_step{0, 1};

} // namespace

std::vector<SymbolId> Derivation::frontier() const {
    std::vector<SymbolId> symbols;
    for (std::vector<NodeId> pending{root}; !pending.empty();) {
        const Node& node = nodes[pending.back()];
        pending.pop_back();

        pending.insert(pending.end(), node.children.rbegin(), node.children.rend());
        if (!node.rule.exists()) {
            symbols.push_back(node.symbol);
        }
    }
    return symbols;
}

ShortestDerivations::ShortestDerivations(const Grammar& grammar, End end)
    : grammar_(grammar), uses_(grammar.symbol_count()), best_(grammar.symbol_count()) {
    for (const RuleId rule : counted_rules(grammar)) {
        const std::vector<SymbolId>& body = grammar.rule(rule).body;
        for (std::size_t position = 0; position < body.size(); ++position) {
            uses_[body[position]].push_back({rule, position});
        }
    }
    find_shortest(end);
}

/// A rule is tried once the sizes of all the symbols in its body are final.
void ShortestDerivations::find_shortest(End end) {
    Candidates candidates;
    const auto try_rule = [&](RuleId id) {
        const Rule& rule = grammar_.rule(id);
        const DerivationSize total = size(rule.body) + one_step;
        if (total < best_[rule.head].size) {
            best_[rule.head] = {total, id};
            candidates.emplace(total, rule.head);
        }
    };

    for (const SymbolId terminal : grammar_.terminals()) {
        const bool is_empty = terminal == end_of_input && end == End::is_empty;
        best_[terminal].size = is_empty ? DerivationSize() : one_token;
        candidates.emplace(best_[terminal].size, terminal);
    }

    IndexVector<RuleId, std::size_t> waiting_for;
    for (const RuleId rule : grammar_.rules()) {
        waiting_for.add(grammar_.rule(rule).body.size());
        if (waiting_for[rule] == 0) {
            try_rule(rule);
        }
    }

    while (!candidates.empty()) {
        const SymbolId symbol = candidates.top().second;
        candidates.pop();
        if (std::exchange(best_[symbol].is_final, true)) {
            continue;
        }
        for (const Use& use : uses_[symbol]) {
            if (--waiting_for[use.rule] == 0) {
                try_rule(use.rule);
            }
        }
    }
}

DerivationSize ShortestDerivations::size(std::span<const SymbolId> symbols) const {
    DerivationSize total;
    for (const SymbolId symbol : symbols) {
        total = total + size(symbol);
    }
    return total;
}

void ShortestDerivations::apply(Derivation& tree, Derivation::NodeId leaf, RuleId rule) const {
    std::vector<Derivation::NodeId> children;
    for (const SymbolId part : grammar_.rule(rule).body) {
        children.push_back(tree.add_leaf(part));
    }
    tree.nodes[leaf].rule = rule;
    tree.nodes[leaf].children = std::move(children);
}

bool ShortestDerivations::expand(Derivation& tree, Derivation::NodeId leaf) const {
    if (size(tree.nodes[leaf].symbol).steps > max_written_steps) {
        return false;
    }

    for (std::vector<Derivation::NodeId> pending{leaf}; !pending.empty();) {
        const Derivation::NodeId node = pending.back();
        pending.pop_back();
        if (const RuleId rule = best_[tree.nodes[node].symbol].rule; rule.exists()) {
            apply(tree, node, rule);
            const std::vector<Derivation::NodeId>& children = tree.nodes[node].children;
            pending.insert(pending.end(), children.begin(), children.end());
        }
    }
    return true;
}

/// For each symbol, the first step of its shortest derivation that begins with `terminal`. The
/// search goes up from the terminal, through the bodies in which only nullable symbols come first.
const ShortestDerivations::Choices& ShortestDerivations::openings(SymbolId terminal) {
    const auto [entry, is_new] = openings_.try_emplace(terminal);
    Choices& choices = entry->second;
    if (!is_new) {
        return choices;
    }

    choices = Choices(grammar_.symbol_count());
    choices[terminal].size = one_token;
    Candidates candidates;
    candidates.emplace(one_token, terminal);

    while (!candidates.empty()) {
        const auto [reached, symbol] = candidates.top();
        candidates.pop();
        if (std::exchange(choices[symbol].is_final, true)) {
            continue;
        }

        for (const auto [rule, position] : uses_[symbol]) {
            const std::span<const SymbolId> body = grammar_.rule(rule).body;
            const DerivationSize before = size(body.first(position));
            const DerivationSize total =
                before + reached + size(body.subspan(position + 1)) + one_step;

            Choice& choice = choices[grammar_.rule(rule).head];
            if (before.tokens == 0 && (!choice.rule.exists() || total < choice.size)) {
                choice = {total, rule, position};
                candidates.emplace(total, grammar_.rule(rule).head);
            }
        }
    }
    return choices;
}

std::optional<ShortestDerivations::Opening>
ShortestDerivations::opening(std::span<const SymbolId> symbols, SymbolId terminal) {
    const Choices& choices = openings(terminal);

    // From the right: `best` and `rest` are for the symbols after the i-th.
    std::optional<Opening> best;
    DerivationSize rest;
    for (std::size_t i = symbols.size(); i-- > 0;) {
        if (best && size(symbols[i]).tokens == 0) {
            best->size = best->size + size(symbols[i]);
        } else {
            best.reset();
        }

        const Choice& choice = choices[symbols[i]];
        if (choice.is_final && (!best || choice.size + rest <= best->size)) {
            best = {i, choice.size + rest};
        }
        rest = rest + size(symbols[i]);
    }
    return best;
}

void ShortestDerivations::expand_opening(Derivation& tree, std::vector<Derivation::NodeId> leaves,
                                         SymbolId terminal) {
    std::vector<SymbolId> symbols;
    symbols.reserve(leaves.size());
    for (const Derivation::NodeId leaf : leaves) {
        symbols.push_back(tree.nodes[leaf].symbol);
    }

    for (std::size_t position = opening(symbols, terminal)->position;;) {
        for (std::size_t i = 0; i < position; ++i) {
            expand(tree, leaves[i]);
        }

        const Derivation::NodeId first = leaves[position];
        const Choice& choice = openings(terminal)[tree.nodes[first].symbol];
        if (!choice.rule.exists()) {
            return;
        }
        apply(tree, first, choice.rule);
        leaves = tree.nodes[first].children;
        position = choice.position;
    }
}

} // namespace sdtc
