// Traces each conflict back to where its lookaheads come from: phase 2 of IELR(1), see ielr.cpp.
//
// Say that a state can reduce by A → α on t, and that another action wants t too. The item has t
// either spontaneously, in every copy of the state, or from some of the kernel's items. Those got
// it from items of the state before, where the same question arises, and so on backwards. Each
// state on the way is annotated with the answer, in terms of its own kernel.
//
// The way ends where the winner of the conflict no longer depends on the kernel's lookaheads. The
// paper calls such an annotation split-stable. Most conflicts get there within a few states.
#include "sdtc/frontend/tables/ielr_annotations.hpp"

#include "sdtc/frontend/grammar/relation.hpp"
#include "sdtc/frontend/support/hash.hpp"

#include <unordered_set>

namespace sdtc {
namespace {

/// Whether the same action wins, whatever lookaheads the kernel has. It is enough to try the
/// uncertain reductions one by one: some that each leave the winner alone also do so together.
bool is_split_stable(const Annotation& annotation) {
    std::vector<bool> is_made;
    is_made.reserve(annotation.conditions.size());
    for (const Annotation::Condition& condition : annotation.conditions) {
        is_made.push_back(condition.always);
    }
    const std::optional<Action> winner = annotation.inadequacy->dominant_action(is_made);

    for (std::size_t i = 0; i < is_made.size(); ++i) {
        if (annotation.conditions[i].kernel_items.empty()) {
            continue;
        }
        is_made[i] = true;
        if (annotation.inadequacy->dominant_action(is_made) != winner) {
            return false;
        }
        is_made[i] = false;
    }
    return true;
}

class Annotator {
public:
    Annotator(const LrAutomaton& lalr, const LookaheadFlows& flows)
        : lalr_(lalr), flows_(flows), entries_(lalr.states.size()),
          annotations_(lalr.states.size()) {
        find_entries();
        find_kernel_lookaheads();
    }

    /// Annotates the state of the inadequacy, and then its predecessors for as long as it matters.
    void trace(const Inadequacy& inadequacy) {
        seen_.clear();
        add(inadequacy.state, at_conflict(inadequacy));

        while (!pending_.empty()) {
            const auto [state, annotation] = std::move(pending_.back());
            pending_.pop_back();

            for (const Entry& entry : entries_[state]) {
                add(entry.from, at_predecessor(annotation, entry));
            }
            annotations_[state].push_back(annotation);
        }
    }

    Annotations result() && { return std::move(annotations_); }

private:
    /// A transition into a state, with a link for each item of that state's kernel.
    struct Entry {
        StateId from;
        const LookaheadFlow::Link* links;
    };

    void find_entries() {
        for (const StateId state : lalr_.states.ids()) {
            for (const LookaheadFlow::Link& link : flows_[state].links) {
                if (link.place == 0) {
                    entries_[link.target].push_back({state, &link});
                }
            }
        }
    }

    /// Finds the LALR(1) lookaheads of every source, with one node for each. The first sources of a
    /// state are its kernel items.
    void find_kernel_lookaheads() {
        for (const LookaheadFlow& flow : flows_) {
            first_node_.add(static_cast<Relation::Node>(lookaheads_.size()));
            for (const LookaheadSource& source : flow.sources) {
                lookaheads_.push_back(source.spontaneous);
            }
        }
        lookaheads_.front().insert(end_of_input);

        std::vector<Relation::Pair> inherits;
        for (const StateId state : lalr_.states.ids()) {
            const LookaheadFlow& flow = flows_[state];
            const Relation::Node first = first_node_[state];

            for (std::uint32_t source = 0; source < flow.sources.size(); ++source) {
                for (const auto place : flow.sources[source].kernel_items) {
                    inherits.push_back({first + source, first + place.value});
                }
            }
            for (const LookaheadFlow::Link& link : flow.links) {
                inherits.push_back({first_node_[link.target] + link.place, first + link.source});
            }
        }
        gather_sets(Relation(lookaheads_.size(), inherits), lookaheads_);
    }

