#include "sdtc/frontend/tables/lr_table.hpp"

#include "sdtc/frontend/conflicts/classes.hpp"
#include "sdtc/frontend/conflicts/explanation.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/tables/lalr_relations.hpp"
#include "tests/frontend/bison.hpp"
#include "tests/frontend/grammar_support.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

/// A state's actions, as in "c:s3 d:s4".
std::string row(const Grammar& grammar, const LrTable& table, std::size_t state) {
    std::string text;
    for (const SymbolId terminal : grammar.terminals()) {
        const Action action = table.action(StateId(state), terminal);
        if (action.kind == Action::Kind::shift) {
            text += " " + grammar.name(terminal) + ":s" + std::to_string(action.target.value);
        } else if (action.kind == Action::Kind::reduce) {
            text += " " + grammar.name(terminal) + ":r" + std::to_string(action.rule.value);
        } else if (action.kind == Action::Kind::accept) {
            text += " acc";
        }
    }
    return text.erase(0, 1);
}

TEST(LrTable, AssignmentsAreLalr) {
    const Grammar grammar = grammar_of("S -> L = R | R\nL -> * R | id\nR -> L\n");
    const LrTable table = build_lalr_table(grammar);
    EXPECT_EQ(table.state_count(), 10);
    EXPECT_TRUE(table.conflicts.empty());
    EXPECT_EQ(row(grammar, table, 0), "*:s4 id:s5");
    EXPECT_EQ(row(grammar, table, 1), "acc");
    EXPECT_EQ(row(grammar, table, 2), "$:r5 =:s6");
    EXPECT_EQ(row(grammar, table, 8), "$:r5 =:r5");
}

TEST(LrTable, PrecedenceSettlesConflicts) {
    const std::string rules = "E -> E < E | E + E | id\n";
    EXPECT_EQ(build_lalr_table(grammar_of(rules)).shift_reduce_count(), 4);

    const Grammar grammar = grammar_of("%nonassoc <\n%left +\n" + rules);
    const LrTable table = build_lalr_table(grammar);
    EXPECT_TRUE(table.conflicts.empty());
    EXPECT_EQ(row(grammar, table, 5), "$:r1 +:s4");
    EXPECT_EQ(row(grammar, table, 6), "$:r2 <:r2 +:r2");
    EXPECT_EQ(table.explicit_errors[StateId(5)], std::vector{grammar.find("<")});
}

LrTable table_by(const Grammar& grammar, LrMethod method, UsePrecedence use = UsePrecedence::yes) {
    return make_lr_table(grammar, construct_lr(grammar, {method}).automaton, use);
}

TEST(LrTable, TheCanonicalTableIsTheTextbooksStateForState) {
    const Grammar grammar = grammar_in("samples/grammars/pairs.txt");
    const LrTable table = table_by(grammar, LrMethod::lr1);
    const std::vector<std::string> rows{"c:s3 d:s4", "acc",  "c:s6 d:s7", "c:s3 d:s4",
                                        "c:r3 d:r3", "$:r1", "c:s6 d:s7", "$:r3",
                                        "c:r2 d:r2", "$:r2"};

    ASSERT_EQ(table.state_count(), rows.size());
    for (std::size_t state = 0; state < rows.size(); ++state) {
        EXPECT_EQ(row(grammar, table, state), rows[state]);
    }
    for (const auto& [from, to] : {std::pair(0U, 2U), {2, 5}, {3, 8}, {6, 9}}) {
        EXPECT_EQ(table.automaton.target(StateId(from), grammar.find("C")), StateId(to));
    }
}

TEST(LrTable, BeforeCutsDownLookaheads) {
    const Grammar grammar = grammar_of("S -> A x | A y | a y z\nA -> a %before x\n");
    EXPECT_TRUE(build_lalr_table(grammar).conflicts.empty());
}

