// Counts the trees in a chart, and writes some of them out.
//
// A link splits an item's text in two, so an item has, for each link, as many trees as the two
// parts have pairs of trees. Every item has at least one, so a cycle of links gives infinitely
// many. The walks keep their own stacks, because a tree can be as deep as the input is long.
#include "sdtc/frontend/earley/forest.hpp"

#include <tuple>

namespace sdtc {
namespace {

/// sum + left × right, which stops at TreeCount::too_many. No factor is 0.
std::uint64_t add_pairs_of_trees(std::uint64_t sum, std::uint64_t left, std::uint64_t right) {
    return left > (TreeCount::too_many - sum) / right ? TreeCount::too_many : sum + left * right;
}

/// All that kit::TreeBuilder wants of a parser's tables.
struct RuleLengths {
    struct Entry {
        std::uint32_t length;
    };

    explicit RuleLengths(const Grammar& grammar) {
        for (const RuleId rule : grammar.rules()) {
            rules.push_back({static_cast<std::uint32_t>(grammar.rule(rule).body.size())});
        }
    }

    std::vector<Entry> rules;
};

} // namespace

ParseForest::ParseForest(EarleyChart& chart) : chart_(chart) {
    order_items(chart);
    choose_smallest_trees();
}

/// A depth-first search from the root, which lists the items as it leaves them.
void ParseForest::order_items(EarleyChart& chart) {
    enum class Mark : std::uint8_t { unseen, on_path, left };
    struct Visit {
        Id id;
        bool is_leaving = false;
    };

    IndexVector<Id, Mark> marks(chart.items().size());
    for (std::vector<Visit> pending{{chart.root()}}; !pending.empty();) {
        const auto [id, is_leaving] = pending.back();
        pending.pop_back();

        if (is_leaving) {
            marks[id] = Mark::left;
            order_.push_back(id);
            continue;
        }
        if (marks[id] != Mark::unseen) {
            has_cycle_ = has_cycle_ || marks[id] == Mark::on_path;
            continue;
        }

        chart.expand_shortcuts(id);
        marks.resize(chart.items().size());
        marks[id] = Mark::on_path;
        pending.push_back({id, true});

        for (LinkId link = chart.items()[id].first_link; link.exists();
             link = chart.link(link).next) {
            for (const Id part : {chart.link(link).before, chart.link(link).child}) {
                if (part.exists() && marks[part] != Mark::left) {
                    pending.push_back({part});
                }
            }
        }
    }
}

TreeCount ParseForest::count() const {
    if (has_cycle_) {
        return {TreeCount::too_many, true};
    }

    IndexVector<Id, std::uint64_t> counts(chart_.items().size());
    for (const Id id : order_) {
        LinkId next = chart_.items()[id].first_link;
        counts[id] = next.exists() ? 0 : 1;

        for (; next.exists(); next = chart_.link(next).next) {
            const EarleyChart::Link& link = chart_.link(next);
            counts[id] = add_pairs_of_trees(counts[id], counts[link.before],
                                            link.child.exists() ? counts[link.child] : 1);
        }
    }
    return {counts[chart_.root()]};
}

/// A smallest tree never goes round a cycle. The items of a cycle all cover the same text, so the
/// items are taken text by text, inner texts first, and each group is improved until it is stable.
void ParseForest::choose_smallest_trees() {
    const auto text_of = [this](Id id) {
        const std::uint32_t end = chart_.items()[id].set;
        return std::pair(end, end - chart_.origin(id));
    };
    std::vector<Id> by_text = order_;
    std::ranges::stable_sort(by_text, {}, text_of);

    choices_.resize(chart_.items().size());
    for (auto first = by_text.begin(); first != by_text.end();) {
        const auto last = std::find_if(first, by_text.end(),
                                       [&](Id id) { return text_of(id) != text_of(*first); });

        for (bool may_improve = true; std::exchange(may_improve, false);) {
            for (const Id id : std::span(first, last)) {
                may_improve = (improve_choice(id) && has_cycle_) || may_improve;
            }
        }
        first = last;
    }
}

bool ParseForest::improve_choice(Id id) {
    Choice& choice = choices_[id];
    const std::uint32_t nodes_before = choice.nodes;
    if (!chart_.items()[id].first_link.exists()) {
        choice.nodes = 0;
    }

    // Of equally small trees, that with the longer last part wins, and then the earlier rule. This
    // is close to what an LR parser does with a conflict.
    const auto rank = [this](LinkId link) {
        const Id child = chart_.link(link).child;
        return std::tuple(nodes_by(link), chart_.items()[chart_.link(link).before].set,
                          child.exists() ? chart_.items()[child].dotted : ItemId());
    };

    for (LinkId link = chart_.items()[id].first_link; link.exists();
         link = chart_.link(link).next) {
        if (!choice.link.exists() || rank(link) <= rank(choice.link)) {
            choice = {nodes_by(link), link};
        }
    }
    return choice.nodes < nodes_before;
}

/// The size of an item's smallest trees that use this link; `unknown` also if it is over the limit.
std::uint32_t ParseForest::nodes_by(LinkId id) const {
    const EarleyChart::Link& link = chart_.link(id);
    const std::uint64_t nodes = std::uint64_t{choices_[link.before].nodes} + 1 +
                                (link.child.exists() ? choices_[link.child].nodes : 0);
    return nodes > max_earley_tree_nodes ? Choice::unknown : static_cast<std::uint32_t>(nodes);
}

ParseForest::LinkId ParseForest::second_best_link(Id id) const {
    LinkId best;
    for (LinkId link = chart_.items()[id].first_link; link.exists();
         link = chart_.link(link).next) {
        if (link != choices_[id].link && (!best.exists() || nodes_by(link) < nodes_by(best))) {
            best = link;
        }
    }
    return best;
}

/// Plays the tree to a builder as the shifts and reductions of a bottom-up parse. The other tree
/// leaves the smallest one at the first item that has a second link.
kit::ParseTree ParseForest::tree(Which which, std::span<const kit::Token> tokens) const {
    enum class Act { expand, shift, reduce };
    struct Task {
        Act act;
        Id id;
    };

    const RuleLengths lengths(chart_.grammar().grammar());
    kit::TreeBuilder builder(lengths);
    bool must_differ = which == Which::another;

    for (std::vector<Task> pending{{Act::expand, chart_.root()}}; !pending.empty();) {
        const auto [act, id] = pending.back();
        const EarleyChart::Item& item = chart_.items()[id];
        const RuleId rule = chart_.grammar().items().rule(item.dotted);
        pending.pop_back();

        if (act == Act::reduce) {
            builder.reduce(rule.value, nullptr);
        } else if (act == Act::shift) {
            builder.shift(tokens[item.set]);
        } else if (item.first_link.exists()) {
            const LinkId other = must_differ ? second_best_link(id) : LinkId();
            const LinkId chosen = other.exists() ? other : choices_[id].link;
            must_differ = must_differ && !other.exists();
            if (nodes_by(chosen) == Choice::unknown) {
                return {};
            }

            // The $end of a Yacc grammar's start rule is no part of the tree.
            const EarleyChart::Link& link = chart_.link(chosen);
            if (link.child.exists()) {
                pending.push_back({Act::reduce, link.child});
                pending.push_back({Act::expand, link.child});
            } else if (rule != start_rule) {
                pending.push_back({Act::shift, link.before});
            }
            pending.push_back({Act::expand, link.before});
        }
    }
    return std::move(builder).finish();
}

} // namespace sdtc
