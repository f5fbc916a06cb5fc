// A switch as rules make it: a head, its cases in any order, and then a default.
//
//     lookupswitch || case(20, L2) || case(10, L1) || default(L3)
#pragma once

#include "sdtc/translator/assembly/instruction.hpp"

#include <map>
#include <vector>

namespace sdtc::imp {

/// Collects the cases until the default comes. Its members throw a kit::RuleError.
class OpenSwitch {
public:
    /// The most keys without a case that a `tableswitch` may have between its first and its last.
    static constexpr std::int64_t max_gaps = 1000;

    explicit OpenSwitch(const assembly::Instruction& head) : head_(head) {}

    void add_case(std::int32_t key, const assembly::Instruction& jump);

    /// The whole switch, in the form that runtime/bytecode/switches.hpp shows.
    std::vector<assembly::Instruction> finish(const assembly::Instruction& default_jump) &&;

private:
    void fill_gaps(const assembly::Instruction& jump);

    assembly::Instruction head_;
    std::map<std::int32_t, assembly::Instruction> cases_;
};

} // namespace sdtc::imp
