// Unpacking makes the value that the evaluator would have made in the first place.
#include "sdtc/translator/compiled/packed_store.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"

namespace sdtc::compiled {

using kit::Value;

Packed PackedStore::wrap(const Value& code) {
    wrapped_.push_back(code);
    return {packed_code, Packed::Form::unpacked, 0, static_cast<std::int32_t>(wrapped_.size() - 1),
            static_cast<std::uint32_t>(code.length())};
}

Value PackedStore::unpack(const Packed& packed) {
    if (packed.form != Packed::Form::sequence) {
        return unpack_leaf(packed);
    }
    unpack_sequences_in(packed);
    return unpacked_sequences_.at(packed.operand);
}

/// A jump that has been patched comes back with its hole.
Value PackedStore::unpack_leaf(const Packed& leaf) {
    const auto instruction = [&](kit::Values operands) {
        machine_.set_place(place_as_value(leaf.extent));
        return machine_.instruction(assembly::all_mnemonics()[leaf.detail].name, operands);
    };

    switch (leaf.form) {
    case Packed::Form::bare:
        return instruction({});
    case Packed::Form::with_integer:
        return instruction(Value::of_integer(leaf.operand));
    case Packed::Form::with_label:
        return instruction(Value::of_label(leaf.operand));
    case Packed::Form::label:
        return machine_.label(Value::of_label(leaf.operand));
    case Packed::Form::integer:
        return machine_.list(Value::of_integer(leaf.operand));
    case Packed::Form::unpacked:
        return wrapped_[static_cast<std::size_t>(leaf.operand)];
    default:
        return instruction(Value(Value::Kind::hole));
    }
}

/// In postorder, with a stack of its own: sequences nest as deeply as the input does.
void PackedStore::unpack_sequences_in(const Packed& whole) {
    const auto is_ready = [this](const Packed& packed) {
        return packed.form != Packed::Form::sequence ||
               unpacked_sequences_.contains(packed.operand);
    };

    for (std::vector<Packed> waiting = {whole}; !waiting.empty();) {
        const Packed sequence = waiting.back();
        if (is_ready(sequence)) {
            waiting.pop_back();
            continue;
        }

        const std::size_t height = waiting.size();
        for (std::size_t i = 0; i < sequence.detail; ++i) {
            if (!is_ready(part(sequence, i))) {
                waiting.push_back(part(sequence, i));
            }
        }
        if (waiting.size() > height) {
            continue;
        }

        std::vector<Value> parts(sequence.detail);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const Packed& next = part(sequence, i);
            parts[i] = next.form == Packed::Form::sequence ? unpacked_sequences_.at(next.operand)
                                                           : unpack_leaf(next);
        }
        unpacked_sequences_[sequence.operand] = machine_.join(kit::Values(parts));
    }
}

} // namespace sdtc::compiled
