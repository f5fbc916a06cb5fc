// Earley's item sets, with links that say how each item came about.
#pragma once

#include "sdtc/frontend/earley/earley_grammar.hpp"

#include <unordered_map>

namespace sdtc {

/// A step adds an item or a link to the chart, so this bounds both time and memory.
constexpr std::size_t max_earley_steps = 20'000'000;

/// Thrown when a chart would take more steps than its limit.
struct ChartOverflow {};

class EarleyChart {
public:
    using Id = Index<struct EarleyItemTag>;
    using GoalId = Index<struct EarleyGoalTag>;
    using LinkId = Index<struct EarleyLinkTag>;

    /// [A → α • β, i] in set j: α derives the tokens from i up to j, and an A was looked for at i.
    struct Item {
        ItemId dotted;
        GoalId goal;
        StateId state;
        std::uint32_t set = 0;

        /// None if the dot is at the start.
        LinkId first_link;

        /// The next in its goal's list, if it is in one.
        Id next;
    };

    /// One way to get an item: from `before`, by moving the dot over the complete item `child`. If
    /// there is no child, the dot moved over a token. If there is no `before`, this is a shortcut.
    struct Link {
        Id before;
        Id child;
        LinkId next;
    };

    enum class Shortcuts { none, leo };

    explicit EarleyChart(const EarleyGrammar& grammar, Shortcuts shortcuts = Shortcuts::leo,
                         std::size_t max_steps = max_earley_steps);

    /// Makes the next set, and tells whether the terminal can be read there. To read the end of the
    /// input is to accept. A symbol that does not exist stands for text that is no token.
    bool read(SymbolId terminal);

    /// Reads the terminals and then the end of the input, and tells whether they are a sentence.
    bool read_all(std::span<const SymbolId> terminals);

    /// After read() has failed, the terminals that it would have taken; the end of the input last.
    std::vector<SymbolId> expected();

    /// After the input is accepted, the complete item of the start rule.
    Id root() const { return root_; }

    /// Replaces the item's shortcuts by ordinary links, and adds the items that they skipped.
    void expand_shortcuts(Id id);

    const EarleyGrammar& grammar() const { return grammar_; }
    const IndexVector<Id, Item>& items() const { return items_; }
    const Link& link(LinkId id) const { return links_[id]; }
    std::uint32_t origin(Id id) const { return goals_[items_[id].goal].origin; }
    std::size_t step_count() const { return step_count_; }

private:
    struct ItemList {
        Id first;
        Id last;
    };

    /// A nonterminal that is looked for at some place in the input.
    struct Goal {
        std::uint32_t origin = 0;

        /// The items of that set which have it after their dots.
        ItemList waiting;

        /// Its complete items in that same set, which derive ε.
        ItemList empty;
    };

    /// The key is a pair of indices.
    template <typename Value>
    using PairMap = std::unordered_map<std::uint64_t, Value>;

    bool make_set(SymbolId lookahead);
    void open_set(SymbolId lookahead);
    void close_set();

    void scan(Id id, SymbolId terminal);
    void predict(Id id, SymbolId nonterminal);
    void complete(Id id);

    Id sole_waiting(GoalId goal) const;
    Id topmost_waiting(GoalId goal);

    void advance(Id before, Id child);
    Id advanced_item(Id before);
    Id add_item(ItemId dotted, GoalId goal, StateId state);
    void add_link(Id id, Id before, Id child);
    void append(ItemList& list, Id id);
    void count_step();

    const EarleyGrammar& grammar_;
    Shortcuts shortcuts_;
    std::size_t max_steps_;
    std::size_t step_count_ = 0;

    IndexVector<Id, Item> items_;
    IndexVector<GoalId, Goal> goals_;
    IndexVector<LinkId, Link> links_;
    Id root_;

    /// The terminal after each set.
    std::vector<SymbolId> terminals_;

    /// The items of the last set that read its terminal.
    std::vector<Id> kernel_;

    /// Leo's transitive items, by goal and lookahead.
    PairMap<Id> topmost_;

    // The set that is being made.
    std::uint32_t set_ = 0;
    SymbolId lookahead_;
    std::size_t first_unprocessed_ = 0;
    PairMap<Id> items_in_set_;
    PairMap<GoalId> goals_in_set_;
    std::vector<Id> scanned_;
};

} // namespace sdtc
