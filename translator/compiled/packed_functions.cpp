#include "sdtc/translator/compiled/packed_functions.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"

namespace sdtc::compiled {
namespace {

/// Null unless the value is just the name of an instruction.
const assembly::Mnemonic* mnemonic_spelt_by(Slot word) {
    const bool is_text = word.is(kit::Value::Kind::string) || word.is(kit::Value::Kind::symbol);
    return is_text && !word.value().is_joined() ? assembly::find_mnemonic(word.value().characters())
                                                : nullptr;
}

} // namespace

void PackedFunctions::set_place(std::uint32_t place) {
    machine_.set_place(place_as_value(place));
}

/// Unpacking sets the machine's place too, so it must come first.
kit::Values PackedFunctions::unpack_at(const Arguments& arguments, std::uint32_t place) {
    const kit::Values values = unpack(arguments);
    set_place(place);
    return values;
}

Slot PackedFunctions::unpacked_instruction(std::uint32_t mnemonic, Slot operand,
                                           std::uint32_t place) {
    const kit::Value value = unpack(operand);
    set_place(place);
    return machine_.instruction(assembly::all_mnemonics()[mnemonic].name, value);
}

/// A line that spells an instruction out, as gen('goto' L) does, is packed too.
Slot PackedFunctions::gen(const Arguments& parts, std::uint32_t place) {
    if (parts.size() == 1) {
        return parts[0].is_code() ? parts[0] : line_of(parts[0], place);
    }

    // The kit writes an entry of the symbol table, which is a list, as its name.
    const assembly::Mnemonic* mnemonic =
        parts.size() == 2 && !parts[1].is(Kind::list) ? mnemonic_spelt_by(parts[0]) : nullptr;
    return mnemonic != nullptr ? instruction(number_of(*mnemonic), parts[1], place)
                               : library_.gen(unpack_at(parts, place));
}

Slot PackedFunctions::line_of(Slot value, std::uint32_t place) {
    if (const assembly::Mnemonic* mnemonic = mnemonic_spelt_by(value)) {
        return instruction(number_of(*mnemonic), place);
    }

    const kit::Value part = unpack(value);
    set_place(place);
    return library_.gen(part);
}

Slot PackedFunctions::join(const Arguments& pieces, std::uint32_t place) {
    bool is_code = false;
    for (std::size_t i = 0; output_ != nullptr && i < pieces.size() && !is_code; ++i) {
        is_code = pieces[i].is_code();
    }
    if (!is_code) {
        return machine_.join(unpack_at(pieces, place));
    }

    PackedStore& store = output_->store();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        Slot piece = pieces[i];
        if (piece.is(Kind::list)) {
            // Unlike gen(), a join does not write an entry of the symbol table as its name.
            set_place(place);
            piece = machine_.gen(piece.value());
        } else if (!piece.is_code() && !piece.is_empty(Kind::string)) {
            piece = line_of(piece, place);
        }

        if (piece.is_packed()) {
            store.add_part(piece.packed());
        } else if (piece.value().length() > 0) {
            store.add_part(store.wrap(piece.value()));
        }
    }
    return store.finish_join(Kind::code);
}

Slot PackedFunctions::concatenate(Slot first, Slot second) {
    if (!first.is(packed_list) || !second.is(packed_list)) {
        return library_.merge({unpack(first), unpack(second)});
    }

    PackedStore& store = output_->store();
    store.add_part(first.packed());
    store.add_part(second.packed());
    return store.finish_join(Kind::list);
}

void PackedFunctions::patch_each(Slot jumps, Slot target) {
    if (target.is_packed() || target.is(Kind::list)) {
        throw kit::RuleError("that is no target");
    }

    if (jumps.is(packed_list)) {
        output_->store().for_each_leaf(
            jumps.packed(), [&](const Packed& jump) { output_->patch(jump.operand, target); });
        return;
    }
    for (const kit::Value& number : library_.merge(unpack(jumps)).items()) {
        output_->patch(number.integer(), target);
    }
}

} // namespace sdtc::compiled
