// Cuts a method into basic blocks: runs of instructions that are entered only at the first, and
// left only at the last. A block starts at the first instruction, at the target of a jump, and
// after any instruction that jumps or does not fall through. See Aho, Lam, Sethi and Ullman,
// "Compilers", 2nd edition, 8.4.1 and 8.4.3.
#include "sdtc/report/program/flow_graph.hpp"

#include "sdtc/report/program/run_trace.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

/// When the jump is taken.
std::string jump_label(const bytecode::Method& method, std::size_t index) {
    switch (method.code[index].opcode) {
    case bytecode::Opcode::go_to:
        return "";
    case bytecode::Opcode::case_jump:
        return index == 0 ? "" : fmt::format(" {}", method.code[index - 1].operand);
    case bytecode::Opcode::case_default:
        return " default";
    default:
        return " true";
    }
}

} // namespace

std::vector<ListedInstruction> list_method(const bytecode::Program& program,
                                           const bytecode::Method& method, std::size_t limit) {
    const std::vector<std::uint32_t> labels = jasmin::number_labels(method);
    const auto label_at = [&labels](std::size_t index) {
        return labels[index] == 0 ? "" : fmt::format("L{}", labels[index]);
    };

    std::vector<ListedInstruction> listing;
    for (std::size_t index = 0; index < std::min(method.code.size(), limit); ++index) {
        const bytecode::Instruction& instruction = method.code[index];
        const std::string target = is_jump(instruction.opcode)
                                       ? label_at(static_cast<std::size_t>(instruction.operand))
                                       : "";

        listing.push_back({label_at(index), short_instruction_text(program, instruction, target),
                           std::string(jasmin::variable_name(method, instruction))});
    }
    return listing;
}

Graph flow_graph(const bytecode::Method& method, const std::vector<ListedInstruction>& listing) {
    const auto ends_block = [&method](std::size_t index) {
        return is_conditional_jump(method.code[index].opcode) ||
               !falls_through(method.code[index].opcode);
    };

    Graph graph;
    std::vector<std::size_t> block_of;
    for (const auto& [label, text, variable] : listing) {
        if (block_of.empty() || !label.empty() || ends_block(block_of.size() - 1)) {
            graph.nodes.push_back(
                {label.empty() ? std::vector<std::string>() : std::vector{label + ':'}});
        }
        graph.nodes.back().lines.push_back(
            variable.empty() ? text : fmt::format("{}  ; {}", text, variable));
        block_of.push_back(graph.nodes.size() - 1);
    }

    const std::size_t rest = graph.nodes.size();
    if (listing.size() < method.code.size()) {
        graph.nodes.push_back({{"…"}, Graph::Shape::plain});
    }
    const auto block_at = [&](std::size_t index) {
        return index < listing.size() ? block_of[index] : rest;
    };

    for (std::size_t index = 0; index < listing.size(); ++index) {
        const bytecode::Instruction& instruction = method.code[index];
        const bool is_test = is_conditional_jump(instruction.opcode);

        if (is_jump(instruction.opcode)) {
            graph.edges.push_back({block_of[index],
                                   block_at(static_cast<std::size_t>(instruction.operand)),
                                   jump_label(method, index)});
        }
        if (falls_through(instruction.opcode) && index + 1 < method.code.size() &&
            block_at(index + 1) != block_of[index]) {
            graph.edges.push_back({block_of[index], block_at(index + 1), is_test ? " false" : ""});
        }
    }
    return graph;
}

} // namespace sdtc::report
