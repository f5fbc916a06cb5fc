// The input of `sdtc parse` and `sdtc translate`.
#pragma once

#include "sdtc/cli/input/word_list.hpp"
#include "sdtc/frontend/grammar/grammar.hpp"

namespace sdtc::cli {

/// The text that a grammar is applied to: FILE, or --input TEXT.
class TextInput {
public:
    void declare(Options& options);

    /// The same, but --input may be repeated, and --words gives a file of texts.
    void declare_many(Options& options);

    /// Throws a UsageError unless just one of the two was given. Standard input can be read only
    /// once, so it must not also be the `grammar_path`.
    void check(const std::string& grammar_path) const;

    const WordList& words() const { return words_; }

    /// The text, if there is just one.
    Source load(const Grammar& grammar, Diagnostics& diagnostics) const;

private:
    std::optional<std::string> path_;
    std::optional<std::string> text_;
    WordList words_;
};

} // namespace sdtc::cli
