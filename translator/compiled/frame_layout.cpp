// An attribute can be computed right where it is wanted, unless that slot is still in use then, or
// will be overwritten before the value is. Rules have no loops, so the order of the text tells.
#include "sdtc/translator/compiled/frame_layout.hpp"

#include <algorithm>

namespace sdtc::compiled {
namespace {

/// When a production's rules use one variable. Time counts the uses of all variables.
struct Lifetime {
    std::size_t first_write = SIZE_MAX;
    std::size_t last_use = 0;

    /// The position in the body of the first rule that uses it.
    std::uint32_t position = UINT32_MAX;

    bool is_always_set = false;
    bool is_checked = false;
};

std::vector<Lifetime> lifetimes_in(const sdd::Production& production) {
    std::vector<Lifetime> lifetimes(production.frame_size());
    std::size_t time = 0;

    for (const sdd::SemanticRule& rule : production.rules) {
        for_each_use(rule.statements, [&](const sdd::Expression& part, sdd::Use use) {
            if (!part.is_in_frame()) {
                return;
            }

            Lifetime& lifetime = lifetimes[part.variable];
            lifetime.position = std::min(lifetime.position, rule.position);
            lifetime.last_use = ++time;
            if (use == sdd::Use::read) {
                lifetime.is_checked = lifetime.is_checked || part.is_checked;
            } else {
                lifetime.first_write = std::min(lifetime.first_write, time);
            }
        });

        for (const sdd::Statement& statement : rule.statements) {
            if (statement.target.is_in_frame()) {
                lifetimes[statement.target.variable].is_always_set = true;
            }
        }
    }
    return lifetimes;
}

class FramePlan {
public:
    FramePlan(const sdd::Definition& definition, RuleId id)
        : definition_(definition), id_(id), production_(definition.productions[id]),
          lifetimes_(lifetimes_in(production_)) {
        layout_.slots.resize(production_.frame_size());
        layout_.shared_slots.resize(production_.first_local());
        layout_.to_unset.resize(length() + 1);
    }

    FrameLayout for_reduction() && {
        const std::vector<sdd::VariableId> body = variables_on_stack();
        layout_.end = static_cast<Operand>(std::max<std::size_t>(body.size(), head_size()));

        for (sdd::VariableId variable = 0; variable < production_.frame_size(); ++variable) {
            const std::uint32_t position = std::min(lifetimes_[variable].position, length());
            if (starts_unset(variable)) {
                layout_.to_unset[position].push_back(variable);
            }
            if (production_.is_local(variable) && position == length()) {
                layout_.slots[variable] = layout_.end++;
            }
        }

        for (sdd::VariableId variable = 0; variable < head_size(); ++variable) {
            layout_.shared_slots[variable] = static_cast<Operand>(variable);
            const bool is_taken = variable < body.size() && lifetimes_[body[variable]].last_use >
                                                                lifetimes_[variable].first_write;

            if (lifetimes_[variable].position < length()) {
                layout_.moved_at_end.emplace_back(variable, layout_.end++);
            } else if (is_taken || starts_unset(variable)) {
                layout_.slots[variable] = layout_.end++;
            } else {
                layout_.slots[variable] = static_cast<Operand>(variable);
            }
        }
        return std::move(layout_);
    }

    FrameLayout for_walk() && {
        for (sdd::VariableId variable = 0; variable < head_size(); ++variable) {
            share(variable, layout_.end++);
        }

        for (sdd::VariableId variable = 0; variable < production_.frame_size(); ++variable) {
            if (starts_unset(variable)) {
                layout_.to_unset[0].push_back(variable);
            }
            if (production_.is_local(variable)) {
                layout_.slots[variable] = layout_.end++;
            }
        }

        // A child's frame covers the attributes of the children after it. So one of those that is
        // set before that child's visit needs a slot below them all.
        const std::vector<sdd::VariableId> body = attributes_of_body();
        std::vector<std::pair<sdd::VariableId, Operand>> set_early;
        for (const sdd::VariableId variable : body) {
            if (starts_unset(variable) || lifetimes_[variable].position < child_before(variable)) {
                set_early.emplace_back(variable, layout_.end++);
            }
        }

        for (const sdd::VariableId variable : body) {
            share(variable, layout_.end++);
        }
        for (const auto& [variable, slot] : set_early) {
            layout_.slots[variable] = slot;
        }
        return std::move(layout_);
    }

private:
    sdd::VariableId head_size() const { return production_.first_variable[1]; }

    std::uint32_t length() const {
        return static_cast<std::uint32_t>(definition_.grammar.rule(id_).body.size());
    }

    /// Gives their slots to the variables of the body's symbols and markers, and lists them by
    /// slot.
    std::vector<sdd::VariableId> variables_on_stack() {
        std::vector<sdd::VariableId> found;

        for (std::uint32_t position = 0; position < length(); ++position) {
            for (sdd::VariableId variable = 0; variable < production_.frame_size(); ++variable) {
                if (definition_.is_set_by(id_, variable) &&
                    lifetimes_[variable].position == position) {
                    found.push_back(variable);
                }
            }
            layout_.heights.push_back(static_cast<Operand>(found.size()));

            const std::size_t count =
                definition_.attributes[definition_.symbol_at(id_, position + 1)].size();
            for (sdd::VariableId i = 0; i < count; ++i) {
                found.push_back(production_.first_variable[position + 1] + i);
            }
        }
        layout_.heights.push_back(static_cast<Operand>(found.size()));

        for (std::size_t slot = 0; slot < found.size(); ++slot) {
            layout_.slots[found[slot]] = static_cast<Operand>(slot);
        }
        return found;
    }

    bool starts_unset(sdd::VariableId variable) const {
        const Lifetime& lifetime = lifetimes_[variable];
        return definition_.is_set_by(id_, variable) &&
               (!lifetime.is_always_set || lifetime.is_checked);
    }

    std::vector<sdd::VariableId> attributes_of_body() const {
        std::vector<sdd::VariableId> found;
        for (sdd::VariableId variable = head_size(); variable < production_.first_local();
             ++variable) {
            if (definition_.attribute_of(id_, variable) != nullptr) {
                found.push_back(variable);
            }
        }
        return found;
    }

    /// The last nonterminal of the body before the one that has this attribute; or 0.
    sdd::OccurrenceId child_before(sdd::VariableId variable) const {
        sdd::OccurrenceId child = production_.occurrence_of(variable) - 1;
        while (child > 0 && definition_.grammar.is_terminal(definition_.symbol_at(id_, child))) {
            --child;
        }
        return child;
    }

    void share(sdd::VariableId variable, Operand slot) {
        layout_.slots[variable] = layout_.shared_slots[variable] = slot;
    }

    const sdd::Definition& definition_;
    RuleId id_;
    const sdd::Production& production_;
    std::vector<Lifetime> lifetimes_;
    FrameLayout layout_;
};

} // namespace

FrameLayout lay_out_for_reduction(const sdd::Definition& definition, RuleId id) {
    return FramePlan(definition, id).for_reduction();
}

FrameLayout lay_out_for_walk(const sdd::Definition& definition, RuleId id) {
    return FramePlan(definition, id).for_walk();
}

} // namespace sdtc::compiled
