#include "sdtc/translator/language/open_switch.hpp"

#include "sdtc/translator/kit/value.hpp"

#include <fmt/core.h>

namespace sdtc::imp {

void OpenSwitch::add_case(std::int32_t key, const assembly::Instruction& jump) {
    if (!cases_.emplace(key, jump).second) {
        throw kit::RuleError(fmt::format("this switch already has a case for {}", key));
    }
}

void OpenSwitch::fill_gaps(const assembly::Instruction& jump) {
    const std::int32_t low = cases_.begin()->first;
    const std::int32_t high = cases_.rbegin()->first;
    if (std::int64_t{high} - low + 1 - std::ssize(cases_) > max_gaps) {
        throw kit::RuleError(fmt::format(
            "the keys from {} to {} are too far apart for a tableswitch; use a lookupswitch", low,
            high));
    }

    for (std::int32_t key = low; key < high; ++key) {
        cases_.emplace(key, jump);
    }
}

std::vector<assembly::Instruction>
OpenSwitch::finish(const assembly::Instruction& default_jump) && {
    using bytecode::Opcode;
    assembly::Instruction to_default = default_jump;
    to_default.opcode = Opcode::case_jump;

    // Jasmin takes no switch that has only a default.
    if (cases_.empty()) {
        cases_.emplace(0, to_default);
    }
    if (head_.opcode == Opcode::tableswitch) {
        fill_gaps(to_default);
    }

    head_.operand = static_cast<std::int32_t>(cases_.size());
    std::vector<assembly::Instruction> code = {head_};
    for (const auto& [key, jump] : cases_) {
        code.push_back(assembly::InstructionMaker::instruction(Opcode::case_key, jump.place, key));
        code.push_back(jump);
    }
    code.push_back(default_jump);
    return code;
}

} // namespace sdtc::imp
