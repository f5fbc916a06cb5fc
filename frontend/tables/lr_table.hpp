// An LR parsing table: an automaton whose conflicts have been resolved as Bison resolves them.
#pragma once

#include "sdtc/frontend/tables/lr_automaton.hpp"

namespace sdtc {

struct Action {
    enum class Kind : std::uint8_t { error, shift, reduce, accept };

    Kind kind = Kind::error;
    StateId target; ///< of a shift
    RuleId rule;    ///< of a reduction

    bool operator==(const Action&) const = default;
};

/// A cell that precedence left with several actions. The table takes the shift if there is one,
/// and else the first rule. Accepting counts as a shift of the end of the input.
struct Conflict {
    StateId state;
    SymbolId terminal;
    bool has_shift = false;
    std::vector<RuleId> rules;

    bool operator==(const Conflict&) const = default;
};

/// A choice between shifting a terminal and reducing by a rule, which precedence made.
struct Resolution {
    StateId state;
    SymbolId terminal;
    RuleId rule;
    Action::Kind chosen = Action::Kind::error;
};

struct LrTable {
    /// The automaton with only the winning actions: in a state, the shifts, the reductions'
    /// lookaheads and the explicit errors are disjoint. A lookahead set may be empty. Nothing
    /// reduces by rule 0.
    LrAutomaton automaton;

    /// The state that accepts at the end of the input. In a Yacc grammar it also has Bison's shift
    /// of $end, which a parser need not make.
    StateId accept_state;

    /// The terminals that %nonassoc makes errors. A default reduction must not cover them.
    IndexVector<StateId, std::vector<SymbolId>> explicit_errors;

    /// Both lists are sorted by state, and the conflicts of a state by terminal.
    std::vector<Conflict> conflicts;
    std::vector<Resolution> resolutions;

    /// Each state's number in the automaton that the table was made from. The numbers differ only
    /// if precedence made some states of a Yacc grammar unreachable.
    IndexVector<StateId, StateId> original_state;

    std::size_t state_count() const { return automaton.states.size(); }

    Action action(StateId state, SymbolId terminal) const;

    /// Counted as Bison counts them: one for a cell with a shift, and one for each rule of a cell
    /// after its first.
    std::size_t shift_reduce_count() const;
    std::size_t reduce_reduce_count() const;
};

/// What precedence says to a shift/reduce conflict, if anything.
std::optional<Action::Kind> resolve_by_precedence(Precedence of_rule, Precedence of_terminal);

enum class UsePrecedence { no, yes };

/// Precedence can take away the only shift into a state. Bison drops such states, unless it is told
/// not to; a textbook keeps them.
enum class UnreachableStates { by_dialect, kept };

/// Turns the automaton of any construction into a table.
LrTable make_lr_table(const Grammar& grammar, LrAutomaton automaton,
                      UsePrecedence use_precedence = UsePrecedence::yes,
                      UnreachableStates unreachable = UnreachableStates::by_dialect);

/// The LALR(1) table, by the fastest construction.
LrTable build_lalr_table(const Grammar& grammar);

} // namespace sdtc
