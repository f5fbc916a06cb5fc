// Cutting and grouping the examples of conflicts loses no proof, and claims nothing new.
#include "sdtc/frontend/conflicts/reasons.hpp"

#include "tests/frontend/grammar_support.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

std::vector<Explanation> explanations_of(const Grammar& grammar, LrMethod method,
                                         std::size_t most = SIZE_MAX) {
    const LrConstruction construction = construct_lr(grammar, {method});
    const LrTable table = make_lr_table(grammar, construction.automaton);
    const std::size_t count = std::min(table.conflicts.size(), most);
    return explain_conflicts(grammar, construction, table, std::span(table.conflicts).first(count));
}

/// For each reason, the shared nonterminal and the terminals.
std::vector<std::string> reasons_of(const std::string& text) {
    const Grammar grammar = grammar_of(text);

    std::vector<std::string> lines;
    for (const auto& [first, others] : group_by_reason(explanations_of(grammar, LrMethod::lalr))) {
        const Derivation& tree = first.examples[0].tree;
        lines.push_back(grammar.name(tree.nodes[tree.root].symbol) + " on " +
                        grammar.name(first.conflict.terminal));
        for (const SymbolId terminal : others) {
            lines.back() += " " + grammar.name(terminal);
        }
    }
    return lines;
}

std::vector<RuleId> rules_used(const Derivation& tree) {
    std::vector<RuleId> rules;
    for (std::vector pending{tree.root}; !pending.empty();) {
        const Derivation::Node& node = tree.nodes[pending.back()];
        pending.pop_back();
        pending.insert(pending.end(), node.children.begin(), node.children.end());
        if (node.symbol.exists()) {
            rules.push_back(node.rule);
        }
    }
    return rules;
}

TEST(ConflictReasons, TerminalsGoTogetherOnlyForOneReason) {
    using ::testing::ElementsAre;

    EXPECT_THAT(reasons_of("S -> x = E\nE -> E + E | E * E | n"),
                ElementsAre("E on + *", "E on + *"));
    EXPECT_THAT(reasons_of("S -> A x | A y\nA -> B | C\nB -> n\nC -> n"), ElementsAre("A on x y"));

    // The same actions conflict on x and on y, but only x leads to two trees.
    EXPECT_THAT(reasons_of("S -> B x | C x | B y p | C y q\nB -> n\nC -> n"),
                ElementsAre("S on x", "S on y"));
}

TEST(ConflictReasons, TheCutExamplesStillShowTheConflict) {
    std::mt19937 random(15);
    std::size_t cut_count = 0;

    for (int round = 0; round < 40 && !HasFailure(); ++round) {
        const std::string text = random_plain_grammar(random);
        SCOPED_TRACE(text);

        for (const Explanation& whole : explanations_of(grammar_of(text), LrMethod(round % 4), 1)) {
            const Explanation cut = from_shared_nonterminal(whole);
            const Derivation& first = cut.examples[0].tree;
            const Derivation& second = cut.examples[1].tree;
            if (first.root == whole.examples[0].tree.root) {
                continue;
            }

            ++cut_count;
            EXPECT_EQ(first.nodes[first.root].symbol, second.nodes[second.root].symbol);
            EXPECT_THAT(first.frontier(), ::testing::Contains(SymbolId()));
            if (cut.cause == Explanation::Cause::ambiguity) {
                EXPECT_EQ(first.frontier(), second.frontier());
                EXPECT_NE(rules_used(first), rules_used(second));
            } else {
                EXPECT_TRUE(first.frontier().back().exists() && second.frontier().back().exists());
            }
        }
    }
    EXPECT_GT(cut_count, 15U);
}

} // namespace
} // namespace sdtc::testing
