#include "sdtc/translator/compiled/packed_output.hpp"

namespace sdtc::compiled {

using kit::Value;

void PackedOutput::emit_lines(Slot code) {
    if (!code.is_packed()) {
        return emit_unpacked(code.value());
    }

    store_.for_each_leaf(code.packed(), [this](const Packed& leaf) {
        if (leaf.form == Packed::Form::unpacked) {
            emit_unpacked(store_.unpack(leaf));
        } else {
            emit(leaf);
        }
    });
}

void PackedOutput::emit_unpacked(const Value& code) {
    for (const Value& line : code.leaves()) {
        if (kit::Output::is_instruction(line)) {
            instructions_.push_back(keep({line, {}}));
            ++count_;
        } else {
            labels_.push_back({static_cast<std::uint32_t>(count_), keep({line, {}})});
        }
    }
}

Packed PackedOutput::keep(const kit::Output::Entry& entry) {
    entries_.push_back(entry);
    return {packed_code, Packed::Form::unpacked, 0, static_cast<std::int32_t>(entries_.size() - 1)};
}

void PackedOutput::patch(std::int64_t number, Slot target) {
    if (number < kit::first_instruction_number || number >= next_number()) {
        throw kit::RuleError("there is no such instruction to patch");
    }
    Packed& jump = instructions_[static_cast<std::size_t>(number - kit::first_instruction_number)];

    const bool has_hole = jump.form == Packed::Form::with_hole ||
                          jump.form == Packed::Form::patched_to_integer ||
                          jump.form == Packed::Form::patched_to_label;
    if (has_hole && target.is_small(Value::Kind::integer)) {
        jump.form = Packed::Form::patched_to_integer;
        jump.operand = target.number();
    } else if (has_hole && target.is_small(Value::Kind::label)) {
        jump.form = Packed::Form::patched_to_label;
        jump.operand = target.number();
    } else {
        jump = keep({entry_of(jump).content, target.value()});
    }
}

kit::Output::Entry PackedOutput::entry_of(const Packed& line) {
    switch (line.form) {
    case Packed::Form::unpacked:
        return entries_[static_cast<std::size_t>(line.operand)];
    case Packed::Form::patched_to_integer:
        return {store_.unpack(line), Value::of_integer(line.operand)};
    case Packed::Form::patched_to_label:
        return {store_.unpack(line), Value::of_label(line.operand)};
    default:
        return {store_.unpack(line), {}};
    }
}

} // namespace sdtc::compiled
