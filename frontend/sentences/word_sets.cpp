// A set is a trie in which equal subtries are shared: the minimal automaton of its words. So the
// hundred million numbers of eight digits take eight nodes.
//
// An operation works branch by branch, and remembers its results, as with binary decision diagrams
// (Bryant, "Graph-Based Algorithms for Boolean Function Manipulation", 1986).
#include "sdtc/frontend/sentences/word_sets.hpp"

#include <algorithm>

namespace sdtc {
namespace {

/// What it costs to remember a result, beside a step for each branch.
constexpr std::size_t steps_per_word_set = 24;

} // namespace

/// The first two sets have no branches.
WordSets::WordSets(std::size_t max_steps) : branches_(2), steps_left_(max_steps) {}

void WordSets::spend(std::size_t steps) {
    if (steps > steps_left_) {
        throw SentenceOverflow();
    }
    steps_left_ -= steps;
}

WordSets::Id WordSets::id_of(Branches branches) {
    if (branches.empty()) {
        return no_words;
    }

    const auto [entry, is_new] = ids_.try_emplace(std::move(branches));
    if (is_new) {
        entry->second = branches_.add(entry->first);
    }
    return entry->second;
}

WordSets::Id WordSets::after(Id set, Letter letter) const {
    const std::span<const Branch> branches = branches_[set];
    const auto found = std::ranges::lower_bound(branches, letter, {}, &Branch::letter);
    return found != branches.end() && found->letter == letter ? found->rest : no_words;
}

template <typename MakeBranches>
WordSets::Id WordSets::remembered(Results& results, Id left, Id right, MakeBranches make_branches) {
    const std::uint64_t key = std::uint64_t{left.value} << 32U | right.value;
    if (const auto known = results.find(key); known != results.end()) {
        return known->second;
    }

    spend(steps_per_word_set + branches_[left].size() + branches_[right].size());
    const Id result = id_of(make_branches());
    results.emplace(key, result);
    return result;
}

WordSets::Id WordSets::one_letter(Letter letter) {
    return id_of({{letter, empty_word}});
}

WordSets::Id WordSets::concatenate(Id left, Id right) {
    if (left == no_words || right == no_words) {
        return no_words;
    }
    if (left == empty_word || right == empty_word) {
        return left == empty_word ? right : left;
    }

    return remembered(concatenations_, left, right, [&] {
        Branches branches(branches_[left].begin(), branches_[left].end());
        for (Branch& branch : branches) {
            branch.rest = concatenate(branch.rest, right);
        }
        return branches;
    });
}

WordSets::Id WordSets::unite(Id left, Id right) {
    if (left == no_words || right == no_words || left == right) {
        return left == no_words ? right : left;
    }

    return remembered(unions_, left, right, [&] {
        Branches branches(branches_[left].begin(), branches_[left].end());
        for (Branch& branch : branches) {
            branch.rest = unite(branch.rest, after(right, branch.letter));
        }
        for (const Branch& branch : branches_[right]) {
            if (after(left, branch.letter) == no_words) {
                branches.push_back(branch);
            }
        }
        std::ranges::sort(branches, {}, &Branch::letter);
        return branches;
    });
}

WordSets::Id WordSets::subtract(Id left, Id right) {
    if (left == no_words || right == no_words || left == right) {
        return left == right ? no_words : left;
    }

    return remembered(differences_, left, right, [&] {
        Branches branches(branches_[left].begin(), branches_[left].end());
        for (Branch& branch : branches) {
            branch.rest = subtract(branch.rest, after(right, branch.letter));
        }
        std::erase_if(branches, [](const Branch& branch) { return branch.rest == no_words; });
        return branches;
    });
}

bool WordSets::contains(Id set, const Word& word) const {
    for (const Letter letter : word) {
        set = after(set, letter);
    }
    return set == empty_word;
}

std::optional<WordSets::Word> WordSets::find(Id set, const std::function<bool(const Word&)>& test) {
    Word word;
    if (find_after(word, set, test)) {
        return word;
    }
    return std::nullopt;
}

bool WordSets::find_after(Word& prefix, Id set, const std::function<bool(const Word&)>& test) {
    if (set == empty_word) {
        spend(prefix.size());
        return test(prefix);
    }

    for (const Branch& branch : branches_[set]) {
        prefix.push_back(branch.letter);
        if (find_after(prefix, branch.rest, test)) {
            return true;
        }
        prefix.pop_back();
    }
    return false;
}

} // namespace sdtc
