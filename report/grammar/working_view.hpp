// The working of an LR construction, as it is done on paper.
#pragma once

#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/report/document/document.hpp"

namespace sdtc::report {

/// The working of a bigger automaton would run to hundreds of megabytes.
constexpr std::size_t max_states_with_working = 5000;

/// Throws an InputError past that limit.
Document working_document(const Grammar& grammar, const LrConstruction& construction);

/// An arrow leads from a variable to each one that its equation uses.
Graph dependency_graph(const Grammar& grammar, const LookaheadEquations& equations);

} // namespace sdtc::report
