// The automaton that `sdtc automaton` or `sdtc report` works on.
#pragma once

#include "sdtc/cli/input/notation_options.hpp"
#include "sdtc/cli/support/command.hpp"
#include "sdtc/frontend/automata/automaton_file.hpp"

namespace sdtc::cli {

/// The option --plus-is-union, and the reading of expressions as it says.
class RegexOption {
public:
    void declare(Options& options);

    bool is_given() const { return plus_is_union_; }

    /// An expression from the command line.
    Regex read_argument(const std::string& text, Diagnostics& diagnostics) const;

    /// A file that holds one expression, on one line.
    Regex read_file(const Source& source, Diagnostics& diagnostics) const;

private:
    Regex read(const Location& text, Diagnostics& diagnostics) const;

    bool plus_is_union_ = false;
};

/// The options that say which automaton is meant: a file or an expression, and operations on it.
class AutomatonInput {
public:
    void declare(Options& options);

    /// With `is_grammar`, the file is a grammar, and the result is its pushdown automaton.
    Automaton load(bool is_grammar, Diagnostics& diagnostics);

    /// The regular expression, if the automaton is Thompson's construction for it with no operation
    /// applied.
    const std::optional<Regex>& regex() const { return regex_; }

    /// A second finite automaton: an expression between slashes, or else a file.
    Nfa load_operand(const std::string& operand, Diagnostics& diagnostics) const;

private:
    bool has_operations() const;
    Nfa apply_operations(Nfa nfa, Diagnostics& diagnostics) const;

    std::optional<std::string> path_;
    std::optional<std::string> expression_;
    std::optional<std::string> alphabet_;
    RegexOption syntax_;
    std::optional<Regex> regex_;
    NotationOptions notation_;

    std::optional<std::string> united_;
    std::optional<std::string> concatenated_;
    std::optional<std::string> intersected_;
    std::optional<std::string> subtracted_;
    std::optional<std::uint64_t> exponent_;
    bool is_starred_ = false;
    bool is_reversed_ = false;
    bool is_complemented_ = false;
};

} // namespace sdtc::cli
