// Earley's algorithm ("An Efficient Context-Free Parsing Algorithm", 1970). There is a set of items
// for each place in the input, and each item in it is processed once:
//
//     predict    A → α • B β    adds B → • γ for each rule of B
//     scan       A → α • a β    adds A → α a • β to the next set, if a comes next
//     complete   B → γ •        adds A → α B • β for each item that waited for this B
//
// If B derives ε, it may be completed before some item comes to wait for it. So a goal remembers
// such completions, and hands them to latecomers.
//
// With L → a L, each token would complete one L for every token before it. But if just one item
// waits for a goal, and the goal ends that item's rule, then one completion can only lead to the
// next. Such a chain is followed once, and later a shortcut goes straight to its top. That makes
// the time linear on every LR(k) grammar. See Leo, "A General Context-Free Parsing Algorithm
// Running in Linear Time on Every LR(k) Grammar Without Using Lookahead" (1991).
#include "sdtc/frontend/earley/chart.hpp"

namespace sdtc {
namespace {

template <typename First, typename Second>
std::uint64_t chart_key(First first, Second second) {
    return std::uint64_t{first.value} << 32U | second.value;
}

} // namespace

EarleyChart::EarleyChart(const EarleyGrammar& grammar, Shortcuts shortcuts, std::size_t max_steps)
    : grammar_(grammar), shortcuts_(shortcuts), max_steps_(max_steps) {}

bool EarleyChart::read(SymbolId terminal) {
    terminals_.push_back(terminal);
    if (!make_set(terminal)) {
        return false;
    }

    kernel_.swap(scanned_);
    ++set_;
    return true;
}

bool EarleyChart::read_all(std::span<const SymbolId> terminals) {
    for (const SymbolId terminal : terminals) {
        if (!read(terminal)) {
            return false;
        }
    }
    return read(end_of_input);
}

std::vector<SymbolId> EarleyChart::expected() {
    const Grammar& grammar = grammar_.grammar();
    const std::size_t item_count = items_.size();
    const std::size_t goal_count = goals_.size();
    const std::size_t link_count = links_.size();

    SymbolSet after_dots(grammar.symbol_count());
    for (std::size_t i = item_count; i > 0 && items_[Id(i - 1)].set == set_; --i) {
        const SymbolId next = grammar_.items().next_symbol(items_[Id(i - 1)].dotted);
        if (next.exists()) {
            after_dots.insert(next);
        }
    }

    // A set that depends on its lookahead is made anew for each terminal, and thrown away.
    const auto can_read = [&](SymbolId terminal) {
        if (!grammar_.is_guided() && terminal != end_of_input) {
            return after_dots.contains(terminal);
        }

        const bool is_read = make_set(terminal);
        items_.resize(item_count);
        goals_.resize(goal_count);
        links_.resize(link_count);
        return is_read;
    };

    std::vector<SymbolId> terminals;
    for (const SymbolId terminal : grammar.terminals()) {
        if (terminal != end_of_input && terminal != grammar.error_terminal() &&
            can_read(terminal)) {
            terminals.push_back(terminal);
        }
    }
    if (can_read(end_of_input)) {
        terminals.push_back(end_of_input);
    }
    return terminals;
}

/// The completions are made again, one by one, in a set of their own. That set begins with the top
/// of the chain as an item that is already processed, so the work stops there.
void EarleyChart::expand_shortcuts(Id id) {
    std::vector<Id> bottoms;
    for (LinkId* place = &items_[id].first_link; place->exists();) {
        Link& link = links_[*place];
        if (link.before.exists()) {
            place = &link.next;
        } else {
            bottoms.push_back(link.child);
            *place = link.next;
        }
    }
    if (bottoms.empty()) {
        return;
    }

    shortcuts_ = Shortcuts::none;
    set_ = items_[id].set;
    open_set(terminals_[set_]);
    items_in_set_.emplace(chart_key(items_[id].dotted, items_[id].goal), id);

    for (const Id bottom : bottoms) {
        complete(bottom);
    }
    close_set();
}

bool EarleyChart::make_set(SymbolId lookahead) {
    root_ = {};
    open_set(lookahead);

    if (set_ == 0) {
        add_item(grammar_.items().first_of(start_rule), goals_.add({}), grammar_.first_state());
    }
    for (const Id before : kernel_) {
        advance(before, {});
    }

    close_set();
    return lookahead == end_of_input ? root_.exists() : !scanned_.empty();
}

void EarleyChart::open_set(SymbolId lookahead) {
    lookahead_ = lookahead;
    first_unprocessed_ = items_.size();
    scanned_.clear();

    // To clear a map takes as long as it once was big, so one big set would slow all later ones.
    items_in_set_ = PairMap<Id>();
    goals_in_set_ = PairMap<GoalId>();
}

void EarleyChart::close_set() {
    for (; first_unprocessed_ < items_.size(); ++first_unprocessed_) {
        const Id id(first_unprocessed_);
        const SymbolId next = grammar_.items().next_symbol(items_[id].dotted);

        if (!next.exists()) {
            complete(id);
        } else if (grammar_.grammar().is_terminal(next)) {
            scan(id, next);
        } else {
            predict(id, next);
        }
    }
}

void EarleyChart::scan(Id id, SymbolId terminal) {
    if (terminal != lookahead_ || !grammar_.may_shift(items_[id].state, terminal)) {
        return;
    }

    // A Yacc rule may name the end of the input, which is never used up.
    if (terminal == end_of_input) {
        advance(id, {});
    } else {
        scanned_.push_back(id);
    }
}

void EarleyChart::predict(Id id, SymbolId nonterminal) {
    const StateId state = items_[id].state;

    GoalId& goal = goals_in_set_[chart_key(nonterminal, state)];
    if (!goal.exists()) {
        count_step();
        goal = goals_.add({set_});
        for (const ItemId dotted : grammar_.predictions(nonterminal)) {
            add_item(dotted, goal, state);
        }
    }

    append(goals_[goal].waiting, id);
    for (Id child = goals_[goal].empty.first; child.exists(); child = items_[child].next) {
        advance(id, child);
    }
}

void EarleyChart::complete(Id id) {
    const Item item = items_[id];
    const RuleId rule = grammar_.items().rule(item.dotted);
    if (!grammar_.may_reduce(item.state, rule, lookahead_)) {
        return;
    }
    if (rule == start_rule) {
        root_ = id;
        return;
    }

    Goal& goal = goals_[item.goal];
    if (goal.origin == set_) {
        append(goal.empty, id);
    } else if (shortcuts_ == Shortcuts::leo) {
        const Id top = topmost_waiting(item.goal);
        if (top.exists() && top != goal.waiting.first) {
            add_link(advanced_item(top), {}, id);
            return;
        }
    }

    for (Id before = goal.waiting.first; before.exists(); before = items_[before].next) {
        advance(before, id);
    }
}

/// The one item that waits for the goal, if the goal's completion leads only to that item's.
EarleyChart::Id EarleyChart::sole_waiting(GoalId goal) const {
    const ItemList& waiting = goals_[goal].waiting;
    if (!waiting.first.exists() || waiting.first != waiting.last) {
        return {};
    }

    const Item& item = items_[waiting.first];
    const StateId state =
        grammar_.state_after(item.state, grammar_.items().next_symbol(item.dotted));
    return grammar_.is_quasi_complete(advanced(item.dotted), state, lookahead_) ? waiting.first
                                                                                : Id();
}

/// The last of the chain of sole waiting items. The chain ends, since a goal's first waiting item
/// belongs to an older goal.
EarleyChart::Id EarleyChart::topmost_waiting(GoalId goal) {
    const SymbolId lookahead = grammar_.is_guided() ? lookahead_ : SymbolId();

    Id top;
    std::vector<GoalId> chain;
    for (Id waiting = sole_waiting(goal); waiting.exists(); waiting = sole_waiting(goal)) {
        if (const auto known = topmost_.find(chart_key(goal, lookahead)); known != topmost_.end()) {
            top = known->second;
            break;
        }
        chain.push_back(goal);
        top = waiting;
        goal = items_[waiting].goal;
    }

    for (const GoalId passed : chain) {
        count_step();
        topmost_.emplace(chart_key(passed, lookahead), top);
    }
    return top;
}

void EarleyChart::advance(Id before, Id child) {
    add_link(advanced_item(before), before, child);
}

/// The item of the present set whose dot is one symbol further on. It is added if it is new.
EarleyChart::Id EarleyChart::advanced_item(Id before) {
    const Item item = items_[before];

    Id& id = items_in_set_[chart_key(advanced(item.dotted), item.goal)];
    if (!id.exists()) {
        const SymbolId passed = grammar_.items().next_symbol(item.dotted);
        id = add_item(advanced(item.dotted), item.goal, grammar_.state_after(item.state, passed));
    }
    return id;
}

EarleyChart::Id EarleyChart::add_item(ItemId dotted, GoalId goal, StateId state) {
    count_step();
    return items_.add({dotted, goal, state, set_});
}

void EarleyChart::add_link(Id id, Id before, Id child) {
    count_step();
    items_[id].first_link = links_.add({before, child, items_[id].first_link});
}

void EarleyChart::append(ItemList& list, Id id) {
    if (list.last.exists()) {
        items_[list.last].next = id;
    } else {
        list.first = id;
    }
    list.last = id;
}

void EarleyChart::count_step() {
    if (++step_count_ > max_steps_) {
        throw ChartOverflow();
    }
}

} // namespace sdtc
