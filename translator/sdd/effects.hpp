// What a rule reads and changes, and so which rules must keep their order.
#pragma once

#include "sdtc/translator/sdd/definition.hpp"

#include <set>

namespace sdtc::sdd {

/// Something that one rule can change and another can observe.
struct Resource {
    State state = State::none;

    /// Which global, or which variable of the frame.
    VariableId index = 0;

    /// It holds values from one rule to the next, and no dependency shows that.
    bool is_store() const { return state == State::global || state == State::symbols; }

    auto operator<=>(const Resource&) const = default;
};

struct Effects {
    std::set<Resource> reads;
    std::set<Resource> writes;
};

Effects effects_of(const Definition& definition, const std::vector<Statement>& statements);

/// For each symbol, the effects of all the rules that can run in a tree of it. Frames are left out.
IndexVector<SymbolId, Effects> effects_of_subtrees(const Definition& definition);

/// What one of the two changes and the other uses.
std::vector<Resource> contested(const Effects& first, const Effects& second);

/// "count", "S.next", "the symbol table".
std::string resource_name(const Definition& definition, RuleId rule, const Resource& resource);

/// Something that runs, with its place in some new order.
struct MovedStep {
    Effects effects;
    std::size_t rank = 0;
};

/// The step `later` now runs before the step `earlier`, and that matters to the resource.
struct Overtaking {
    std::size_t earlier = 0;
    std::size_t later = 0;
    Resource resource;
};

/// The steps are given in their old order. There is at most one result for a step and a resource.
std::vector<Overtaking> find_overtakings(const std::vector<MovedStep>& steps);

} // namespace sdtc::sdd
