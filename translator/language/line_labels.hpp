// The assembler's labels for the targets that a user's code names.
#pragma once

#include "sdtc/translator/assembly/assembler.hpp"
#include "sdtc/translator/kit/output.hpp"

#include <unordered_map>

namespace sdtc::imp {

/// A jump may name a label, or after backpatching an instruction's number, such as 104. To treat
/// both alike, every instruction gets a label that is named by its number.
class LineLabels {
public:
    /// The labels L1 to L`fresh_count` are found without a search.
    LineLabels(assembly::Assembler& assembler, std::size_t instruction_count,
               std::size_t fresh_count);

    assembly::Label of_instruction(std::int64_t number) {
        const auto index = static_cast<std::uint64_t>(number) - kit::first_instruction_number;
        return index <= instruction_count_ ? nth(first_numbered_, index) : nowhere_;
    }

    /// For the label that newlabel() gives with this number.
    assembly::Label of_fresh(std::int64_t number) {
        const auto index = static_cast<std::uint64_t>(number) - 1;
        return index < fresh_count_ ? nth(first_fresh_, index)
                                    : of_word(kit::to_text(kit::Value::of_label(number)));
    }

    assembly::Label of(const kit::Value& name);

    /// Puts the label before the next instruction. Throws a kit::RuleError if it has a place.
    void place(assembly::Label label);

private:
    static assembly::Label nth(assembly::Label first, std::uint64_t index) {
        return {first.number + static_cast<std::int32_t>(index)};
    }

    assembly::Label of_word(const std::string& word);

    assembly::Assembler& assembler_;
    std::size_t instruction_count_;
    std::size_t fresh_count_;

    assembly::Label first_numbered_;

    /// For the numbers that no instruction has. It is never placed.
    assembly::Label nowhere_;

    assembly::Label first_fresh_;
    std::unordered_map<std::string, assembly::Label> words_;

    /// By a label's number, from `first_fresh_` on.
    std::vector<bool> is_placed_;
};

} // namespace sdtc::imp