TEST(LrTable, TheFiveConstructionsAgree) {
    std::mt19937 random(1);
    for (int round = 0; round < 1000; ++round) {
        const std::string text =
            round % 2 == 0 ? random_plain_grammar(random) : random_yacc_grammar(random);
        const Grammar grammar = grammar_of(text);
        const LrAutomaton fast = construct_lr(grammar, {}).automaton;
        const LalrRelations relations = lalr_relations(grammar, fast);
        const LrAutomaton merged =
            construct_lr(grammar, {.construction = LalrConstruction::merge}).automaton;

        for (const LalrConstruction construction :
             {LalrConstruction::incremental, LalrConstruction::propagate,
              LalrConstruction::symbolic}) {
            const LrAutomaton other =
                construct_lr(grammar, {.construction = construction}).automaton;
            for (const StateId id : merged.states.ids()) {
                ASSERT_EQ(other.states[id].kernel_lookaheads, merged.states[id].kernel_lookaheads)
                    << text;
                ASSERT_EQ(other.states[id].reductions, merged.states[id].reductions) << text;
            }
        }

        for (const StateId id : fast.states.ids()) {
            for (std::size_t i = 0; i < fast.states[id].reductions.size(); ++i) {
                const Reduction& reduction = fast.states[id].reductions[i];
                ASSERT_TRUE(reduction.rule == start_rule ||
                            reduction == merged.states[id].reductions[i])
                    << text;
                ASSERT_EQ(reduction.lookaheads, relations.lookbacks[id][i].lookaheads) << text;
            }
        }
    }
}

void expect_bisons_counts(const LrTable& table, const BisonReport& bison) {
    EXPECT_EQ(table.state_count(), bison.actions.size());
    EXPECT_EQ(table.shift_reduce_count(), bison.shift_reduce);
    EXPECT_EQ(table.reduce_reduce_count(), bison.reduce_reduce);
}

TEST(LrTable, RandomGrammarsGetBisonsTables) {
    std::mt19937 random(2);
    const ScratchFolder folder;
    std::size_t compared = 0;

    for (int round = 0; round < 120 && !HasFailure(); ++round) {
        const std::string text = random_yacc_grammar(random);
        SCOPED_TRACE(text);
        const Grammar grammar = grammar_of(text);
        if (!useful_rules(grammar).contains(start_rule)) {
            continue;
        }

        const std::string path = folder.write("random.y", text);
        const LrTable table = build_lalr_table(grammar);
        BisonReport bison = ask_bison(path, "lalr");
        expect_bisons_counts(table, bison);
        ++compared;

        for (std::size_t state = 0; state < table.state_count() && !HasFailure(); ++state) {
            EXPECT_EQ(actions_of(grammar, table, StateId(state)), bison.actions[state]) << state;
        }
        // With useless rules, Bison 3.8.2 can give wrong lookaheads to canonical LR(1) states.
        if (useful_rules(grammar) == all_rules(grammar)) {
            expect_bisons_counts(table_by(grammar, LrMethod::lr1), ask_bison(path, "canonical-lr"));
        }
    }
    EXPECT_GT(compared, 60);
}

TEST(LrTable, WithoutDefaultPrecedenceTheConflictsAreBisons) {
    const ScratchFolder folder;
    for (const std::string directives :
         {"%no-default-prec %left '+' %left END", "%left END %left '+' %no-default-prec",
          "%no-default-prec %nonassoc '+' END", "%no-default-prec %left '+' END %default-prec"}) {
        for (const std::string rules :
             {"e: e '+' e | 'n';", "e: e '+' e %prec END | 'n' | e END;"}) {
            const std::string text = fmt::format("%token END 0\n{}\n%%\n{}", directives, rules);
            SCOPED_TRACE(text);
            expect_bisons_counts(build_lalr_table(grammar_of(text)),
                                 ask_bison(folder.write("prec.y", text), "lalr"));
        }
    }
}

TEST(LrTable, BisonsOwnExamplesGetBisonsCounts) {
    std::size_t count = 0;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator("/usr/share/doc/bison/examples")) {
        const std::string path = entry.path();
        if (path.ends_with(".y") || path.ends_with(".yy")) {
            SCOPED_TRACE(path);
            expect_bisons_counts(build_lalr_table(grammar_of(read_bytes(path))),
                                 ask_bison(path, "lalr"));
            ++count;
        }
    }
    EXPECT_GE(count, 10);
}

