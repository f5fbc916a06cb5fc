// The words that `sdtc parse` and `sdtc automaton` are asked about.
#pragma once

#include "sdtc/cli/support/command.hpp"

namespace sdtc::cli {

/// An option that gives one word and may be repeated, and --words FILE.
class WordList {
public:
    void declare(Options& options, const char* name, const char* help);

    bool is_given() const { return !given_.empty() || path_.has_value(); }

    /// Whether the answer is a list of verdicts. For a file it is, however few lines that has.
    bool is_many() const { return given_.size() > 1 || path_.has_value(); }

    bool reads_standard_input() const { return path_ == "-"; }

    /// The word, if there is just one.
    const std::string& only_word() const { return given_.front(); }

    /// The words of the command line, and then the lines of the file.
    std::vector<std::string> load(Diagnostics& diagnostics) const;

private:
    std::vector<std::string> given_;
    std::optional<std::string> path_;
};

} // namespace sdtc::cli
