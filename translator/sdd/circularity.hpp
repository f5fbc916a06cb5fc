// Whether some parse tree has attributes that depend on one another in a cycle.
//
// Knuth, "Semantics of context-free languages", 1968, with the correction of 1971. The exact test
// is exponential at worst, so it runs only if the test for strong noncircularity (Kennedy and
// Warren, 1976), which pools each symbol's dependencies, finds a cycle.
#pragma once

#include "sdtc/frontend/kit/parse_tree.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::sdd {

/// The exact test is refused once it has tried this many combinations of subtrees.
constexpr std::size_t max_circularity_trials = 2'000'000;

/// A smallest tree can be exponentially large, and one of more nodes than this is not built.
constexpr std::size_t max_witness_nodes = 10'000;

struct Circularity {
    enum class Verdict { strongly_noncircular, noncircular, circular };

    Verdict verdict = Verdict::strongly_noncircular;

    /// If circular: the production in which the cycle closes, and a smallest tree that has it. The
    /// leaves have no text.
    RuleId rule;
    kit::ParseTree witness;
};

/// Throws an InputError if the exact test is over its limit.
Circularity test_circularity(const Definition& definition);

} // namespace sdtc::sdd