TEST(Classes, Lr1IsDecidedWithoutTheCanonicalCollection) {
    std::mt19937 random(3);
    std::size_t only_lr1 = 0;

    for (int round = 0; round < 3000; ++round) {
        // Grammars that are LR(1) but not LALR(1) are rare, so half are built around such a core.
        std::string text = random_plain_grammar(random);
        if (round % 2 == 0) {
            text.insert(0, "S -> a X A | b Y A | a Y d | b X d\nX -> e\nY -> e\n");
        }

        const Grammar grammar = grammar_of(text);
        const GrammarClasses classes = classify(grammar, Ll1Table(grammar));
        for (const LrMethod method :
             {LrMethod::lr0, LrMethod::slr, LrMethod::lalr, LrMethod::lr1}) {
            ASSERT_EQ(!classes.of(method), table_by(grammar, method).conflicts.empty()) << text;
        }
        only_lr1 += classes.of(LrMethod::lalr) && !classes.of(LrMethod::lr1) ? 1U : 0U;
    }
    EXPECT_GT(only_lr1, 100);
}

/// Checks that each node follows its rule, and returns the rules in preorder.
std::vector<RuleId> checked_rules(const Grammar& grammar, const Derivation& tree) {
    std::vector<RuleId> rules;
    for (std::vector<Derivation::NodeId> pending{tree.root}; !pending.empty();) {
        const Derivation::Node& node = tree.nodes[pending.back()];
        pending.pop_back();

        std::vector<SymbolId> body;
        for (const Derivation::NodeId child : node.children) {
            if (tree.nodes[child].symbol.exists()) {
                body.push_back(tree.nodes[child].symbol);
                pending.push_back(child);
            }
        }
        rules.push_back(node.rule);
        if (node.rule.exists()) {
            EXPECT_EQ(node.symbol, grammar.rule(node.rule).head);
            EXPECT_EQ(body, grammar.rule(node.rule).body);
        }
    }
    EXPECT_EQ(rules.front(), start_rule);
    return rules;
}

void check_explanation(const Grammar& grammar, const LrAutomaton& automaton, StateId state,
                       const Explanation& explanation) {
    using Cause = Explanation::Cause;

    std::vector<std::vector<SymbolId>> prefixes;
    for (const Explanation::Example& example : explanation.examples) {
        checked_rules(grammar, example.tree);

        std::vector<SymbolId> symbols = example.tree.frontier();
        symbols.push_back(end_of_input);
        const auto dot = std::ranges::find(symbols, SymbolId());
        ASSERT_NE(dot, symbols.end());
        EXPECT_EQ(dot[1] == explanation.conflict.terminal, example.has_terminal);

        StateId reached = start_state;
        for (const SymbolId symbol : prefixes.emplace_back(symbols.begin(), dot)) {
            reached = automaton.target(reached, symbol);
        }
        EXPECT_EQ(reached, state);
    }

    const auto& [first, second] = explanation.examples;
    if (explanation.cause == Cause::ambiguity) {
        EXPECT_EQ(first.tree.frontier(), second.tree.frontier());
        EXPECT_NE(checked_rules(grammar, first.tree), checked_rules(grammar, second.tree));
    } else if (explanation.cause != Cause::rough_lookahead) {
        EXPECT_EQ(prefixes[0] == prefixes[1], explanation.cause == Cause::one_lookahead);
    }
}

TEST(Explanation, EveryExampleIsADerivationThatReachesItsConflict) {
    std::mt19937 random(4);
    std::map<Explanation::Cause, std::size_t> causes;

    for (int round = 0; round < 160 && !HasFailure(); ++round) {
        const std::string text =
            round % 3 == 0 ? random_yacc_grammar(random) : random_plain_grammar(random);
        SCOPED_TRACE(text);
        const Grammar grammar = grammar_of(text);
        const LrConstruction construction = construct_lr(grammar, {LrMethod(round % 4)});
        const LrTable table = make_lr_table(grammar, construction.automaton);

        const auto some = std::span(table.conflicts).last(std::min(table.conflicts.size(), 3UL));
        for (const Explanation& explanation :
             explain_conflicts(grammar, construction, table, some)) {
            check_explanation(grammar, construction.automaton,
                              table.original_state[explanation.conflict.state], explanation);
            ++causes[explanation.cause];
        }
    }
    EXPECT_GT(causes[Explanation::Cause::ambiguity], 50);
    EXPECT_GT(causes[Explanation::Cause::one_lookahead], 5);
    EXPECT_GT(causes[Explanation::Cause::rough_lookahead], 5);
}

} // namespace
} // namespace sdtc::testing
