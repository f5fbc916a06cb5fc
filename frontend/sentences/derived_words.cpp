// Builds the words of each length from shorter ones, as the CYK parser builds its table.
//
// The words of X β that have length n are those of X of some length k, followed by those of β of
// length n - k. If k is 0 or n, that needs words of the same length, so the nodes are sorted to
// have those first. Where this is circular, all nodes of the cycle have the same words.
//
// A node that a sentence can only have among c other terminals lags c rounds behind. So no word is
// made that would not fit into a sentence of the present length.
#include "sdtc/frontend/sentences/derived_words.hpp"

#include <queue>

namespace sdtc {

DerivedWords::DerivedWords(const Grammar& grammar,
                           const IndexVector<SymbolId, WordSets::Letter>& letters, WordSets& sets)
    : grammar_(grammar), letters_(letters), sets_(sets), items_(grammar),
      contexts_(grammar.symbol_count() + items_.size()), words_(contexts_.size()) {
    const RuleSet rules = useful_rules(grammar);
    const ShortestDerivations shortest(grammar, ShortestDerivations::End::is_empty);
    find_contexts(rules, shortest);
    order_nodes(rules, shortest);
}

/// Dijkstra's algorithm, from the start symbol down.
void DerivedWords::find_contexts(const RuleSet& rules, const ShortestDerivations& shortest) {
    using Entry = std::pair<DerivationSize, SymbolId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> pending;
    pending.emplace(DerivationSize(), grammar_.start());

    while (!pending.empty()) {
        const auto [context, head] = pending.top();
        pending.pop();
        if (contexts_[head.value]) {
            continue;
        }
        contexts_[head.value] = context.tokens;

        for (const RuleId rule : grammar_.rules_of(head)) {
            if (!rules.contains(rule)) {
                continue;
            }

            const std::vector<SymbolId>& body = grammar_.rule(rule).body;
            std::vector<DerivationSize> from(body.size() + 1);
            for (std::size_t dot = body.size(); dot-- > 0;) {
                from[dot] = shortest.size(body[dot]) + from[dot + 1];
            }

            DerivationSize before = context;
            Node node = node_of(items_.first_of(rule));
            for (std::size_t dot = 0; dot < body.size(); ++dot) {
                contexts_[node++] = before.tokens;
                pending.emplace(before + from[dot + 1], body[dot]);
                before = before + shortest.size(body[dot]);
            }
            contexts_[node] = before.tokens;
        }
    }
}

void DerivedWords::order_nodes(const RuleSet& rules, const ShortestDerivations& shortest) {
    // From each node to those whose words are also its own.
    std::vector<Relation::Pair> pairs;
    for (const RuleId id : rules) {
        const Rule& rule = grammar_.rule(id);
        const Node first = node_of(items_.first_of(id));
        pairs.push_back({rule.head.value, first});

        bool is_rest_nullable = true;
        for (auto dot = static_cast<Node>(rule.body.size()); dot-- > 0;) {
            if (is_rest_nullable) {
                pairs.push_back({first + dot, rule.body[dot].value});
            }
            if (shortest.size(rule.body[dot]).tokens == 0) {
                pairs.push_back({first + dot, first + dot + 1});
            } else {
                is_rest_nullable = false;
            }
        }
    }

    Components components = strongly_connected_components(Relation(contexts_.size(), pairs));
    component_of_ = std::move(components.component_of);
    order_ = std::move(components.order);

    // In one round, a node with a wider context gets shorter words, which others may need.
    std::erase_if(order_, [this](Node node) { return !contexts_[node]; });
    std::ranges::stable_sort(order_, std::greater(), [this](Node node) { return contexts_[node]; });

    // The nodes of a cycle could each wait for another to derive ε, so ε is entered beforehand.
    for (const SymbolId symbol : grammar_.symbols()) {
        if (shortest.size(symbol).tokens == 0) {
            words_[component_of_[symbol.value]] = {WordSets::empty_word};
        }
    }
}

WordSets::Id DerivedWords::next() {
    sets_.spend(order_.size());

    for (const Node node : order_) {
        if (*contexts_[node] > next_length_) {
            continue;
        }

        const std::size_t length = next_length_ - *contexts_[node];
        const WordSets::Id derived =
            node < grammar_.symbol_count()
                ? derive_from_symbol(SymbolId(node), length)
                : derive_from_item(ItemId(node - grammar_.symbol_count()), length);
        if (derived == WordSets::no_words) {
            continue;
        }

        std::vector<WordSets::Id>& by_length = words_[component_of_[node]];
        by_length.resize(length + 1, WordSets::no_words);
        by_length[length] = sets_.unite(by_length[length], derived);
        longest_word_ = std::max(longest_word_, length);
    }
    return words(grammar_.start().value, next_length_++);
}

/// The shortest word that is still to come would be made of two that are known. So none will come
/// if every node has been tried up to twice the longest length.
bool DerivedWords::is_exhausted() const {
    const std::size_t widest_context = *contexts_[order_.front()];
    return next_length_ > widest_context + 2 * longest_word_;
}

WordSets::Id DerivedWords::words(Node node, std::size_t length) const {
    const std::vector<WordSets::Id>& by_length = words_[component_of_[node]];
    return length < by_length.size() ? by_length[length] : WordSets::no_words;
}

WordSets::Id DerivedWords::derive_from_symbol(SymbolId symbol, std::size_t length) {
    // No text matches `error`, and the end of the input matches only the empty text.
    if (grammar_.is_terminal(symbol)) {
        const bool is_letter = symbol != end_of_input && symbol != grammar_.error_terminal();
        return is_letter && length == 1 ? sets_.one_letter(letters_[symbol]) : WordSets::no_words;
    }

    WordSets::Id derived = WordSets::no_words;
    for (const ItemId item : items_.starting(symbol)) {
        derived = sets_.unite(derived, words(node_of(item), length));
    }
    return derived;
}

WordSets::Id DerivedWords::derive_from_item(ItemId item, std::size_t length) {
    const SymbolId first = items_.next_symbol(item);
    if (!first.exists()) {
        return length == 0 ? WordSets::empty_word : WordSets::no_words;
    }

    sets_.spend(length);
    WordSets::Id derived = WordSets::no_words;
    for (std::size_t split = 0; split <= length; ++split) {
        const WordSets::Id rest = words(node_of(advanced(item)), length - split);
        derived = sets_.unite(derived, sets_.concatenate(words(first.value, split), rest));
    }
    return derived;
}

} // namespace sdtc
