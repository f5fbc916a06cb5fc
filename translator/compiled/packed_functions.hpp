// The predefined functions that make code and lists of jumps, for packed values.
//
// Attributes have no declared types. So each function tests its operands, and if they are not of
// the usual kinds, it unpacks them and calls the kit's function of the same name.
#pragma once

#include "sdtc/translator/compiled/packed_output.hpp"
#include "sdtc/translator/compiled/rule_code.hpp"
#include "sdtc/translator/evaluate/rule_runner.hpp"

namespace sdtc::compiled {

/// The slots that the operands of one production's steps name.
struct Registers {
    Slot* frame;

    /// One past the first global.
    Slot* statics;

    Slot& operator[](Operand operand) const { return (operand < 0 ? statics : frame)[operand]; }
};

/// The operands of a step that takes any number.
struct Arguments {
    Registers registers;
    std::span<const Operand> operands;

    std::size_t size() const { return operands.size(); }
    Slot operator[](std::size_t index) const { return registers[operands[index]]; }
};

/// A `mnemonic` is an index into assembly::all_mnemonics(), and a `place` an offset in the input.
class PackedFunctions {
public:
    using Kind = kit::Value::Kind;

    /// With no output, nothing is packed, and only unpack() and join() may be called.
    PackedFunctions(evaluate::Library& library, PackedOutput* output)
        : library_(library), machine_(library.host()), output_(output) {}

    kit::Value unpack(Slot slot) {
        return slot.is_packed() ? output_->store().unpack(slot.packed()) : slot.value();
    }

    /// The values last until the next call of this.
    SDTC_ALWAYS_INLINE kit::Values unpack(const Arguments& arguments) {
        if (values_.size() < arguments.size()) {
            values_.resize(arguments.size());
        }
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            const Slot slot = arguments[i];
            (slot.is_packed() ? Slot(unpack(slot)) : slot).copy_to(values_[i]);
        }
        return std::span<const kit::Value>(values_.data(), arguments.size());
    }

    /// The same, for a function of the kit that may make lines of code.
    kit::Values unpack_at(const Arguments& arguments, std::uint32_t place);

    static Slot instruction(std::uint32_t mnemonic, std::uint32_t place) {
        return Packed{packed_code, Packed::Form::bare, static_cast<std::uint16_t>(mnemonic), 0,
                      place};
    }

    SDTC_ALWAYS_INLINE Slot instruction(std::uint32_t mnemonic, Slot operand, std::uint32_t place) {
        const auto with = [&](Packed::Form form) {
            return Packed{packed_code, form, static_cast<std::uint16_t>(mnemonic), operand.number(),
                          place};
        };

        if (operand.is_small(Kind::integer)) {
            return with(Packed::Form::with_integer);
        }
        if (operand.is_small(Kind::label)) {
            return with(Packed::Form::with_label);
        }
        return operand.is(Kind::hole) ? with(Packed::Form::with_hole)
                                      : unpacked_instruction(mnemonic, operand, place);
    }

    Slot gen(const Arguments& parts, std::uint32_t place);

    /// gen() of one value that is no code.
    Slot line_of(Slot value, std::uint32_t place);

    Slot label(Slot name) {
        return name.is_small(Kind::label)
                   ? Slot(Packed{packed_code, Packed::Form::label, 0, name.number()})
                   : Slot(machine_.label(unpack(name)));
    }

    Slot new_label() {
        return Slot::of(
            Kind::label,
            library_.fresh_names().next([this] { return machine_.newlabel(); }).label());
    }

    Slot join(const Arguments& pieces, std::uint32_t place);

    Slot make_list(Slot item) {
        return item.is_small(Kind::integer)
                   ? Slot(Packed{packed_list, Packed::Form::integer, 0, item.number()})
                   : Slot(machine_.list(unpack(item)));
    }

    Slot merge(Slot first, Slot second) {
        const auto is_list = [](Slot slot) {
            return slot.is(packed_list) || slot.is(Kind::list);
        };
        if (first.is_empty(Kind::list) && is_list(second)) {
            return second;
        }
        return second.is_empty(Kind::list) && is_list(first) ? first : concatenate(first, second);
    }

    void backpatch(Slot jumps, Slot target) {
        if (!jumps.is_empty(Kind::list)) {
            patch_each(jumps, target);
        }
    }

private:
    void set_place(std::uint32_t place);
    Slot unpacked_instruction(std::uint32_t mnemonic, Slot operand, std::uint32_t place);
    Slot concatenate(Slot first, Slot second);
    void patch_each(Slot jumps, Slot target);

    evaluate::Library& library_;
    kit::Machine& machine_;
    PackedOutput* output_;
    std::vector<kit::Value> values_;
};

} // namespace sdtc::compiled
