// Sets of words that all have the same length, held so that huge ones are small.
#pragma once

#include "sdtc/frontend/support/index.hpp"

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>

namespace sdtc {

/// The operations on sets recur once for each letter, so this also bounds the depth of calls.
constexpr std::size_t max_sentence_length = 1000;

constexpr std::size_t max_sentence_steps = 40'000'000;

/// Thrown when the work would pass its limit.
struct SentenceOverflow {};

/// A store of sets. Equal sets have the same id.
class WordSets {
public:
    using Id = Index<struct WordSetTag>;
    using Letter = std::uint32_t;
    using Word = std::vector<Letter>;

    static constexpr Id no_words{0};
    static constexpr Id empty_word{1};

    explicit WordSets(std::size_t max_steps);

    Id one_letter(Letter letter);
    Id concatenate(Id left, Id right);

    /// The words of both sets must have the same length.
    Id unite(Id left, Id right);
    Id subtract(Id left, Id right);

    bool contains(Id set, const Word& word) const;

    /// The first word, in alphabetical order, that passes the test. No later one is tested.
    std::optional<Word> find(Id set, const std::function<bool(const Word&)>& test);

    /// Counts work against the limit.
    void spend(std::size_t steps);
    std::size_t steps_left() const { return steps_left_; }

private:
    /// The words that begin with a letter, without it.
    struct Branch {
        Letter letter;
        Id rest;

        auto operator<=>(const Branch&) const = default;
    };

    /// Sorted by letter. No branch leads to `no_words`.
    using Branches = std::vector<Branch>;

    /// The results of an operation, by its two operands.
    using Results = std::unordered_map<std::uint64_t, Id>;

    template <typename MakeBranches>
    Id remembered(Results& results, Id left, Id right, MakeBranches make_branches);

    Id id_of(Branches branches);
    Id after(Id set, Letter letter) const;
    bool find_after(Word& prefix, Id set, const std::function<bool(const Word&)>& test);

    std::map<Branches, Id> ids_;

    /// These point at the keys of `ids_`, which never move.
    IndexVector<Id, std::span<const Branch>> branches_;

    Results concatenations_;
    Results unions_;
    Results differences_;
    std::size_t steps_left_;
};

} // namespace sdtc
