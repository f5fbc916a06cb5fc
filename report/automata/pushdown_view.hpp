// Pushdown automata and their runs.
#pragma once

#include "sdtc/frontend/automata/pda_run.hpp"
#include "sdtc/report/document/document.hpp"

namespace sdtc::report {

/// The tree of all runs stops at so many descriptions.
constexpr std::size_t max_descriptions_in_tree = 200;

/// "(q, ab, AZ)", with the top of the stack on the left.
std::string description_text(const Pda& pda, const PdaWord& word, const Description& description);

/// How it starts and accepts, and its moves.
Document pda_document(const Pda& pda);

Graph pda_graph(const Pda& pda);

/// Node 0 is the first description.
Graph run_tree(const Pda& pda, const PdaWord& word, const std::vector<Description>& descriptions);

} // namespace sdtc::report
