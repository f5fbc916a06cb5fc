#include "sdtc/frontend/tables/ielr.hpp"

#include "sdtc/frontend/conflicts/classes.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr0.hpp"
#include "tests/frontend/bison.hpp"
#include "tests/frontend/grammar_support.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

LrTable resolved_table(const Grammar& grammar, LrMethod method) {
    return make_lr_table(grammar, construct_lr(grammar, {method}).automaton);
}

/// The rules by which a table reduces a word of one-letter terminals. None if it rejects the word,
/// or if it reduces without end, as a cyclic grammar can make it.
std::optional<std::vector<RuleId>> right_parse(const Grammar& grammar, const LrTable& table,
                                               std::string_view word) {
    std::vector<StateId> stack{start_state};
    std::vector<RuleId> rules;

    while (rules.size() < 100) {
        const SymbolId next = word.empty() ? end_of_input : grammar.find(std::string{word.front()});
        const Action action = table.action(stack.back(), next);

        if (action.kind == Action::Kind::shift) {
            stack.push_back(action.target);
            word.remove_prefix(1);
        } else if (action.kind == Action::Kind::reduce) {
            const Rule& rule = grammar.rule(action.rule);
            stack.resize(stack.size() - rule.body.size());
            stack.push_back(table.automaton.target(stack.back(), rule.head));
            rules.push_back(action.rule);
        } else {
            return action.kind == Action::Kind::accept ? std::optional(rules) : std::nullopt;
        }
    }
    return std::nullopt;
}

/// Walks two tables side by side. Wherever the canonical one has an action, or an error from
/// %nonassoc, the other must have the same. That covers inputs of every length.
bool acts_as_canonical(const Grammar& grammar, const LrTable& table, const LrTable& canonical) {
    std::vector<std::pair<StateId, StateId>> pending{{start_state, start_state}};
    std::set<std::pair<StateId, StateId>> seen;

    while (!pending.empty()) {
        const auto [state, exact] = pending.back();
        pending.pop_back();

        for (const SymbolId terminal : grammar.terminals()) {
            const Action action = table.action(state, terminal);
            const Action wanted = canonical.action(exact, terminal);
            const bool matters = wanted.kind != Action::Kind::error ||
                                 std::ranges::count(canonical.explicit_errors[exact], terminal) > 0;
            if (matters && (action.kind != wanted.kind || action.rule != wanted.rule)) {
                return false;
            }
        }
        for (const Transition& move : canonical.automaton.transitions(exact)) {
            const std::pair next(table.automaton.target(state, move.symbol), move.target);
            if (seen.insert(next).second) {
                pending.push_back(next);
            }
        }
    }
    return true;
}

/// Up to five nonterminals, which the start symbol uses in several contexts, so that states often
/// need splitting. Most have precedence, and a plain one may have %before.
std::string grammar_with_contexts(std::mt19937& random, Dialect dialect) {
    const bool is_yacc = dialect == Dialect::yacc;
    const std::string heads = std::string("ABCDE").substr(0, 2 + random() % 4);
    const auto one_of = [&random](std::string_view letters) {
        return std::string{' ', letters[random() % letters.size()]};
    };

    const std::vector<std::string> directives{"%left", "%right", "%nonassoc", "%precedence"};
    std::string text = "%token a b c\n";
    for (const std::string terminal : {" a\n", " b\n", " c\n"}) {
        text += random() % 3 == 0 ? "" : directives[random() % 4] + terminal;
    }

    text += is_yacc ? "%%\nS :" : "S ->";
    for (const std::string context : {" a ", " b ", " c "}) {
        for (const char head : heads) {
            text += random() % 3 == 0 ? "" : context + head + one_of("abc") + " |";
        }
    }
    text += " c\n";

    for (const char head : heads) {
        text += head + std::string(is_yacc ? " :" : " ->");
        for (std::size_t bodies = 1 + random() % 3; bodies > 0; --bodies) {
            text += random() % 4 == 0 ? "" : " a";
            for (std::size_t length = random() % 3; length > 0; --length) {
                text += one_of(bodies > 1 && random() % 2 == 0 ? heads : "aab");
            }
            text += random() % 5 == 0 ? " %prec" + one_of("abc") : "";
            text += !is_yacc && random() % 8 == 0 ? " %before" + one_of("abc") : "";
            text += bodies > 1 ? " |" : "\n";
        }
    }
    return text;
}

void expect_bisons_table(const Grammar& grammar, const LrTable& table, const BisonReport& bison) {
    ASSERT_EQ(table.state_count(), bison.actions.size());
    for (const StateId state : table.automaton.states.ids()) {
        ASSERT_EQ(actions_of(grammar, table, state), bison.actions[state.value]) << state.value;
    }
    EXPECT_EQ(table.shift_reduce_count(), bison.shift_reduce);
    EXPECT_EQ(table.reduce_reduce_count(), bison.reduce_reduce);
}

TEST(Ielr, AnLalrGrammarKeepsItsStates) {
    const Grammar grammar = grammar_in("samples/grammars/pairs.txt");
    EXPECT_EQ(resolved_table(grammar, LrMethod::ielr).state_count(), 7);
}

