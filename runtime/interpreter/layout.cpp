#include "sdtc/runtime/interpreter/layout.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace sdtc::interpreter {

using bytecode::Block;
using bytecode::Flow;
using bytecode::Instruction;
using bytecode::Method;
using bytecode::Opcode;

namespace {

/// The block that follows, if this one is one cheap operation.
std::optional<std::uint32_t> after_short_arm(const Method& method, const Flow& flow,
                                             std::uint32_t index) {
    const Block& block = flow.blocks[index];
    auto code = std::span(method.code).subspan(block.first, block.end - block.first);
    std::uint32_t successor = index + 1;
    if (code.back().opcode == Opcode::go_to) {
        successor = flow.target_of(code.back());
        code = code.first(code.size() - 1);
    }
    if (!code.empty() && code.back().opcode == Opcode::istore) {
        code = code.first(code.size() - 1);
    }

    using enum Opcode;
    const auto is = [&](std::initializer_list<Opcode> opcodes) {
        return std::ranges::equal(code, opcodes, {}, &Instruction::opcode);
    };
    const bool is_short = is({iload}) || is({iconst}) || is({iinc}) || is({iload, iconst, iadd}) ||
                          is({iload, iconst, isub});
    return is_short ? std::optional(successor) : std::nullopt;
}

} // namespace

std::vector<std::uint32_t> lay_out(const Method& method, const Flow& flow) {
    std::vector<std::uint32_t> order;
    std::vector<std::uint32_t> returns;
    std::uint32_t loop_start = UINT32_MAX;
    for (auto block = static_cast<std::uint32_t>(flow.blocks.size()); block-- > 0;) {
        if (!flow.blocks[block].is_reached) {
            continue;
        }
        const Instruction& last = method.code[flow.blocks[block].end - 1];
        if (is_jump(last.opcode)) {
            loop_start = std::min(loop_start, flow.target_of(last));
        }
        (is_return(last.opcode) && loop_start < block ? returns : order).push_back(block);
    }

    std::ranges::reverse(order);
    order.insert(order.end(), returns.rbegin(), returns.rend());
    return order;
}

bool is_first_short_arm(const Method& method, const Flow& flow, std::uint32_t block) {
    if (block == 0 || block + 1 == flow.blocks.size()) {
        return false;
    }
    const Instruction& test = method.code[flow.blocks[block - 1].end - 1];
    if (!is_conditional_jump(test.opcode) || flow.target_of(test) != block + 1) {
        return false;
    }
    const std::optional<std::uint32_t> join = after_short_arm(method, flow, block);
    return join && join != block + 1 && join == after_short_arm(method, flow, block + 1);
}

} // namespace sdtc::interpreter
