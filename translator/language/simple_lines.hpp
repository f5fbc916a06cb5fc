// A short cut for the line assembler, which gives the same instructions without it. A packed line
// is simple if it stands for one instruction, with no operand, a number or a target.
#pragma once

#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/compiled/packed.hpp"
#include "sdtc/translator/language/line_labels.hpp"

namespace sdtc::imp {

class SimpleLines {
public:
    SimpleLines() {
        rows_.reserve(assembly::all_mnemonics().size());
        for (const assembly::Mnemonic& mnemonic : assembly::all_mnemonics()) {
            const Operand kind = info(mnemonic.opcode).operand;
            rows_.push_back({.is_simple = kind <= Operand::method &&
                                          mnemonic.operand_count() <= 1 &&
                                          !is_switch_entry(mnemonic.opcode),
                             .opcode = mnemonic.opcode,
                             .wanted = mnemonic.operand_count() == 0 ? Operand::none : kind,
                             .built_in = mnemonic.built_in_operand.value_or(0)});
        }
    }

    /// Sets `instruction` if the line, which is no label, is simple; and tells whether it is.
    SDTC_ALWAYS_INLINE bool read(const compiled::Packed& line, LineLabels& labels,
                                 assembly::Instruction& instruction) const {
        using Form = compiled::Packed::Form;
        using Maker = assembly::InstructionMaker;
        if (line.form == Form::unpacked || !rows_[line.detail].is_simple) {
            return false;
        }

        const Row& row = rows_[line.detail];
        const bool has_number =
            line.form == Form::with_integer || line.form == Form::patched_to_integer;
        const bool has_label = line.form == Form::with_label || line.form == Form::patched_to_label;

        if (row.wanted == Operand::target && (has_number || has_label)) {
            instruction = Maker::instruction(row.opcode, line.extent,
                                             has_number ? labels.of_instruction(line.operand)
                                                        : labels.of_fresh(line.operand));
            return true;
        }
        instruction =
            Maker::instruction(row.opcode, line.extent, has_number ? line.operand : row.built_in);
        return row.wanted == Operand::none ? line.form == Form::bare : has_number;
    }

private:
    using Operand = bytecode::Operand;

    struct Row {
        bool is_simple;
        bytecode::Opcode opcode;

        /// What a line must give: nothing, if the operand is part of the name.
        Operand wanted;
        std::int32_t built_in;
    };

    /// In the order of assembly::all_mnemonics().
    std::vector<Row> rows_;
};

} // namespace sdtc::imp
