// The second step in reading a plain grammar: its tokens, grouped into productions and directives,
// with included files in their places. Nothing is yet a terminal or a nonterminal.
#pragma once

#include "sdtc/frontend/notation/tokens.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

#include <functional>
#include <optional>
#include <span>

namespace sdtc {

/// How the repetitions of EBNF become rules: for a top-down parser, or for an LR parser.
enum class Repetition { right, left };

struct PlainOptions {
    Braces braces = Braces::are_terminals;

    /// Supplies a file that %include does not find beside the including one, or returns null.
    std::function<Source(const std::string& name)> find_library_file;

    /// As %epsilon, %ebnf and %start in the file.
    std::optional<std::string> epsilon;
    bool is_ebnf = false;
    std::optional<std::string> start;

    /// Each line is a head and a body, with only blanks between.
    bool has_no_arrows = false;

    Repetition repetition = Repetition::right;
};

struct WrittenDirective {
    std::string name;
    Location location;
    std::vector<PlainToken> arguments;
};

struct WrittenProduction {
    PlainToken head;

    /// Symbols and actions.
    std::vector<PlainToken> body;

    /// The head for a rule's first body, and the bar for the others.
    Location location;

    /// What follows %prec and %before.
    std::vector<PlainToken> precedence_of;
    std::vector<PlainToken> only_before;

    /// "0" for the head E0, if that is an occurrence of E.
    std::string head_subscript;
};

struct Outline {
    std::vector<WrittenDirective> directives;
    std::vector<WrittenProduction> productions;
    std::vector<std::string> included_paths;
    bool is_ebnf = false;
};

bool has_directive(const Outline& outline, std::string_view name);

/// The productions, in runs that share one written head.
std::vector<std::span<const WrittenProduction>> written_rules(const Outline& outline);

constexpr std::size_t max_include_depth = 100;

Outline read_outline(const Source& source, const PlainOptions& options, Diagnostics& diagnostics);

} // namespace sdtc