    Annotation at_conflict(const Inadequacy& inadequacy) const {
        const LookaheadFlow& flow = flows_[inadequacy.state];

        Annotation annotation{&inadequacy};
        for (const Inadequacy::Contribution& contribution : inadequacy.contributions) {
            const auto completed = std::ranges::find_if(flow.items, [&](ItemId item) {
                return lalr_.items.rule(item) == contribution.rule &&
                       !lalr_.items.next_symbol(item).exists();
            });
            const auto position = static_cast<std::size_t>(completed - flow.items.begin());
            annotation.conditions.push_back(condition_for(
                inadequacy.state, {flow.source_of_item[position]}, inadequacy.terminal));
        }
        return annotation;
    }

    Annotation at_predecessor(const Annotation& later, const Entry& entry) const {
        Annotation annotation{later.inadequacy};
        std::vector<std::uint32_t> sources;

        for (const Annotation::Condition& condition : later.conditions) {
            sources.clear();
            for (const std::uint32_t place : condition.kernel_items) {
                sources.push_back(entry.links[place].source);
            }
            annotation.conditions.push_back(
                condition.always ? condition
                                 : condition_for(entry.from, sources, later.inadequacy->terminal));
        }
        return annotation;
    }

    /// The condition under which one of some sources of a state has the terminal. Kernel items that
    /// do not have it even in LALR(1) are left out, since they have it in no copy of the state.
    Annotation::Condition condition_for(StateId state, const std::vector<std::uint32_t>& sources,
                                        SymbolId terminal) const {
        std::vector<std::uint32_t> places;
        for (const std::uint32_t index : sources) {
            const LookaheadSource& source = flows_[state].sources[index];
            if (source.spontaneous.contains(terminal)) {
                return {.always = true};
            }
            for (const auto place : source.kernel_items) {
                if (lookaheads_[first_node_[state] + place.value].contains(terminal)) {
                    places.push_back(place.value);
                }
            }
        }

        std::ranges::sort(places);
        places.erase(std::unique(places.begin(), places.end()), places.end());
        return {.kernel_items = std::move(places)};
    }

    void add(StateId state, Annotation annotation) {
        if (is_split_stable(annotation)) {
            return;
        }

        std::vector<std::size_t> key{state.value};
        for (const auto& [always, kernel_items] : annotation.conditions) {
            key.push_back(always ? 0 : 1 + kernel_items.size());
            key.insert(key.end(), kernel_items.begin(), kernel_items.end());
        }
        if (seen_.insert(std::move(key)).second) {
            pending_.emplace_back(state, std::move(annotation));
        }
    }

    const LrAutomaton& lalr_;
    const LookaheadFlows& flows_;
    IndexVector<StateId, std::vector<Entry>> entries_;

    IndexVector<StateId, Relation::Node> first_node_;
    std::vector<TerminalSet> lookaheads_;

    Annotations annotations_;

    // For the inadequacy that is being traced.
    std::unordered_set<std::vector<std::size_t>, SequenceHash> seen_;
    std::vector<std::pair<StateId, Annotation>> pending_;
};

} // namespace

std::optional<Action>
Annotation::dominant_action(const std::vector<TerminalSet>& kernel_lookaheads) const {
    const auto has_terminal = [&](std::uint32_t place) {
        return kernel_lookaheads[place].contains(inadequacy->terminal);
    };

    std::vector<bool> is_made;
    is_made.reserve(conditions.size());
    for (const auto& [always, kernel_items] : conditions) {
        is_made.push_back(always || std::ranges::any_of(kernel_items, has_terminal));
    }
    return inadequacy->dominant_action(is_made);
}

Annotations annotate_states(const LrAutomaton& lalr, const LookaheadFlows& flows,
                            const std::vector<Inadequacy>& inadequacies) {
    Annotator annotator(lalr, flows);
    for (const Inadequacy& inadequacy : inadequacies) {
        annotator.trace(inadequacy);
    }
    return std::move(annotator).result();
}

} // namespace sdtc
