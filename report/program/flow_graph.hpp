// A method's code as a reader wants it: a short listing, and a control-flow graph.
#pragma once

#include "sdtc/report/document/document.hpp"
#include "sdtc/runtime/bytecode/program.hpp"

namespace sdtc::report {

struct ListedInstruction {
    std::string label; ///< "L1", or nothing
    std::string text;
    std::string variable;
};

/// The first `limit` instructions, with the labels of the Jasmin text.
std::vector<ListedInstruction> list_method(const bytecode::Program& program,
                                           const bytecode::Method& method, std::size_t limit);

/// A node for each basic block of the listed instructions. A jump that leaves them goes to "…".
Graph flow_graph(const bytecode::Method& method, const std::vector<ListedInstruction>& listing);

} // namespace sdtc::report
