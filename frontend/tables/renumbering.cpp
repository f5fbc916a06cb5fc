// Moves the states of an LR automaton to new places, and makes its transitions follow them.
#include "sdtc/frontend/tables/renumbering.hpp"

namespace sdtc {

LrAutomaton renumbered(LrAutomaton automaton, const std::vector<StateId>& order) {
    IndexVector<StateId, StateId> new_id(automaton.states.size());
    IndexVector<StateId, LrState> states;
    for (const StateId state : order) {
        new_id[state] = states.add(std::move(automaton.states[state]));
    }

    const auto retargeted = [&new_id](Transitions row) {
        for (Transition& move : row) {
            move.target = new_id[move.target];
        }
        return row;
    };

    // Only the rows that are still in use are kept, and states go on sharing them.
    IndexVector<ShiftRowId, ShiftRowId> new_row(automaton.shift_rows.size());
    IndexVector<ShiftRowId, Transitions> rows;
    for (LrState& state : states) {
        ShiftRowId& row = new_row[state.shift_row];
        if (!row.exists()) {
            row = rows.add(retargeted(std::move(automaton.shift_rows[state.shift_row])));
        }
        state.shift_row = row;
        state.gotos = retargeted(std::move(state.gotos));
    }

    automaton.states = std::move(states);
    automaton.shift_rows = std::move(rows);
    return automaton;
}

} // namespace sdtc
