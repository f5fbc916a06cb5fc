// Gives each variable of a production a slot of its frame, so that few values need be copied.
#pragma once

#include "sdtc/translator/compiled/rule_code.hpp"

namespace sdtc::compiled {

struct FrameLayout {
    /// For each of the production's variables, where its rules find it. A terminal's has no slot.
    std::vector<Operand> slots;

    /// For each attribute, where the production at the other end of it expects it. If that is not
    /// its slot, it must be copied there.
    std::vector<Operand> shared_slots;

    /// For each position in the body, the variables that must be made unset there, since a rule may
    /// read them or pass them on so.
    std::vector<std::vector<sdd::VariableId>> to_unset;

    /// At the reductions: for each position, how much of the frame is on the stack once the rules
    /// there have run; and the head's attributes that leave a marker at the end, with their new
    /// slots.
    std::vector<Operand> heights;
    std::vector<std::pair<sdd::VariableId, Operand>> moved_at_end;

    /// The slots from here on are free for temporaries.
    Operand end = 0;
};

/// For a run at the reductions. The frame starts with the attributes of the body, as they lie on
/// the parser's stack, and those of the head must end up in their place. A rule inside the body has
/// a marker, which holds the variables that are first used there. Nothing may be inherited.
FrameLayout lay_out_for_reduction(const sdd::Definition& definition, RuleId id);

/// For a walk. The frame starts with the head's attributes, and ends with those of the body. A
/// child's frame starts at its own attributes in this one, as a callee's does at its arguments.
FrameLayout lay_out_for_walk(const sdd::Definition& definition, RuleId id);

} // namespace sdtc::compiled
