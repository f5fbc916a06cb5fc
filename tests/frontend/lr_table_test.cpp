#include "sdtc/frontend/tables/lr_table.hpp"

#include "sdtc/frontend/grammar/plain_reader.hpp"

#include <gmock/gmock.h>

namespace sdtc {
namespace {

Grammar plain(const std::string& text) {
    Diagnostics diagnostics;
    return read_plain_grammar(make_source("grammar", text), diagnostics);
}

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
    const Grammar grammar = plain("S -> L = R | R\nL -> * R | id\nR -> L\n");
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
    EXPECT_EQ(build_lalr_table(plain(rules)).shift_reduce_count(), 4);

    const Grammar grammar = plain("%nonassoc <\n%left +\n" + rules);
    const LrTable table = build_lalr_table(grammar);
    EXPECT_TRUE(table.conflicts.empty());
    EXPECT_EQ(row(grammar, table, 5), "$:r1 +:s4");
    EXPECT_EQ(row(grammar, table, 6), "$:r2 <:r2 +:r2");
    EXPECT_EQ(table.explicit_errors[StateId(5)], std::vector{grammar.find("<")});
}

} // namespace
} // namespace sdtc
