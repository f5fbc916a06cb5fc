// Builds the table of a Yacc file, and chooses its default reductions as Bison does.
//
// Programs can tell which those are. A state with nothing but a default reduction reads no token,
// and a default reduction runs its action even before a token that is wrong.
#include "sdtc/frontend/yacc/table.hpp"

#include "sdtc/frontend/tables/lr0.hpp"
#include "sdtc/frontend/tables/lr1.hpp"

namespace sdtc {
namespace {

/// Bison calls the others consistent. It decides before precedence has removed any shift.
bool needs_lookaheads(const LrAutomaton& automaton, StateId state, bool has_no_defaults) {
    const std::vector<Reduction>& reductions = automaton.states[state].reductions;
    if (reductions.size() != 1) {
        return reductions.size() > 1;
    }
    return !automaton.shifts(state).empty() ||
           (has_no_defaults && reductions.front().rule != start_rule);
}

std::vector<RuleId> find_beaten_rules(const YaccFile& file, const YaccTable& made) {
    RuleSet reduced(file.grammar.rule_count());
    reduced.insert(start_rule);

    for (const StateId state : made.table.automaton.states.ids()) {
        for (const Reduction& reduction : made.table.automaton.states[state].reductions) {
            if (!reduction.lookaheads.empty() || reduction.rule == made.defaults[state]) {
                reduced.insert(reduction.rule);
            }
        }
    }

    std::vector<RuleId> beaten;
    for (const RuleId rule : file.useful_rules()) {
        if (!reduced.contains(rule)) {
            beaten.push_back(rule);
        }
    }
    return beaten;
}

} // namespace

LrConstruction construct_yacc_automaton(const YaccFile& file, const StateBudget& budget) {
    const Grammar& grammar = file.grammar;
    const std::string_view type = file.settings.value("lr.type");

    if (type == "canonical-lr") {
        const LrAutomaton lr0 = build_lr0_automaton(grammar, budget);
        return {LrMethod::lr1,
                numbered_as_by_splitting(build_canonical_collection(grammar, lr0, budget))};
    }
    return construct_lr(
        grammar, {.method = type == "ielr" ? LrMethod::ielr : LrMethod::lalr, .budget = budget});
}

YaccTable make_yacc_table(const YaccFile& file, LrAutomaton automaton) {
    const std::string_view policy = file.settings.value("lr.default-reduction");

    IndexSet<StateId> inconsistent(automaton.states.size());
    for (const StateId state : automaton.states.ids()) {
        if (needs_lookaheads(automaton, state, policy == "accepting")) {
            inconsistent.insert(state);
        }
    }

    YaccTable made{make_lr_table(file.grammar, std::move(automaton), UsePrecedence::yes,
                                 file.settings.holds("lr.keep-unreachable-state")
                                     ? UnreachableStates::kept
                                     : UnreachableStates::by_dialect)};
    const LrAutomaton& resolved = made.table.automaton;
    made.defaults = commonest_reductions(file.grammar, made.table);
    made.with_lookaheads = IndexSet<StateId>(resolved.states.size());

    for (const StateId state : resolved.states.ids()) {
        if (!inconsistent.contains(made.table.original_state[state])) {
            const std::vector<Reduction>& reductions = resolved.states[state].reductions;
            made.defaults[state] = reductions.empty() ? RuleId() : reductions.front().rule;
            continue;
        }

        // A state that can recover from an error must be the one to find it.
        made.with_lookaheads.insert(state);
        if (policy != "most" || resolved.target(state, yacc_error_token).exists()) {
            made.defaults[state] = {};
        }
    }

    made.beaten_rules = find_beaten_rules(file, made);
    return made;
}

} // namespace sdtc