TEST(Ielr, AnLr1GrammarLosesItsConflicts) {
    const Grammar grammar = grammar_of("S -> a X d | b Y d | a Y e | b X e\nX -> c\nY -> c\n");
    const LrTable lalr = build_lalr_table(grammar);
    const LrTable ielr = resolved_table(grammar, LrMethod::ielr);

    EXPECT_EQ(lalr.reduce_reduce_count(), 2);
    EXPECT_TRUE(ielr.conflicts.empty());
    EXPECT_EQ(ielr.state_count(), lalr.state_count() + 1);

    const GrammarClasses classes = classify(grammar, Ll1Table(grammar));
    EXPECT_TRUE(classes.of(LrMethod::lalr));
    EXPECT_FALSE(classes.of(LrMethod::ielr));
}

TEST(Ielr, PrecedenceActsOnlyWhereItsConflictArises) {
    // After "b a" the parser must shift an a. LALR(1) reduces, as %left asks it to after "a a".
    const Grammar grammar = grammar_of("%left a\nS -> a A a | b A b\nA -> a | a a\n");
    const LrTable lalr = build_lalr_table(grammar);
    const LrTable ielr = resolved_table(grammar, LrMethod::ielr);

    EXPECT_TRUE(lalr.conflicts.empty());
    EXPECT_FALSE(right_parse(grammar, lalr, "baab"));
    EXPECT_TRUE(right_parse(grammar, ielr, "baab"));
    EXPECT_TRUE(right_parse(grammar, ielr, "aaa"));
    EXPECT_FALSE(right_parse(grammar, ielr, "aaaa"));
}

TEST(Ielr, AConflictThatTheShiftWinsSplitsNothing) {
    const Grammar grammar = grammar_of("%right a\nS -> a A a | b A b\nA -> a | a a\n");
    EXPECT_EQ(resolved_table(grammar, LrMethod::ielr).state_count(),
              build_lalr_table(grammar).state_count());
}

TEST(Ielr, TheWholeWayToAConflictIsSplitWithinTheBudget) {
    const Grammar grammar = grammar_of(
        "S -> a X d | b Y d | a Y e | b X e\nX -> c c c M\nY -> c c c N\nM -> ε\nN -> ε\n");
    const LrAutomaton lr0 = build_lr0_automaton(grammar);
    const std::size_t needed = lr0.states.size() + 3;

    EXPECT_EQ(build_ielr_automaton(grammar, lr0, {.max_states = needed}).states.size(), needed);
    EXPECT_THROW(build_ielr_automaton(grammar, lr0, {.max_states = needed - 1}), InputError);
}

TEST(Ielr, RandomGrammarsParseAsWithTheCanonicalTable) {
    std::mt19937 random(5);
    std::size_t wrong_by_lalr = 0;

    for (int round = 0; round < 300; ++round) {
        const std::string text =
            round % 5 == 0
                ? random_plain_grammar(random)
                : grammar_with_contexts(random, round % 2 == 0 ? Dialect::yacc : Dialect::textbook);
        const Grammar grammar = grammar_of(text);
        const LrTable canonical = resolved_table(grammar, LrMethod::lr1);
        const LrTable ielr = resolved_table(grammar, LrMethod::ielr);

        ASSERT_TRUE(acts_as_canonical(grammar, ielr, canonical)) << text;
        ASSERT_EQ(ielr.conflicts.empty(), canonical.conflicts.empty()) << text;
        for (const std::string& word : all_words("abc", 4)) {
            ASSERT_EQ(right_parse(grammar, ielr, word), right_parse(grammar, canonical, word))
                << text << word;
        }
        wrong_by_lalr += acts_as_canonical(grammar, build_lalr_table(grammar), canonical) ? 0U : 1U;
    }
    EXPECT_GT(wrong_by_lalr, 30);
}

TEST(Ielr, RandomGrammarsGetBisonsStatesAndNumbers) {
    std::mt19937 random(6);
    const ScratchFolder folder;
    std::size_t with_splits = 0;

    for (int round = 0; round < 60 && !HasFailure(); ++round) {
        const std::string text = grammar_with_contexts(random, Dialect::yacc);
        SCOPED_TRACE(text);
        const Grammar grammar = grammar_of(text);
        const LrAutomaton lr0 = build_lr0_automaton(grammar);
        const LrAutomaton ielr = build_ielr_automaton(grammar, lr0);

        // Bison is slow, so it is asked only about grammars that are not like LALR(1).
        if (ielr.states.size() == lr0.states.size() ||
            useful_rules(grammar) != all_rules(grammar)) {
            continue;
        }
        ++with_splits;

        const std::string path = folder.write("random.y", text);
        expect_bisons_table(grammar, make_lr_table(grammar, ielr), ask_bison(path, "ielr"));

        const LrAutomaton canonical =
            numbered_as_by_splitting(build_canonical_collection(grammar, lr0));
        expect_bisons_table(grammar, make_lr_table(grammar, canonical),
                            ask_bison(path, "canonical-lr"));
    }
    EXPECT_GT(with_splits, 8);
}

} // namespace
} // namespace sdtc::testing
