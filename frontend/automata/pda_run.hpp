// Whether a pushdown automaton accepts a word, and how.
#pragma once

#include "sdtc/frontend/automata/pda.hpp"

namespace sdtc {

/// The search takes polynomial time, ε-loops or not. Past so many steps it is cut short.
constexpr std::size_t max_pda_search_steps = 3'000'000;

/// A run can be exponentially long. One of more moves than this is not written out.
constexpr std::size_t max_pda_run_moves = 2000;

/// A word, cut into the automaton's input symbols by longest match. Blanks between them are
/// skipped.
struct PdaWord {
    PdaWord(const Pda& pda, std::string_view text);

    /// None for a character that begins no symbol.
    std::vector<InputSymbolId> symbols;
    std::vector<std::string> texts;
};

/// An instantaneous description.
struct Description {
    PdaStateId state;
    std::size_t position = 0;
    std::vector<StackSymbolId> stack; ///< the top last

    /// The place, in its list, of the description that it follows from.
    std::size_t previous = 0;
};

struct PdaRun {
    enum class Verdict { accepted, rejected, undecided };

    Verdict verdict = Verdict::rejected;

    /// An accepting run, unless it is too long.
    std::vector<Description> descriptions;
};

PdaRun run_pda(const Pda& pda, const PdaWord& word);

/// The tree of all runs, breadth first, as far as `limit` descriptions. None is listed twice.
std::vector<Description> explore_runs(const Pda& pda, const PdaWord& word, std::size_t limit);

} // namespace sdtc
