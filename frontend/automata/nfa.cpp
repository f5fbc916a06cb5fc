#include "sdtc/frontend/automata/nfa.hpp"

#include <algorithm>

namespace sdtc {
namespace {

using Kind = Regex::Kind;

/// The extent of a subexpression, in the postfix form and in the automaton.
struct Extent {
    std::size_t nodes = 1;
    std::size_t states = 2;
};

std::vector<Extent> measure(const Regex& regex) {
    std::vector<Extent> extents;
    for (const Regex::Node& node : regex.nodes) {
        Extent extent;
        if (node.kind != Kind::characters && node.kind != Kind::empty_word) {
            const Extent right = extents.back();
            extent = {right.nodes + 1, right.states + 2};
        }
        if (node.kind == Kind::sequence || node.kind == Kind::choice) {
            const Extent left = extents[extents.size() - extent.nodes];
            extent = {extent.nodes + left.nodes, extent.states + left.states};
        }
        if (node.kind == Kind::sequence) {
            extent.states -= 3; // it has no states of its own, and its halves share one
        }
        extents.push_back(extent);
    }
    return extents;
}

} // namespace

NfaStateId Nfa::add_copy(const Nfa& other) {
    const auto offset = static_cast<std::uint32_t>(states.size());
    for (NfaState state : other.states) {
        for (NfaEdge& edge : state.edges) {
            edge.target.value += offset;
        }
        for (NfaStateId& target : state.empty_moves) {
            target.value += offset;
        }
        states.add(std::move(state));
    }
    return NfaStateId(other.start.value + offset);
}

CharacterSet Nfa::alphabet() const {
    CharacterSet characters;
    for (const NfaState& state : states) {
        for (const NfaEdge& edge : state.edges) {
            characters.insert_all(edge.on);
        }
    }
    return characters;
}

Nfa thompson_nfa(const Regex& regex) {
    const std::vector<Extent> extents = measure(regex);

    Nfa nfa{IndexVector<NfaStateId, NfaState>(extents.back().states), NfaStateId(0),
            regex.location};
    nfa.states[NfaStateId(nfa.states.size() - 1)].accepts = only_pattern;
    const auto link = [&nfa](std::size_t from, std::size_t to) {
        nfa.states[NfaStateId(from)].empty_moves.emplace_back(to);
    };

    // Each subexpression has a run of states: it starts in the first and ends in the last.
    std::vector<std::size_t> first_state(regex.nodes.size());
    for (std::size_t node = regex.nodes.size(); node-- > 0;) {
        const Kind kind = regex.nodes[node].kind;
        const std::size_t first = first_state[node];
        const std::size_t last = first + extents[node].states - 1;

        if (kind == Kind::empty_word) {
            link(first, last);
        } else if (kind == Kind::characters) {
            if (const CharacterSet& on = regex.nodes[node].characters; !on.empty()) {
                nfa.states[NfaStateId(first)].edges.push_back({on, NfaStateId(last)});
            }
        } else if (kind == Kind::sequence || kind == Kind::choice) {
            const std::size_t right = node - 1;
            const std::size_t left = right - extents[right].nodes;
            const std::size_t margin = kind == Kind::choice ? 1 : 0;
            first_state[left] = first + margin;
            first_state[right] = last - margin - extents[right].states + 1;

            if (kind == Kind::choice) {
                link(first, first_state[left]);
                link(first, first_state[right]);
                link(first_state[right] - 1, last);
                link(last - 1, last);
            }
        } else {
            first_state[node - 1] = first + 1;
            link(first, first + 1);
            if (kind != Kind::plus) {
                link(first, last);
            }
            if (kind != Kind::optional) {
                link(last - 1, first + 1);
            }
            link(last - 1, last);
        }
    }
    return nfa;
}

const std::vector<NfaStateId>& ClosureFinder::closure(const std::vector<NfaStateId>& states) {
    ++round_;
    closure_.clear();

    const auto add_all = [this](const std::vector<NfaStateId>& added) {
        for (const NfaStateId state : added) {
            if (seen_in_[state] != round_) {
                seen_in_[state] = round_;
                closure_.push_back(state);
            }
        }
    };

    add_all(states);
    for (std::size_t done = 0; done < closure_.size();) {
        add_all(nfa_.states[closure_[done++]].empty_moves);
    }
    std::sort(closure_.begin(), closure_.end());
    return closure_;
}

} // namespace sdtc
