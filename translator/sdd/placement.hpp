// Where in its body each rule of a definition belongs.
//
// The rule for an inherited attribute goes just before its symbol, and the other rules at the end.
// That turns an L-attributed definition into a scheme. For any other definition it is still the
// order that evaluation keeps to wherever the dependencies leave a choice.
#pragma once

#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::sdd {

/// Makes one rule of all the statements from the first to the last use of a local that is set
/// twice, since their order does matter. The variables must be numbered again afterwards.
void group_sequential_rules(Production& production);

/// Sets each rule's position, and sorts the rules: by position, then each after those that it
/// needs, and otherwise as written. A rule that reads a global needs those that are written before
/// it and set it.
void place_rules(const Definition& definition, RuleId id, Production& production);

/// Whether the first rule needs the other, directly or not.
bool needs(const Production& production, std::size_t rule, std::size_t other);

/// The least position at which the rule could run, if those that it needs moved up with it.
std::uint32_t earliest_position(const Production& production, const SemanticRule& rule);

/// Moves the rule, and those that it needs, up to `position` if they stand after it.
void move_up(Production& production, std::size_t rule, std::uint32_t position);

/// The index of the rule that sets the variable, if a rule of this production does.
std::optional<std::size_t> find_writer(const Production& production, VariableId variable);

} // namespace sdtc::sdd
